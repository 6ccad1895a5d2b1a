import re
from dataclasses import replace
from statistics import mean

import pytest
from hypothesis import given
from hypothesis import strategies as st
from learning.worlds import SMALL, explains, masked, planned, random_domain, random_walks, scrambled

from planlearn.errors import InputError
from planlearn.generation import generate_problems
from planlearn.learning import learn
from planlearn.pddl import Atom, Effect, format_domain, parse_domain, read_domain
from planlearn.scoring import score
from planlearn.traces import Observation, parse_traces, read_traces

pytestmark = pytest.mark.filterwarnings("ignore:no trace takes")

LAMPS = parse_domain("""(define (domain lamps) (:types lamp) (:constants hall - lamp)
  (:predicates (on ?l - lamp) (near ?a ?b - lamp))
  (:action light :parameters (?l - lamp)) (:action wait :parameters (?l - lamp))
  (:action pass :parameters (?a ?b - lamp)) (:action smash :parameters (?l - lamp)))""")


def lamps(*texts):
    return [
        trace
        for number, text in enumerate(texts, 1)
        for trace in parse_traces(f"(:observation {text})", LAMPS, f"t{number}")
    ]


def forced(learned):
    return [key for key, mark in learned.certainty.items() if mark == "forced"]


@given(st.integers(0, 10**6), st.sampled_from([0.1, 0.4, 1]))
def test_the_model_explains_its_traces_and_forced_effects_are_true(seed, literals):
    domain, _ = random_domain(seed)
    traces = masked(random_walks(domain, seed, 4), SMALL, states=0.7, literals=literals)
    learned = learn(SMALL, traces)
    assert all(explains(learned.domain, trace) for trace in traces)
    assert all(effect in domain.actions[action].effects for action, effect in forced(learned))


@given(st.integers(0, 10**6))
def test_forced_effects_are_true_with_partial_first_states(seed):
    domain, _ = random_domain(seed)
    walks = masked(random_walks(domain, seed, 4), SMALL, literals=0.4)
    traces = [replace(t, states=t.states[1:], steps=t.steps[1:]) for t in walks if t.steps]
    learned = learn(SMALL, traces or walks)
    assert all(effect in domain.actions[action].effects for action, effect in forced(learned))


@pytest.mark.parametrize("seed", [3, 4, 6, 7, 13, 18])
def test_adl_models_explain_their_traces(seed):
    domain, _ = random_domain(seed, conditional=2)
    traces = masked(random_walks(domain, seed), SMALL, states=0.5, literals=0.6)
    learned = learn(SMALL, traces, language="adl")
    assert all(explains(learned.domain, trace) for trace in traces)
    assert not forced(learned)


@pytest.mark.parametrize("name", ["briefcase", "elevator", "openstacks"])
def test_adl_models_predict_and_plan(name):
    domain, walks = planned(name, 30)
    learned = learn(domain, masked(walks, domain, states=0.2)).domain
    scores = score(learned, domain, generate_problems(name, 3, seed=1))
    assert (scores["successor_share"], scores["solved_share"]) == (1, 1)


def test_what_is_forced_chosen_open_and_unseen_is_told_three_ways():
    learned = learn(
        LAMPS,
        lamps(
            "(:init) (:action (light a)) (:state (on a) (not (on hall)))",
            "(:init (on a)) (:action (wait a))",
        ),
    )
    on = Atom("on", ("?l",))
    assert learned.certainty == {("light", Effect(on)): "forced", ("wait", on): "simplest"}
    assert Effect(on, adds=False) in learned.left_open["wait"]
    assert learned.unseen == ("pass", "smash")
    text = format_domain(learned.domain, learned.comments)
    assert parse_domain(text) == learned.domain
    assert "(on ?l)  ; forced" in text
    assert "; left open: effect (not (on ?l))\n" in text
    assert "; never seen in a trace\n  (:action smash" in text
    assert learned.notes[0].startswith("effects: 1 forced by the traces; ")


def test_complete_traces_leave_no_effect_open():
    domain, walks = planned("blocks", 15)
    assert learn(domain, walks).left_open == {}


def test_effects_on_constants_are_learned_and_one_of_two_mirror_images_stays():
    start = "(:objects a b c - lamp) (:init (near a b) (near b a))"
    seen = "(:state (on hall) (not (on a)) (not (on b)))"
    traces = lamps(*(f"{start} (:action (pass {pair})) {seen}" for pair in ("a b", "b a")))
    action = learn(LAMPS, traces).domain.actions["pass"]
    assert action.preconditions == (Atom("near", ("?a", "?b")),)
    assert action.effects == (Effect(Atom("on", ("hall",))),)


