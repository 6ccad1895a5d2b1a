"""Bounded explanation: a rule for one decision, with the part of the state that mattered."""

from collections.abc import Sequence
from dataclasses import replace

from planlearn.control.learners.hamlet.labelling import Choice
from planlearn.pddl.model import Atom, Domain
from planlearn.planning.means_ends.nodes import Goal, Link
from planlearn.planning.means_ends.space import Operator, Space
from planlearn.planning.rules import APPLY, SUBGOAL, Rule
from planlearn.planning.strips import label, preconditions


def explain(space: Space, path: Sequence[Choice], other_goals: bool) -> Rule:
    """The ground rule that selects what the first choice of `path` took."""
    node, labels, taken = path[0]
    rest = [choice.taken.operator for choice in path if isinstance(choice.taken, Link)]
    pending, default = node.agenda.pending, next(iter(labels))
    if node.decision == "operator":
        rule, goals = (
            Rule(f"select-operator-{taken}", "select", "operator", Atom(taken)),
            [node.goal],
        )
    elif node.decision == "bindings":
        name, args = node.option, taken
        parameters = tuple(variable.name for variable in space.domain.actions[name].parameters)
        rule = Rule(f"select-bindings-{name}", "select", "bindings", Atom(name, args))
        rule, goals = replace(rule, operator=name, parameters=parameters), [node.goal]
    elif node.decision == "goal":
        atom = taken.fact.atom
        rival = default if default is not taken else pending[1]
        rule = Rule(f"select-goal-{label(atom)}", "select", "goal", atom)
        rule = replace(rule, prior_goal=taken.prior.atom, candidates=((rival.fact.atom,),))
        goals = [taken]
    else:
        link, choice = (default, SUBGOAL) if taken is SUBGOAL else (taken, APPLY)
        name = link.operator.step.action
        rule = Rule(f"decide-{choice.predicate}-{name}", "select", "apply", choice, operator=name)
        goals = [link.goal]
        if taken is SUBGOAL:
            goals.append(path[1].taken)
            rule = replace(rule, candidates=((path[1].taken.fact.atom,),))
    if other_goals and node.decision in ("operator", "bindings"):
        others = tuple(goal.fact.atom for goal in pending if goal.fact is not node.goal.fact)
        rule = replace(rule, candidates=(others,) if others else ())
    state = dict.fromkeys(atom for goal in goals for atom in regress(space, goal, rest))
    rule = replace(rule, goal=goals[0].fact.atom, state=tuple(state), distinct=True)
    objects = space.world.objects
    return replace(rule, types=tuple((term, objects[term][:1]) for term in rule.terms()))


def regress(space: Space, goal: Goal, plan: Sequence[Operator]) -> list[Atom]:
    """What must hold before `plan` for those of its steps to work that first achieve `goal`."""
    end = next((n for n, operator in enumerate(plan, 1) if operator.achieves & goal.bit), 0)
    needed = [goal.fact.atom] if end else []
    for operator in reversed(plan[:end]):
        added = {fact.atom for fact in space.facts_in(operator.achieves)}
        if not added.isdisjoint(needed):
            kept = [atom for atom in needed if atom not in added]
            needed = list(dict.fromkeys([*preconditions(space.domain, operator.step), *kept]))
    return needed


def parameterise(rule: Rule, domain: Domain) -> Rule:
    """Turn objects into variables that are named after their types. Constants stay."""
    rule = _without_repeated_goals(rule, domain)
    types = tuple(pair for pair in rule.types if pair[0] not in domain.constants)
    kinds = dict(types)
    names: dict[str, str] = {}
    for term in filter(kinds.__contains__, rule.terms()):
        numbered = (f"?{kinds[term][0]}-{n}" for n in range(1, len(kinds) + 1))
        names[term] = next(name for name in numbered if name not in names.values())
    order = list(names)
    return replace(rule, types=tuple(sorted(types, key=lambda p: order.index(p[0])))).bind(names)


def _without_repeated_goals(rule: Rule, domain: Domain) -> Rule:
    """Of listed goals that differ only in terms which nothing else mentions, one is enough."""
    if len(rule.candidates) != 1:
        return rule
    types, fixed = dict(rule.types), {*replace(rule, candidates=()).terms(), *domain.constants}
    forms: dict[object, Atom] = {}
    for goal in rule.candidates[0]:
        form = (t if t in fixed else (types.get(t), goal.args.index(t)) for t in goal.args)
        forms.setdefault((goal.predicate, *form), goal)
    rule = replace(rule, candidates=(tuple(forms.values()),))
    used = rule.terms()
    return replace(rule, types=tuple(pair for pair in rule.types if pair[0] in used))
