import random
from dataclasses import replace
from itertools import combinations

import pytest
from learning.worlds import OBJECTS, SMALL, masked, planned, random_walks

from planlearn.errors import InputError
from planlearn.learning import learn
from planlearn.learning.formulas import Candidate, Literal, to_domain
from planlearn.learning.hypotheses.candidates import slots_of
from planlearn.pddl import Atom, Step, format_domain, parse_domain
from planlearn.pddl.simulator import World
from planlearn.traces import parse_traces

pytestmark = pytest.mark.filterwarnings("ignore:no trace takes")

# Few objects and many parameters of one type, so that steps often bind an object twice.
CROWDED = parse_domain("""(define (domain crowded) (:types thing place) (:constants home - place)
  (:predicates (q ?l - place) (s ?k ?l - place))
  (:action a :parameters (?j ?k ?l - place))
  (:action b :parameters (?k ?l - place)))""")


def random_model(signature, rng):
    slots = slots_of(signature, signature.actions, repeats=True)
    chosen = []
    for slot in slots:
        chosen += rng.choices([[], [slot.pre], [slot.absent]], weights=[len(slots), 1, 1])[0]
        effects = [[], [slot.add], [slot.delete], [slot.add, slot.delete]]
        chosen += rng.choices(effects, weights=[len(slots), 5, 5, 1])[0]
    for action in signature.actions.values():
        places = [p.name for p in action.parameters if p.type == ("place",)]
        for pair in combinations([*places, "home"], 2):
            if rng.random() < 0.15:
                literal = Literal(Atom("=", pair), rng.random() < 0.3)
                chosen.append(Candidate(action.name, False, literal))
    return to_domain(signature, chosen)


def states_allowing(action, step, world, rng):
    """Random states, bent so that the step's literal preconditions hold if they can."""
    for _ in range(4):
        state = {atom for atom in world.atoms() if rng.random() < 0.5}
        for part in action.preconditions:
            atom = getattr(part, "part", part)
            if isinstance(atom, Atom) and atom.predicate != "=":
                ground = atom.bind(action.binding(step.args))
                (state.add if part is atom else state.discard)(ground)
        yield frozenset(state)


@pytest.mark.parametrize("signature", [SMALL, CROWDED], ids=["small", "crowded"])
def test_a_step_that_the_safe_model_allows_is_possible_and_has_the_predicted_outcome(signature):
    compared = 0
    for seed in range(60):
        rng = random.Random(seed)
        true = random_model(signature, rng)
        walks = random_walks(true, seed, count=rng.choice([1, 3, 12]), length=rng.choice([2, 5]))
        learned = learn(signature, walks, safe=True).domain
        ours, theirs = World(learned, OBJECTS), World(true, OBJECTS)
        for action in learned.actions.values():
            steps = [Step(action.name, args) for args in ours.tuples(action.parameters)]
            for step in steps:
                for state in states_allowing(action, step, ours, rng):
                    if ours.applicable(step, state):
                        compared += 1
                        assert theirs.applicable(step, state), seed
                        assert ours.successor(step, state) == theirs.successor(step, state), seed
        taken = {
            step.action
            for walk in walks
            for step, seen in zip(walk.steps, walk.states, strict=False)
            if ours.applicable(step, seen.true)
        }
        assert taken == set(learned.actions), seed
    assert compared > 1000


def test_the_safe_model_allows_the_plans_that_it_learned_from():
    domain, traces = planned("blocks", 6)
    learned = parse_domain(format_domain(learn(domain, traces, safe=True).domain))
    for trace in traces:
        world = World(learned, trace.objects)
        for step, before, after in zip(trace.steps, trace.states, trace.states[1:], strict=False):
            assert world.applicable(step, before.true)
            assert world.successor(step, before.true) == after.true


def test_an_effect_seen_only_with_one_object_twice_is_allowed_only_so():
    text = """(:trajectory (:objects l1 l2 - place)
      (:state) (:action (b l1 l1)) (:state (q l1)))"""
    learned = learn(CROWDED, parse_traces(text, CROWDED), safe=True)
    assert list(learned.domain.actions) == ["b"]
    assert learned.unseen == ("a",)
    world = World(learned.domain, OBJECTS)
    assert world.applicable(Step("b", ("l2", "l2")), frozenset())
    assert not world.applicable(Step("b", ("l1", "l2")), frozenset())


def test_a_move_from_a_constant_stays_possible():
    text = """(:trajectory (:objects l1 l2 - place) (:state (q home))
      (:action (b home l1)) (:state (q l1)) (:action (b l1 l2)) (:state (q l2))
      (:action (b l2 l1)) (:state (q l1)) (:action (b l1 home)) (:state (q home)))"""
    world = World(learn(CROWDED, parse_traces(text, CROWDED), safe=True).domain, OBJECTS)
    home, l1 = Atom("q", ("home",)), Atom("q", ("l1",))
    assert world.applicable(Step("b", ("home", "l2")), {home})
    # For all that the trace shows, any move may delete (q home).
    assert not world.applicable(Step("b", ("l1", "l2")), {home, l1})


@pytest.mark.parametrize(
    ("rates", "settings", "cause"),
    [
        ({"states": 0.5}, {}, "needs complete states; the state after step"),
        ({"literals": 0.9}, {}, "needs complete states"),
        ({"noise": 0.2}, {}, "Safe learning needs exact observations"),
        ({}, {"noise": 0.1}, "cannot allow for noise"),
        ({}, {"sources": [SMALL]}, "takes no sources"),
        ({}, {"language": "adl"}, "the language is ADL"),
        ({}, {"method": "arms"}, "arms cannot promise valid plans"),
    ],
)
def test_input_that_breaks_an_assumption_is_refused(rates, settings, cause):
    domain, traces = planned("blocks", 6)
    with pytest.raises(InputError, match=cause):
        learn(domain, masked(traces, domain, **rates), safe=True, **settings)


def test_a_domain_that_declares_adl_is_taken_as_strips_on_request():
    domain, traces = planned("blocks", 6)
    declared = replace(domain, requirements=frozenset({":adl"}))
    with pytest.raises(InputError, match="use --language strips"):
        learn(declared, traces, safe=True)
    asked = learn(declared, traces, safe=True, language="strips")
    assert asked.domain == learn(domain, traces, safe=True).domain
