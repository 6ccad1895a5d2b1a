"""Negative preconditions and goals, against the same tasks with the negation written out."""

import random
from dataclasses import replace
from itertools import product

import pytest
from planning.test_graphplan import least_makespan, random_problem

from planlearn.control import format_rules, learn_rules, parse_rules, subsumes
from planlearn.errors import InputError
from planlearn.pddl import Action, Atom, Domain, Effect, Problem, parse_domain, parse_problem
from planlearn.pddl.model import Not, Variable
from planlearn.planning import makespan, solve


def other(atom):
    return Atom(f"no-{atom.predicate}", atom.args)


def written_out(domain, problem):
    """For atoms without arguments: STRIPS with a second predicate for each that may be false."""

    def positive(parts):
        return tuple(other(p.part) if isinstance(p, Not) else p for p in parts)

    actions = {}
    for name, action in domain.actions.items():
        mirrored = [Effect(other(effect.atom), not effect.adds) for effect in action.effects]
        actions[name] = Action(
            name, (), positive(action.preconditions), (*action.effects, *mirrored)
        )
    atoms = [Atom(name) for name in domain.predicates]
    predicates = {atom.predicate: () for atom in (*atoms, *map(other, atoms))}
    init = problem.init | {other(atom) for atom in atoms if atom not in problem.init}
    return (
        replace(domain, predicates=predicates, actions=actions),
        replace(problem, init=init, goal=positive(problem.goal)),
    )


def with_negation(seed):
    (domain, problem), rng = random_problem(seed), random.Random(-seed)

    def signed(atoms):
        return tuple(Not(atom) if rng.random() < 0.4 else atom for atom in atoms)

    actions = {
        name: replace(action, preconditions=signed(action.preconditions))
        for name, action in domain.actions.items()
    }
    return replace(domain, actions=actions), replace(problem, goal=signed(problem.goal))


def test_graphplans_makespans_equal_those_of_an_exhaustive_search():
    found = []
    for seed in range(200):
        domain, problem = with_negation(seed)
        result = solve(domain, problem, "graphplan", nodes=10**6)
        found.append(least_makespan(*written_out(domain, problem)))
        if found[-1] is None:
            assert result.outcome == "unsolvable"
        else:
            assert makespan(domain, problem, result.plan) == found[-1]
            assert makespan(domain, problem, solve(domain, problem).plan) >= found[-1]
    assert {None, 1, 2, 3} <= set(found)


def test_the_means_ends_planner_searches_as_if_the_negation_were_written_out():
    outcomes = set()
    for seed in range(200):
        task = with_negation(seed)
        result = solve(*task, "means-ends", 300)
        assert result == solve(*written_out(*task), "means-ends", 300)
        outcomes.add(result.outcome)
    assert {"solved", "unsolvable"} <= outcomes


def lifted(seed):
    """With static atoms, comparisons, and steps that delete and add one atom."""
    rng, arities = random.Random(seed), {"p": 1, "q": 1, "r": 2, "fixed": 1, "=": 2}
    parameters = (Variable("?x"), Variable("?y"))

    def atom(names, terms):
        name = rng.choice(names)
        return Atom(name, tuple(rng.choices(terms, k=arities[name])))

    def conditions(names, terms):
        atoms = dict.fromkeys(atom(names, terms) for _ in range(2))
        return tuple(Not(one) if rng.random() < 0.5 else one for one in atoms)

    actions = {}
    for name in ("o1", "o2", "o3", "o4"):
        effects = tuple(Effect(atom("pqr", ["?x", "?y"]), adds) for adds in (True, False))
        actions[name] = Action(name, parameters, conditions(list(arities), ["?x", "?y"]), effects)
    predicates = {name: parameters[:arity] for name, arity in arities.items() if name != "="}
    atoms = [Atom(n, args) for n in predicates for args in product("ab", repeat=arities[n])]
    objects, init = dict.fromkeys("ab", ("object",)), frozenset(rng.sample(atoms, 5))
    problem = Problem("random", "random", objects, init, conditions("pqr", "ab"))
    return Domain("random", {}, {}, predicates, actions), problem


