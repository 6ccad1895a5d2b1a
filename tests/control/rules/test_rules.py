from dataclasses import replace
from itertools import product

import pytest
from control.papers import DOMAIN, FIGURE_2, FIGURE_5, flight
from hypothesis import given, settings
from hypothesis import strategies as st

from planlearn.control import Rule, format_rules, parse_rules, subsumes
from planlearn.errors import InputError, InputWarning
from planlearn.generation import domain_file, generate_problems
from planlearn.pddl import Atom, parse_domain, parse_problem, plan_flaw, read_domain
from planlearn.planning import solve
from planlearn.planning.means_ends.guide import Guide
from planlearn.planning.means_ends.search import Search
from planlearn.planning.means_ends.space import Space
from planlearn.planning.rules import ANY, APPLY, SUBGOAL

LOGISTICS = read_domain(domain_file("logistics"))
SMALL = generate_problems("logistics", 8, 0, {"goals": 2, "objects": 2, "cities": 1, "planes": 1})
SHOP = parse_domain("""(define (domain shop) (:predicates (has ?x))
    (:action buy :parameters (?x ?from) :effect (has ?x))
    (:action make :parameters (?x) :effect (has ?x))
    (:action find :parameters (?x) :effect (has ?x)))""")
ERRANDS = parse_problem(
    "(define (problem p) (:domain shop) (:objects a b) (:init) (:goal (and (has a) (has b))))", SHOP
)


def rule(condition, decision):
    return f"(control-rule r (if (and {condition}))\n(then {decision}))"


def shop(*rules, **settings):
    result = solve(SHOP, ERRANDS, "means-ends", rules=parse_rules("".join(rules), SHOP), **settings)
    return " ".join(map(str, result.plan)) if result.plan else result.outcome


def test_graphplans_own_rules_are_refused_with_their_translation():
    domain, goal = read_domain(domain_file("zenotravel")), "(target-goal (at <p> <c>))"
    with pytest.raises(InputError, match=r":1: 'city' is a type.*\(type-of-object TERM city\)"):
        parse_rules(rule(f"{goal} (true-in-state (city <c>))", "select goals (at <p> <c>)"), domain)
    with pytest.raises(InputError, match=r":2: expected an operator's name.*rule, on bindings"):
        parse_rules(rule(goal, "select operators (debark <p> <a> <c>)"), domain)
    typed = rule(f"{goal} (type-of-object <c> city)", "select goals (at <p> <c>)")
    assert [one.decision for one in parse_rules(typed, domain)] == ["goal"]


def test_figure_2_loads_as_printed_and_fires():
    with pytest.warns(InputWarning, match=r"<rules>:8: a '\)' that closes nothing"):
        rules = parse_rules(FIGURE_2, DOMAIN)
    assert solve(DOMAIN, flight("a0"), "means-ends").nodes > 4
    assert solve(DOMAIN, flight("a0"), "means-ends", rules=rules).nodes == 4


def test_figure_5_loads_with_its_objects():
    operator, bindings = parse_rules(FIGURE_5, DOMAIN)
    assert operator.state == (Atom("inside", ("ob0", "p10")),)
    assert bindings.choice == Atom("unload-airplane", ("ob0", "p10", "a0"))


@pytest.mark.parametrize(
    ("rules", "plan"),
    [
        ([], "(buy a a) (buy b a)"),
        ([("", "select goals (has b)")], "(buy b a) (buy a a)"),
        ([("(target-goal (has b))", "prefer goal (has b) (has <x>)")], "(buy b a) (buy a a)"),
        ([("(some-candidate-goals ((has b)))", "reject goal (has a)")], "(buy b a) (buy a a)"),
        ([("(prior-goal (has b))", "select operator find")], "(buy a a) (find b)"),
        ([("(true-in-state (has <x>))", "reject operator buy")], "(buy a a) (make b)"),
        ([("", "select operator find"), ("", "select operator make")], "(make a) (make b)"),
        ([("", "select operator find"), ("", "reject operator find")], "exhausted"),
        ([("", "select operator find"), ("", "prefer operator make")], "(find a) (find b)"),
        ([("", "prefer operator find")], "(find a) (find b)"),
        ([("", "prefer operator find buy")], "(make a) (make b)"),
        ([("(current-operator buy)", "select bindings ((<from> . b))")], "(buy a b) (buy b b)"),
        ([("", "reject bindings (buy <x> <x>)")], "(buy a b) (buy b a)"),
        ([("(different-vars-p)", "select bindings (buy <x> <y>)")], "(buy a b) (buy b a)"),
        (
            [("(current-operator buy)", "select bindings ((<p> . a) (<q> . b))")],
            "(buy a b) (buy b a)",
        ),
        ([("(some-candidate-goals ())", "decide sub-goal")], "(buy b a) (buy a a)"),
        ([("(current-operator make)", "sub-goal")], "(buy a a) (buy b a)"),
    ],
)
def test_what_each_kind_of_rule_does(rules, plan):
    assert shop(*(rule(*parts) for parts in rules)) == plan


