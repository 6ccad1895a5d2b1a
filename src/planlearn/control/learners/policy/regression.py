"""Rules from an example, by regressing its goal through its plan along the causal links."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from planlearn.control.learners.policy.examples import Example
from planlearn.control.learners.policy.links import Link, Role, final_link, onset, supporter
from planlearn.control.learners.policy.wording import tidied
from planlearn.pddl.model import Atom, Domain
from planlearn.planning.policy.schemas import Move, Schema
from planlearn.planning.rules import Conditions, StepRule

MAX_STEPS = 10  # that one rule looks ahead, moves aside


class Style(NamedTuple):
    """How a plan is cut into rules. Where a mover is, is a subgoal in every style."""

    domain: Domain
    schemas: Mapping[str, Schema]
    moves: Mapping[str, Move]  # by action
    leads: Mapping[Role, float]
    delegated: frozenset[str]  # predicates whose atoms are subgoals too, with rules of their own


class _Need(NamedTuple):
    """A precondition of a step that a rule looks ahead to."""

    step: int
    lifted: Atom
    ground: Atom
    kind: str  # true, false, position or subgoal
    given: Link | None
    lead: float = 0


def rules_from(example: Example, style: Style) -> Iterator[tuple[StepRule, int]]:
    """A rule for each step towards the goal or a subgoal, with the number of steps left."""
    lifted = [
        (schema := style.schemas[step.step.predicate]).over(
            tuple(f"{name} {number}" for name in schema.step.args)
        )
        for number, step in enumerate(example.plan)
    ]
    links = [final_link(example)]
    for link in links:
        needs, steps = _needs_behind(example, lifted, link, style)
        delegated = [n.given for n in needs if n.given and n.kind in ("position", "subgoal")]
        links += [given for given in dict.fromkeys(delegated) if given not in links]
        travels = _travels(example, link, style)
        for left in range(1 + travels, min(len(steps), MAX_STEPS) + 1):
            rule = _rule(lifted, link, steps[-left:], needs, travels)
            yield tidied(rule, style.domain, style.schemas), left


def _travels(example: Example, link: Link, style: Style) -> bool:
    """Whether a link is the end of a journey, which takes no rule."""
    schema = style.schemas[example.plan[link.step].step.predicate]
    move = style.moves.get(schema.step.predicate)
    return move is not None and schema.adds[link.effect] == move.there


def _needs_behind(
    example: Example, lifted: list[Schema], last: Link, style: Style
) -> tuple[list[_Need], list[int]]:
    """The steps that lead to a link and are not left to subgoals, with all that they need."""
    start, links, needs = onset(example, last), [last], []
    for link in links:
        own = list(_needs(example, lifted[link.step], link, style, start))
        needs += own
        for need in own:
            inline = need.kind in ("true", "false")
            if need.given and inline and all(need.given.step != one.step for one in links):
                links.append(need.given if need.kind == "true" else Link(need.given.step, -1))
    return needs, sorted(link.step for link in links)


def _needs(
    example: Example, lifted: Schema, link: Link, style: Style, start: int
) -> Iterator[_Need]:
    step = example.plan[link.step]
    action = step.step.predicate
    schema, move = style.schemas[action], style.moves.get(action)
    travels = link.effect >= 0 and _travels(example, link, style)
    ends = {move.source, move.target} if move and travels else set()
    # A step taken to vacate a place is no reason to go there.
    vacates = move and link.effect >= 0 and move.target not in schema.adds[link.effect].args

    def given(atom: Atom, true: bool) -> Link | None:
        found = supporter(example, link.step, atom, true)
        return found if found and found.step >= start else None

    for number, atom in enumerate(step.true):
        if ends.isdisjoint(schema.true[number].args):
            lead = style.leads.get((action, link.effect, number))
            kind, found = "true", given(atom, True)
            if atom in example.positions:
                kind, found = ("true", None) if vacates else ("position", found)
            elif lead is not None and atom.predicate in style.delegated and not travels:
                kind = "subgoal"
            elif found and _passed_through(example, found, atom, style):
                found = None
            yield _Need(link.step, lifted.true[number], atom, kind, found, lead or 0)
    for number, atom in enumerate(step.false):
        if ends.isdisjoint(schema.false[number].args) and atom not in example.positions:
            yield _Need(link.step, lifted.false[number], atom, "false", given(atom, False))


def _passed_through(example: Example, link: Link, atom: Atom, style: Style) -> bool:
    """Whether a move only gives back what an earlier move took."""
    taken = supporter(example, link.step, atom, true=False)
    steps = (link.step, taken.step) if taken else ()
    return bool(steps) and all(example.plan[n].step.predicate in style.moves for n in steps)


def _rule(
    lifted: list[Schema], last: Link, steps: list[int], needs: list[_Need], travels: bool
) -> StepRule:
    """Terms are made equal only where the explanation needs it, so the rule is a general one."""
    first, goal, equal = steps[0], lifted[last.step].adds[last.effect], _Equalities()
    true, false, reachable = list[Atom](), list[Atom](), [goal] * travels
    subgoals: list[_Need] = []
    asked: dict[Atom, Atom] = {}
    for need in (need for need in needs if need.step >= first):
        given = need.given if need.given and need.given.step >= first else None
        if need.kind == "position" and need.step > first:
            reachable.append(need.lifted)
        elif need.kind in ("position", "subgoal"):
            subgoals += [need] * (given is None)
        elif given:
            effects = lifted[given.step].adds if need.kind == "true" else lifted[given.step].deletes
            equal.join(need.lifted, effects[given.effect])
        else:
            equal.join(need.lifted, asked.setdefault(need.ground, need.lifted))
            (true if need.kind == "true" else false).append(need.lifted)
    # Journeys come last, or other subgoals would lead the mover away again.
    subgoals.sort(key=lambda need: (need.kind == "position", need.step == first, -need.lead))
    binding = equal.binding()
    types = tuple((binding.get(t, t), type_) for n in steps for t, type_ in lifted[n].typed())
    true_, false_, reachable_, subgoals_ = (
        tuple(dict.fromkeys(atom.bind(binding) for atom in atoms))
        for atoms in (true, false, reachable, [need.lifted for need in subgoals])
    )
    conditions = Conditions(true_, false_, reachable_, types)
    return StepRule("", goal.bind(binding), conditions, subgoals_, lifted[first].step.bind(binding))


class _Equalities:
    """Classes of equal terms. A constant stands for its class."""

    def __init__(self) -> None:
        self._parents: dict[str, str] = {}

    def _root(self, term: str) -> str:
        while term in self._parents:
            term = self._parents[term]
        return term

    def join(self, one: Atom, other: Atom) -> None:
        for pair in zip(one.args, other.args, strict=True):
            root, child = sorted(map(self._root, pair), key=lambda term: term[0] == "?")
            if root != child:
                self._parents[child] = root

    def binding(self) -> dict[str, str]:
        return {term: self._root(term) for term in self._parents}
