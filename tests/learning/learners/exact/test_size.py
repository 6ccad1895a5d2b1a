"""Memory grows with what was seen, not with the ground atoms or the length of a plan."""

import random
import tracemalloc
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st
from learning.worlds import SMALL, masked, random_domain, random_walks

from planlearn.learning import learn
from planlearn.learning.evidence.arrays import Evidence
from planlearn.learning.evidence.timelines import timelines_of
from planlearn.learning.hypotheses.candidates import slots_of
from planlearn.learning.hypotheses.strips_clauses import StripsClauses
from planlearn.learning.learners.exact.observe.timelines import clauses_of
from planlearn.pddl import Atom, Effect, parse_domain
from planlearn.traces import parse_traces

SWITCHES = """(define (domain d) (:requirements {}) (:predicates (lit ?x) (wired ?x ?y))
  (:action on :parameters (?x ?y)) (:action off :parameters (?x ?y)))"""


@pytest.mark.parametrize(
    ("requirements", "noise", "kind"),
    list(
        product(
            (":strips", ":conditional-effects"), (0, 0.01, "auto"), ("trajectory", "observation")
        )
    ),
)
def test_atoms_that_no_trace_names_take_no_memory(requirements, noise, kind):
    domain = parse_domain(SWITCHES.format(requirements))
    objects = " ".join(f"o{number}" for number in range(1000))
    off = "(not (lit o1)) (not (wired o1 o2))" if kind == "observation" else ""
    steps = (
        f"(:action (on o1 o2)) (:state (lit o1) (wired o1 o2)) (:action (off o1 o2)) (:state {off})"
    )
    traces = parse_traces(f"(:{kind} (:objects {objects}) (:init) {steps * 50})", domain)
    tracemalloc.start()
    try:
        learned = learn(domain, traces, noise=noise)
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert Effect(Atom("wired", ("?x", "?y"))) in learned.domain.actions["on"].effects
    assert peak < 40e6  # the ground atoms of all states would take 100 MB


def clause_count(length):
    domain, rng = parse_domain(SWITCHES.format(":strips")), random.Random(0)
    steps = (
        f"(:action ({rng.choice(['on', 'off'])} {rng.choice(['a b', 'b a'])}))"
        for _ in range(length)
    )
    arrays = Evidence(domain, parse_traces(f"(:observation (:init) {' '.join(steps)})", domain))
    timelines = timelines_of(arrays, arrays.values, slots_of(domain, domain.actions))
    return len(clauses_of(timelines["lit"]).clauses)


def test_a_longer_plan_needs_no_more_clauses():
    assert clause_count(5000) < 1.1 * clause_count(500)


@given(st.integers(0, 10**6))
def test_shared_histories_leave_the_same_models_as_a_clause_for_each_step(seed):
    walks = random_walks(random_domain(seed)[0], seed, count=2, length=25)
    arrays = Evidence(SMALL, masked(walks, SMALL, states=0.15, literals=0.4))
    for timeline in timelines_of(arrays, arrays.values, slots_of(SMALL, arrays.steps)).values():
        ours, plain = clauses_of(timeline), StripsClauses(timeline).circuit
        rng = random.Random(seed)
        with ours.solver() as one, plain.solver() as other:
            for _ in range(20):
                names = rng.sample(list(plain.variables), min(4, len(plain.variables)))
                signs = [rng.choice((1, -1)) for _ in names]
                first, second = (
                    [sign * circuit[name] for sign, name in zip(signs, names, strict=True)]
                    for circuit in (ours, plain)
                )
                assert one.solve(assumptions=first) == other.solve(assumptions=second)
