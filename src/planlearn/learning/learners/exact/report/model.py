"""What `exact` gives the user: the domain, with comments, notes and warnings."""

import warnings
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from math import sqrt
from typing import Any

from planlearn.errors import InputWarning
from planlearn.learning.evidence.arrays import Indices
from planlearn.learning.formulas import Candidate, to_domain, to_pddl
from planlearn.learning.learners.exact.evidence import Evidence
from planlearn.learning.learners.exact.hypothesis import Hypothesis
from planlearn.learning.learners.exact.language.vocabulary import Vocabulary
from planlearn.learning.learners.exact.prior.weights import Prior
from planlearn.learning.learners.exact.report.certainty import FORCED, MEANINGS, left_open, marks_of
from planlearn.learning.learners.exact.report.contradictions import TRY_NOISE
from planlearn.learning.settings import Learned
from planlearn.pddl.model import Cost, Effect
from planlearn.pddl.sexpr import plural
from planlearn.pddl.writer import format_effect, format_formula


def report(
    hypothesis: Hypothesis, evidence: Evidence, vocabulary: Vocabulary, prior: Prior
) -> Learned:
    if prior.is_safe:
        learned = _safe(hypothesis, evidence)
    else:
        learned = _marked(hypothesis, evidence, marks_of(hypothesis, evidence, vocabulary, prior))
    learned = _with_misfits(learned, hypothesis, evidence)
    learned = _with_noise(learned, hypothesis, evidence, vocabulary)
    learned = _with_steps(learned, evidence)
    return _with_costs(learned, hypothesis, evidence)


def _noted(learned: Learned, *notes: str) -> Learned:
    return replace(learned, notes=(*learned.notes, *notes))


def _headed(learned: Learned, action: str, line: str) -> Learned:
    """With one more line at the top of the comment on an action."""
    lines = filter(None, (line, learned.comments.get((action, None))))
    return replace(learned, comments={**learned.comments, (action, None): "\n".join(lines)})


def _with_marks(learned: Learned, marks: Mapping[tuple[str, Any], str]) -> Learned:
    comments, certainty = {**learned.comments, **marks}, {**learned.certainty, **marks}
    return replace(learned, comments=comments, certainty=certainty)


def _unseen(evidence: Evidence) -> tuple[str, ...]:
    arrays = evidence.arrays
    return tuple(name for name in arrays.signature.actions if name not in arrays.steps)


def _safe(hypothesis: Hypothesis, evidence: Evidence) -> Learned:
    signature, unseen = evidence.arrays.signature, _unseen(evidence)
    seen = {name: action for name, action in signature.actions.items() if name not in unseen}
    domain = to_domain(
        replace(signature, actions=seen), hypothesis.effects | hypothesis.preconditions
    )
    notes = ["every plan is valid, if the true domain is STRIPS with negation and equality"]
    if unseen:
        notes.append(f"left out, since no trace shows what they do: {', '.join(unseen)}")
    return Learned(domain, notes=tuple(notes), unseen=unseen)


def _marked(hypothesis: Hypothesis, evidence: Evidence, marks: Mapping[Candidate, str]) -> Learned:
    others = list(left_open(hypothesis, evidence))
    by_action = defaultdict(list)
    for candidate in others:
        by_action[candidate.action].append(to_pddl(candidate))
    learned = Learned(
        to_domain(evidence.arrays.signature, marks),
        notes=tuple(_summary(marks, others)),
        left_open={action: tuple(parts) for action, parts in by_action.items()},
        unseen=_unseen(evidence),
    )
    for action, parts in by_action.items():
        lines = (
            f"left open: effect {format_effect(part)}"
            if isinstance(part, Effect)
            else f"left open: precondition {format_formula(part)}"
            for part in parts
        )
        learned = _headed(learned, action, "\n".join(lines))
    for action in learned.unseen:
        learned = _headed(learned, action, "never seen in a trace")
    return _with_marks(learned, {(c.action, to_pddl(c)): marks[c] for c in sorted(marks)})


def _summary(marks: Mapping[Candidate, str], others: Collection[Candidate]) -> Iterator[str]:
    for kind, is_effect in (("effects", True), ("preconditions", False)):
        counts = Counter(mark for c, mark in marks.items() if c.is_effect == is_effect)
        parts = [f"{counts[mark]} {words}" for mark, words in MEANINGS.items() if counts[mark]]
        actions = [candidate.action for candidate in others if candidate.is_effect == is_effect]
        if actions:
            parts.append(f"{len(actions)} more left open, of {', '.join(sorted(set(actions)))}")
        yield f"{kind}: {'; '.join(parts) or 'none'}"


