"""The Vocabulary: the conditions and effects that an action could have."""

from typing import NamedTuple

from planlearn.learning.formulas import Slot
from planlearn.pddl.model import Domain

_QUANTIFIED = (
    ":universal-preconditions",
    ":existential-preconditions",
    ":quantified-preconditions",
)
_COMPOUND = (":disjunctive-preconditions", *_QUANTIFIED)


class Vocabulary(NamedTuple):
    equality: bool
    negation: bool
    disjunction: bool
    quantifiers: bool  # in preconditions
    conditional_effects: bool  # and quantified ones
    slots: tuple[Slot, ...] = ()  # the atoms that STRIPS can need, add or delete


def vocabulary_of(signature: Domain) -> Vocabulary:
    """What the requirements allow. The slots depend on the traces, and are listed later."""

    def declares(*requirements: str) -> bool:
        return not signature.requirements.isdisjoint((":adl", *requirements))

    return Vocabulary(
        equality=declares(":equality"),
        negation=declares(":negative-preconditions", *_COMPOUND),
        disjunction=declares(":disjunctive-preconditions"),
        quantifiers=declares(*_QUANTIFIED),
        # `forall` in an effect has no flag of its own, so domains declare any of these.
        conditional_effects=declares(":conditional-effects", *_COMPOUND),
    )
