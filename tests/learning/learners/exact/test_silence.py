"""Traces whose states list only true atoms."""

from dataclasses import replace

import pytest
from learning.worlds import explains, masked, planned

from planlearn.learning import learn
from planlearn.pddl import Atom, Effect
from planlearn.scoring import score
from planlearn.traces import Observation


@pytest.mark.parametrize("name", ["depots", "driverlog", "miconic"])
def test_true_atoms_alone_teach_what_complete_states_do(name):
    domain, traces = planned(name, 30)
    seen = masked(traces, domain, states=2 / 3, literals=0.3, true_only=True)
    assert score(learn(domain, seen).domain, domain)["f1"] == 1


def test_silence_forces_nothing():
    domain, traces = planned("miconic", 30)
    learned = learn(domain, masked(traces, domain, true_only=True))
    assert learned.certainty["depart", Effect(Atom("boarded", ("?p",)), False)] == "simplest"


def test_a_predicate_that_the_observer_never_reports_is_not_taken_to_be_false():
    domain, traces = planned("blocks", 15)

    def overlooking(state):
        return Observation(frozenset(a for a in state.true if a.predicate in ("on", "clear")))

    seen = [replace(t, states=(t.states[0], *map(overlooking, t.states[1:]))) for t in traces]
    model = learn(domain, seen).domain
    assert all(explains(model, trace) for trace in traces)
