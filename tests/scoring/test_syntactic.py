import subprocess
import sys
from itertools import count

import pytest
from hypothesis import given
from hypothesis import strategies as st
from scoring.examples import BRIEFCASE, MOVE, PUT_IN, TAKE_OUT, briefcase, models, tiny, with_action

from planlearn.errors import InputError
from planlearn.pddl import Atom, Effect, Variable, read_domain
from planlearn.pddl.model import And, Exists, Forall, Imply, Not, Or
from planlearn.scoring import score


def test_the_empty_take_out_has_an_error_rate_of_three_percent():
    reference = briefcase(TAKE_OUT)
    scores = score(reference.signature(), reference, language="adl")
    assert scores["error_rate"] == scores["empty_error_rate"] == pytest.approx(0.03)
    assert scores["accuracy"] == scores["empty_accuracy"] == pytest.approx(0.97)
    assert (scores["precision"], scores["recall"], scores["f1"], scores["edits"]) == (1, 0, 0, 2)


def test_a_model_worked_by_hand():
    learned = briefcase(
        MOVE.replace(":precondition (is-at ?m)", ":precondition (and (is-at ?m) (is-at ?l))"),
        TAKE_OUT,
        PUT_IN.replace("(not (in ?x))", "").replace(":effect (in ?x)", ":effect (not (is-at ?l))"),
    )
    move, put_in = (1 / 49 + 0 / 98) / 2, (1 / 64 + 2 / 128) / 2
    expected = {
        **{"precision": 9 / 11, "recall": 9 / 11, "f1": 9 / 11, "edits": 4},
        **{"pre_precision": 4 / 5, "pre_recall": 4 / 5, "pre_f1": 4 / 5},
        **{"add_precision": 1, "add_recall": 2 / 3, "add_f1": 4 / 5},
        **{"del_precision": 3 / 4, "del_recall": 1, "del_f1": 6 / 7},
        "error_rate": (move + 0 + put_in) / 3,
    }
    scores = score(learned, BRIEFCASE)
    assert {name: scores[name] for name in expected} == pytest.approx(expected)


def test_the_reference_alone_decides_the_language():
    reference = briefcase(TAKE_OUT)  # STRIPS, where (in ?x) is the only candidate atom
    learned = briefcase(TAKE_OUT.replace(":precondition (in ?x)", ":precondition (not (in ?x))"))
    scores = score(learned, reference)
    assert scores["empty_error_rate"] == (1 / 1 + 1 / 2) / 2
    assert scores["error_rate"] == (1 + 0) / 2  # two wrong of one candidate: capped
    unequal = tiny("(and (p ?a) (not (= ?a ?b)))")
    assert score(unequal, unequal) == score(unequal, unequal, language="strips")
    with pytest.raises(InputError, match="unknown language 'strip'; did you mean 'strips'"):
        score(learned, reference, language="strip")


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("(not (not (p ?a)))", "(p ?a)"),
        ("(imply (p ?a) (q ?b))", "(or (q ?b) (not (p ?a)))"),
        ("(imply (p ?a) (q ?b))", "(imply (not (q ?b)) (not (p ?a)))"),
        ("(not (and (p ?a) (q ?b)))", "(imply (q ?b) (not (p ?a)))"),
        ("(imply (p ?a) (and (q ?a) (q ?b)))", "(and (imply (p ?a) (q ?a)) (imply (p ?a) (q ?b)))"),
        ("(forall (?x) (and (p ?x) (q ?a)))", "(and (q ?a) (forall (?y) (p ?y)))"),
        ("(forall (?x ?y) (r ?x ?y))", "(forall (?x) (forall (?y) (r ?y ?x)))"),
        ("(not (exists (?x) (p ?x)))", "(forall (?a) (not (p ?a)))"),
        ("(imply (exists (?x) (p ?x)) (q ?a))", "(forall (?x) (imply (p ?x) (q ?a)))"),
        ("(exists (?x) (and (p ?x) (q ?x)))", "(not (forall (?y) (imply (q ?y) (not (p ?y)))))"),
        ("(not (= ?a ?b))", "(not (= ?b ?a))"),
        (
            "(forall (?x ?y ?z) (imply (and (r ?x ?y) (r ?y ?z)) (not (r ?z ?x))))",
            "(forall (?x ?y ?z) (imply (and (r ?y ?x) (r ?x ?z)) (not (r ?z ?y))))",
        ),
    ],
)
def test_spellings_of_one_precondition(first, second):
    assert score(tiny(first), tiny(second))["edits"] == 0


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("(r ?a ?b)", "(r ?b ?a)"),
        ("(r_ ?a ?b)", "(r- ?a ?b)"),
        ("(imply (p ?a) (q ?a))", "(imply (q ?a) (p ?a))"),
        ("(forall (?x) (p ?x))", "(exists (?x) (p ?x))"),
        ("(forall (?x) (p ?x))", "(forall (?x - t) (p ?x))"),
        ("(forall (?a) (p ?a))", "(p ?a)"),
        ("(forall (?x) (exists (?y) (r ?x ?y)))", "(exists (?y) (forall (?x) (r ?x ?y)))"),
        ("(forall (?x) (or (p ?x) (q ?x)))", "(or (forall (?x) (p ?x)) (forall (?x) (q ?x)))"),
    ],
)
def test_different_preconditions(first, second):
    assert score(tiny(first), tiny(second))["edits"] == 2


