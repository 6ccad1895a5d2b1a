"""Any modes work together, or are refused with the reason."""

import random
from dataclasses import replace
from functools import cache
from itertools import combinations

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from learning.worlds import explains, masked

from planlearn.errors import InputError
from planlearn.learning import learn
from planlearn.pddl import Atom, Step, parse_domain, plan_cost
from planlearn.pddl.model import Problem
from planlearn.pddl.simulator import World
from planlearn.scoring import reordered
from planlearn.traces import Observation, record_trace

pytestmark = pytest.mark.filterwarnings("ignore::planlearn.errors.InputWarning")

MODES = ("noise", "partial steps", "plans alone", "conditional effects", "costs", "safe")
REFUSED = {
    ("noise", "safe"): "cannot allow for noise",
    ("conditional effects", "safe"): "the language is ADL",
    ("plans alone", "safe"): "needs complete states",
    ("partial steps", "safe"): "safe learning infers none",
    ("partial steps", "plans alone"): "none can be inferred",
    ("noise", "partial steps", "conditional effects"): "wrong literals look like changes",
}
PORTER = """(define (domain porter) (:requirements :typing {requirements}) (:types room box)
  (:predicates (here ?r - room) (lies ?b - box ?r - room) (held ?b - box) (moved ?b - box))
  (:action go :parameters (?from ?to - room) :precondition (here ?from)
    :effect (and (not (here ?from)) (here ?to) {carry} {3}))
  (:action take :parameters (?b - box ?r - room) :precondition (and (here ?r) (lies ?b ?r))
    :effect (and (not (lies ?b ?r)) (held ?b) {1}))
  (:action leave :parameters (?b - box ?r - room) :precondition (and (here ?r) (held ?b))
    :effect (and (not (held ?b)) (lies ?b ?r) {2})))"""
ROOMS, BOXES = ("r1", "r2", "r3"), ("b1", "b2", "b3")
OBJECTS = dict.fromkeys(ROOMS, ("room",)) | dict.fromkeys(BOXES, ("box",))


@cache
def porter(has_conditions=False, has_costs=False):
    costs = [f"(increase (total-cost) {n})" * has_costs for n in range(4)]
    requirements = ":conditional-effects " * has_conditions + ":action-costs" * has_costs
    carry = "(forall (?b - box) (when (held ?b) (moved ?b)))" * has_conditions
    return parse_domain(PORTER.format(*costs, requirements=requirements, carry=carry))


def walk(domain, rng):
    """A trace of random steps, whose goal is its last state."""
    world = World(domain, OBJECTS)
    steps = [Step(a.name, t) for a in domain.actions.values() for t in world.tuples(a.parameters)]
    steps = [step for step in steps if len(set(step.args)) == 2]
    facts = [Atom("lies", (box, rng.choice(ROOMS))) for box in BOXES]
    first = state = frozenset([*facts, Atom("here", (rng.choice(ROOMS),))])
    plan = []
    for _ in range(rng.randint(6, 12)):
        plan.append(rng.choice([step for step in steps if world.applicable(step, state)]))
        state = world.successor(plan[-1], state)
    problem = Problem("walk", domain.name, OBJECTS, first, tuple(sorted(state)))
    return problem, record_trace(domain, problem, plan)


def check(modes, seed, noise):
    domain, rng = porter("conditional effects" in modes, "costs" in modes), random.Random(seed)
    traces = [walk(domain, rng)[1] for _ in range(25)]
    seen = masked(
        traces,
        domain,
        noise=0.01 if "noise" in modes else 0,
        arguments=0 if "partial steps" in modes else 1,
        states=0 if "plans alone" in modes else 1,
    )
    given = {"noise": noise if "noise" in modes else 0, "safe": "safe" in modes}
    if reasons := [reason for some, reason in REFUSED.items() if modes.issuperset(some)]:
        with pytest.raises(InputError, match="|".join(reasons)):
            learn(domain, seen, **given)
        return
    model = reordered(learn(domain, seen, **given).domain, domain)
    if "plans alone" in modes:  # other models may explain the plans as well
        assert sum(explains(model, trace) for trace in seen) >= (20 if "noise" in modes else 25)
    else:
        assert all(explains(model, walk(domain, rng)[1]) for _ in range(10))
    # Under noise, a trace is seldom completed, and only then does its total count.
    if not modes.issuperset(("noise", "partial steps")):
        problem, trace = walk(domain, rng)
        assert plan_cost(model, problem, trace.steps) == plan_cost(domain, problem, trace.steps)


@pytest.mark.parametrize("pair", list(combinations(MODES, 2)), ids=" and ".join)
def test_each_pair_of_modes_works_or_is_refused(pair):
    check(set(pair), seed=0, noise=0.01)


@settings(max_examples=30, phases=[Phase.generate])
@given(st.sets(st.sampled_from(MODES)), st.integers(0, 10**6), st.sampled_from([0.01, "auto"]))
def test_any_modes_work_together_or_are_refused(modes, seed, noise):
    check(modes, seed, noise)


@pytest.mark.parametrize("has_conditions", [False, True])
@pytest.mark.parametrize(
    "shares",
    [{"arguments": 0}, {"steps": 0.2}, {"arguments": 0.5, "literals": 0.7}, {"states": 0}],
    ids=str,
)
def test_auto_changes_nothing_on_clean_traces_in_any_mode(shares, has_conditions):
    domain, rng = porter(has_conditions), random.Random(0)
    seen = masked([walk(domain, rng)[1] for _ in range(15)], domain, **shares)
    auto = learn(domain, seen, noise="auto")
    assert auto.measures == {"estimated_noise": 0}
    assert auto.domain == learn(domain, seen).domain


def test_noise_is_estimated_across_steps_without_arguments_and_too_much_is_refused():
    rng = random.Random(0)
    traces = [walk(porter(), rng)[1] for _ in range(25)]
    with pytest.raises(InputError, match=r"no step of go, leave, take .* with noise of 0\.[12]"):
        learn(porter(), masked(traces, porter(), arguments=0, noise=0.3), noise="auto")


def test_costs_from_inferred_steps_are_not_forced():
    domain, rng = porter(has_costs=True), random.Random(0)
    seen = masked([walk(domain, rng)[1] for _ in range(10)], domain, arguments=0)
    learned = learn(domain, [replace(trace, goal=Observation()) for trace in seen])
    assert "costs: 3 open, of go, take, leave" in learned.notes
