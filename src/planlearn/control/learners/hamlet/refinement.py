"""A group of HAMLET's rules, which grows more general with successes and less with failures."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from planlearn.control.learners.hamlet.induction import generalisations, specialisations
from planlearn.control.learners.hamlet.labelling import Choice, Label
from planlearn.control.rules.subsumption import subsumes
from planlearn.pddl.model import Domain
from planlearn.planning.means_ends.guide import Guide
from planlearn.planning.means_ends.space import Space
from planlearn.planning.rules import Rule

MAX_MATCHES = 2_000  # partial matches of one rule at one example
SUCCESSES_PER_FAILURE = 2  # a rule with fewer keeps failing


@dataclass
class _Record:
    """How a rule has done on the first `seen` examples."""

    seen: int = 0
    right: int = 0
    wrong: set[int] = field(default_factory=set)  # its negative examples


class Group:
    """The rules for one kind of decision, operator and goal predicate, with their examples."""

    def __init__(self, domain: Domain) -> None:
        self.domain = domain
        self.examples: list[tuple[Space, Choice]] = []
        self.rules: dict[Rule, list[Rule]] = {}  # each with its origins: the explanations it covers
        self._records: dict[Rule, _Record] = {}

    def add(self, origin: Rule) -> None:
        if not self._keeps_failing(origin):
            self._induce(origin, [origin])

    def refine(self) -> None:
        """Specialise each rule that covers a negative example, or delete it if that is no help."""
        wrong = [rule for rule, origins in self.rules.items() if not self._is_sound(rule, origins)]
        for rule, origins in [(rule, self.rules.pop(rule)) for rule in wrong]:
            for origin in origins:
                if not self._keeps_failing(origin):
                    narrower = specialisations(rule, origin, self.domain)
                    self._induce(next(r for r in narrower if self._is_sound(r, [origin])), [origin])

    def _induce(self, rule: Rule, origins: list[Rule]) -> None:
        """Merge a rule with others for as long as the result covers no negative example."""
        for other, covered in self.rules.items():
            if subsumes(other, rule, self.domain):
                covered += [origin for origin in origins if origin not in covered]
                return
        while True:
            for other in [other for other in self.rules if subsumes(rule, other, self.domain)]:
                origins = list(dict.fromkeys(self.rules.pop(other) + origins))
            merged = [(g, o) for o in self.rules for g in generalisations(o, rule, self.domain)]
            for general, other in sorted(merged, key=lambda pair: -len(pair[0].state)):
                if self._is_sound(general, self.rules[other] + origins):
                    rule, origins = general, list(dict.fromkeys(self.rules.pop(other) + origins))
                    break
            else:
                self.rules[rule] = origins
                return

    def _is_sound(self, rule: Rule, origins: Iterable[Rule]) -> bool:
        """Whether a rule fails only where its origins do, which no condition could prevent."""
        excused = {number for origin in origins for number in self._record(origin).wrong}
        return self._record(rule, excused).wrong <= excused and not self._keeps_failing(rule)

    def _keeps_failing(self, rule: Rule) -> bool:
        record = self._record(rule)
        return record.right < SUCCESSES_PER_FAILURE * len(record.wrong)

    def _record(self, rule: Rule, excused: set[int] | None = None) -> _Record:
        """Bring a rule's record up to date, or up to its first failure that is not `excused`."""
        record = self._records.setdefault(rule, _Record())
        while record.seen < len(self.examples) and (excused is None or record.wrong <= excused):
            label = _outcome(rule, *self.examples[record.seen])
            record.right += label == "success"
            if label == "failure":
                record.wrong.add(record.seen)
            record.seen += 1
        return record


def _outcome(rule: Rule, space: Space, example: Choice) -> Label:
    """What following a rule would have led to at a stored decision."""
    node, labels, _ = example
    guide = Guide(space, [rule], MAX_MATCHES)
    firings = guide.firings(node)
    selected = guide.named(node, [key for _, key, _ in firings]) if firings else []
    # Goals that are selected together all get their turn, so only the first can be a mistake.
    found = {
        labels.get(o) for o in (selected[:1] if node.decision in ("goal", "apply") else selected)
    }
    return "failure" if "failure" in found else "success" if "success" in found else "unknown"
