"""The step rules that the examples suggest, in the order in which to try them."""

from collections import Counter
from collections.abc import Iterator, Sequence

from planlearn.control.learners.policy.examples import Example
from planlearn.control.learners.policy.links import lead_times, recursive_predicates
from planlearn.control.learners.policy.regression import Style, rules_from
from planlearn.control.rules.subsumption import subsumes
from planlearn.pddl.model import Atom, Domain
from planlearn.planning.policy.schemas import moves_of, schemas_of
from planlearn.planning.rules import Rule, StepRule

MAX_RULES = 48


def styles_for(domain: Domain, examples: Sequence[Example]) -> Iterator[Style]:
    """Rules that look ahead to the goal, that leave recursion to subgoals, and that leave all."""
    schemas = schemas_of(domain)
    moves = {m.schema.step.predicate: m for own in moves_of(schemas).values() for m in own}
    leads, recursive = lead_times(examples), recursive_predicates(examples, moves)
    for delegated in dict.fromkeys([frozenset[str](), recursive, frozenset(domain.predicates)]):
        yield Style(domain, schemas, moves, leads, delegated)


def step_rules(examples: Sequence[Example], style: Style) -> tuple[StepRule, ...]:
    """The rules of the most examples, those nearest to their goal first."""
    support, left = Counter[StepRule](), dict[StepRule, int]()
    for example in examples:
        for rule, steps in dict(rules_from(example, style)).items():
            support[rule] += 1
            left[rule] = min(steps, left.get(rule, steps))
    kept: list[StepRule] = []
    for rule in sorted(support, key=lambda r: (-support[r], left[r])):
        if len(kept) == MAX_RULES:
            break
        if not any(left[o] <= left[rule] and covers(o, rule, style.domain) for o in kept):
            kept = [o for o in kept if left[o] < left[rule] or not covers(rule, o, style.domain)]
            kept.append(rule)
    return tuple(sorted(kept, key=lambda r: (left[r], len(r.subgoals), -support[r])))


def covers(general: StepRule, specific: StepRule, domain: Domain) -> bool:
    """True only if the first rule gives the same advice wherever the second gives any."""
    if (general.step.predicate, general.goal.predicate) != (
        specific.step.predicate,
        specific.goal.predicate,
    ):
        return False
    alike = len(general.subgoals) == len(specific.subgoals)
    return alike and subsumes(_as_control_rule(general), _as_control_rule(specific), domain)


def _as_control_rule(rule: StepRule) -> Rule:
    own = rule.conditions
    kinds = {"false": own.false, "reach": own.reachable, "subgoal": rule.subgoals}
    tagged = [Atom(f"{kind} {a.predicate}", a.args) for kind, atoms in kinds.items() for a in atoms]
    return Rule("", "select", "bindings", rule.step, rule.goal, (*own.true, *tagged), own.types)
