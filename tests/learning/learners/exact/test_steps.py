from dataclasses import replace

import pytest
from learning.worlds import masked, planned, random_domain, random_walks

from planlearn.errors import InputError, InputWarning
from planlearn.learning import learn
from planlearn.learning.learners.exact.observe.steps.filling import inferred_steps
from planlearn.learning.learners.exact.observe.steps.transitions import transitions_of
from planlearn.learning.learners.exact.prior.weights import StepCosts
from planlearn.pddl import Step, parse_domain
from planlearn.pddl.simulator import World
from planlearn.scoring import reordered, score
from planlearn.traces import format_trace, parse_traces
from planlearn.traces.steps import whole_parts

pytestmark = pytest.mark.filterwarnings("ignore::planlearn.errors.InputWarning")
DOORS = parse_domain("""(define (domain doors) (:predicates (shut ?d) (ajar ?d))
  (:action open :parameters (?d)))""")


def f1(traces, domain):
    return score(reordered(learn(domain, traces).domain, domain), domain)["f1"]


@pytest.mark.parametrize("name", ["blocks", "depots"])
@pytest.mark.parametrize("shares", [{"arguments": 0}, {"arguments": 0.5}, {"steps": 0.1}])
def test_steps_seen_in_part_teach_as_much_as_whole_ones(name, shares):
    domain, traces = planned(name, 8)
    assert f1(masked(traces, domain, **shares), domain) == f1(traces, domain) > 0.9


def test_the_inferred_steps_are_the_hidden_ones():
    domain, traces = planned("depots", 8)
    transitions = transitions_of(domain.signature(), masked(traces, domain, steps=0.3))
    inferred = inferred_steps(domain.signature(), transitions, StepCosts())
    assert len(inferred) > sum(len(trace.steps) for trace in traces) / 2
    assert all(traces[one.trace].steps[one.time] == step for one, step in inferred.items())


def test_an_action_that_is_never_named_is_told_from_one_of_its_shape():
    domain, traces = planned("miconic", 8)
    seen = [
        replace(t, steps=tuple(Step("?") if s.action == "down" else s for s in t.steps))
        for t in traces
    ]
    assert f1(seen, domain) == f1(traces, domain) > 0.9


def test_objects_need_not_be_declared():
    domain, traces = planned("depots", 8)
    texts = [format_trace(replace(t, objects={})) for t in masked(traces, domain, arguments=0)]
    assert f1(parse_traces("".join(texts), domain, partial_steps=True), domain) > 0.9


def test_partial_states_teach_more_than_the_split_traces():
    domain, traces = planned("depots", 8)
    seen = masked(traces, domain, arguments=0.2, literals=0.7)
    assert f1(seen, domain) > max(0.85, f1(whole_parts(seen), domain))


@pytest.mark.parametrize("seed", range(12))
def test_what_is_forced_is_true_and_whole_steps_stay_explained(seed):
    domain, _ = random_domain(seed)
    traces = random_walks(domain, seed)
    seen = masked(traces, domain, steps=0.6, arguments=0.7, literals=(1, 0.7)[seed % 2])
    learned = learn(domain, seen)
    for (action, part), mark in learned.certainty.items():
        assert mark != "forced" or part in domain.actions[action].effects
    for trace, shown in zip(traces, seen, strict=True):
        world = World(learned.domain, trace.objects)
        for time, step in enumerate(trace.steps):
            if step == shown.steps[time] and not seed % 2:
                assert world.successor(step, trace.states[time].true) == trace.states[time + 1].true


def test_an_inferred_step_forces_nothing():
    text = """(:trajectory (:init (shut a) (shut b) (ajar a))
      (:action (open a)) (:state (shut b) (ajar a)) (:action) (:state (ajar a) (ajar b)))"""
    learned = learn(DOORS, parse_traces(text, DOORS, partial_steps=True))
    effects = learned.domain.actions["open"].effects
    marks = {effect.atom.predicate: learned.certainty["open", effect] for effect in effects}
    assert marks == {"shut": "forced", "ajar": "simplest"}
    assert "steps inferred: 1 of 2" in learned.comments["open", None]


def test_a_step_that_no_action_explains_splits_the_trace():
    text = """(:trajectory (:init (shut a) (shut b) (shut c))
      (:action open) (:state (ajar a) (shut b) (shut c)) (:action) (:state))"""
    with pytest.warns(InputWarning, match="split at 1 step neither"):
        learned = learn(DOORS, parse_traces(text, DOORS, partial_steps=True))
    assert len(learned.domain.actions["open"].effects) == 2


def test_a_wrong_inference_is_given_up_and_the_others_are_kept():
    domain = parse_domain("""(define (domain d) (:predicates (shut ?d) (lit ?d))
      (:action open :parameters (?d)) (:action light :parameters (?d)))""")
    # The second step seems to open `b`, but opening cannot unlight `a` and leave `b` lit.
    text = """(:observation (:init (shut a) (shut b) (lit a) (lit b))
      (:action (open a)) (:state (shut b) (not (shut a)))
      (:action open) (:state (not (shut b)))
      (:action (light c)) (:state (lit b) (not (lit a)) (not (lit d)))
      (:action light) (:state (lit d)))"""
    learned = learn(domain, parse_traces(text, domain, partial_steps=True))
    assert "steps inferred from the states around them: 1 of 4" in learned.notes


def test_whole_steps_that_contradict_each_other_are_still_an_error():
    text = """(:trajectory (:init (shut a) (shut b)) (:action (open a)) (:state (shut b))
      (:action (open b)) (:state (shut b)) (:action) (:state))"""
    with pytest.raises(InputError, match="no STRIPS model"):
        learn(DOORS, parse_traces(text, DOORS, partial_steps=True))


@pytest.mark.parametrize(("method", "settings"), [("exact", {"safe": True}), ("arms", {})])
def test_others_learn_from_whole_steps_alone(method, settings):
    domain, traces = planned("blocks", 8)
    seen = masked(traces, domain, steps=0.3)
    parts = list(whole_parts(seen))
    assert not any(Step("?") in part.steps for part in parts)
    assert learn(domain, seen, method, **settings) == learn(domain, parts, method, **settings)


def test_arguments_are_inferred_from_static_facts_where_no_change_is_seen():
    domain = parse_domain("""(define (domain d) (:predicates (key-of ?k ?d))
      (:action open :parameters (?k ?d)))""")
    text = """(:observation (:init (key-of k1 d1) (key-of k2 d2))
      (:action (open k1 d1)) (:action (open k2 ?)))"""
    learned = learn(domain, parse_traces(text, domain, partial_steps=True))
    assert "steps inferred from the states around them: 1 of 2" in learned.notes
