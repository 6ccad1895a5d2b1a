"""The Prior: what is believed before any evidence, and the one table of weights.

The weights say how domains are usually written, and decide only what the traces leave open.
benchmarks/weights.py sets each to zero, to show what it is worth.
"""

from dataclasses import dataclass, field

from planlearn.learning.formulas import Candidate
from planlearn.pddl.model import Domain


@dataclass(frozen=True)
class EffectGains:
    """For choosing STRIPS effects by MAX-SAT. Those of 0.9 or more are settled first."""

    idle: float = -4  # An effect usually changes its atom.
    odd: float = -3  # Few effects change a type, repeat a term, or use too wide a parameter.
    useful: float = 2  # An action is there to add something that is needed.
    achieved: float = 1.5  # The last action whose every step names a goal is what achieves it.
    suggested: float = 1.2  # A source domain has the same condition.
    moved: float = 1  # Actions move things within a balanced group, as from a place to a truck.
    static: float = 1  # What the first states always supply to an action is never added.
    static_relation: float = 4  # That holds all the more for relations, such as roads.
    mixed: float = -1  # A place of a predicate takes objects of one sort.
    silence: float = 0.5  # For each unit of log odds that an unreported atom is false.
    balanced: float = 0.35  # Each further group that stays balanced is a further invariant.
    spent: float = 0.3  # An atom that an action needs only once may be used up.
    made: float = 0.3  # A predicate that is never seen was declared in order to be used.
    named: float = 0.15  # An action tends to share a word with what it adds.
    ordered: float = 0.04  # Atoms tend to keep the order and the names of the parameters.
    add: float = -0.3  # Fewer effects are simpler.
    delete: float = -0.1  # Likewise, though a delete is already checked by what comes later.
    argument: float = -0.03  # Shorter atoms are simpler.


@dataclass(frozen=True)
class ConditionCosts:
    """For inducing conditional effects. An explained change gains 1."""

    part: float = 0.2  # A condition must explain enough to pay for each literal and variable.
    negation: float = 0.05  # Of two equivalent conditions, people write the positive one.
    familiar: float = 0.25  # The share off a literal like one nearby, as domains repeat idioms.


@dataclass(frozen=True)
class NoiseCosts:
    """For the role of an atom in an action under noise, as log odds against."""

    expectation: float = 1.5  # An action has few preconditions.
    idle_add: float = 1.5  # An add usually finds its atom false.
    idle_delete: float = 3  # A delete nearly always finds its atom true.
    violation: float = 6  # A step nearly always finds what its action expects.


@dataclass(frozen=True)
class StepCosts:
    """For inferring steps that were seen in part, as log odds against."""

    hidden: float = 0.1  # Most parameters show in the effects.
    shared_word: float = -0.1  # A name says what the action changes, and above all what it adds.


@dataclass(frozen=True)
class RestrictionBars:
    """What a precondition beyond STRIPS must reach, since many hold by chance."""

    surprise: float = 4.6  # For an unusual form, log odds against chance: p < 0.01.
    share: float = 0.25  # Of the allowed steps, which a long clause must forbid. Habits forbid few.
    steps: float = 10  # Of the action, before "nothing is in the way" is believed.


@dataclass(frozen=True)
class Prior:
    noise: float | str = 0  # the chance that an observed literal is wrong, or AUTO
    is_safe: bool = False  # whether to assume nothing that the traces do not prove
    short: int = 2  # literals of an effect's condition; further ones cost double
    sources: tuple[Domain, ...] = ()
    suggested: frozenset[Candidate] = frozenset()  # by the sources
    effects: EffectGains = field(default_factory=EffectGains)
    conditions: ConditionCosts = field(default_factory=ConditionCosts)
    roles: NoiseCosts = field(default_factory=NoiseCosts)
    steps: StepCosts = field(default_factory=StepCosts)
    restrictions: RestrictionBars = field(default_factory=RestrictionBars)
