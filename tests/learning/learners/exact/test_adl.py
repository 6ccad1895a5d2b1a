"""Each part of the language, on a small domain that needs it."""

import random
from dataclasses import replace

import pytest

from planlearn.errors import InputError, InputWarning
from planlearn.learning import learn
from planlearn.pddl import (
    Atom,
    Step,
    format_domain,
    parse_domain,
    read_domain,
    read_plan,
    read_problem,
)
from planlearn.pddl.simulator import World
from planlearn.traces import Observation, Trace, mask, parse_traces, record_trace

OBJECTS = dict.fromkeys("abcd", ("thing",))
HEAD = """(define (domain d) (:requirements {requirements}) (:types thing) (:constants k - thing)
  (:predicates (p ?x - thing) (q ?x - thing) (done ?x - thing) (r ?x ?y - thing) (s ?x ?y - thing))
  (:action act :parameters (?x ?y - thing) :precondition {precondition} :effect {effect}))"""


def domain_with(effect="(done ?x)", precondition="(and)", requirements=":adl"):
    text = HEAD.format(effect=effect, precondition=precondition, requirements=requirements)
    return parse_domain(text)


def trials(domain, seed, count):
    """Random states, each with a random step."""
    rng, world = random.Random(seed), World(domain, OBJECTS)
    atoms, tuples = world.atoms(), list(world.tuples(domain.actions["act"].parameters))
    for _ in range(count):
        state = frozenset(a for a in atoms if rng.random() < (0.5, 0.25)[len(a.args) - 1])
        yield state, Step("act", rng.choice(tuples))


def traces_of(domain, count=250):
    world = World(domain, OBJECTS)
    return [
        Trace(
            OBJECTS,
            tuple(Observation(s, complete=True) for s in (state, world.successor(step, state))),
            (step,),
        )
        for state, step in trials(domain, 0, count)
        if world.applicable(step, state)
    ]


def assert_same_behaviour(learned, true):
    ours, theirs = World(parse_domain(format_domain(learned)), OBJECTS), World(true, OBJECTS)
    for state, step in trials(true, 1, 300):
        after = theirs.successor(step, state)
        if theirs.applicable(step, state):
            assert ours.applicable(step, state)
            assert ours.successor(step, state) == after
        else:
            assert not ours.applicable(step, state) or ours.successor(step, state) == state


@pytest.mark.parametrize(
    "effect",
    [
        "(when (and (p ?x) (not (q ?y)) (r ?x ?y) (not (= ?x ?y))) (done ?x))",
        "(when (p ?y) (and (r ?x ?x) (not (s k ?y))))",
        "(forall (?z - thing) (when (and (r ?x ?z) (not (= ?z k))) (done ?z)))",
        "(forall (?u ?v - thing) (when (and (r ?x ?u) (s ?u ?v)) (done ?v)))",
        "(forall (?u ?v - thing) (when (and (p ?u) (r ?y ?v)) (not (s ?u ?v))))",
        "(when (not (exists (?z - thing) (and (r ?z ?x) (not (= ?z ?y)) (not (p ?z))))) (done ?x))",
        "(when (or (p ?x) (r ?x ?y)) (done ?y))",
        "(and (when (p ?x) (not (p ?x))) (when (not (p ?x)) (p ?x)))",
    ],
)
def test_effects_are_induced_from_the_changes(effect):
    true = domain_with(effect)
    learned = learn(true, traces_of(true, 700))
    assert not learned.unexplained
    assert_same_behaviour(learned.domain, true)


@pytest.mark.parametrize(
    ("requirements", "precondition"),
    [
        (":equality", "(and (not (= ?x ?y)) (not (= ?y k)))"),
        (":equality", "(= ?y k)"),
        (":negative-preconditions", "(and (p ?x) (not (q ?y)))"),
        (":adl", "(or (p ?x) (q ?y))"),
        (":adl", "(forall (?z - thing) (imply (r ?z ?x) (p ?z)))"),
        (":adl", "(not (exists (?z - thing) (and (r ?z ?x) (not (= ?z ?y)))))"),
    ],
)
def test_preconditions_beyond_strips_are_learned(requirements, precondition):
    true = domain_with(precondition=precondition, requirements=requirements)
    assert_same_behaviour(learn(true, traces_of(true, 900)).domain, true)


@pytest.mark.parametrize("requirements", [":negative-preconditions", ":equality"])
def test_negation_and_equality_do_not_turn_on_quantifiers(requirements):
    true = domain_with(precondition="(forall (?z - thing) (not (r ?z ?x)))")
    signature = replace(true, requirements=frozenset({requirements}))
    assert "forall" not in format_domain(learn(signature, traces_of(true)).domain)


def test_an_effect_beyond_the_language_is_named_and_the_rest_is_learned():
    true = domain_with("(p ?x)")
    traces, rng = [], random.Random(0)
    for trace in traces_of(true, 60):  # a coin decides, so no condition does
        before, after = trace.states
        extra = {Atom("done", ("a",))} if rng.random() < 0.1 else set()
        traces.append(replace(trace, states=(before, replace(after, true=after.true ^ extra))))
    with pytest.warns(InputWarning, match="does not explain 'done'"):
        learned = learn(true, traces[:2] + traces, condition_length=0)
    assert learned.unexplained == ("done",)
    assert true.actions["act"].effects[0] in learned.domain.actions["act"].effects
    assert "'done' is not always explained" in format_domain(learned.domain, learned.comments)


@pytest.mark.parametrize("other", ["a b", "c d", "b a"])
def test_two_outcomes_of_one_situation_are_an_error_whatever_the_names(other):
    text = (
        "(:trajectory (:objects {0} {1} - thing) (:state (r {0} {1})) (:action (act {0} {0})) {2})"
    )
    domain = domain_with()
    traces = [
        *parse_traces(text.format("a", "b", "(:state (r a b) (done b))"), domain, "one"),
        *parse_traces(text.format(*other.split(), f"(:state (r {other}))"), domain, "two"),
    ]
    with pytest.raises(InputError, match=r"outcomes:\none: \(done b\) is true.*\ntwo: .* false"):
        learn(domain, traces)


def test_a_condition_with_a_further_variable_is_found_with_literals_unseen():
    true = domain_with("(forall (?u ?v - thing) (when (and (r ?x ?u) (s ?u ?v)) (done ?v)))")
    traces = [mask(t, true, literals=0.6, seed=n) for n, t in enumerate(traces_of(true))]
    assert_same_behaviour(learn(true, traces).domain, true)


def test_the_steps_of_unseen_competition_plans_are_predicted(benchmarks):
    folder = benchmarks / "competition" / "assembly"
    true = read_domain(folder / "domain.pddl")

    def recorded(part):
        for file in sorted((folder / part).glob("*.pddl")):
            problem = read_problem(file, true)
            yield record_trace(true, problem, read_plan(file.with_suffix(".plan"), true, problem))

    learned = learn(true, recorded("train")).domain
    for trace in recorded("test"):
        world = World(learned, trace.objects)
        for step, before, after in zip(trace.steps, trace.states, trace.states[1:], strict=False):
            assert world.successor(step, before.true) == after.true
