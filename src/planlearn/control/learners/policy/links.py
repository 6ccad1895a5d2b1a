"""The causal links of an example's plan, and which preconditions its steps have to work for."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from statistics import fmean
from typing import NamedTuple

from planlearn.control.learners.policy.examples import Example
from planlearn.pddl.model import Atom
from planlearn.planning.policy.schemas import Move

Role = tuple[str, int, int]  # an action, the effect that it is taken for, and a precondition


class Link(NamedTuple):
    """A step of a plan, and which of its adds (or deletes, for a negated need) is meant."""

    step: int
    effect: int


def supporter(example: Example, step: int, atom: Atom, true: bool = True) -> Link | None:
    """The last step before this one that makes an atom true, or false."""
    for number in reversed(range(step)):
        effects = example.plan[number].adds if true else example.plan[number].deletes
        if atom in effects:
            return Link(number, effects.index(atom))
    return None


def onset(example: Example, link: Link) -> int:
    """The first step from which the atom that a link gives was false."""
    atom = example.plan[link.step].adds[link.effect]
    deleter = supporter(example, link.step, atom, true=False)
    return deleter.step + 1 if deleter else 0


def final_link(example: Example) -> Link:
    link = supporter(example, len(example.plan), example.goal)
    assert link is not None
    return link


def worked_for(example: Example, link: Link, start: int) -> Iterator[tuple[int, Link]]:
    """Each precondition of a link's step that a step from `start` on gives, with that link."""
    for number, atom in enumerate(example.plan[link.step].true):
        if (given := supporter(example, link.step, atom)) and given.step >= start:
            yield number, given


def links_behind(example: Example, link: Link, start: int = 0) -> list[Link]:
    """A link and all from `start` on that it depends on."""
    found = [link]
    for one in found:
        found += {given for _, given in worked_for(example, one, start)}.difference(found)
    return sorted(found)


def lead_times(examples: Iterable[Example]) -> dict[Role, float]:
    """For each precondition that was ever worked for, how many steps ahead, on average."""
    leads = defaultdict(list)
    for example in examples:
        for link in links_behind(example, final_link(example)):
            action = example.plan[link.step].step.predicate
            for number, given in worked_for(example, link, onset(example, link)):
                leads[action, link.effect, number].append(link.step - given.step)
    return {role: fmean(own) for role, own in leads.items()}


def recursive_predicates(examples: Iterable[Example], moves: Mapping[str, Move]) -> frozenset[str]:
    """Those of which achieving one atom took achieving another of other objects, like `clear`."""
    found = set()
    for example in examples:
        plan = example.plan
        for link in links_behind(example, final_link(example)):
            atom = plan[link.step].adds[link.effect]
            for _, given in worked_for(example, link, onset(example, link)):
                for step, effect in links_behind(example, given, onset(example, link)):
                    other = plan[step].adds[effect]
                    alike = other.predicate == atom.predicate and other.args[:1] != atom.args[:1]
                    if alike and plan[step].step.predicate not in moves:
                        found.add(atom.predicate)
    return frozenset(found)
