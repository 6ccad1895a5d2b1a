"""Propositional constraints, built gate by gate and solved by weighted MAX-SAT."""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from typing import Any, Generic, Literal, NamedTuple, TypeVar

from pysat.examples.rc2 import RC2Stratified
from pysat.formula import WCNF
from pysat.solvers import Solver

YES, NO = 1, -1  # the literals that are always true and always false
# Beyond these, preferences are met greedily.
MAX_CORES = 3000
MAX_CONFLICTS = 100_000
_SOLVER = "g3"
_RESOLUTION = 100  # RC2 needs whole weights

Preference = tuple[int, float]  # a literal, and the gain if it is true


Name = TypeVar("Name", bound=Hashable)


class _Step(NamedTuple, Generic[Name]):
    """One addition to a circuit."""

    kind: Literal["variable", "gate", "clause"]
    name: Name | None = None
    literals: tuple[int, ...] = ()


class Circuit(Generic[Name]):
    """Clauses over named variables. Known literals fold into the gates above them."""

    def __init__(self) -> None:
        self.clauses: list[list[int]] = [[YES]]
        self.variables: dict[Name, int] = {}
        self.is_strained = False  # whether some search for the best has run out of budget
        self._top = YES
        self._known = {YES}
        self._gates: dict[frozenset[int], int] = {}
        self._inputs: dict[int, frozenset[int]] = {}
        self._steps: list[_Step[Name]] = []

    def __getitem__(self, name: Name) -> int:
        """The variable of this name, which is made on first use."""
        if name not in self.variables:
            self.variables[name] = self._number(_Step("variable", name))
        return self.variables[name]

    def fresh(self) -> int:
        return self._number(_Step("variable"))

    def _number(self, step: _Step[Name]) -> int:
        self._steps.append(step)
        self._top += 1
        return self._top

    def all_of(self, literals: Iterable[int]) -> int:
        given = tuple(literals)
        inputs = frozenset(given) - self._known
        for literal in inputs:
            if -literal in self._known or -literal in inputs:
                return NO
        if len(inputs) <= 1:
            return next(iter(inputs), YES)
        if inputs not in self._gates:
            gate = self._gates[inputs] = self._number(_Step("gate", literals=given))
            self._inputs[gate] = inputs
            self.clauses += [[-gate, literal] for literal in inputs]
            self.clauses.append([gate, *(-literal for literal in inputs)])
        return self._gates[inputs]

    def any_of(self, literals: Iterable[int]) -> int:
        return -self.all_of([-literal for literal in literals])

    def require(self, *clause: int) -> None:
        """One of the literals must be true."""
        if not self._known.isdisjoint(clause):
            return
        self._steps.append(_Step("clause", literals=clause))
        open_ = [literal for literal in clause if -literal not in self._known]
        self.clauses.append(open_ or [NO])
        if len(open_) == 1:
            self._known.add(open_[0])
            for literal in self._inputs.get(open_[0], ()):
                self.require(literal)

    def include(self, part: "Circuit[Name]") -> None:
        """Copy in another circuit. Its order is kept, since that decides between equal optima."""
        numbers = [0, YES]  # ours, by the part's
        for kind, name, theirs in part._steps:
            literals = [numbers[one] if one > 0 else -numbers[-one] for one in theirs]
            if kind == "variable":
                numbers.append(self.fresh() if name is None else self[name])
            elif kind == "gate":
                numbers.append(self.all_of(literals))
            else:
                self.require(*literals)

    def solver(self) -> Any:
        solver = Solver(name=_SOLVER, bootstrap_with=self.clauses)
        solver.add_clause([YES, self._top])  # so that a model has every variable
        return solver

    def is_satisfiable(self) -> bool:
        with self.solver() as solver:
            return bool(solver.solve())

    def backbone(self, names: Iterable[Name]) -> tuple[set[Name], set[Name]]:
        """The names that are true in every solution, and those that are in some but not all."""
        variables = {name: self.variables[name] for name in names}
        unmet = {sign * variable for variable in variables.values() for sign in (1, -1)}
        with self.solver() as solver:
            for literal in sorted(unmet):
                if literal in unmet:
                    solver.set_phases(list(unmet))  # so that each solution settles many
                    if solver.solve(assumptions=[literal]):
                        unmet.difference_update(solver.get_model())
        always = {name for name, variable in variables.items() if -variable in unmet}
        possibly = {name for name, variable in variables.items() if variable not in unmet}
        return always, possibly - always

    def best(self, preferences: Iterable[Preference], is_knotty: bool = False) -> set[Name]:
        """The names that are true in a solution with the most gain. There must be a solution."""
        true = self._solution(preferences, is_knotty)
        return {name for name, variable in self.variables.items() if variable in true}

    def secure(self, preferences: Sequence[Preference]) -> None:
        """Require the gains that a best solution earns, so that later preferences break ties."""
        true = self._solution(preferences, is_knotty=True)
        for literal, gain in preferences:
            if gain > 0 and literal in true:
                self.require(literal)

    def _solution(self, preferences: Iterable[Preference], is_knotty: bool) -> set[int]:
        gains: Counter[int] = Counter()
        for literal, gain in preferences:
            if literal not in self._known and -literal not in self._known:
                gains[abs(literal)] += round(gain * _RESOLUTION) * (1 if literal > 0 else -1)
        wanted = [(v if gain > 0 else -v, abs(gain)) for v, gain in gains.items() if gain]
        return set(self._optimum(wanted, is_knotty) or self._greedy(wanted))

    def _optimum(self, wanted: Sequence[tuple[int, int]], is_knotty: bool) -> list[int] | None:
        """Where many preferences exclude each other, it pays to shrink the cores."""
        if not wanted:
            return None
        formula = WCNF()
        formula.hard, formula.nv = self.clauses, self._top
        for literal, weight in wanted:
            formula.append([literal], weight=weight)
        try:
            with _BoundedRC2(formula, solver=_SOLVER, adapt=is_knotty, minz=is_knotty) as solver:
                model: list[int] | None = solver.compute()
        except _OverBudgetError:
            self.is_strained = True
            return None
        return model

    def _greedy(self, wanted: Sequence[tuple[int, int]]) -> list[int]:
        with self.solver() as solver:
            if not solver.solve():
                raise AssertionError("the hard constraints have no solution")
            model: list[int] = solver.get_model()
            for literal, _ in sorted(wanted, key=lambda pair: -pair[1]):
                if model[abs(literal) - 1] != literal and _within_budget(solver, [literal]):
                    model = solver.get_model()
                solver.add_clause([model[abs(literal) - 1]])
        return model


def _within_budget(solver: Any, assumptions: Sequence[int]) -> bool | None:
    """Solve, or give None once the solver has spent its conflicts."""
    left = MAX_CONFLICTS - solver.accum_stats()["conflicts"]
    if left <= 0:
        return None
    solver.conf_budget(left)
    answer: bool | None = solver.solve_limited(assumptions=assumptions)
    return answer


class _OverBudgetError(Exception):
    pass


class _BoundedRC2(RC2Stratified):  # type: ignore[misc]
    """Counts cores and conflicts, not seconds, so that results do not depend on the machine."""

    cores = 0

    def _call_oracle(self, assumptions: Sequence[int] = (), expect_interrupt: bool = False) -> bool:
        if (answer := _within_budget(self.oracle, assumptions)) is None:
            raise _OverBudgetError
        return answer

    def process_core(self) -> None:
        self.cores += 1
        if self.cores > MAX_CORES:
            raise _OverBudgetError
        super().process_core()
