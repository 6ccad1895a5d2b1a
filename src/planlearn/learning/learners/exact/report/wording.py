"""What `exact` tells the user: comments in the model, notes, and why no model was found."""

import warnings
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import chain
from math import sqrt

import numpy as np

from planlearn.errors import InputError, InputWarning
from planlearn.learning.evidence.arrays import Evidence, Indices, Values
from planlearn.learning.evidence.sparse import SparseArrays
from planlearn.learning.formulas import Candidate, to_domain, to_pddl
from planlearn.learning.hypotheses.fewest_effects import Explanation
from planlearn.learning.learners.exact.language.vocabulary import language_of
from planlearn.learning.learners.exact.observe.noise.rates import Rates
from planlearn.learning.learners.exact.report.certainty import FORCED, FROM_SOURCE, NEEDED, SIMPLEST
from planlearn.learning.learners.exact.report.conflicts import small_conflict
from planlearn.learning.settings import Learned, Settings
from planlearn.pddl.model import Effect, Formula
from planlearn.pddl.writer import Commented, format_effect, format_formula

_SHOWN = 6  # observations of a conflict
_NOISE = "If observations can be wrong, give the chance of that with --noise: 0.05, say, or auto"
_MEANINGS = {
    FORCED: "forced by the traces",
    NEEDED: "needed by the traces, perhaps under further conditions",
    SIMPLEST: "only the simplest choice",
    FROM_SOURCE: "taken from a source",
}


def annotated(
    evidence: Evidence,
    marks: Mapping[Candidate, str],
    left_open: Collection[Candidate],
    remarks: Iterable[str],
) -> Learned:
    """The model of the marked conditions, with the marks as comments and as a summary."""
    signature = evidence.signature
    unseen = tuple(name for name in signature.actions if name not in evidence.steps)
    certainty = {(c.action, to_pddl(c)): mark for c, mark in sorted(marks.items())}
    open_ = {
        action: parts
        for action in signature.actions
        if (parts := tuple(to_pddl(c) for c in sorted(left_open) if c.action == action))
    }
    comments: dict[Commented, str] = {}
    comments.update(certainty.items())
    for action, parts in open_.items():
        comments[action, None] = "\n".join(f"left open: {_described(part)}" for part in parts)
    comments.update(((action, None), "never seen in a trace") for action in unseen)
    notes = (*_summary(marks, left_open), *remarks)
    return Learned(
        to_domain(signature, marks),
        comments,
        notes,
        certainty=certainty,
        left_open=open_,
        unseen=unseen,
    )


def _described(part: Formula | Effect) -> str:
    if isinstance(part, Effect):
        return f"effect {format_effect(part)}"
    return f"precondition {format_formula(part)}"


def _summary(marks: Mapping[Candidate, str], left_open: Collection[Candidate]) -> Iterator[str]:
    for kind, is_effect in (("effects", True), ("preconditions", False)):
        counts = Counter(mark for c, mark in marks.items() if c.is_effect == is_effect)
        parts = [f"{counts[mark]} {words}" for mark, words in _MEANINGS.items() if counts[mark]]
        if more := [c for c in left_open if c.is_effect == is_effect]:
            actions = ", ".join(sorted({candidate.action for candidate in more}))
            parts.append(f"{len(more)} more left open, of {actions}")
        yield f"{kind}: {'; '.join(parts) or 'none'}"


def on_noise(
    evidence: SparseArrays, states: Values, explanation: Explanation, rates: Rates
) -> Iterator[str]:
    """How many observations the model goes against, and where noise cannot account for that."""
    if not rates.later:
        return
    if rates.first < rates.later:
        yield "first states agree with the later ones too well to be noisy, and were trusted more"
    is_wrong = states * evidence.values < 0
    is_wrong[explanation.outliers] = True
    if count := np.count_nonzero(is_wrong):
        yield f"observed literals set aside as noise: {count:,}"
    for name, extent in evidence.extent.items():
        wrong, seen = np.count_nonzero(is_wrong[extent]), evidence.count_seen(name)
        expected = rates.later * seen
        if wrong > 2 * expected + 3 * sqrt(expected) + 1:
            is_conditional = language_of(evidence.signature).conditional_effects
            remedy = "" if is_conditional else "; use --language adl"
            yield (
                f"{wrong:,} of the {seen:,} observations of '{name}' were set aside, far more than "
                f"noise of {rates.later:.3g} explains: its effects may be wrong{remedy}"
            )


def with_estimate(learned: Learned, rates: Rates) -> Learned:
    """Report the rate of noise, if it was not given."""
    if not rates.is_estimated:
        return learned
    note = f"estimated noise: {rates.later:.3g}, the chance that an observed literal is wrong"
    measures = {**learned.measures, "estimated_noise": rates.later}
    return replace(learned, notes=(*learned.notes, note), measures=measures)


def with_unexplained(learned: Learned, evidence: Evidence, outliers: Indices) -> Learned:
    """Name the predicates whose observations the model goes against."""
    comments, names = dict(learned.comments), []
    for name, extent in evidence.extent.items():
        if len(own := outliers[(outliers >= extent.start) & (outliers < extent.stop)]):
            names.append(name)
            warnings.warn(
                f"the model does not explain '{name}': it contradicts {len(own):,} of the "
                f"observations, such as {evidence.describe(int(own[0]))}. {_NOISE}",
                InputWarning,
                stacklevel=2,
            )
            places = zip(*evidence.places(own), strict=True)
            for action in {evidence.traces[n].steps[time - 1].action for n, time in places}:
                lines = [
                    f"'{name}' is not always explained",
                    comments.get((action, None)),
                ]
                comments[action, None] = "\n".join(filter(None, lines))
    return replace(learned, comments=comments, unexplained=tuple(names))


def safe(evidence: Evidence, actions: Iterable[Collection[Candidate]]) -> Learned:
    """The safe model, without the actions that were never seen."""
    signature = evidence.signature
    seen = {name: action for name, action in signature.actions.items() if name in evidence.steps}
    unseen = tuple(name for name in signature.actions if name not in seen)
    notes = ["every plan is valid, if the true domain is STRIPS with negation and equality"]
    if unseen:
        notes.append(f"left out, since no trace shows what they do: {', '.join(unseen)}")
    domain = to_domain(replace(signature, actions=seen), chain.from_iterable(actions))
    return Learned(domain, notes=tuple(notes), unseen=unseen)


def contradiction(evidence: Evidence, pair: Iterable[int]) -> InputError:
    found = "".join(f"\n{evidence.describe(cell)}" for cell in sorted(pair))
    return InputError(f"the same steps from the same state have two outcomes:{found}\n{_NOISE}")


def beyond_strips(evidence: Evidence, explanation: Explanation, settings: Settings) -> InputError:
    """The error for traces that no STRIPS model explains, with what to try."""
    predicate = evidence.locate(int(explanation.outliers[0]))[2].predicate
    conflict = small_conflict(evidence, explanation.timelines[predicate])
    lines = [evidence.describe(cell) for cell in conflict]
    if len(lines) > _SHOWN:
        lines[_SHOWN:] = [f"and {len(lines) - _SHOWN} more"]
    found = "".join(f"\n{line}" for line in lines)
    remedy = f"{_NOISE}. If actions have conditional or quantified effects, use --language adl"
    if settings.safe:
        remedy = "Safe learning needs exact observations, and effects without conditions"
    return InputError(f"no STRIPS model explains these observations together:{found}\n{remedy}")