def test_the_fallback_tries_what_was_pruned():
    rules = [rule("", f"reject operator {name}") for name in SHOP.actions]
    assert shop(*rules) == "exhausted"
    assert shop(*rules, fallback=True) == "(buy a a) (buy b a)"


def test_preferences_in_a_cycle_lose_no_option():
    pairs = ("buy make", "make find", "find buy")
    assert shop(*(rule("", f"prefer operator {pair}") for pair in pairs)) == "(buy a a) (buy b a)"


def test_no_rule_outlasts_the_node_budget():
    [problem] = generate_problems("logistics", 1, 0, {"cities": 12})
    trucks = " ".join(f"(type-of-object <t{n}> truck)" for n in range(13))
    rules = parse_rules(
        rule(f"(different-vars-p) {trucks}", "select operator unload-truck"), LOGISTICS
    )
    assert solve(LOGISTICS, problem, "means-ends", 20, rules=rules) == ("out-of-nodes", None, 1)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("(define (domain shop))", r":1: expected \(control-rule"),
        ("hello", "expected a control rule in parentheses"),
        ("(control-rule (if) (then apply))", "NAME"),
        (rule("", "select operator buy")[:-1], "never closed"),
        (rule("(true-in-state (has <x>)))", "apply"), r":2: a '\)' too many above"),
        (rule("", "select operator bye"), ":2: unknown operator 'bye'; did you mean 'buy'"),
        (rule("", "selct operator buy"), "did you mean 'select'"),
        (rule("", "select operator buy make"), "takes 1 choice"),
        (rule("(true-in-stat (has a))", "apply"), "did you mean 'true-in-state'"),
        (rule("(has a)", "apply"), "such as .true-in-state"),
        (rule("(true-in-state (has a b))", "apply"), "takes 1 argument, found 2"),
        (rule("(true-in-state (has <x))", "apply"), "expected a variable such as <x>"),
        (rule("(not (true-in-state (has a)))", "apply"), "'not' is not supported"),
        (rule("(type-of-object <x> thing)", "apply"), "unknown type 'thing'"),
        (rule("(current-goal (has a)) (current-goal (has b))", "apply"), "already has"),
        (rule("(current-operator buy)", "select goal (has a)"), "no current-operator"),
        (rule("", "select bindings ((<x> . a))"), "needs the condition .current-operator"),
        (rule("(current-operator buy)", "select bindings ((<y> . a))"), "'y' is no parameter"),
        (
            rule("(current-operator buy)", "select bindings ((<from> . a) (<y> . a))"),
            "no parameter",
        ),
        (rule("(current-operator buy)", "select bindings ((<x> a))"), "spaces around the dot"),
        (rule("(true-in-state (has a))" * 201, "apply"), "the limit is 200"),
    ],
)
def test_bad_rules_are_refused_with_line_and_cause(text, message):
    with pytest.raises(InputError, match=message):
        parse_rules(text, SHOP)


VARIABLES = ("?x", "?y", "?z")
TERMS = st.sampled_from([*VARIABLES * 3, "tru1"])
ATOMS = st.builds(Atom, st.sampled_from(["at", "at", "in", "in-city"]), st.tuples(TERMS, TERMS))
TYPES = st.tuples(TERMS, st.sampled_from([("physobj",), ("place",), ("truck", "package")]))


def few(elements, most):
    return st.lists(elements, max_size=most).map(tuple)


@st.composite
def any_rule(draw):
    decision = draw(st.sampled_from(["apply", "goal", "operator", "bindings"]))
    names = st.sampled_from(["unload-truck", "load-truck", "unload-airplane"])
    name = draw(names)
    choices = {
        "apply": st.sampled_from([APPLY, SUBGOAL]),
        "goal": ATOMS,
        "operator": names.map(Atom),
        "bindings": st.builds(Atom, st.just(name), st.tuples(*[TERMS | st.just(ANY)] * 3)),
    }[decision]
    verb = draw(st.sampled_from(["select", "reject", "prefer"]))
    return Rule(
        "r",
        verb,
        decision,
        draw(choices),
        over=draw(st.none() | choices) if verb == "prefer" else None,
        operator=name if decision == "bindings" else None,
        goal=draw(st.none() | ATOMS),
        prior_goal=draw(st.none() | st.none() | ATOMS),
        state=draw(few(ATOMS, 2)),
        candidates=draw(few(few(ATOMS, 2), 1)),
        types=draw(few(TYPES, 1)),
        distinct=draw(st.booleans()),
    )


