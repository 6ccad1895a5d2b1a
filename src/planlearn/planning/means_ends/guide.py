"""What a set of rules makes of a node's options: select first, then reject, then prefer."""

from collections.abc import Iterable, Sequence
from math import inf

from planlearn.pddl.model import Atom
from planlearn.planning.instances import Args
from planlearn.planning.means_ends.matcher import MAX_REMEMBERED, Matcher, Prepared
from planlearn.planning.means_ends.nodes import Goal, Node, Option, instances, options
from planlearn.planning.means_ends.space import Space
from planlearn.planning.rules import ANY, APPLY, SUBGOAL, Rule

# A rule's verb, with the key of its choice and that of what it is preferred to, if anything.
Firing = tuple[str, object, object]
_Group = list[tuple[Rule, Prepared]]


class Guide:
    """Rules indexed by decision, operator and goal predicate, at work in one space."""

    def __init__(self, space: Space, rules: Iterable[Rule], work: float = inf) -> None:
        self.space, self.matcher = space, Matcher(space, work)
        self.rules = list(rules)
        self.decisions = {rule.decision for rule in self.rules}
        self._groups: dict[object, _Group] = {}
        self._remembered: dict[object, list[Firing]] = {}

    def options(self, node: Node, fallback: bool = False) -> tuple[Sequence[Option], bool]:
        """The options in the order to try, and whether any may have been pruned."""
        space = self.space
        firings = self.firings(node) if node.decision in self.decisions else None
        if not firings:
            return options(space, node), False
        selected = self.named(node, [key for verb, key, _ in firings if verb == "select"])
        kept = selected or options(space, node)
        if rejected := {key for verb, key, _ in firings if verb == "reject"}:
            kept = [option for option in kept if _key(node, option) not in rejected]
        if preferences := [(key, over) for verb, key, over in firings if verb == "prefer"]:
            kept = _preferred(kept, [_key(node, option) for option in kept], preferences)
        if fallback:
            first = set(kept)
            return [*kept, *(other for other in options(space, node) if other not in first)], False
        return kept, bool(selected or rejected)

    def named(self, node: Node, keys: Sequence[object]) -> list[Option]:
        """The options that have these keys, in default order. No other operator is grounded."""
        if node.decision == "bindings":
            return instances(self.space, node, sorted(set(keys)))  # type: ignore[arg-type]
        return [option for option in options(self.space, node) if _key(node, option) in keys]

    def firings(self, node: Node) -> list[Firing]:
        if node.decision == "goal":
            return self._fire(node, node.agenda.pending, None)
        if node.decision == "apply":
            return [
                (verb, link if key is APPLY else key, link if over is APPLY else over)
                for link in node.agenda.applicable
                for verb, key, over in self._fire(node, [link.goal], link.operator.step.action)
            ]
        return self._fire(node, [node.goal], node.option if node.decision == "bindings" else None)

    def _fire(self, node: Node, goals: Sequence[Goal], operator: str | None) -> list[Firing]:
        """Match the rules for one goal, or at a decision between goals for all of them at once."""
        decision, agenda, at = node.decision, node.agenda, self.matcher
        if not goals:
            return []
        fact = goals[0].fact
        group = self._group(decision, operator, None if decision == "goal" else fact.atom.predicate)
        if not group:
            return []
        # Most nodes of a search share their state with many others.
        key = (decision, operator, agenda.state, agenda.wanted, *[g.fact for g in goals])
        key += tuple([goal.prior for goal in goals])
        firings = self._remembered.get(key)
        if firings is None:
            if len(self._remembered) > MAX_REMEMBERED:
                self._remembered.clear()
            at.state, at.pending, at.goal = agenda.state, agenda.wanted, fact.atom
            at.priors = {goal.fact.atom: goal.prior.atom for goal in goals}
            at.bindings = self.space.bindings(fact, node.option) if decision == "bindings" else ()
            firings = self._remembered[key] = [
                (rule.verb, better, worse)
                for rule, prepared in group
                for choice, over in at.verdicts(prepared)
                for better in _keys(rule, rule.choice, choice, at)
                for worse in (_keys(rule, rule.over, over, at) if rule.over else (None,))
            ]
        return firings

    def _group(self, decision: str, operator: str | None, predicate: str | None) -> _Group:
        key = (decision, operator, predicate)
        if key not in self._groups:
            self._groups[key] = [
                (rule, self.matcher.prepare(rule))
                for rule in self.rules
                if rule.decision == decision
                and rule.operator in (None, operator)
                and (rule.goal is None or predicate in (None, rule.goal.predicate))
            ]
        return self._groups[key]


def _key(node: Node, option: Option) -> object:
    return option.fact.atom if node.decision == "goal" else option


def _keys(rule: Rule, atom: Atom, args: Args, at: Matcher) -> Sequence[object]:
    if rule.decision == "goal":
        return (Atom(atom.predicate, args),)
    if rule.decision == "operator":
        return (atom.predicate,)
    if rule.decision == "apply":
        return (APPLY if atom == APPLY else SUBGOAL,)
    if ANY not in args:
        return (args,)
    return [r for r in at.bindings if all(a in (ANY, b) for a, b in zip(args, r, strict=True))]


def _preferred(
    found: Sequence[Option], keys: list[object], preferences: list[tuple[object, object]]
) -> list[Option]:
    """Each option after those preferred to it. In a cycle the default order decides."""
    left = dict(zip(keys, found, strict=True))
    favourites = {better for better, worse in preferences if worse is None}
    above: dict[object, set[object]] = {}
    for better, worse in preferences:
        if better != worse:
            above.setdefault(worse, set()).add(better)
    left = {key: left[key] for key in sorted(left, key=lambda key: key not in favourites)}
    ordered = []
    while left:
        free = (key for key in left if left.keys().isdisjoint(above.get(key, ())))
        ordered.append(left.pop(next(free, next(iter(left)))))
    return ordered
