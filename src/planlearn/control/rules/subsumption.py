"""Whether one control rule fires wherever another does."""

from collections.abc import Iterable, Iterator, Sequence

from planlearn.errors import InputError
from planlearn.pddl.model import Atom, Domain, Type
from planlearn.planning.rules import ANY, AnyRule, Rule, is_variable

MAX_TRIES = 20_000  # subsumption is NP-complete; a pair that needs more counts as unrelated

Terms = dict[str, str]


def subsumes(general: AnyRule, specific: AnyRule, domain: Domain) -> bool:
    """Whether `general` fires, with the same choice, wherever `specific` does."""
    if not (isinstance(general, Rule) and isinstance(specific, Rule)):
        raise InputError("subsumes compares control rules, and not those of a policy")
    return embedding(general, specific, domain) is not None


def without_subsumed(rules: Iterable[Rule], domain: Domain) -> tuple[Rule, ...]:
    """The rules that no other subsumes. Of equivalent ones the first stays."""
    kept: list[Rule] = []
    for rule in rules:
        if not any(subsumes(other, rule, domain) for other in kept):
            kept = [other for other in kept if not subsumes(rule, other, domain)] + [rule]
    return tuple(kept)


def embedding(general: Rule, specific: Rule, domain: Domain) -> Terms | None:
    """Terms of `specific` for the variables of `general` that show the subsumption, if any do."""
    if _kind(general) != _kind(specific) or general.operator not in (None, specific.operator):
        return None
    terms_used = general.terms()
    if any(is_variable(term) and term not in terms_used for term, _ in general.types):
        return {} if general == specific else None  # it asks for some object of a type to exist
    if not {pair for pair in general.types if not is_variable(pair[0])} <= set(specific.types):
        return None
    if general.distinct and not specific.distinct and sum(map(is_variable, terms_used)) > 1:
        return None
    # Each atom of `general` must become one of some atoms of `specific`.
    heads = zip(_heads(general), _heads(specific), strict=True)
    tasks = [(mine, [theirs] if theirs else []) for mine, theirs in heads if mine]
    tasks += [(atom, [a for a in specific.state if a[0] == atom[0]]) for atom in general.state]
    if not all(targets for _, targets in tasks):
        return None
    mapper = _Mapper(general, specific, domain)
    stack: list[tuple[int, Terms]] = [(0, {})]
    for _ in range(MAX_TRIES):
        if not stack:
            break
        done, terms = stack.pop()
        if done < len(tasks):
            stack += [(done + 1, more) for more in mapper.extensions(*tasks[done], terms)]
        elif mapper.lists_follow(terms):
            return terms
    return None


def _kind(rule: Rule) -> tuple[str, str, bool]:
    return rule.verb, rule.decision, rule.over is None


def _heads(rule: Rule) -> tuple[Atom | None, ...]:
    goal = rule.goal or (rule.choice if rule.decision == "goal" else None)
    return rule.choice, rule.over, goal, rule.prior_goal


class _Mapper:
    def __init__(self, general: Rule, specific: Rule, domain: Domain) -> None:
        self.general, self.specific, self.domain = general, specific, domain

    def extensions(self, atom: Atom, targets: Sequence[Atom], terms: Terms) -> Iterator[Terms]:
        for target in targets:
            if target.predicate == atom.predicate:
                more = dict(terms)
                if all(
                    self._assign(*pair, more) for pair in zip(atom.args, target.args, strict=True)
                ):
                    yield more

    def _assign(self, mine: str, theirs: str, terms: Terms) -> bool:
        if mine == ANY or theirs == ANY:
            return mine == ANY
        if mine in terms or not is_variable(mine):
            return terms.get(mine, mine) == theirs
        # An object that `specific` names may also be the value of one of its variables.
        if self.general.distinct and (theirs in terms.values() or not is_variable(theirs)):
            return False
        terms[mine] = theirs
        return all(self._is_a(theirs, type_) for own, type_ in self.general.types if own == mine)

    def _is_a(self, term: str, wanted: Type) -> bool:
        known = (type_ for own, type_ in self.specific.types if own == term)
        return "object" in wanted or any(self.domain.is_subtype(type_, wanted) for type_ in known)

    def lists_follow(self, terms: Terms) -> bool:
        """Whether each list of `general` has every goal of some list of `specific`."""
        lists = [goals for goals in self.general.candidates if goals]
        own = [{t for goal in goals for t in goal.args if t not in terms} for goals in lists]
        if len(lists) > 1 and any(own):  # the lists would have to agree on these variables
            return self.general == self.specific
        return all(
            any(
                theirs
                and all(any(self._becomes(g, target, terms) for g in mine) for target in theirs)
                for theirs in self.specific.candidates
            )
            for mine in lists
        )

    def _becomes(self, atom: Atom, target: Atom, terms: Terms) -> bool:
        return next(self.extensions(atom, [target], terms), None) is not None
