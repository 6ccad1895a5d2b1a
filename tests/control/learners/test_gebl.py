import pytest
from planning.examples import EXAMPLE_1, EXAMPLE_1_TEXT, ZENOTRAVEL

from planlearn.control import format_rules, learn_rules, parse_rules, subsumes
from planlearn.control.learners.gebl.learner import generate_rules
from planlearn.errors import InputError, InputWarning
from planlearn.generation import domain_file, generate_problems
from planlearn.pddl import parse_problem, read_domain
from planlearn.planning import makespan, solve
from planlearn.planning.graphplan import Graphplan


def own_rules(problem, eager=True, state="initial", domain=ZENOTRAVEL):
    search = Graphplan(domain, problem, 10**6, keep_tree=True)
    search.search()
    return list(generate_rules(domain, problem, search, eager, state))


def conditions(rule):
    return {str(atom).replace("  ", " ") for atom in rule.state}


def find(rules, decision, goal):
    return next(rule for rule in rules if (rule.decision, str(rule.goal)) == (decision, goal))


def test_example_1_gives_figure_7():
    rule = find(own_rules(EXAMPLE_1), "operator", "(at ?person0 ?city1)")
    assert str(rule.choice) == "(debark ?person0 ?plane0 ?city1)"
    assert conditions(rule) == {
        *("(at ?person0 ?city0)", "(at ?plane0 ?city0)"),
        *("(fuel-level ?plane0 ?fl3)", "(next ?fl2 ?fl3)"),
        *("(person ?person0)", "(aircraft ?plane0)", "(city ?city0)", "(city ?city1)"),
        *("(flevel ?fl2)", "(flevel ?fl3)"),
    }


def test_example_1_gives_a_goal_rule_like_figure_8_and_nothing_when_lazy():
    rule = find(own_rules(EXAMPLE_1), "goal", "(in ?person0 ?plane0)")
    assert rule.choice == rule.goal
    assert [[str(goal) for goal in goals] for goals in rule.candidates] == [["(at ?plane0 ?city1)"]]
    assert {"(at ?person0 ?city0)", "(at ?plane0 ?city0)", "(person ?person0)"} <= conditions(rule)
    assert own_rules(EXAMPLE_1, eager=False) == []


def test_example_1_with_its_one_plane_gives_figure_8():
    text = EXAMPLE_1_TEXT.replace("(at plane0 city0)", "")
    rule = find(own_rules(parse_problem(text, ZENOTRAVEL)), "goal", "(at ?person1 ?city0)")
    assert [[str(goal) for goal in goals] for goals in rule.candidates] == [
        ["(at ?person0 ?city1)"]
    ]
    fuel = {literal for literal in conditions(rule) if "?fl" in literal}  # it may fly or zoom
    assert {"(fuel-level ?plane1 ?fl3)", "(next ?fl2 ?fl3)", "(flevel ?fl3)"} <= fuel
    assert conditions(rule) - fuel == {
        *("(at ?person1 ?city1)", "(at ?person0 ?city0)", "(at ?plane1 ?city1)"),
        *("(person ?person0)", "(person ?person1)", "(aircraft ?plane1)"),
        *("(city ?city0)", "(city ?city1)"),
    }


def test_the_progressed_state_follows_the_steps_for_the_goal_that_persists():
    problem = parse_problem(EXAMPLE_1_TEXT.replace("(at plane0 city0)", ""), ZENOTRAVEL)
    initial, progressed = (
        conditions(find(own_rules(problem, state=state), "operator", "(at ?person0 ?city1)"))
        for state in ("initial", "progressed")
    )
    assert "(at ?plane1 ?city1)" in initial - progressed
    assert "(at ?plane1 ?city0)" in progressed - initial


def test_lazy_learning_keeps_some_of_the_eager_rules_where_the_search_fails():
    domain = read_domain(domain_file("gripper"))
    problems = generate_problems("gripper", 5, 0, {"balls": 4})
    lazy, eager = (
        {rule for problem in problems for rule in own_rules(problem, mode, domain=domain)}
        for mode in (False, True)
    )
    assert set() < lazy < eager


def test_translated_rules_are_split_typed_irredundant_and_shorten_the_makespan():
    rules = learn_rules(ZENOTRAVEL, [EXAMPLE_1], "gebl")
    assert parse_rules(format_rules(rules), ZENOTRAVEL, "rules") == rules
    debarking = [rule for rule in rules if rule.choice.predicate == "debark"]
    assert [(rule.decision, len(rule.choice.args)) for rule in debarking] == [
        ("operator", 0),
        ("bindings", 3),
    ]
    assert all(rule.types for rule in rules)
    assert all(atom.predicate in ZENOTRAVEL.predicates for rule in rules for atom in rule.state)
    assert not any(subsumes(a, b, ZENOTRAVEL) for a in rules for b in rules if a is not b)
    alone, guided = (solve(ZENOTRAVEL, EXAMPLE_1, "means-ends", rules=own) for own in ((), rules))
    spans = [makespan(ZENOTRAVEL, EXAMPLE_1, result.plan) for result in (guided, alone)]
    assert spans[0] == 3 <= spans[1]


def test_unsolved_problems_and_bad_settings_are_reported():
    with pytest.warns(InputWarning, match=r"skipped 1 of 1 problem \(example-1\): Graphplan found"):
        assert learn_rules(ZENOTRAVEL, [EXAMPLE_1], "gebl", nodes=3) == ()
    with pytest.raises(InputError, match="did you mean 'initial'"):
        learn_rules(ZENOTRAVEL, [EXAMPLE_1], "gebl", state="inital")
