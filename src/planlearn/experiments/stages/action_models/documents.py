"""Comparing names before a run is timed: the papers' times leave out searching."""

from importlib import import_module

from planlearn.errors import InputError
from planlearn.experiments.kinds.action_models.controls import (
    oracle_similarities,
    shuffled_similarities,
)
from planlearn.learning import Settings
from planlearn.learning.hypotheses.candidates import plain_candidates, slots_of
from planlearn.learning.settings import SimilarityTable
from planlearn.learning.transfer.mappings import source_formulas
from planlearn.learning.transfer.text import fingerprint, similarities
from planlearn.pddl import Domain


def control_table(control: str, truth: Domain, settings: Settings) -> SimilarityTable | None:
    """The similarities that a control hands to its learner."""
    if control == "oracle":
        return oracle_similarities(truth, settings.sources)
    table = search(truth.signature(), settings)
    return table and shuffled_similarities(table, settings.seed)


def search(signature: Domain, settings: Settings) -> SimilarityTable | None:
    """Fill the text cache. A search that fails stops the job, so that the next call tries again."""
    try:
        fingerprint(settings.text)
    except InputError:
        return None  # an old run of the batch, whose folder is gone; the learner refuses it
    if not (settings.similarity and settings.gamma and settings.instantiation != "i1"):
        return None
    import_module("planlearn.learning.transfer.text.mmd")  # a run may compare fewer names
    known = [(f.action, f.predicate) for one in settings.sources for f in source_formulas(one)]
    formulas = plain_candidates(slots_of(signature, signature.actions))
    targets = list(dict.fromkeys((f.action, f.predicate) for f in formulas))
    rows = zip(targets, similarities(targets, known, settings.text).tolist(), strict=True)
    return {(own, other): x for own, row in rows for other, x in zip(known, row, strict=True)}
