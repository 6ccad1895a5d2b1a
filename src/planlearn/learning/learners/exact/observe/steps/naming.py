"""Which action each unseen step took."""

from collections.abc import Mapping, Sequence

import numpy as np

from planlearn.learning.learners.exact.language.words import stems
from planlearn.learning.learners.exact.observe.steps.lifting import explaining, lifted_effects
from planlearn.learning.learners.exact.observe.steps.linking import Schema, schema_of
from planlearn.learning.learners.exact.observe.steps.transitions import (
    Transition,
    allowing,
    by_shape,
    spread,
)
from planlearn.pddl.model import Action, Domain
from planlearn.traces.steps import UNSEEN_STEP

MAX_SHAPES = 50  # that no named step has; the rarer ones stay unseen
SAMPLE = 20  # steps that stand for a shape or an action
FEWEST = 3  # steps that can show a case of their own
Members = dict[str, list[Transition]]


def steps_by_action(signature: Domain, transitions: Sequence[Transition]) -> Members:
    """The steps of each action: those that name it, and the unseen ones that are like them."""
    members: Members = {name: [] for name in signature.actions}
    unseen: list[Transition] = []
    for one in transitions:
        members.get(one.step.action, unseen).append(one)
    # A step that changes nothing could be any action's.
    waiting = [one for one in unseen if one.changes and one.is_complete]
    while waiting := _join_alike(signature, members, waiting):
        groups = sorted(by_shape(waiting), key=len, reverse=True)[:MAX_SHAPES]
        taken = _found_actions(signature, members, groups) or _widen(signature, members, groups)
        if not taken:
            break
        waiting = [one for one in waiting if one not in taken]
    for name, action in signature.actions.items():
        if not members[name] and unseen:
            _part_twins(signature, members, action)
    if partial := [one for one in unseen if one.changes and not one.is_complete]:
        schemas = _schemas(signature, members)
        for one in partial:
            found = {name: schema.bindings(one) for name, schema in schemas.items()}
            fitting = [name for name, (own, broken) in found.items() if own and not broken]
            if len(fitting) == 1:
                members[fitting[0]].append(one)
    return members


def _schemas(signature: Domain, members: Members) -> Mapping[str, Schema]:
    actions = signature.actions
    return {name: schema_of(signature, actions[name], own) for name, own in members.items() if own}


def _join_alike(
    signature: Domain, members: Members, waiting: Sequence[Transition]
) -> list[Transition]:
    """Give each step to an action that has a step of the same shape. Returns the others."""
    shapes = {name: {one.shape for one in own} for name, own in members.items()}
    wanted = {one.shape for one in waiting}
    schemas = _schemas(signature, {n: own for n, own in members.items() if shapes[n] & wanted})
    others = []
    for one in waiting:
        found = {n: schema.bindings(one) for n, schema in schemas.items() if one.shape in shapes[n]}
        broken = {name: count for name, (bindings, count) in found.items() if bindings}
        if broken:
            members[min(broken, key=broken.__getitem__)].append(one)
        else:
            others.append(one)
    return others


def _found_actions(
    signature: Domain, members: Members, groups: Sequence[Sequence[Transition]]
) -> set[Transition]:
    """Pair shapes with the actions that have no step yet. Returns the steps that were taken."""
    from scipy.optimize import linear_sum_assignment  # slow to import, and seldom needed

    actions = [action for name, action in signature.actions.items() if not members[name]]
    samples = [spread(group, SAMPLE) for group in groups]
    schemas = [[schema_of(signature, action, sample) for action in actions] for sample in samples]
    gains = np.zeros((len(groups), len(actions)))
    for row, sample in enumerate(samples if actions else ()):
        others = [schema for n, own in enumerate(schemas) if n != row for schema in own]
        is_variant = any(
            _shares_effects(signature.actions[name], own, sample) for name, own in members.items()
        ) or any(all(explaining(s.action, s.effects, one) for one in sample) for s in others)
        gains[row] = [_gain(schema, sample, is_variant) for schema in schemas[row]]
    taken = set()
    for row, column in zip(*linear_sum_assignment(gains, maximize=True), strict=True):
        if gains[row, column] > 0:
            action, effects, _ = schemas[row][column]
            members[action.name] = [one for one in groups[row] if explaining(action, effects, one)]
            taken.update(members[action.name])
    return taken


def _gain(schema: Schema, sample: Sequence[Transition], is_variant: bool) -> float:
    """How well an action's heading suits a shape. A variant could also be another action's."""
    action, effects, links = schema
    fitting = sum(bool(explaining(action, effects, one)) for one in sample) / len(sample)
    changed = {term for atom, _ in effects for term in atom.args}
    linked = changed.union(*(atom.args for atom in links))
    idle = sum(parameter.name not in linked for parameter in action.parameters)
    if not fitting or (is_variant and idle):
        return 0
    hidden = sum(parameter.name not in changed for parameter in action.parameters)
    # A name tends to say what the action is about, and above all what it achieves.
    words = {(word, adds) for atom, adds in effects for word in stems(atom.predicate)}
    shared = sum(1 + 2 * adds for word, adds in words if word in stems(action.name))
    return (1 if is_variant else 2) * fitting * 1.1**shared * 0.9**hidden * 0.5**idle


def _widen(
    signature: Domain, members: Members, groups: Sequence[Sequence[Transition]]
) -> set[Transition]:
    """Give each shape to an action that it fits if some effects change nothing."""
    taken: set[Transition] = set()
    schemas = _schemas(signature, members)
    for group in groups:
        sample = spread(group, SAMPLE)
        lost = {
            name: len(links) - len(schema_of(signature, action, [*members[name], *sample]).links)
            for name, (action, _, links) in schemas.items()
            if _shares_effects(action, members[name], sample)
        }
        if lost:
            members[min(lost, key=lost.__getitem__)] += group
            taken.update(group)
    return taken


def _part_twins(signature: Domain, members: Members, empty: Action) -> None:
    """An action with no step may have the shape of another, as going down has that of going up.

    It gets the unseen steps that lack one of the other's links and have a link of their own.
    """
    cases = []
    types = sorted(parameter.type for parameter in empty.parameters)
    for name, own in members.items():
        action = signature.actions[name]
        if not own or sorted(parameter.type for parameter in action.parameters) != types:
            continue
        joint = schema_of(signature, action, own)
        named = [one for one in own if one.step != UNSEEN_STEP] or own[:1]
        found = {one: joint.bindings(one)[0] for one in own if one.step == UNSEEN_STEP}
        for atom in schema_of(signature, action, named).links:
            rest = [
                one
                for one, bindings in found.items()
                if bindings and not allowing(bindings, atom, one.before, one.objects.ranges(action))
            ]
            fewer = min(len(rest), len(own) - len(rest))
            if fewer >= FEWEST and len(schema_of(signature, empty, rest).links) > len(joint.links):
                cases.append((fewer, name, rest))
    if cases:
        _, name, members[empty.name] = max(cases, key=lambda case: case[0])
        taken = set(members[empty.name])
        members[name] = [one for one in members[name] if one not in taken]


def _shares_effects(
    action: Action, members: Sequence[Transition], sample: Sequence[Transition]
) -> bool:
    """Whether one set of effects explains an action's steps and these, which have one in common."""
    made = {(atom.predicate, adds) for one in members for atom, adds in one.changes}
    if made.isdisjoint((atom.predicate, adds) for atom, adds in sample[0].changes):
        return False
    steps = [*spread(members, SAMPLE), *sample]
    effects = lifted_effects(action, steps)
    return all(explaining(action, effects, one) for one in steps)
