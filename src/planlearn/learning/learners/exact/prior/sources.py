"""What source domains suggest where the traces are silent."""

from collections.abc import Sequence

from planlearn.learning.evidence.arrays import Evidence
from planlearn.learning.formulas import Candidate
from planlearn.learning.hypotheses.candidates import slots_of
from planlearn.learning.hypotheses.fewest_effects import Explanation
from planlearn.learning.transfer.mappings import (
    SymbolMap,
    build_mappings,
    source_formulas,
    support_of,
)
from planlearn.pddl.model import Domain

ALIKE = 0.9  # the share of a source that must fit before it may fill in actions never seen


def suggestions(
    evidence: Evidence, explanation: Explanation, sources: Sequence[Domain]
) -> set[Candidate]:
    """The images of the sources' conditions under their best-supported mappings."""
    if not sources:
        return set()
    signature = evidence.signature
    unseen = slots_of(signature, (name for name in signature.actions if name not in evidence.steps))
    support = support_of((clauses.timeline for clauses in explanation.strips.values()), unseen)
    suggested: set[Candidate] = set()
    for source in sources:
        formulas = source_formulas(source)
        mappings = [_by_name(source, signature), *build_mappings(source, signature, support, 1)]
        fitting = [[i for i in one.images(formulas) if support.get(i, 0) > 0] for one in mappings]
        # Names win a near tie: the source may be an earlier version of this very domain.
        images = fitting[0] if len(fitting[0]) >= ALIKE * len(fitting[1]) else fitting[1]
        filled = {candidate.action for candidate in suggested} - evidence.steps.keys()
        is_alike = len(images) >= ALIKE * len(formulas)
        suggested.update(
            image
            for image in images
            if image.action in evidence.steps or (is_alike and image.action not in filled)
        )
    return suggested


def _by_name(source: Domain, target: Domain) -> SymbolMap:
    predicates = {name: (name, tuple(range(len(args)))) for name, args in source.predicates.items()}
    actions = {
        name: (
            name,
            {
                a.name: b.name
                for a, b in zip(own.parameters, target.actions[name].parameters, strict=False)
            },
        )
        for name, own in source.actions.items()
        if name in target.actions
    }
    return SymbolMap(predicates, actions, {})