def _misfits_of(name: str, hypothesis: Hypothesis, evidence: Evidence) -> Indices:
    cells, extent = hypothesis.misfits, evidence.arrays.extent[name]
    return cells[(cells >= extent.start) & (cells < extent.stop)]


def _with_misfits(learned: Learned, hypothesis: Hypothesis, evidence: Evidence) -> Learned:
    """Name the predicates whose observations the model goes against, if that cannot be noise."""
    arrays = evidence.arrays
    for name in () if evidence.noise.later else hypothesis.irregular:
        cells = _misfits_of(name, hypothesis, evidence)
        if not len(cells):
            continue
        warnings.warn(
            f"the model does not explain '{name}': it contradicts {len(cells):,} of the "
            f"observations, such as {arrays.describe(int(cells[0]))}. {TRY_NOISE}",
            InputWarning,
            stacklevel=2,
        )
        places = zip(*arrays.places(cells), strict=True)
        for action in sorted({arrays.traces[n].steps[time - 1].action for n, time in places}):
            learned = _headed(learned, action, f"'{name}' is not always explained")
        learned = replace(learned, unexplained=(*learned.unexplained, name))
    return learned


def _with_noise(
    learned: Learned, hypothesis: Hypothesis, evidence: Evidence, vocabulary: Vocabulary
) -> Learned:
    """How many observations were set aside, and where noise cannot account for that."""
    first, rate, is_estimated = evidence.noise
    counts = dict(evidence.outliers)
    for name in hypothesis.irregular if rate else ():
        counts[name] = len(_misfits_of(name, hypothesis, evidence))
    notes = []
    if first < rate:
        notes.append(
            "first states agree with the later ones too well to be noisy, and were trusted more"
        )
    if any(counts.values()):
        notes.append(f"observed literals set aside as noise: {sum(counts.values()):,}")
    for name, wrong in counts.items():
        seen = evidence.arrays.count_seen(name) + evidence.outliers.get(name, 0)
        if wrong > 2 * rate * seen + 3 * sqrt(rate * seen) + 1:
            remedy = "" if vocabulary.conditional_effects else "; use --language adl"
            notes.append(
                f"{wrong:,} of the {seen:,} observations of '{name}' were set aside, far more than "
                f"noise of {rate:.3g} explains: its effects may be wrong{remedy}"
            )
    if is_estimated:
        notes.append(f"estimated noise: {rate:.3g}, the chance that an observed literal is wrong")
        learned = replace(learned, measures={"estimated_noise": rate})
    return _noted(learned, *notes)


def _with_steps(learned: Learned, evidence: Evidence) -> Learned:
    if evidence.splits:
        steps = plural(evidence.splits, "step")
        cause = f"the traces are split at {steps} neither seen whole nor inferred"
        warnings.warn(cause, InputWarning, stacklevel=2)
    if not evidence.completed:
        return learned
    given = [step for trace in evidence.traces for step in trace.steps]
    final = [step for trace in evidence.completed for step in trace.steps]
    totals = Counter(step.action for step in final)
    inferred = Counter(new.action for old, new in zip(given, final, strict=True) if old != new)
    named = {step.action for step in given}
    for action, count in inferred.items():
        line = f"steps inferred: {count:,} of {totals[action]:,}"
        line += "" if action in named else "; no step names this action"
        learned = _headed(learned, action, line)
    share = f"{inferred.total():,} of {totals.total():,}"
    return _noted(learned, f"steps inferred from the states around them: {share}")


def _with_costs(learned: Learned, hypothesis: Hypothesis, evidence: Evidence) -> Learned:
    if not hypothesis.costs:
        if all(total.cost == len(total.steps) for total in evidence.totals):
            return learned
        note = "costs: not learned; to learn them, add :action-costs to the requirements"
        return _noted(learned, note)
    actions, marks = {}, {}
    for name, action in learned.domain.actions.items():
        cost, is_forced = hypothesis.costs.get(name, (Cost(1), False))
        actions[name] = replace(action, costs=(cost,))
        marks[name, cost] = FORCED if is_forced else "open"
    learned = replace(learned, domain=replace(learned.domain, actions=actions))
    left = [name for (name, _), mark in marks.items() if mark != FORCED]
    parts = [f"{len(marks) - len(left)} forced by the totals"] if len(left) < len(marks) else []
    parts += [f"{len(left)} open, of {', '.join(left)}"] if left else []
    return _noted(_with_marks(learned, marks), f"costs: {'; '.join(parts)}")
