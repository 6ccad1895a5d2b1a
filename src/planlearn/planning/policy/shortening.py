"""Removing needless steps from a plan, in time close to linear in its length."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Sequence
from heapq import heappop, heappush

from planlearn.pddl.matching.store import Fact
from planlearn.planning.policy.walker import Ground

_MAX_FOLLOWED = 200  # steps looked at to find out whether one step can go


def shortened(plan: Sequence[Ground], holds: Callable[[Fact], bool], goal: Ground) -> list[Ground]:
    """A valid plan without what its goal can do without. `holds` tells the initial state.

    `goal` is a last step whose preconditions are the goal.
    """
    return _Elimination(_justified([*plan, goal]), holds).run()[:-1]


def _justified(plan: Sequence[Ground]) -> list[Ground]:
    """The steps that are the last to give something that a kept step needs."""
    true, false, kept = set(plan[-1].true), set(plan[-1].false), [plan[-1]]
    for step in plan[-2::-1]:
        if not (true.isdisjoint(step.adds) and false.isdisjoint(step.deletes)):
            true.difference_update(step.adds)
            false.difference_update(step.deletes)
            true.update(step.true)
            false.update(step.false)
            kept.append(step)
    return kept[::-1]


class _Elimination:
    """Greedy action elimination: drop a step and all that then fails, if the goal survives.

    It follows only the facts in which the shorter plan's states differ from the longer one's.
    """

    def __init__(self, plan: Sequence[Ground], holds: Callable[[Fact], bool]) -> None:
        self.plan, self.holds = plan, holds
        self.dropped: set[int] = set()
        self.writers: dict[Fact, list[int]] = defaultdict(list)
        self.users: dict[Fact, list[int]] = defaultdict(list)
        for number, step in enumerate(plan):
            for fact in {*step.adds, *step.deletes}:
                self.writers[fact].append(number)
            for fact in {*step.adds, *step.deletes, *step.true, *step.false}:
                if fact in self.writers:
                    self.users[fact].append(number)

    def run(self) -> list[Ground]:
        for number in range(len(self.plan) - 1):
            if number not in self.dropped:
                for other in self._falling_with(number):
                    self._drop(other)
        return [step for number, step in enumerate(self.plan) if number not in self.dropped]

    def _drop(self, number: int) -> None:
        self.dropped.add(number)
        step = self.plan[number]
        for fact in {*step.adds, *step.deletes, *step.true, *step.false}:
            for numbers in (self.writers.get(fact, []), self.users.get(fact, [])):
                if (place := bisect_right(numbers, number)) and numbers[place - 1] == number:
                    del numbers[place - 1]

    def _before(self, fact: Fact, number: int) -> bool:
        writers = self.writers[fact]
        place = bisect_right(writers, number - 1)
        return fact in self.plan[writers[place - 1]].adds if place else self.holds(fact)

    def _falling_with(self, first: int) -> list[int]:
        """The steps that go if this one does, or none if it must stay."""
        last = len(self.plan) - 1
        differing: set[Fact] = set()
        falling, queue, previous = list[int](), [first], -1
        for _ in range(_MAX_FOLLOWED):
            while queue and queue[0] == previous:
                heappop(queue)
            if not queue:
                return falling
            number = previous = heappop(queue)
            step = self.plan[number]
            fails = number == first or not differing.isdisjoint(step.true + step.false)
            if fails and number == last:
                break
            if fails:
                falling.append(number)
            for fact in {*step.adds, *step.deletes}:
                ours = self._before(fact, number) != (fact in differing)
                if fails and ours != (fact in step.adds):
                    differing.add(fact)
                else:
                    differing.discard(fact)
            for fact in differing.intersection(step.adds + step.deletes + step.true + step.false):
                users = self.users[fact]
                if (place := bisect_right(users, number)) < len(users):
                    if users[place] == last:
                        return []
                    heappush(queue, users[place])
        return []