@pytest.mark.parametrize(
    ("first", "second", "edits"),
    [
        ("(when (exists (?x) (r ?x ?a)) (p ?a))", "(forall (?y) (when (r ?y ?a) (p ?a)))", 0),
        ("(when (and (p ?a) (q ?a)) (p ?b))", "(when (q ?a) (when (p ?a) (p ?b)))", 0),
        ("(when (or (p ?a) (q ?a)) (p ?b))", "(and (when (q ?a) (p ?b)) (when (p ?a) (p ?b)))", 0),
        ("(when (forall (?x) (r ?x ?a)) (p ?a))", "(forall (?y) (when (r ?y ?a) (p ?a)))", 2),
        ("(when (p ?a) (q ?a))", "(when (not (q ?a)) (not (p ?a)))", 2),
        ("(when (p ?a) (and (q ?a) (q ?b)))", "(when (p ?a) (q ?a))", 1),
    ],
)
def test_spellings_of_effects(first, second, edits):
    assert score(tiny(effect=first), tiny(effect=second))["edits"] == edits


def test_actions_without_a_counterpart():
    lacking = score(briefcase(MOVE, PUT_IN), BRIEFCASE)
    assert lacking == score(briefcase(MOVE, PUT_IN, "(:action take-out)"), BRIEFCASE)
    assert (lacking["precision"], lacking["recall"]) == (1, 9 / 11)
    assert lacking["error_rate"] == pytest.approx(0.03 / 3)
    renamed = score(briefcase(MOVE, PUT_IN, TAKE_OUT.replace("take-out", "take_out")), BRIEFCASE)
    assert (renamed["precision"], renamed["edits"]) == (9 / 11, 4)
    assert renamed["error_rate"] == lacking["error_rate"]
    longer = briefcase(MOVE, PUT_IN, TAKE_OUT.replace("- portable", "- portable ?l - location"))
    assert score(longer, BRIEFCASE)["edits"] == 4


def test_nothing_against_nothing_is_perfect():
    scores = score(briefcase(), briefcase())
    assert {name for name in scores if scores[name] != 1} == {
        "error_rate",
        "empty_error_rate",
        "edits",
    }


REFRESH = "(and (not (p ?a)) (p ?a))"


@pytest.mark.parametrize(
    ("needs", "true", "learned", "f1"),
    [
        ("(p ?a)", REFRESH, "(and)", 1),
        ("(p ?a)", "(p ?a)", "(and)", 1),
        ("(p ?a)", "(and)", REFRESH, 1),
        ("(not (p ?a))", "(not (p ?a))", "(and)", 1),
        ("(q ?a)", REFRESH, "(p ?a)", 1),
        ("(q ?a)", "(forall (?x) (when (p ?x) (p ?x)))", "(and)", 1),
        ("(q ?a)", REFRESH, "(and)", 2 / 3),  # the add shows where the atom was false
        ("(p ?a)", REFRESH, "(not (p ?a))", 2 / 3),  # a lone delete shows
        ("(p ?a)", "(not (p ?a))", REFRESH, 2 / 3),
        ("(p ?a)", "(and (p ?a) (forall (?x) (not (p ?x))))", "(forall (?x) (not (p ?x)))", 4 / 5),
    ],
)
def test_revealable_f1(needs, true, learned, f1):
    assert score(tiny(needs, learned), tiny(needs, true))["revealable_f1"] == pytest.approx(f1)


