"""Putting a trace together from its sections, whichever format they were read from."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from planlearn.errors import InputError, warn
from planlearn.pddl.model import Atom, Step, Type
from planlearn.pddl.sexpr import plural
from planlearn.traces.model import UNSEEN, Observation, Trace
from planlearn.traces.steps import UNSEEN_STEP, is_whole


class Section(NamedTuple):
    line: int
    head: str  # :init, :state, :action or :goal
    content: Observation | Step | None  # None: an action that was not seen


@dataclass
class Draft:
    """One trace as its file gives it."""

    complete: bool  # whether a :state lists every true atom
    sections: list[Section] = field(default_factory=list)
    declared: dict[str, Type] = field(default_factory=dict)
    cost: float | None = None
    values: Mapping[Atom, float] = field(default_factory=dict)


def assemble(
    draft: Draft, objects: Mapping[str, Type], source: str, name: str, gaps: list[int] | None
) -> Iterator[Trace]:
    """The trace, in parts where a step was not seen whole. Notes those lines in `gaps`.

    Without `gaps`, such steps are kept and the trace stays in one piece.
    """
    states: list[Observation] = []
    steps: list[Step] = []
    goal, goal_line, cost = UNSEEN, 0, draft.cost

    def part() -> Trace:
        seen = (*states, UNSEEN) if len(states) == len(steps) else tuple(states)
        # Values are written in the first state, and a trajectory's would then count as seen.
        values = draft.values if seen[0] or not draft.complete else {}
        return Trace(objects, seen, tuple(steps), UNSEEN, name, cost, values)

    for line, head, content in draft.sections:
        if head == ":goal" and isinstance(content, Observation):
            if goal_line:
                raise InputError("the trace has a second (:goal ...)", source, line)
            goal, goal_line = content, line
            continue
        if head == ":init" and states:
            raise InputError("(:init ...) must come before every action and state", source, line)
        after_state = len(states) > len(steps)
        skips_step = after_state and isinstance(content, Observation)
        if gaps is None:
            content = UNSEEN_STEP if content is None else content
            steps += [UNSEEN_STEP] * skips_step
        elif content is None or skips_step or (isinstance(content, Step) and not is_whole(content)):
            content = content if skips_step else None
            gaps.append(line)
            cost = None  # it is the cost of no part
            if states:
                yield part()
            states, steps, name = [], [], f"{source}:{line}"
        if isinstance(content, Step):
            if not after_state:
                states.append(UNSEEN)
            steps.append(content)
        elif content is not None:
            is_complete = head == ":init" or draft.complete
            states.append(Observation(content.true, complete=True) if is_complete else content)
    trace = replace(part(), goal=goal)
    last = trace.states[-1]
    clashes = [a for a in goal.true if last.value(a) is False] + list(goal.false & last.true)
    if clashes:
        cause = f"{min(clashes)} is both true and false: the goal and the last state differ"
        warn(f"{cause}, and the state is believed", source, goal_line)
    yield trace


def warn_of(lines: Sequence[int], cause: str, source: str) -> None:
    """One warning for all the lines of a file at which the same thing happens."""
    if lines:
        more = f" and at {plural(len(lines) - 1, 'later place')}" if lines[1:] else ""
        warn(f"{cause} here{more}", source, lines[0])


def warn_of_gaps(gaps: Sequence[int] | None, source: str) -> None:
    warn_of(gaps or (), "an action was not seen, so the trace is split", source)
