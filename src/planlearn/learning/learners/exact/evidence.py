"""The Evidence: what the traces say."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from planlearn.learning.evidence.arrays import Values
from planlearn.learning.evidence.sparse import SparseArrays
from planlearn.learning.evidence.timelines import Timeline
from planlearn.learning.formulas import Slot
from planlearn.pddl.model import Atom, Plan
from planlearn.traces.model import Trace


class Noise(NamedTuple):
    """The chance that an observed literal is wrong."""

    first: float = 0  # in a first state
    later: float = 0
    is_estimated: bool = False


class Total(NamedTuple):
    """What a trace says about costs."""

    name: str
    steps: Plan
    values: Mapping[Atom, float]
    cost: float
    is_inferred: bool = False  # whether some of its steps are


@dataclass(frozen=True)
class Evidence:
    arrays: SparseArrays  # the states and steps, split at each step that is not whole
    # For each state of those traces: TRUE if it lists true atoms alone, FALSE if false ones too.
    listings: Sequence[Values]
    totals: Sequence[Total]
    splits: int
    traces: Sequence[Trace] = ()  # as given; held only if there are steps to infer

    # The passes in observe/ add the rest.
    noise: Noise = field(default_factory=Noise)
    completed: Sequence[Trace] = ()  # the traces with their inferred steps, if there are any
    timelines: Mapping[str, Timeline] = field(default_factory=dict)  # by predicate
    outliers: Mapping[str, int] = field(default_factory=dict)  # observations set aside as noise
    silence: Mapping[Slot, float] = field(default_factory=dict)  # log odds of false after the step
