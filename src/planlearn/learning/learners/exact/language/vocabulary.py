"""What a learned domain may use beyond STRIPS."""

from typing import NamedTuple

from planlearn.pddl.model import Domain

_QUANTIFIED = (
    ":universal-preconditions",
    ":existential-preconditions",
    ":quantified-preconditions",
)


class Language(NamedTuple):
    equality: bool
    negation: bool
    disjunction: bool
    quantifiers: bool  # in preconditions
    conditional_effects: bool  # and quantified ones


def language_of(signature: Domain) -> Language:
    def declares(*requirements: str) -> bool:
        return not signature.requirements.isdisjoint((":adl", *requirements))

    return Language(
        equality=declares(":equality"),
        negation=declares(":negative-preconditions", ":disjunctive-preconditions", *_QUANTIFIED),
        disjunction=declares(":disjunctive-preconditions"),
        quantifiers=declares(*_QUANTIFIED),
        # `forall` in an effect has no flag of its own, so domains declare any of these.
        conditional_effects=declares(
            ":conditional-effects", ":disjunctive-preconditions", *_QUANTIFIED
        ),
    )