def test_a_wrong_precondition_hides_no_wrong_effect():
    learned = tiny("(and (q ?a) (p ?a))", "(p ?a)")
    assert score(learned, tiny("(q ?a)"))["revealable_f1"] == 2 / 4


def respelt(model, random):
    """The same model with other names, another order and other connectives."""
    numbers = count()

    def shuffled(items):
        return tuple(random.sample(list(items), len(items)))

    def renamed(variables, names):
        fresh = {name: f"?{random.randrange(99)}v{next(numbers)}" for name, _ in variables}
        return [Variable(fresh[name], type_) for name, type_ in variables], names | fresh

    def formula(old, names):
        match old:
            case Atom():
                return random.choice([old.bind(names), Not(Not(old.bind(names)))])
            case Not(part):
                return Not(formula(part, names))
            case And(parts) | Or(parts):
                return type(old)(shuffled([formula(part, names) for part in parts]))
            case Imply(first, second):
                return Imply(Not(formula(second, names)), Not(formula(first, names)))
            case Exists(variables, part) | Forall(variables, part):
                variables, names = renamed(variables, names)
                dual = Forall if isinstance(old, Exists) else Exists
                return Not(dual(shuffled(variables), Not(formula(part, names))))

    def effect(old, names):
        variables, names = renamed(old.variables, names)
        condition = shuffled([formula(part, names) for part in old.condition])
        return Effect(old.atom.bind(names), old.adds, condition, shuffled(variables))

    action = model.actions["act"]
    parameters, names = renamed(action.parameters, {})
    return with_action(
        shuffled([formula(part, names) for part in action.preconditions]),
        shuffled([effect(part, names) for part in action.effects]),
        tuple(parameters),
    )


@given(models, models, st.randoms(use_true_random=False))
def test_respelling_changes_no_score(learned, reference, random):
    assert score(respelt(learned, random), respelt(reference, random)) == score(learned, reference)
    same = score(respelt(reference, random), reference)
    assert (same["f1"], same["revealable_f1"], same["accuracy"], same["edits"]) == (1, 1, 1, 0)


plain = st.sets(
    st.sampled_from(["(p ?a)", "(p ?b)", "(q ?a)", "(r ?a ?b)", "(r ?b ?a)"]), min_size=1
)


@given(st.tuples(plain, plain, plain), st.tuples(plain, plain, plain))
def test_strips_scores_agree_with_counting_strings(ours, true):
    def model(pre, add, delete):
        effects = [*sorted(add), *(f"(not {atom})" for atom in sorted(delete))]
        return tiny(f"(and {' '.join(sorted(pre))})", f"(and {' '.join(effects)})")

    scores = score(model(*ours), model(*true))
    for kind, said, wanted in zip(("pre", "add", "del"), ours, true, strict=True):
        assert scores[f"{kind}_precision"] == len(said & wanted) / len(said)
        assert scores[f"{kind}_recall"] == len(said & wanted) / len(wanted)
    assert scores["edits"] == sum(len(a ^ b) for a, b in zip(ours, true, strict=True))


def test_every_shared_domain_matches_itself(benchmarks):
    folders = "ipc", "amlgym", "competition", "learning-track"
    paths = [path for name in folders for path in benchmarks.glob(f"{name}/*/domain.pddl")]
    assert paths
    for domain in map(read_domain, paths):
        assert score(domain, domain)["edits"] == 0
        assert score(domain.signature(), domain)["recall"] == 0


def test_scoring_imports_nothing_heavy():
    code = "import sys, planlearn.scoring; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"numpy", "pandas", "planlearn.planning"} & set(loaded)
