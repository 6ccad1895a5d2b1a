"""LAMP without screening: every formula of F1 to F5, and A1 to A3 with no explanation to go on."""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from planlearn.errors import InputError
from planlearn.learning.evidence.arrays import NO_CELLS, Evidence
from planlearn.learning.evidence.replay import replay
from planlearn.learning.evidence.timelines import timelines_of
from planlearn.learning.formulas import Candidate
from planlearn.learning.hypotheses.candidates import (
    effects_on,
    implications,
    lifted_atoms,
    literal_preconditions,
    plain_candidates,
    slots_of,
)
from planlearn.learning.hypotheses.conditional_clauses import Unrolling
from planlearn.learning.hypotheses.fewest_effects import Explanation
from planlearn.learning.learners.lamp.selection import Gains, Selector
from planlearn.learning.settings import Settings
from planlearn.pddl.model import Atom

# Budgets of work, so that a run fails in the same way on every machine.
MAX_FORMULAS = 100_000
MAX_GROUNDINGS = 50_000_000
MAX_CASES = 2_000_000  # pairs of an effect and an atom that are encoded for A2
MAX_STEPS = 20_000_000  # the solver's propagations
FIRST_EXTRA = 8  # of each action's effects below the threshold, tried at first
_REMEDY = "turn screening on, or use fewer traces or a lower condition_length"


def unscreened(evidence: Evidence, settings: Settings) -> tuple[list[Candidate], Selector]:
    """Algorithm 3 as it is printed, for the actions that the traces take."""
    slots = slots_of(evidence.signature, evidence.steps)
    formulas, groundings = [], 0
    adl = settings.language == "adl"
    for formula in _language(evidence, settings) if adl else plain_candidates(slots):
        formulas.append(formula)
        groundings += len(evidence.groundings(formula.action, formula.variables))
        _spend(len(formulas), MAX_FORMULAS, "formulas")
        _spend(groundings, MAX_GROUNDINGS, "groundings")
    timelines = timelines_of(evidence, evidence.values, slots)
    nothing = Explanation(timelines, {}, frozenset(), evidence.values, NO_CELLS)
    return formulas, _UnaidedSelector(evidence, nothing, {}, pruning=False)


def _language(evidence: Evidence, settings: Settings) -> Iterator[Candidate]:
    for action in evidence.steps:
        heading = evidence.signature.actions[action]
        atoms = lifted_atoms(evidence.signature, heading, quantified=True)
        yield from literal_preconditions(action, atoms)
        yield from implications(action, atoms)
        for atom in atoms:
            yield from effects_on(action, atom, atoms, settings.condition_length)


def _spend(count: int, limit: int, what: str) -> None:
    if count > limit:
        raise InputError(f"without screening, LAMP needs over {limit:,} {what}: {_REMEDY}")


@dataclass(frozen=True)
class _UnaidedSelector(Selector):
    def _conditional_effects(self, gains: Gains) -> set[Candidate]:
        """Effects that meet A1 to A3, from among ever more of the heaviest ones."""
        ranked = sorted((f for f in gains if f.is_effect), key=lambda f: (-round(gains[f], 4), f))
        by_action = [[f for f in ranked if f.action == action] for action in self.evidence.steps]
        work: Counter[str] = Counter()
        extra = FIRST_EXTRA
        while True:
            pool = [f for own in by_action for f in own[: sum(gains[f] > 0 for f in own) + extra]]
            is_last = len(pool) == len(ranked)
            with suppress(_TooFewError):
                return _Attempt(self.evidence, pool, work).choose(gains, a3_yields=is_last)
            if is_last:
                raise InputError(f"without screening, LAMP finds no model that meets A2: {_REMEDY}")
            extra *= 2


class _TooFewError(Exception):
    pass


class _Attempt(Unrolling):
    """A1 to A3 as hard constraints on some effects, encoded as a choice breaks them."""

    def __init__(self, evidence: Evidence, effects: list[Candidate], work: Counter[str]) -> None:
        super().__init__(evidence, evidence.values, evidence.extent, effects)
        self.work = work

    def choose(self, gains: Gains, a3_yields: bool) -> set[Candidate]:
        """A3 yields to A1 and A2 once no further effect is left to try."""
        circuit, wishes = self.circuit, []
        for action in dict.fromkeys(effect.action for effect in self.candidates):
            own = [circuit[effect] for effect in self.candidates if effect.action == action]
            if a3_yields:
                wishes.append(circuit.any_of(own))
            else:
                circuit.require(*own)
        order = sorted(self.candidates, key=lambda f: (-abs(round(gains[f], 4)), -f.size, f))
        wishes += [circuit[f] if gains[f] > 0 else -circuit[f] for f in order]
        sent = 0
        with circuit.solver() as solver:
            while True:
                solver.append_formula(circuit.clauses[sent:])
                sent = len(circuit.clauses)
                model = self._greedy(solver, wishes)
                chosen = {f for f in self.candidates if model[circuit[f] - 1] > 0}
                states, wrong = replay(self.evidence, self.values, chosen, self.predicates)
                clashes = list(self._clashes(chosen, states))
                if not (clashes or len(wrong)):
                    return chosen
                for add, delete in clashes:  # A1
                    circuit.require(-circuit[add], -circuit[delete])
                self.encode(wrong)
                for literal in self.explained.values():  # A2
                    circuit.require(literal)

    def _greedy(self, solver: Any, wishes: list[int]) -> list[int]:
        """Grant each wish that those before it allow. MAX-SAT takes minutes here."""
        solver.set_phases(wishes)
        if not self._solve(solver, []):
            raise _TooFewError
        model: list[int] = solver.get_model()
        granted: list[int] = []
        for wish in wishes:
            if model[abs(wish) - 1] != wish and self._solve(solver, [*granted, wish]):
                model = solver.get_model()
            granted.append(model[abs(wish) - 1])
        return model

    def _solve(self, solver: Any, assumptions: list[int]) -> bool:
        before = solver.accum_stats()["propagations"]
        solver.prop_budget(MAX_STEPS - self.work["steps"] + 1)
        answer = solver.solve_limited(assumptions=assumptions)
        self.work["steps"] += 1 + solver.accum_stats()["propagations"] - before
        _spend(self.work["steps"], MAX_STEPS, "steps of search to meet A2")
        return bool(answer)

    def _after(self, trace: int, time: int, atom: Atom) -> int:
        self.work["cases"] += len(self.candidates)
        _spend(self.work["cases"], MAX_CASES, "pairs of an effect and an atom to encode A2")
        return super()._after(trace, time, atom)
