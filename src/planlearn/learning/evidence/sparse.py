"""Evidence whose size follows the traces, not the signature.

Only some atoms have a chain of their own: at first, those that a trace names. The other atoms of
a predicate share one blank chain in each trace. Give an atom a chain before anything may set it.
"""

from collections.abc import Iterable, Sequence
from copy import copy

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from planlearn.errors import InputError
from planlearn.learning.evidence.arrays import (
    FALSE,
    TRUE,
    UNKNOWN,
    Evidence,
    Indices,
    Mask,
    Outline,
    Rows,
    Values,
    ranges,
    refuse_many_cells,
    starts,
)
from planlearn.pddl.model import Atom
from planlearn.traces.model import Trace

MAX_KEYS = 2**62
_INDEXED = 4_000_000  # keys, up to which a table finds their chains faster than a search


class SparseArrays(Evidence):
    """A key numbers a ground atom of a trace. The blank's key follows those of its predicate."""

    def _observed(self, traces: Iterable[Trace]) -> Values:
        blocks = [bytearray() for _ in self.signature.predicates]
        indices = [bytearray() for _ in blocks]
        counts, cells, keys = [], 0, 0
        for trace, numbering in self._taken_in(traces):
            if (keys := keys + sum(numbering.sizes) + len(blocks)) > MAX_KEYS:
                raise InputError("the predicates have too many arguments to number their atoms")
            atoms, table = numbering.listed(trace)
            refuse_many_cells(cells := cells + table.size, trace.name)
            bounds = [*np.searchsorted(atoms, numbering.firsts).tolist(), len(atoms)]
            for number, (first, size) in enumerate(
                zip(numbering.firsts, numbering.sizes, strict=True)
            ):
                own = slice(bounds[number], bounds[number + 1])
                # A blank that stands for no atom is false, so that snapshots can drop false atoms.
                blank = table[-1] if own.stop - own.start < size else np.full_like(table[-1], FALSE)
                blocks[number] += table[own].tobytes() + blank.tobytes()
                indices[number] += (atoms[own] - first).tobytes() + np.int64(size).tobytes()
            counts.append(np.diff(bounds) + 1)
        self._counts: Indices = np.array(counts, dtype=np.int64).T
        self._keys: Indices = np.frombuffer(bytearray().join(indices), dtype=np.int64)
        sizes = np.array([own.sizes for own in self._numberings], dtype=np.int64).T
        self._keys += np.repeat(starts(sizes.ravel() + 1), self._counts.ravel())
        return np.frombuffer(bytearray().join(blocks), dtype=np.int8)

    def _chain_counts(self) -> Indices:
        return self._counts

    def _lay_out(self) -> None:
        super()._lay_out()
        self._first_key = starts(self._sizes.ravel() + 1).reshape(self._sizes.shape)
        self._first_chain = starts(self._counts.ravel()).reshape(self._sizes.shape)
        self._index: Indices | None = None

    def _cells(self, rows: Rows, predicate: str, index: Indices) -> Indices:
        number = self._number[predicate]
        chain = self._chains_of(self._first_key[number][rows.trace] + index, number, rows.trace)
        return super()._cells(rows, predicate, chain)

    def _chains_of(self, keys: Indices, number: int | Indices, trace: Indices) -> Indices:
        """Among the chains of one predicate in one trace."""
        if self._index is None and len(keys) > 1000 and self._keys[-1] < _INDEXED:
            counts = self._counts.ravel()
            self._index = np.repeat((counts - 1).astype(np.int32), self._sizes.ravel() + 1)
            self._index[self._keys] = ranges(counts)[1]
        if self._index is not None:
            chains: Indices = self._index[keys]
            return chains
        found = np.searchsorted(self._keys, keys)
        own = found - self._first_chain[number, trace]
        blank: Indices = self._counts[number, trace] - 1
        return np.where(self._keys[found] == keys, own, blank)

    def cell(self, trace: int, time: int, atom: Atom) -> int:
        number, numbering = self._number[atom.predicate], self._numberings[trace]
        key = self._first_key[number, trace] + numbering[atom] - numbering.firsts[number]
        chain = int(self._keys.searchsorted(key))
        if self._keys[chain] == key:
            chain -= int(self._first_chain[number, trace])
        else:
            chain = int(self._counts[number, trace]) - 1
        return int(self._start[number, trace]) + chain * int(self.span[trace]) + time

    def _atom(self, number: int, trace: int, chain: int) -> Atom:
        key = self._keys[self._first_chain[number, trace] + chain]
        return super()._atom(number, trace, int(key - self._first_key[number, trace]))

    def keys(self, rows: Rows, atom: Atom) -> Indices:
        """The key of a lifted atom in each row. It must be well-typed there."""
        first: Indices = self._first_key[self._number[atom.predicate]][rows.trace]
        return first + self._indices(rows, atom)

    def all_keys(self, predicate: str) -> Indices:
        sizes = self._sizes[self._number[predicate]]
        refuse_many_cells(int(sizes.astype(float) @ self.span))
        trace, index = ranges(sizes)
        first: Indices = self._first_key[self._number[predicate]][trace]
        return first + index

    def atom_counts(self, predicate: str) -> Indices:
        """How many ground atoms each chain of a predicate stands for: 1, unless it is blank."""
        number = self._number[predicate]
        counts = np.ones(self._counts[number].sum(), dtype=np.int64)
        counts[self.blanks(predicate)] = self._sizes[number] - self._counts[number] + 1
        return counts

    def count_seen(self, predicate: str) -> int:
        """How many observations there are of a predicate's ground atoms."""
        extent = self.extent[predicate]
        heads = self.chains(predicate)[0] - extent.start
        seen = np.add.reduceat(self.values[extent] != UNKNOWN, heads, dtype=np.int32)
        return int(seen @ self.atom_counts(predicate))

    def with_values(self, values: Values) -> "SparseArrays":
        other = copy(self)
        other.values = values
        return other

    def blanks(self, predicate: str) -> Mask:
        """Which of a predicate's chains are blank: the last of each trace."""
        is_last: Mask = np.diff(self.chains(predicate)[1], append=-1) != 0
        return is_last

    def keys_where(self, chosen: Mask) -> Indices:
        """The keys, in order, of the chains that have one of the chosen cells."""
        if not len(chosen):
            return self._keys
        heads = np.concatenate([self.chains(name)[0] for name in self.extent])
        return np.compress(np.logical_or.reduceat(chosen, heads), self._keys)

    def facts(self, true: Indices, predicate: str) -> list[Indices]:
        """Of a predicate's atoms among some keys: their traces, then the objects in each place."""
        number = self._number[predicate]
        first, sizes = self._first_key[number], self._sizes[number]
        own = true[slice(*np.searchsorted(true, [first[0], first[-1] + sizes[-1]]))]
        trace = np.searchsorted(first, own, side="right") - 1
        index, columns = own - first[trace], []
        trace, index = trace[index < sizes[trace]], index[index < sizes[trace]]
        for place in reversed(self.signature.predicates[predicate]):
            members = self.members(place.type)
            index, position = np.divmod(index, members.size[trace])
            columns.append(members.objects[members.first[trace] + position])
        return [trace, *reversed(columns)]

    def lifted(
        self, true: Indices, rows: Rows, predicate: str, terms: Sequence[Sequence[str]]
    ) -> list[Atom]:
        """The atoms with one of `terms` in each place that have one of the keys in some row.

        Places are filled one by one, and a beginning that no key has is dropped.
        """
        number = self._number[predicate]
        row, index = np.arange(len(rows)), np.zeros(len(rows), dtype=np.int64)
        chosen = np.zeros(len(rows), dtype=np.int64)  # the terms so far, as digits
        width = self._sizes[number]  # by trace, how many atoms share a beginning
        for place, own in zip(self.signature.predicates[predicate], terms, strict=True):
            members = self.members(place.type)
            width = width // np.maximum(members.size, 1)
            positions = np.array([members.position[self.objects(rows, term)] for term in own])
            parent, term = np.divmod(np.arange(len(row) * len(own)), len(own))
            row, trace = row[parent], rows.trace[row[parent]]
            index = index[parent] + positions[term, row] * width[trace]
            first = self._first_key[number][trace] + index
            kept = np.searchsorted(true, first + width[trace]) > np.searchsorted(true, first)
            kept &= positions[term, row] >= 0
            row, index = row[kept], index[kept]
            chosen = chosen[parent[kept]] * len(own) + term[kept]
        digits = np.unravel_index(np.unique(chosen), [*map(len, terms)])
        return [
            Atom(predicate, tuple(own[n] for own, n in zip(terms, numbers, strict=True)))
            for numbers in np.transpose(digits).tolist()
        ]

    def with_chains(self, keys: Iterable[Indices]) -> "SparseArrays":
        """A copy in which these atoms have chains. Cells are numbered anew."""
        wider = copy(self)
        merged: Indices = np.sort(np.concatenate([self._keys, *keys]), kind="stable")
        wider._keys = merged[np.diff(merged, prepend=-1) != 0]  # far quicker than `unique` here
        firsts = np.searchsorted(wider._keys, self._first_key.ravel())
        wider._counts = np.diff(firsts, append=len(wider._keys)).reshape(self._counts.shape)
        refuse_many_cells(int((wider._counts * self.span).sum()))
        wider._lay_out()
        wider.values = np.empty((wider._counts * self.span).sum(), dtype=np.int8)
        for name, number in self._number.items():
            heads, trace = wider.chains(name)
            begin = wider._first_chain[number, 0]
            old = self._chains_of(wider._keys[begin : begin + len(heads)], number, trace)
            spans = self.span[trace]
            old = self._start[number][trace] + old * spans
            for span in np.unique(self.span).tolist():
                alike = spans == span
                target = sliding_window_view(wider.values, span, writeable=True)
                target[heads[alike]] = sliding_window_view(self.values, span)[old[alike]]
        return wider

    def snapshots(self, values: Values, rows: Rows) -> "SparseArrays":
        """Some states as traces of their own, without steps."""
        shot = copy(self)
        shot.traces = [Outline(self.traces[trace].name, ()) for trace in rows.trace]
        shot._numberings = [self._numberings[trace] for trace in rows.trace]
        shot._number_objects()
        shot.steps = {}
        # An atom that is always false, like its trace's blank, needs no chain.
        is_kept = np.zeros(len(self._keys), dtype=bool)
        is_kept[np.searchsorted(self._keys, self.keys_where(values != FALSE))] = True
        blanks = (self._first_chain + self._counts - 1).ravel()
        is_kept |= np.repeat(is_kept[blanks], self._counts.ravel())
        is_kept[blanks] = True
        kept = np.flatnonzero(is_kept)
        first = np.searchsorted(kept, self._first_chain)
        counts = np.diff(first.ravel(), append=len(kept)).reshape(first.shape)
        shot._counts = counts[:, rows.trace]
        shot._lay_out()
        block, offset = ranges(shot._counts.ravel())
        number, row = np.divmod(block, max(1, len(rows)))
        trace = rows.trace[row]
        chain = kept[first[number, trace] + offset]
        shot._keys = (
            shot._first_key[number, row] + self._keys[chain] - self._first_key[number, trace]
        )
        chain -= self._first_chain[number, trace]
        shot.values = values[self._start[number, trace] + chain * self.span[trace] + rows.time[row]]
        return shot

    def true_keys(self, values: Values) -> Indices:
        """The keys of the atoms that are ever true."""
        return self.keys_where(values == TRUE)
