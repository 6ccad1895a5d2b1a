"""The policy planner, against the simulator, naive matching and the forward planner."""

import random
import re
from dataclasses import replace
from itertools import product
from pathlib import Path

import pytest
from planning.test_negation import LAMPS, dark, lifted

from planlearn.control import parse_rules
from planlearn.errors import InputError
from planlearn.generation import domain_file, generate_problems
from planlearn.pddl import Atom, parse_domain, parse_problem, read_domain
from planlearn.pddl.simulator import plan_flaw
from planlearn.planning import grounding, solve
from planlearn.planning.policy.execution import LiftedTask
from planlearn.planning.policy.shortening import shortened
from planlearn.planning.rules import Conditions, OrderRule, StepRule

ARITIES = {"p": 1, "q": 1, "r": 2, "fixed": 1, "=": 2}
BLOCKS = read_domain(domain_file("blocks"))
MANUAL = (Path(__file__).parents[2] / "docs/rules.md").read_text()
TOWERS = re.search(r"## Policies.*?```lisp\n(.*?)```", MANUAL, re.DOTALL)[1]
ROADS = parse_domain("""(define (domain roads) (:requirements :typing :negative-preconditions)
  (:types car place)
  (:predicates (at ?c - car ?p - place) (road ?a ?b - place) (shut ?p - place)
    (seen ?p - place) (washed ?c - car) (wash-at ?p - place))
  (:action drive :parameters (?c - car ?a ?b - place)
    :precondition (and (at ?c ?a) (road ?a ?b) (not (shut ?b)))
    :effect (and (not (at ?c ?a)) (at ?c ?b)))
  (:action close :parameters (?p - place) :precondition (seen ?p) :effect (shut ?p))
  (:action look :parameters (?c - car ?p - place) :precondition (at ?c ?p) :effect (seen ?p))
  (:action wash :parameters (?c - car ?p - place)
    :precondition (and (at ?c ?p) (wash-at ?p)) :effect (washed ?c)))""")


def on_roads(roads, init, goal, places=12):
    names = " ".join(f"p{n}" for n in range(places))
    atoms = " ".join(f"(road p{a} p{b})" for a, b in roads)
    body = f"(:objects c d - car {names} - place) (:init {atoms} {init}) (:goal (and {goal}))"
    return parse_problem(f"(define (problem trip) (:domain roads) {body})", ROADS)


def line(length):
    return [pair for n in range(length - 1) for pair in ((n, n + 1), (n + 1, n))]


def take_a_random_step(walker, rng):
    steps = list(product(walker.schemas, product(range(2), repeat=2)))
    rng.shuffle(steps)
    any(walker.apply(walker.ground(step)) for step in steps)


def atoms_over(rng, terms, most, names=tuple(ARITIES)):
    chosen = rng.choices(names, k=rng.randint(0, most))
    return tuple(Atom(name, tuple(rng.choices(terms, k=ARITIES[name]))) for name in chosen)


def random_rule(rng, domain):
    terms = ["?x", "?y", "?z", "a", "nobody"][: rng.choice([2, 3, 3, 4, 5])]
    first, later = (Atom(p, tuple(rng.choices(terms, k=ARITIES[p]))) for p in rng.sample("pqr", 2))
    own = Conditions(*(atoms_over(rng, terms, 1) for _ in range(2)))
    if rng.random() < 0.2:
        return OrderRule("", first, later, own)
    step = Atom(rng.choice(list(domain.actions)), tuple(rng.choices(terms, k=2)))
    return StepRule("", first, own, atoms_over(rng, terms, 2, "pqr"), step, rng.random() < 0.3)


def test_no_rules_however_wrong_cost_a_plan():
    outcomes = set()
    for seed in range(400):
        rng, (domain, problem) = random.Random(seed), lifted(seed)
        rules = [random_rule(rng, domain) for _ in range(rng.randint(0, 8))]
        outcomes.add(outcome := solve(domain, problem, "policy", rules=rules).outcome)
        assert outcome == solve(domain, problem).outcome
    assert outcomes == {"solved", "unsolvable"}


def test_a_shortened_walk_is_a_plan_with_no_step_that_can_simply_go():
    saved = 0
    for seed in range(150):
        rng, (domain, problem) = random.Random(seed), lifted(seed)
        walker = LiftedTask(domain, problem).walker
        for _ in range(25):
            take_a_random_step(walker, rng)
        ends = [Atom(p, walker.store.named(row)) for p in "pr" for row in walker.store.rows[p]]
        problem = replace(problem, goal=tuple(sorted(ends)[:3]))
        task = LiftedTask(domain, problem)
        plan = list(map(walker.named, shortened(walker.plan, task.store.holds, task.goal)))
        assert plan_flaw(domain, problem, plan) is None
        assert not plan or plan_flaw(domain, problem, plan[:-1])
        saved += len(walker.plan) - len(plan)
    assert saved > 2000


