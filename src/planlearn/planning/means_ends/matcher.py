"""Finding what a rule chooses at a node, by joining its conditions with the space's indexes.

This does not use `pddl.matching`. The partial matches tried here are charged to the search's
budget, so another order of matching would change the results of HAMLET and GEBL.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping
from math import inf

from planlearn.pddl.model import Atom
from planlearn.planning.instances import Args
from planlearn.planning.means_ends.queries import Join, Part, Query, alternatives_of, query_of
from planlearn.planning.means_ends.space import Space, View
from planlearn.planning.rules import Rule, is_variable

Verdict = tuple[Args, Args]  # the arguments of a rule's `choice` and `over`, which may hold ANY
Prepared = list[tuple[list[View], Query]]  # each query with the goals that it needs to be pending

ROWS_PER_MATCH = 8  # scanning this many rows is as much work as one partial match
MAX_REMEMBERED = 100_000


class Matcher:
    """Matches rules in one space. `work` counts the partial matches tried, up to `limit`."""

    def __init__(self, space: Space, limit: float = inf) -> None:
        self.space, self.work, self.limit = space, 0, limit
        # What rules can see of a node. The caller sets these.
        self.state = self.pending = 0
        self.goal = Atom("")
        self.priors: Mapping[Atom, Atom] = {}
        self.bindings: Collection[Args] = ()
        self._views: dict[Part, View] = {}
        self._static: dict[tuple[Join, Args], Collection[Args]] = {}
        self._found: dict[object, list[Args]] = {}  # values, by a join and the facts that it reads

    def prepare(self, rule: Rule) -> Prepared:
        space, prepared = self.space, []
        if any(not is_variable(t) and t not in space.members(type_) for t, type_ in rule.types):
            return []
        for parts, queries in alternatives_of(rule):
            singles, needed = [], []
            for part in parts:
                predicate = part.atom.predicate
                if part.source == "pending" or (
                    part.source == "state" and predicate in space.fluents
                ):
                    view = self._views[part] = space.view(predicate, part.types)
                    if part.source == "pending":
                        needed.append(view)
                    elif (view.mask & space.init).bit_count() <= 1:
                        singles.append(part)
            if (query := queries.get(key := tuple(singles))) is None:
                query = queries[key] = query_of(rule, parts, key)
            prepared.append((needed, query))
        return prepared

    def verdicts(self, rule: Prepared) -> list[Verdict]:
        """Every way in which a rule fires."""
        found: list[Verdict] = []
        for needed, query in rule:
            for view in needed:
                if not view.mask & self.pending:
                    break
            else:
                self._extend(query, 0, query.constants, found)
        return found

    def _extend(self, query: Query, done: int, row: Args, found: list[Verdict]) -> bool:
        """Whether a match of the first joins leads to a verdict. It recurs once per condition."""
        joins, known = query.joins, self.space.known
        # Most conditions only test a fact, which needs neither an index nor a call.
        while done < len(joins) and (join := joins[done]).is_ground:
            if not (view := self._views.get(join.part)):
                break
            fact = known.get((join.predicate, join.key(row)))
            now = self.pending if join.is_goal else self.state
            if not (fact and fact.bit & now and fact.bit & view.mask):
                return False
            self.work += 1
            if self.work > self.limit:
                return False
            done += 1
        if done == len(joins):
            found.append((query.choice(row), query.over(row)))
            return True
        fired, first = False, len(query.constants)
        for values in self._values(join, row):
            self.work += 1
            if self.work > self.limit:
                break
            longer = row + values
            if join.distinct and len(set(longer[first:])) + first < len(longer):
                continue
            if self._extend(query, done + 1, longer, found):
                if done >= query.decided:
                    return True
                fired = True
        return fired

    def _values(self, join: Join, row: Args) -> Collection[Args]:
        """The values of a join's new variables that agree with a partial match."""
        if view := self._views.get(join.part):
            mask = view.mask & (self.pending if join.is_goal else self.state)
            for position, column in join.known:
                mask &= self.space.masks.get((join.predicate, position, row[column]), 0)
            if not mask:
                return ()
            if (values := self._found.get((join, mask))) is None:
                rows = [fact.atom.args for fact in self.space.facts_in(mask)]
                if join.repeats:
                    return self._fitting(join, row, rows)
                values = self._remember((join, mask), [*map(join.values, rows)])
            return values
        source = join.part.source
        if source == "state":
            key = (join, join.key(row))
            if key not in self._static:
                self._static[key] = self._fitting(join, row, self._static_rows(join, key[1]))
            return self._static[key]
        if source == "absent":
            return () if self._is_true(join.predicate, join.key(row)) else ((),)
        if source == "bindings":
            if join.is_ground:
                return ((),) if join.key(row) in self.bindings else ()
            return self._fitting(join, row, self.bindings)
        if source == "objects":
            return self._fitting(join, row, [(name,) for name in self.space.world.objects])
        atom = self.goal
        if source == "prior":
            atom = self.priors[join.target(row) if join.target else atom]
        if (values := self._found.get(asked := (join, atom, join.key(row)))) is None:
            rows = [atom.args] if atom.predicate == join.predicate else []
            values = self._remember(asked, self._fitting(join, row, rows))
        return values

    def _is_true(self, predicate: str, args: Args) -> bool:
        if predicate not in self.space.fluents:
            return (predicate, args) in self.space.problem.init
        fact = self.space.known.get((predicate, args))
        return bool(fact and fact.bit & self.state)

    def _remember(self, key: object, values: list[Args]) -> list[Args]:
        if len(self._found) > MAX_REMEMBERED:
            self._found.clear()
        self._found[key] = values
        return values

    def _static_rows(self, join: Join, known: Args) -> Collection[Args]:
        space, predicate = self.space, join.predicate
        if join.is_ground:
            return (known,) if (predicate, known) in space.problem.init else ()
        return space.static.get((predicate, join.known[0][0], known[0]) if known else predicate, ())

    def _fitting(self, join: Join, row: Args, rows: Collection[Args]) -> list[Args]:
        self.work += len(rows) // ROWS_PER_MATCH
        for position, column in join.known:
            rows = [args for args in rows if args[position] == row[column]]
        for position, type_ in join.part.types:
            members = self.space.members(type_)
            rows = [args for args in rows if args[position] in members]
        for position, other in join.repeats:
            rows = [args for args in rows if args[position] == args[other]]
        return [*map(join.values, rows)]