@given(st.lists(any_rule(), max_size=8), st.sampled_from(SMALL), st.booleans())
def test_every_plan_is_valid_whatever_the_rules(rules, problem, fallback):
    result = solve(LOGISTICS, problem, "means-ends", 500, rules=rules, fallback=fallback)
    assert result.outcome != "unsolvable"
    assert result.plan is None or plan_flaw(LOGISTICS, problem, result.plan) is None


@given(st.lists(any_rule(), max_size=3))
def test_written_rules_read_back(rules):
    read = parse_rules(format_rules(rules), LOGISTICS)
    assert read == tuple(rules) == parse_rules(format_rules(read), LOGISTICS)


def visited(problem, decision):
    search = Search(Space(LOGISTICS, problem), 40, record=True)
    search.run()
    return search.space, [node for node in search.tree if node.decision == decision][:6]


def naive_choices(rule, space, node):
    """Try every assignment of objects to the rule's variables."""
    state = {fact.atom for fact in space.facts_in(node.agenda.state)}
    state |= {atom for atom in space.problem.init if atom.predicate == "in-city"}
    pending = {goal.fact.atom: goal for goal in node.agenda.pending}
    goals = pending.values() if rule.decision == "goal" else [node.goal]
    found = set()
    for listed in product(*filter(None, rule.candidates)):
        terms = {*replace(rule, candidates=(listed,)).terms()}
        terms |= {term for term, _ in rule.types if term[0] != "?" or term not in rule.terms()}
        variables = sorted(terms.intersection(VARIABLES))
        for values in product(space.world.objects, repeat=len(variables)):
            if rule.distinct and len(set(values)) < len(values):
                continue
            bound = replace(rule, candidates=(listed,)).bind(
                dict(zip(variables, values, strict=True))
            )
            if not state.issuperset(bound.state) or not pending.keys() >= set(bound.candidates[0]):
                continue
            if any(t[0] != "?" and t not in space.members(type_) for t, type_ in bound.types):
                continue
            target = bound.goal or (bound.choice if rule.decision == "goal" else None)
            if not any(
                target in (None, goal.fact.atom) and bound.prior_goal in (None, goal.prior.atom)
                for goal in goals
            ):
                continue
            if rule.decision == "operator":
                found.add(bound.choice.predicate)
            elif rule.decision == "goal":
                found |= {bound.choice} & pending.keys()
            elif node.option == rule.operator:
                for row in space.bindings(node.goal.fact, node.option):
                    if all(t in (ANY, arg) for t, arg in zip(bound.choice.args, row, strict=True)):
                        found.add(row)
    return found


def choices(rule, space, node):
    return {key for _, key, _ in Guide(space, [rule]).firings(node)}


@settings(max_examples=150)
@given(any_rule().filter(lambda r: r.decision != "apply"), st.sampled_from(SMALL))
def test_the_matcher_agrees_with_trying_every_assignment(rule, problem):
    rule = replace(rule, over=None)
    space, nodes = visited(problem, rule.decision)
    for node in nodes:
        assert choices(rule, space, node) == naive_choices(rule, space, node)


@settings(max_examples=100)
@given(any_rule(), st.data(), st.sampled_from(SMALL))
def test_a_rule_fires_wherever_one_that_it_subsumes_does(general, data, problem):
    renamed = general.bind(data.draw(st.dictionaries(st.sampled_from(VARIABLES), TERMS)))
    specific = replace(renamed, state=renamed.state + data.draw(few(ATOMS, 1)))
    assert subsumes(general, general, LOGISTICS)
    space, nodes = visited(problem, general.decision)
    for first, second in ((general, specific), (specific, general)):
        if subsumes(first, second, LOGISTICS):
            assert all(choices(first, space, n) >= choices(second, space, n) for n in nodes)


def test_subsumption_follows_types_conditions_and_goal_lists():
    def read(condition):
        text = rule(f"(current-goal (at <p> <l>)) {condition}", "select operator unload-truck")
        return parse_rules(text, LOGISTICS)[0]

    for general, specific in [
        ("(type-of-object <l> place)", "(type-of-object <l> airport)"),
        ("(true-in-state (in <p> <v>))", "(true-in-state (in <p> <t>)) (different-vars-p)"),
        ("(true-in-state (at <v> <m>))", "(true-in-state (at <v> <l>))"),
        (
            "(some-candidate-goals ((in <p> <v>) (at <v> <l>)))",
            "(some-candidate-goals ((in <p> <t>)))",
        ),
    ]:
        assert subsumes(read(general), read(specific), LOGISTICS)
        assert not subsumes(read(specific), read(general), LOGISTICS)
