"""Traces as arrays (LAMP's Algorithm 2): a cell for each ground atom in each state.

A cell is TRUE, FALSE or UNKNOWN, so `-x` negates and `minimum` conjoins. The cells of one ground
atom of one trace form a chain in time order, so the next state's cell is `cell + 1`. The chains
of one predicate lie together.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from planlearn.errors import InputError
from planlearn.learning.evidence.numbering import Numbering
from planlearn.learning.formulas import Candidate, Literal, Pattern, Variables
from planlearn.pddl.model import Atom, Domain, Plan, Type
from planlearn.pddl.simulator import World
from planlearn.traces.model import Trace

TRUE, UNKNOWN, FALSE = 1, 0, -1
MAX_CELLS = 1_000_000_000
MAX_ROWS = 20_000_000
_SMALL = 200_000  # rows
_REMEMBERED = 500  # sets of objects whose atoms keep their numbers

Values = NDArray[np.int8]
Indices = NDArray[np.signedinteger[Any]]
Mask = NDArray[np.bool_]

NO_CELLS = np.zeros(0, dtype=np.int64)


@dataclass(frozen=True)
class Rows:
    """A table of states, each with a binding of some variables to objects."""

    trace: Indices
    time: Indices
    origin: Indices  # the row that this one extends
    objects: Mapping[str, Indices]

    def __len__(self) -> int:
        return len(self.trace)

    def take(self, chosen: Indices | Mask) -> "Rows":
        objects = {name: column[chosen] for name, column in self.objects.items()}
        return Rows(self.trace[chosen], self.time[chosen], self.origin[chosen], objects)

    def numbered(self) -> "Rows":
        """These rows as their own origins."""
        return Rows(self.trace, self.time, np.arange(len(self)), self.objects)

    def sample(self, most: int) -> "Rows":
        """At most so many rows: the same ones on every run."""
        if len(self) <= most:
            return self
        return self.take(np.sort(np.random.default_rng(0).choice(len(self), most, replace=False)))


def joined(first: Rows, second: Rows) -> Rows:
    """Two tables with the same variables, one below the other."""
    objects = {name: np.append(own, second.objects[name]) for name, own in first.objects.items()}
    trace, time = np.append(first.trace, second.trace), np.append(first.time, second.time)
    return Rows(trace, time, np.arange(len(trace)), objects)


class Outline(NamedTuple):
    """A trace without its states."""

    name: str
    steps: Plan


class _Members(NamedTuple):
    """The objects of one type. Objects are numbered through all traces."""

    objects: Indices
    first: Indices  # by trace, in `objects`
    size: Indices  # by trace
    position: Indices  # by object, among its own trace's members; -1 if it is none


def starts(lengths: Indices) -> Indices:
    return np.cumsum(lengths) - lengths


def ranges(lengths: Indices) -> tuple[Indices, Indices]:
    """Every pair (i, j) with j below lengths[i]."""
    owner = np.repeat(np.arange(len(lengths)), lengths)
    return owner, np.arange(len(owner)) - starts(lengths)[owner]


def refuse_many_cells(count: int, source: str | None = None) -> None:
    if count > MAX_CELLS:
        raise InputError(
            f"the traces have over {MAX_CELLS:,} ground atoms in all their states, which "
            "is the limit: use fewer or smaller traces, or finer types",
            source,
        )


class Evidence:
    """What some traces show, in `values`, and the means to find the cells of lifted atoms."""

    def __init__(self, signature: Domain, traces: Iterable[Trace]) -> None:
        self.signature = signature
        self.traces: list[Outline] = []
        self._numberings: list[Numbering] = []
        self.values = self._observed(traces)
        self._number_objects()
        self._lay_out()
        self.steps = self._steps()  # only of the actions that are taken

    def _taken_in(self, traces: Iterable[Trace]) -> Iterator[tuple[Trace, Numbering]]:
        """Take in the traces one by one: their cells need far less memory than they do."""
        shared: dict[object, Numbering] = {}
        for trace in traces:
            key = tuple(trace.objects.items())
            if key not in shared:
                if len(shared) % _REMEMBERED == 0:
                    for earlier in list(shared.values())[-_REMEMBERED:]:
                        earlier.clear()
                shared[key] = Numbering(World(self.signature, trace.objects))
            self.traces.append(Outline(trace.name, trace.steps))
            self._numberings.append(shared[key])
            yield trace, shared[key]
        if not self.traces:
            raise InputError("there are no traces to learn from")

    def _observed(self, traces: Iterable[Trace]) -> Values:
        blocks = [bytearray() for _ in self.signature.predicates]
        total = 0
        for trace, numbering in self._taken_in(traces):
            total += sum(numbering.sizes) * len(trace.states)
            refuse_many_cells(total, trace.name)
            table = numbering.table(trace)
            for block, first, size in zip(blocks, numbering.firsts, numbering.sizes, strict=True):
                block += table[first : first + size].tobytes()
        return np.frombuffer(bytearray().join(blocks), dtype=np.int8)

    def _number_objects(self) -> None:
        self.span = np.array([len(trace.steps) + 1 for trace in self.traces], dtype=np.int64)
        counts = np.array([len(own.objects) for own in self._numberings], dtype=np.int64)
        self._first_object, self.object_count = starts(counts), int(counts.sum())
        self._owner = np.repeat(np.arange(len(self.traces)), counts)
        self._members: dict[Type, _Members] = {}
        self._recent: tuple[Rows | None, dict[tuple[str, Type], tuple[Indices, Indices, Indices]]]
        self._recent = None, {}
        self._groundings: dict[tuple[str, Variables], Rows] = {}
        self._number = {name: number for number, name in enumerate(self.signature.predicates)}
        sizes = [numbering.sizes for numbering in self._numberings]
        self._sizes = np.array(sizes, dtype=np.int64).T  # predicate by trace

    def _chain_counts(self) -> Indices:
        return self._sizes

    def _lay_out(self) -> None:
        lengths = self._chain_counts() * self.span
        self._start = starts(lengths.ravel()).reshape(lengths.shape)
        self.extent = {
            name: slice(int(self._start[n, 0]), int(self._start[n, 0] + lengths[n].sum()))
            for name, n in self._number.items()
        }

    def _steps(self) -> dict[str, Rows]:
        found: dict[str, list[list[int]]] = {name: [] for name in self.signature.actions}
        for index, (trace, numbering) in enumerate(zip(self.traces, self._numberings, strict=True)):
            for time, step in enumerate(trace.steps):
                if not numbering.fits(step.action, step.args):
                    raise InputError(f"step {time + 1}: {step} is no action here", trace.name)
                found[step.action].append(
                    [index, time, *map(numbering.objects.__getitem__, step.args)]
                )
        steps = {}
        for name, listed in found.items():
            if listed:
                traces, times, *args = np.array(listed, dtype=np.int64).T.copy()
                pairs = zip(self.signature.actions[name].parameters, args, strict=True)
                objects = {p.name: column + self._first_object[traces] for p, column in pairs}
                steps[name] = Rows(traces, times, np.arange(len(traces)), objects)
        return steps

    def members(self, type_: Type) -> _Members:
        if type_ not in self._members:
            fits = np.array([f for own in self._numberings for f in own.flags(type_)], dtype=bool)
            count = np.bincount(self._owner[fits], minlength=len(self.traces))
            position = np.where(fits, np.cumsum(fits) - 1 - starts(count)[self._owner], -1)
            self._members[type_] = _Members(np.flatnonzero(fits), starts(count), count, position)
        return self._members[type_]

    def states(self) -> Rows:
        """Every state, with nothing bound."""
        trace, time = ranges(self.span)
        return Rows(trace, time, np.arange(len(trace)), {})

    def first_states(self) -> Rows:
        trace = np.arange(len(self.traces))
        return Rows(trace, np.zeros_like(trace), trace, {})

    def extend(self, rows: Rows, variables: Variables) -> Rows:
        """Each row under every binding of the variables."""
        for variable in variables:
            members = self.members(variable.type)
            counts = members.size[rows.trace]
            if counts.sum() > MAX_ROWS:
                raise InputError(
                    f"{variable.name} has {counts.sum():,} bindings over all steps; the limit is "
                    f"{MAX_ROWS:,}: use fewer or smaller traces, or set the language to strips"
                )
            owner, offset = ranges(counts)
            rows = rows.take(owner)
            column = members.objects[members.first[rows.trace] + offset]
            rows = Rows(rows.trace, rows.time, rows.origin, {**rows.objects, variable.name: column})
        return rows

    def groundings(self, action: str, variables: Variables = ()) -> Rows:
        """The steps of an action under every binding of the variables."""
        if (action, variables) not in self._groundings:
            self._groundings[action, variables] = self.extend(self.steps[action], variables)
        return self._groundings[action, variables]

    def objects(self, rows: Rows, term: str) -> Indices:
        """The object that a variable or a constant names in each row."""
        if term in rows.objects:
            return rows.objects[term]
        # A constant has the same number within every trace.
        named: Indices = self._first_object[rows.trace] + self._numberings[0].objects[term]
        return named

    def _indices(self, rows: Rows, atom: Atom) -> Indices:
        """The number of a lifted atom among its predicate's in each row; -1 where ill-typed."""
        index = np.zeros(len(rows), dtype=np.int64)
        misfits = []
        for term, arg in zip(atom.args, self.signature.predicates[atom.predicate], strict=True):
            size, position, misfit = self._place(rows, term, arg.type)
            index *= size
            index += position
            misfits.append(misfit)
        for misfit in misfits:
            index[misfit] = -1
        return index

    def _place(self, rows: Rows, term: str, type_: Type) -> tuple[Indices, Indices, Indices]:
        """By row, a type's size and a term's position in it; and the rows where it has none."""
        if self._recent[0] is not rows or len(rows) > _SMALL:  # many atoms are asked of one table
            self._recent = rows, {}
        if (term, type_) not in (places := self._recent[1]):
            members = self.members(type_)
            position = members.position[self.objects(rows, term)]
            places[term, type_] = members.size[rows.trace], position, np.flatnonzero(position < 0)
        return places[term, type_]

    def _cells(self, rows: Rows, predicate: str, index: Indices) -> Indices:
        start: Indices = self._start[self._number[predicate]][rows.trace]
        return start + index * self.span[rows.trace] + rows.time

    def cells(self, rows: Rows, atom: Atom) -> Indices:
        """The cell of a lifted atom in each row. It must be well-typed there."""
        return self._cells(rows, atom.predicate, self._indices(rows, atom))

    def fits(self, rows: Rows, atom: Atom) -> Mask:
        """Where an atom is well-typed. A parameter may be wider than the place that it fills."""
        return self._indices(rows, atom) >= 0

    def value(self, values: Values, rows: Rows, atom: Atom) -> Values:
        """The value of a lifted atom in each row. An ill-typed atom is false."""
        if atom.predicate == "=":
            first, second = (self.objects(rows, term) for term in atom.args)
            return np.where(first == second, TRUE, FALSE).astype(np.int8)
        index = self._indices(rows, atom)
        if (fits := index >= 0).all():
            return values[self._cells(rows, atom.predicate, index)]
        found = np.full(len(rows), FALSE, dtype=np.int8)
        found[fits] = values[self._cells(rows.take(fits), atom.predicate, index[fits])]
        return found

    def truth(self, values: Values, rows: Rows, literals: Iterable[Literal]) -> Values:
        """The truth of a conjunction of literals in each row."""
        truth = np.full(len(rows), TRUE, dtype=np.int8)
        for atom, positive in literals:
            found = self.value(values, rows, atom)
            truth = np.minimum(truth, found if positive else -found)
        return truth

    def matches(self, values: Values, rows: Rows, pattern: Pattern) -> tuple[Rows, Values]:
        """The bindings under which a pattern is not false, with its truth there."""
        unbound = {variable.name: variable for variable in pattern.variables}
        pending, truth = list(pattern.literals), np.full(len(rows), TRUE, dtype=np.int8)
        while True:
            due = [literal for literal in pending if unbound.keys().isdisjoint(literal.atom.args)]
            pending = [literal for literal in pending if literal not in due]
            if due:
                truth = np.minimum(truth, self.truth(values, rows, due))
                rows, truth = rows.take(truth != FALSE), truth[truth != FALSE]
            if not unbound:
                return rows, truth
            # Bind next what brings a positive literal closest to filtering.
            open_ = (unbound.keys() & atom.args for atom, positive in pending if positive)
            variable = unbound.pop(min(min(open_, key=len, default=unbound)))
            truth = np.repeat(truth, self.members(variable.type).size[rows.trace])
            rows = self.extend(rows, (variable,))

    def occurs(self, values: Values, rows: Rows, pattern: Pattern) -> Values:
        """Whether a pattern has a match in each row."""
        found, truth = self.matches(values, rows.numbered(), pattern)
        occurs = np.full(len(rows), FALSE, dtype=np.int8)
        np.maximum.at(occurs, found.origin, truth)
        return occurs

    def firings(self, values: Values, rows: Rows, effect: Candidate) -> tuple[Rows, Values]:
        """The bindings under which an effect may take place, and whether it surely does."""
        rows, truth = self.matches(values, rows, Pattern(effect.variables, effect.condition))
        for pattern in effect.unless:
            truth = np.minimum(truth, -self.occurs(values, rows, pattern))
        kept = (truth != FALSE) & self.fits(rows, effect.literal.atom)
        return (rows, truth) if kept.all() else (rows.take(kept), truth[kept])

    def violations(self, values: Values, rows: Rows, preconditions: Sequence[Candidate]) -> Mask:
        """For each precondition, the rows in which it is known to be false."""
        violated = np.zeros((len(preconditions), len(rows)), dtype=bool)
        for variables in dict.fromkeys(candidate.variables for candidate in preconditions):
            bound = self.extend(rows.numbered(), variables)
            is_true: dict[Literal, Mask] = {}
            for number, (_, _, literal, condition, own, _) in enumerate(preconditions):
                if own == variables:
                    against = (*condition, literal.negated())
                    for part in against:
                        if part not in is_true:
                            is_true[part] = self.truth(values, bound, [part]) == TRUE
                    broken = np.logical_and.reduce([is_true[part] for part in against])
                    violated[number, bound.origin[broken]] = True
        return violated

    def world(self, trace: int) -> World:
        return self._numberings[trace].world

    def cell(self, trace: int, time: int, atom: Atom) -> int:
        number, numbering = self._number[atom.predicate], self._numberings[trace]
        index = numbering[atom] - numbering.firsts[number]
        return int(self._start[number, trace]) + index * int(self.span[trace]) + time

    def chains(self, predicate: str) -> tuple[Indices, Indices]:
        """The first cell and the trace of each chain of a predicate."""
        number = self._number[predicate]
        trace, index = ranges(self._chain_counts()[number])
        return self._start[number][trace] + index * self.span[trace], trace

    def changes(self, predicate: str) -> bool:
        """Whether an atom of a predicate is seen both true and false."""
        extent = self.extent[predicate]
        heads, seen = self.chains(predicate)[0] - extent.start, self.values[extent]
        return bool((np.maximum.reduceat(seen, heads) - np.minimum.reduceat(seen, heads) > 1).any())

    def locate(self, cell: int) -> tuple[int, int, Atom]:
        """The trace, time and ground atom of a cell."""
        block = int(np.searchsorted(self._start.ravel(), cell, side="right")) - 1
        number, trace = divmod(block, len(self.traces))
        chain, time = divmod(cell - int(self._start[number, trace]), int(self.span[trace]))
        return trace, time, self._atom(number, trace, chain)

    def places(self, cells: Indices) -> tuple[Indices, Indices]:
        """The trace and the time of each cell."""
        block = np.searchsorted(self._start.ravel(), cells, side="right") - 1
        trace = block % len(self.traces)
        return trace, (cells - self._start.ravel()[block]) % self.span[trace]

    def _atom(self, number: int, trace: int, chain: int) -> Atom:
        return self._numberings[trace].atom(list(self._number)[number], chain)

    def describe(self, cell: int, atom: Atom | None = None) -> str:
        """An observation, in words. The atom must be given where several share the cell."""
        trace, time, own = self.locate(cell)
        steps = self.traces[trace].steps
        place = f"after step {time} {steps[time - 1]}" if time else "in the first state"
        value = "true" if self.values[cell] == TRUE else "false"
        return f"{self.traces[trace].name}: {atom or own} is {value} {place}"
