"""The ground instances of an action whose preconditions hold in a store."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from operator import itemgetter

from planlearn.pddl.matching.query import Conjunction, Filter, Query, Start
from planlearn.pddl.matching.store import Row, Store
from planlearn.pddl.model import Action, Atom, Formula, Not

MAX_MATCHES = 500_000  # partial ones, held at one time

Args = tuple[str, ...]
# For a formula: the parameters that it depends on, and a test of their values.
Evaluator = Callable[[Formula], tuple[Args, Callable[[Args], bool]]]


def picker(positions: Sequence[int]) -> Callable[[Args], Args]:
    """A function that takes these positions of a tuple."""
    if len(positions) > 1:
        return itemgetter(*positions)
    start = positions[0] if positions else 0
    return itemgetter(slice(start, start + len(positions)))


class Instances:
    """Finds the arguments of an action for which some `conditions` on its parameters hold.

    Literals are matched against the store. Any other formula needs an `evaluator`.
    """

    def __init__(
        self,
        store: Store,
        action: Action,
        conditions: Iterable[Formula],
        evaluator: Evaluator | None = None,
    ) -> None:
        true, false, filters = [], [], []
        for part in conditions:
            if isinstance(part, Atom):
                true.append(part)
            elif isinstance(part, Not) and isinstance(part.part, Atom):
                false.append(part.part)
            else:
                assert evaluator is not None
                terms, test = evaluator(part)
                filters.append(Filter(terms, partial(self._by_names, test)))
        self.store, self.atoms = store, true
        heading = Atom(action.name, tuple(name for name, _ in action.parameters))
        conjunction = Conjunction(tuple(true), tuple(false), action.parameters, tuple(filters))
        self._query = Query(store, conjunction, [heading])
        self._arity = len(heading.args)
        self._starts: dict[Args, Start] = {}

    def matching(self, terms: Args = (), rows: Iterable[Row] = ((),)) -> list[Args]:
        """The arguments in which `terms` take the values of one of the `rows`, in no set order.

        Raises `TooManyMatchesError` if there are too many to list.
        """
        if not all(self.store.rows[atom.predicate] for atom in self.atoms):
            return []
        if terms not in self._starts:
            self._starts[terms] = self._query.start(terms)
        start = self._starts[terms]
        started = [values for values in map(start.values, rows) if values is not None]
        solutions = self._query.all_solutions(started, start.bound, MAX_MATCHES)
        return [self.store.named(values[: self._arity]) for values in solutions]

    def _by_names(self, test: Callable[[Args], bool], row: Row) -> bool:
        return test(self.store.named(row))
