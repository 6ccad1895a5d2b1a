import random

import pytest

from planlearn.control import checking, learn_rules, parse_rules
from planlearn.control.checking import without_harmful
from planlearn.control.held_out import HeldOut, format_held_out, split
from planlearn.errors import InputWarning
from planlearn.generation import domain_file, generate_problems
from planlearn.pddl import parse_domain, parse_problem, read_domain
from planlearn.planning import solve

TEA = parse_domain("""(define (domain tea) (:predicates (cold ?x) (hot ?x) (flask ?x) (served ?x))
  (:action heat :parameters (?x) :precondition (cold ?x) :effect (hot ?x))
  (:action brew :parameters (?x) :precondition (hot ?x) :effect (served ?x))
  (:action pour :parameters (?x) :precondition (flask ?x) :effect (served ?x)))""")
RULES = {
    "helps": "(current-goal (served <x>)) (true-in-state (flask <x>))) (then select operator pour",
    "idle": "(true-in-state (flask nobody))) (then select operator pour",
    "prunes": ") (then reject operator brew",
    "prunes-too": ") (then reject operator heat",
    "lengthens": "(true-in-state (cold <x>))) (then reject operator pour",
}


def tea(cups, *facts):
    names = [f"cup{number}" for number in range(cups)]
    init = " ".join(f"({fact} {name})" for fact in facts for name in names)
    goal = " ".join(f"(served {name})" for name in names)
    body = f"(:objects {' '.join(names)}) (:init {init}) (:goal (and {goal}))"
    return parse_problem(f"(define (problem p{cups}) (:domain tea) {body})", TEA)


def rules_of(names):
    texts = (RULES[name].replace(") (then", ")) (then") for name in names)
    forms = (f"(control-rule {n} (if (and {t}))" for n, t in zip(names, texts, strict=True))
    return parse_rules("".join(forms), TEA)


def lengths(domain, problems, rules):
    plans = (solve(domain, problem, "means-ends", rules=rules).plan for problem in problems)
    return tuple(plan and len(plan) for plan in plans)


PROBLEMS = [tea(1, "cold"), tea(2, "cold", "flask"), tea(1)]


@pytest.mark.parametrize(
    ("count", "held"), [(0, []), (1, []), (2, [2]), (3, [3]), (5, [5]), (12, [4, 8, 12])]
)
def test_every_fourth_problem_by_size_is_held_out(count, held):
    problems = [tea(cups) for cups in random.Random(0).sample(range(1, count + 1), count)]
    training, held_out = split(problems)
    assert held_out == [problem for problem in problems if len(problem.goal) in held]
    assert training == [problem for problem in problems if problem not in held_out]


@pytest.mark.parametrize("seed", range(10))
def test_only_the_harmful_rules_go_whatever_their_order(seed):
    rules = rules_of(random.Random(seed).sample(list(RULES), len(RULES)))
    kept, held_out, is_finished = without_harmful(rules, TEA, PROBLEMS, lambda _: None)
    assert {rule.name for rule in kept} == {"helps", "idle"} and is_finished
    assert held_out == HeldOut((2, 2, None), (2, 4, None))


@pytest.mark.parametrize("method", ["hamlet", "gebl"])
def test_the_report_is_true_and_no_worse_than_no_rules(method):
    domain, lines = read_domain(domain_file("robocare")), []
    problems = generate_problems("robocare", 8, 0, {"goals": [1, 2]})
    rules = learn_rules(domain, problems, method, check=True, report=lines.append)
    training, held_out = split(problems)
    assert set(rules) <= set(learn_rules(domain, training, method))
    found = HeldOut(lengths(domain, held_out, rules), lengths(domain, held_out, ()))
    assert lines[-1] == format_held_out(found)
    assert sum(found.with_rules) <= sum(found.without_rules)


def test_a_check_that_runs_out_of_work_says_so_and_does_no_harm(monkeypatch):
    monkeypatch.setattr(checking, "WORK_PER_PROBLEM", 50)
    kept, held_out, is_finished = without_harmful(rules_of(RULES), TEA, PROBLEMS, lambda _: None)
    assert not is_finished and held_out.with_rules == lengths(TEA, PROBLEMS, kept)
    assert held_out.with_rules.count(None) == 1


def test_one_problem_is_learned_from_and_not_checked():
    lines = []
    rules = learn_rules(TEA, PROBLEMS[1:2], check=True, report=lines.append)
    assert rules == learn_rules(TEA, PROBLEMS[1:2]) != ()
    assert lines == ["the rules are unchecked: holding a problem out takes at least two"]


def test_the_report_gives_counts_and_mean_lengths():
    assert format_held_out(HeldOut((3, None, 0), (None,) * 3)) == (
        "of 3 held-out problems, the rules solve 2 (mean plan length 1.5); "
        "without rules the planner solves none"
    )
    unequal = format_held_out(HeldOut((3, 40, None), (5, None, None)))
    assert unequal.endswith("; on the 1 solved both ways, 3.0 steps against 5.0")


@pytest.mark.parametrize(
    ("method", "limit"), [("hamlet", "instances.MAX_MATCHES"), ("gebl", "grounding.MAX_STEPS")]
)
def test_a_problem_over_a_limit_is_skipped(method, limit, monkeypatch):
    domain = read_domain(domain_file("gripper"))
    [small], [large] = (
        generate_problems("gripper", 1, 0, {"balls": 1, "rooms": rooms}) for rooms in (2, 30)
    )
    monkeypatch.setattr(f"planlearn.planning.{limit}", 20)
    with pytest.warns(InputWarning, match=r"skipped 1 of 2 problems .*\b20\b"):
        rules = learn_rules(domain, [large, small], method, eager=True)
    assert rules == learn_rules(domain, [small], method, eager=True) != ()