def test_the_planners_agree_on_which_lifted_tasks_have_a_plan():
    seen = set()
    for seed in range(200):
        task = lifted(seed)
        truth = solve(*task).outcome
        assert solve(*task, "graphplan", 10**6).outcome == truth
        found = solve(*task, "means-ends", 300).outcome
        assert found in (truth, "exhausted", "out-of-nodes")
        seen.add(found)
    assert {"solved", "unsolvable"} <= seen


@pytest.mark.parametrize("method", ["hamlet", "gebl"])
def test_learned_rules_read_back_and_fire_on_their_own_problem(method):
    texts = []
    for seed in range(60):
        domain, problem = lifted(seed)
        if solve(domain, problem, "means-ends", 100).plan:
            rules = learn_rules(domain, [problem], method, eager=True)
            texts.append(format_rules(rules))
            assert parse_rules(texts[-1], domain) == rules
            assert solve(domain, problem, "means-ends", rules=rules, fallback=True).plan
    for condition in ("current-goal", "true-in-state"):
        assert f"({condition} (not (" in "".join(texts)


LAMPS = parse_domain("""(define (domain lamps) (:requirements :negative-preconditions)
    (:predicates (lit ?x) (stuck ?x) (high ?x) (ladder))
    (:action fetch :effect (ladder))
    (:action unscrew :parameters (?x) :precondition (ladder) :effect (not (lit ?x)))
    (:action jam :parameters (?x) :precondition (high ?x) :effect (stuck ?x))
    (:action switch :parameters (?x) :precondition (not (stuck ?x)) :effect (not (lit ?x))))""")


def dark(init="", goal="(not (lit a)) (not (lit b))"):
    body = f"(:objects a b) (:init (lit a) (lit b) {init}) (:goal (and {goal}))"
    return parse_problem(f"(define (problem p) (:domain lamps) {body})", LAMPS)


def rules_of(condition, decision="select operator switch"):
    return parse_rules(f"(control-rule r (if (and {condition})) (then {decision}))", LAMPS)


def steps(problem, rules):
    return " ".join(map(str, solve(LAMPS, problem, "means-ends", rules=rules).plan))


@pytest.mark.parametrize("method", ["hamlet", "gebl"])
def test_a_learner_finds_the_condition_that_must_be_false(method):
    rules = learn_rules(LAMPS, [dark(goal="(not (lit a))")], method)
    assert steps(dark("(stuck b)"), rules) == "(switch a) (fetch) (unscrew b)"


@pytest.mark.parametrize(
    ("condition", "init", "switched"),
    [
        ("(current-goal (not (lit b)))", "", "b"),
        ("(current-goal (lit b))", "", ""),
        ("(prior-goal (~ (lit a)))", "", "a"),
        ("(some-candidate-goals ((not (lit a))))", "", "a"),
        ("(true-in-state (not (lit a)))", "", "b"),
        ("(current-goal (not (lit <x>))) (true-in-state (not (high <x>)))", "(high a)", "b"),
        ("(true-in-state (not (high <y>)))", "(high a)", "ab"),
        ("(true-in-state (not (high <y>)))", "(high a) (high b)", ""),
        ("(true-in-state (not (ladder)))", "(ladder)", ""),
    ],
)
def test_rules_test_negated_atoms(condition, init, switched):
    plan = steps(dark(init), rules_of(condition))
    assert "".join(lamp for lamp in "ab" if f"(switch {lamp})" in plan) == switched


def test_a_rule_selects_a_negated_goal():
    assert steps(dark("(ladder)"), rules_of("", "select goal (not (lit b))")).endswith("a)")


def test_subsumption_tells_an_atom_from_its_negation():
    conditions = ("(not (high <x>))", "(not (high a))", "(high a)")
    [general], [specific], [positive] = (rules_of(f"(true-in-state {c})") for c in conditions)
    assert subsumes(general, specific, LAMPS) and not subsumes(specific, general, LAMPS)
    assert not subsumes(general, positive, LAMPS) and not subsumes(positive, specific, LAMPS)


@pytest.mark.parametrize("planner", ["graphplan", "means-ends"])
def test_only_atoms_may_be_negated(planner):
    with pytest.raises(InputError, match="only STRIPS, but the goal has"):
        solve(LAMPS, dark(goal="(not (and (lit a) (lit b)))"), planner)