def test_an_invariant_supplies_an_effect_that_nothing_forces():
    domain, walks = planned("blocks", 15)
    hand = Atom("handempty")

    def blind(trace):
        """The hand is seen only after a block is stacked or unstacked."""
        states = list(trace.states)
        for time, step in enumerate(trace.steps, 1):
            hidden = {hand} if step.action in ("pick-up", "put-down") else set()
            seen = states[time]
            states[time] = Observation(seen.true - hidden, seen.false - hidden)
        return replace(trace, states=tuple(states))

    learned = learn(domain, map(blind, masked(walks, domain, literals=0.9)))
    assert learned.certainty["pick-up", Effect(hand, adds=False)] == "simplest"
    assert score(learned.domain, domain)["f1"] == 1


def test_a_contradiction_names_traces_steps_and_atoms_and_suggests_noise():
    texts = ["(:init) (:action (light a)) (:state (on a))"] * 3
    texts += ["(:init) (:action (wait b)) (:action (light b)) (:state (not (on b)))"]
    with pytest.raises(InputError) as caught:
        learn(LAMPS, lamps(*texts))
    lines = [line.strip() for line in str(caught.value).splitlines()]
    assert re.fullmatch(r"t4.*: \(on b\) is false after step 2 \(light b\)", lines[1])
    assert any(line.endswith("(on a) is true after step 1 (light a)") for line in lines)
    assert "--noise" in lines[-1]
    learned = learn(LAMPS, lamps(*texts), noise=0.1)
    assert learned.domain.actions["light"].effects == (Effect(Atom("on", ("?l",))),)
    assert not forced(learned)


def test_a_change_that_no_step_could_make_is_a_conflict_of_two_observations():
    with pytest.raises(
        InputError, match=r"\(on b\) is false in the first.*\n.*is true after step 1"
    ):
        learn(LAMPS, lamps("(:init) (:action (light a)) (:state (on b))"))


def test_a_source_with_other_names_fills_in_an_action_that_no_trace_takes():
    domain, walks = planned("driverlog", 15)
    traces = [trace for trace in walks if all(step.action != "walk" for step in trace.steps)]
    alone, helped = (learn(domain, traces, sources=s) for s in ([], [scrambled(domain, seed=0)]))
    assert "walk" in alone.unseen
    assert score(helped.domain, domain)["f1"] > score(alone.domain, domain)["f1"]


def test_a_source_breaks_ties_and_never_overrules_the_traces():
    domain, walks = planned("zenotravel", 15)
    traces = masked(walks[:2], domain, literals=0.05)
    alone, helped = (learn(domain, traces, sources=sources) for sources in ([], [domain]))
    assert score(helped.domain, domain)["f1"] > score(alone.domain, domain)["f1"]
    misled = learn(domain, traces, sources=[planned("blocks", 3)[0]])
    assert all(explains(one.domain, trace) for one in (helped, misled) for trace in traces)
    assert forced(alone) == forced(helped) == forced(misled)


def test_amlgym_with_a_tenth_of_the_literals_and_with_noise(benchmarks):
    scores = {"thin": [], "noisy": []}
    for name in ("barman", "blocksworld", "depots", "grippers", "miconic", "satellite"):
        domain = read_domain(benchmarks / "amlgym" / name / "domain.pddl")
        traces = read_traces(benchmarks / "amlgym" / name / "traces", domain)
        for key, literals, noise in (("thin", 0.1, 0), ("noisy", 0.3, 0.05)):
            seen = masked(traces, domain, literals=literals, noise=noise)
            scores[key].append(score(learn(domain, seen, noise=noise).domain, domain)["f1"])
    assert min(map(mean, scores.values())) > 0.97


def test_noise_flips_its_share_of_the_kept_literals_and_nothing_else():
    domain, walks = planned("blocks", 15)
    clean, noisy = (masked(walks, domain, literals=0.5, noise=noise) for noise in (0, 0.2))
    pairs = [
        p
        for a, b in zip(clean, noisy, strict=True)
        for p in zip(a.states[1:], b.states[1:], strict=True)
    ]
    assert all(a.true | a.false == b.true | b.false for a, b in pairs)
    assert all(a.states[0] == b.states[0] for a, b in zip(clean, noisy, strict=True))
    flipped = sum(len(a.true ^ b.true) for a, b in pairs)
    assert flipped / sum(len(a.true | a.false) for a, _ in pairs) == pytest.approx(0.2, abs=0.03)


@pytest.mark.parametrize(("exceptions", "kept"), [(1, 1), (3, 2)])
def test_a_static_fact_that_is_another_in_all_steps_but_one_is_left_open(exceptions, kept):
    domain = parse_domain("""(define (domain radio) (:predicates (sees ?a ?b) (sent ?a))
      (:action send :parameters (?about ?from ?to)))""")
    steps = ["a a c"] * 6 + ["b a c"] * exceptions
    state = "(:state (sees a c) (sees b c) (sees d a))"
    text = "".join(f"(:trajectory {state} (:action (send {step})) {state})" for step in steps)
    send = learn(domain, parse_traces(text, domain)).domain.actions["send"]
    assert Atom("sees", ("?from", "?to")) in send.preconditions
    assert len(send.preconditions) == kept
