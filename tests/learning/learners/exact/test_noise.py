from dataclasses import replace
from math import exp, log
from random import Random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from learning.worlds import SMALL, explains, masked, planned, random_domain, random_walks

from planlearn.errors import InputError
from planlearn.learning import learn
from planlearn.learning.learners.exact.observe.noise.likelihood import (
    DOES,
    EXPECTS,
    Chains,
    log_likelihood,
)
from planlearn.pddl import parse_domain
from planlearn.pddl.simulator import World
from planlearn.traces import Observation, parse_traces

pytestmark = pytest.mark.filterwarnings("ignore:no trace takes")


def all_flipped(traces, domain, rate):
    random, noisy = Random(0), []
    for trace in masked(traces, domain, noise=rate):
        wrong = {a for a in sorted(World(domain, trace.objects).atoms()) if random.random() < rate}
        first = Observation(trace.states[0].true ^ wrong, complete=True)
        noisy.append(replace(trace, states=(first, *trace.states[1:])))
    return noisy


def is_trusting(learned):
    return any("first states" in note for note in learned.notes)


@pytest.mark.parametrize("name", ["blocks", "depots", "miconic"])
@pytest.mark.parametrize("noise", [0.2, "auto"])
def test_a_fifth_of_all_literals_flipped_gives_the_model_of_clean_traces(name, noise):
    domain, traces = planned(name, 15)
    learned = learn(domain, all_flipped(traces, domain, 0.2), noise=noise)
    assert learned.domain == learn(domain, traces).domain
    assert not is_trusting(learned)
    assert ("estimated_noise" in learned.measures) == (noise == "auto")


@pytest.mark.parametrize(("rate", "literals"), [(0.02, 1), (0.1, 0.3), (0.3, 1)])
def test_the_estimate_is_near_the_rate_and_clean_first_states_are_noticed(rate, literals):
    domain, traces = planned("blocks", 15)
    learned = learn(domain, masked(traces, domain, literals=literals, noise=rate), noise="auto")
    estimate = learned.measures["estimated_noise"]
    assert estimate == pytest.approx(rate, rel=0.2)
    assert any(note.startswith(f"estimated noise: {estimate:.3g}") for note in learned.notes)
    assert is_trusting(learned) or rate < 0.1


def test_auto_on_clean_traces_changes_nothing():
    domain, traces = planned("blocks", 15)
    seen = masked(traces, domain, literals=0.1)
    plain, auto = learn(domain, seen), learn(domain, seen, noise="auto")
    assert auto.measures == {"estimated_noise": 0}
    assert replace(auto, notes=auto.notes[:-1], measures={}) == plain


def test_auto_accepts_a_contradiction_where_every_step_names_the_atom():
    domain = parse_domain("(define (domain d) (:predicates (on)) (:action light))")
    texts = ["(:state) (:action (light)) (:state (on))"] * 6 + [
        "(:state) (:action (light)) (:state)"
    ]
    traces = parse_traces("".join(f"(:trajectory {text})" for text in texts), domain)
    learned = learn(domain, traces, noise="auto")
    assert learned.measures["estimated_noise"] > 0
    assert explains(learned.domain, traces[0])


def test_no_other_word_is_a_rate():
    with pytest.raises(InputError, match=r"noise must be .* or auto, found low"):
        learn(SMALL, [], noise="low")


@settings(max_examples=25)
@given(st.integers(0, 10**6))
def test_rare_noise_explains_clean_traces_of_random_domains(seed):
    traces = random_walks(random_domain(seed)[0], seed, 4)
    learned = learn(SMALL, traces, noise=1e-9)
    assert all(explains(learned.domain, trace) for trace in traces)


@given(st.integers(0, 10**6))
def test_the_likelihood_of_a_chain_is_the_sum_over_its_first_values(seed):
    rng = np.random.default_rng(seed)
    gaps, steps, roles = rng.normal(0, 2, 6), rng.integers(3, size=5), rng.integers(7, size=3)
    chains = Chains(
        gaps, log(0.1 / 0.9), np.array([-1, *steps]), np.arange(3)[:, None], violation=6
    )
    before = [EXPECTS[roles[s]] for n, s in enumerate(steps) if not DOES[roles[steps[:n]]].any()]
    total = 0
    for value, prior in ((1, 0.1), (-1, 0.9)):
        chance = (1 if any(before) else prior) * exp(gaps[0] * (value == 1))
        for role, odds in zip(roles[steps], gaps[1:], strict=True):
            chance *= exp(-chains.violation * (EXPECTS[role] == -value))
            value = DOES[role] or value
            chance *= exp(odds * (value == 1))
        total += chance
    assert log_likelihood(chains, roles[None])[0] == pytest.approx(log(total))


def test_auto_does_not_take_quantified_effects_for_noise():
    domain, traces = planned("briefcase", 15)
    learned = learn(domain, traces, noise="auto")
    assert learned.measures == {"estimated_noise": 0}
    assert learned.domain == learn(domain, traces).domain


def test_preconditions_stay_where_each_first_value_is_seen_only_once():
    domain, traces = planned("logistics", 10)
    plain, noisy = (
        learn(domain, masked(traces, domain, true_only=True, noise=rate), noise=rate).domain
        for rate in (0, 0.05)
    )
    for name, action in plain.actions.items():
        assert set(action.preconditions) <= set(noisy.actions[name].preconditions)