def test_journeys_are_as_short_as_a_breadth_first_search_finds_them():
    lengths = set()
    for seed in range(60):
        rng = random.Random(seed)
        roads = rng.sample(list(product(range(12), repeat=2)), 30)
        shut, ring, seen, distance = rng.sample(range(1, 11), 2), {0}, {0}, 0
        while ring and 11 not in ring:
            ring = {b for a, b in roads if a in ring and b not in shut} - seen
            seen, distance = seen | ring, distance + 1
        init = "(at c p0) " + " ".join(f"(shut p{n})" for n in shut)
        result = solve(ROADS, on_roads(roads, init, "(at c p11)"), "policy")
        assert (len(result.plan), result.nodes) == (distance, 0) if ring else result.plan is None
        lengths.add(distance if ring else None)
    assert {None, 1, 2, 3, 4} <= lengths


def test_rules_build_high_towers_without_grounding_or_a_node(monkeypatch):
    monkeypatch.setattr(grounding, "MAX_STEPS", 1)
    [problem] = generate_problems("blocks", 1, 0, {"blocks": 200})
    result = solve(BLOCKS, problem, nodes=1, rules=parse_rules(TOWERS, BLOCKS))
    assert result.nodes == 0 and len(result.plan) <= 6 * 200


@pytest.mark.parametrize("missing", range(6))
def test_a_policy_that_lacks_a_rule_still_leads_to_a_plan(missing):
    rules = list(parse_rules(TOWERS, BLOCKS))
    del rules[missing]
    [problem] = generate_problems("blocks", 1, 0, {"blocks": 9})
    assert solve(BLOCKS, problem, rules=rules).outcome == "solved"


def test_search_takes_over_where_a_rule_leads_into_a_dead_end():
    rules = parse_rules(
        """(step-rule r (if (current-goal (seen <p>)))
             (then achieve (at <c> <p>) apply (look <c> <p>)))
           (order-rule o (if (and (goal (seen p2)) (goal (seen p1))))
             (then achieve (seen p2) before (seen p1)))""",
        ROADS,
    )
    problem = on_roads([(0, 1), (1, 2), (0, 2)], "(at c p0)", "(seen p1) (seen p2)")
    result = solve(ROADS, problem, rules=rules)
    assert result.nodes > 0 and len(result.plan) == 4


def test_the_nearest_mover_and_place_are_chosen():
    rules = parse_rules(
        """(step-rule look (if (current-goal (seen <p>)))
             (then achieve (at <c> <p>) apply (look <c> <p>)))
           (step-rule wash (if (current-goal (washed <c>)))
             (then achieve (at <c> <p>) apply (wash <c> <p>)))""",
        ROADS,
    )
    init = "(at c p3) (at d p9) (wash-at p0) (wash-at p4)"
    plan = solve(ROADS, on_roads(line(12), init, "(seen p8) (washed c)"), rules=rules).plan
    expected = ["(drive c p3 p4)", "(drive d p9 p8)", "(look d p8)", "(wash c p4)"]
    assert sorted(map(str, plan)) == expected


def test_a_rule_for_pending_goals_fires_on_the_way():
    text = """(step-rule look (if (pending-goal (seen <p>)))
                (then achieve (at <c> <p>) apply (look <c> <p>)))"""
    problem = on_roads(line(12), "(at c p0)", "(at c p11) (seen p5)")
    plan = solve(ROADS, problem, rules=parse_rules(text, ROADS)).plan
    assert len(plan) == 12 and str(plan[5]) == "(look c p5)"


def test_a_stuck_policy_gives_up_on_a_problem_that_is_too_large_to_ground(monkeypatch):
    monkeypatch.setattr(grounding, "MAX_STEPS", 1)
    assert solve(ROADS, on_roads(line(5), "(at c p0)", "(at c p9)"), "policy") == (
        "exhausted",
        None,
        0,
    )


@pytest.mark.parametrize(
    ("goal", "length"), [("", 0), ("(lit a)", 0), ("(not (lit a))", 1), ("(not (= a b))", 0)]
)
def test_goals_may_be_negated_or_true_already(goal, length):
    assert len(solve(LAMPS, dark(goal=goal), "policy").plan) == length


def test_conditional_effects_are_refused():
    [problem] = generate_problems("briefcase", 1, 0)
    with pytest.raises(InputError, match="the policy planner takes only STRIPS"):
        solve(read_domain(domain_file("briefcase")), problem, "policy")
