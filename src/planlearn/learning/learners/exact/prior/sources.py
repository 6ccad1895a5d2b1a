"""What source domains suggest where the traces leave a choice."""

from dataclasses import replace

from planlearn.learning.formulas import Candidate
from planlearn.learning.hypotheses.candidates import slots_of
from planlearn.learning.learners.exact.evidence import Evidence
from planlearn.learning.learners.exact.prior.weights import Prior
from planlearn.learning.transfer import mappings
from planlearn.pddl.model import Domain

ALIKE = 0.9  # the share of a source that must fit before it may fill in actions never seen


def consult_sources(prior: Prior, evidence: Evidence) -> Prior:
    """Suggest the images of the sources' conditions under their best-supported mappings."""
    if not prior.sources:
        return prior
    signature = evidence.arrays.signature
    unseen = [name for name in signature.actions if name not in evidence.arrays.steps]
    support = mappings.support_of(evidence.timelines.values(), slots_of(signature, unseen))
    suggested: set[Candidate] = set()
    for source in prior.sources:
        formulas = mappings.source_formulas(source)
        both = [
            _by_name(source, signature),
            *mappings.build_mappings(source, signature, support, 1),
        ]
        named, searched = (
            [image for image in mapping.images(formulas) if support.get(image, 0) > 0]
            for mapping in both
        )
        # Names win a near tie: the source may be an earlier version of this very domain.
        images = named if len(named) >= ALIKE * len(searched) else searched
        closed = set(unseen)
        if len(images) >= ALIKE * len(formulas):
            closed &= {candidate.action for candidate in suggested}
        suggested.update(image for image in images if image.action not in closed)
    return replace(prior, suggested=frozenset(suggested))


def _by_name(source: Domain, target: Domain) -> mappings.SymbolMap:
    predicates = {name: (name, tuple(range(len(args)))) for name, args in source.predicates.items()}
    actions = {}
    for name, action in source.actions.items():
        if name in target.actions:
            pairs = zip(action.parameters, target.actions[name].parameters, strict=False)
            actions[name] = name, {theirs.name: ours.name for theirs, ours in pairs}
    return mappings.SymbolMap(predicates, actions, {})
