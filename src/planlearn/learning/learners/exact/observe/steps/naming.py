"""Which action each unseen step took. A step's shape is its changes, whatever the objects."""

from collections.abc import Sequence
from math import exp

import numpy as np

from planlearn.learning.learners.exact.language.atoms import words_of
from planlearn.learning.learners.exact.observe.steps.lifting import explaining, lifted_effects
from planlearn.learning.learners.exact.observe.steps.linking import Schema, schema_of
from planlearn.learning.learners.exact.observe.steps.transitions import Transition, by_shape, spread
from planlearn.learning.learners.exact.prior.weights import StepCosts
from planlearn.pddl.model import Action, Domain
from planlearn.traces.steps import UNSEEN_STEP

MAX_SHAPES = 50  # that no named step has; the rarer ones stay unseen
SAMPLE = 20  # steps that stand for a shape or an action
FEWEST = 3  # steps that can show a case of their own
Steps = Sequence[Transition]


def steps_by_action(
    signature: Domain, transitions: Steps, weights: StepCosts
) -> dict[str, list[Transition]]:
    """The steps of each action: those that name it, and the unseen ones that are like them."""
    assignment = _Assignment(signature, weights)
    unseen: list[Transition] = []
    for one in transitions:
        assignment.steps.get(one.step.action, unseen).append(one)
    # A step that changes nothing could be any action's.
    waiting = [one for one in unseen if one.changes and one.is_complete]
    while waiting := assignment.join_same_shape(waiting):
        groups = sorted(by_shape(waiting), key=len, reverse=True)[:MAX_SHAPES]
        taken = assignment.match_unused_actions(groups) or assignment.join_similar_shape(groups)
        if not taken:
            break
        waiting = [one for one in waiting if one not in taken]
    for name, action in signature.actions.items():
        if unseen and not assignment.steps[name]:
            assignment.split_off(action)
    assignment.join_only_fit([one for one in unseen if one.changes and not one.is_complete])
    return assignment.steps


class _Assignment:
    def __init__(self, signature: Domain, weights: StepCosts) -> None:
        self.actions, self.weights = signature.actions, weights
        self.steps: dict[str, list[Transition]] = {name: [] for name in signature.actions}

    def schemas(self) -> dict[str, Schema]:
        used = {name: own for name, own in self.steps.items() if own}
        return {name: schema_of(self.actions[name], used[name]) for name in used}

    def join_same_shape(self, waiting: Steps) -> list[Transition]:
        """Give each step to an action that has a step of the same shape. Returns the others."""
        shapes = {name: {one.shape for one in own} for name, own in self.steps.items()}
        schemas, others = self.schemas() if waiting else {}, []
        for one in waiting:
            found = {n: schemas[n].bindings(one) for n in schemas if one.shape in shapes[n]}
            broken = {name: count for name, (bindings, count) in found.items() if bindings}
            if broken:
                self.steps[min(broken, key=broken.__getitem__)].append(one)
            else:
                others.append(one)
        return others

    def match_unused_actions(self, groups: Sequence[Steps]) -> set[Transition]:
        """Pair shapes with the actions that have no step yet. Returns the steps that were taken."""
        from scipy.optimize import linear_sum_assignment  # slow to import, and seldom needed

        unused = [action for name, action in self.actions.items() if not self.steps[name]]
        samples = [spread(group, SAMPLE) for group in groups]
        schemas = [[schema_of(a, sample) for a in unused] for sample in samples]
        gains = np.zeros((len(groups), len(unused)))
        for row, sample in enumerate(samples):
            gains[row] = [_gain(schema, sample, self.weights) for schema in schemas[row]]
        taken = set()
        for row, column in zip(*linear_sum_assignment(gains, maximize=True), strict=True):
            if gains[row, column] > 0:
                action, effects, _ = schemas[row][column]
                fitting = [one for one in groups[row] if explaining(action, effects, one)]
                self.steps[action.name] = fitting
                taken.update(fitting)
        return taken

    def join_similar_shape(self, groups: Sequence[Steps]) -> set[Transition]:
        """Give each shape to an action that it fits if some effects change nothing."""
        taken: set[Transition] = set()
        schemas = self.schemas()
        for group in groups:
            sample, lost = spread(group, SAMPLE), {}
            for name, (action, _, links) in schemas.items():
                if self._shares_effects(name, sample):
                    wider = schema_of(action, [*self.steps[name], *sample])
                    lost[name] = len(links) - len(wider.links)
            if lost:
                self.steps[min(lost, key=lost.__getitem__)] += group
                taken.update(group)
        return taken

    def split_off(self, unused: Action) -> None:
        """An action with no step may have the shape of another, as going down has that of going up.

        It gets the unseen steps that lack one of the other's links and have a link of their own.
        """
        cases = []
        for name, own in self.steps.items():
            action = self.actions[name]
            if not own or _types(action) != _types(unused):
                continue
            joint = schema_of(action, own)
            named = [one for one in own if one.step != UNSEEN_STEP] or own[:1]
            found = {one: joint.bindings(one)[0] for one in own if one.step == UNSEEN_STEP}
            for atom in schema_of(action, named).links:
                rest = [
                    one
                    for one in filter(found.get, found)
                    if not one.before.allowing(found[one], atom, one.objects.ranges(action))
                ]
                fewer = min(len(rest), len(own) - len(rest))
                if fewer < FEWEST:
                    continue
                if len(schema_of(unused, rest).links) > len(joint.links):
                    cases.append((fewer, name, rest))
        if cases:
            _, name, self.steps[unused.name] = max(cases, key=lambda case: case[0])
            taken = set(self.steps[unused.name])
            self.steps[name] = [one for one in self.steps[name] if one not in taken]

    def join_only_fit(self, waiting: Steps) -> None:
        """Between partial states, a step goes to an action only if no other could have taken it."""
        schemas = self.schemas() if waiting else {}
        for one in waiting:
            found = {name: schema.bindings(one) for name, schema in schemas.items()}
            fitting = [name for name, (own, broken) in found.items() if own and not broken]
            if len(fitting) == 1:
                self.steps[fitting[0]].append(one)

    def _shares_effects(self, name: str, sample: Steps) -> bool:
        """Whether one set of effects explains an action's steps and these, which share a change."""
        made = {(atom.predicate, adds) for one in self.steps[name] for atom, adds in one.changes}
        if made.isdisjoint((atom.predicate, adds) for atom, adds in sample[0].changes):
            return False
        action, steps = self.actions[name], [*spread(self.steps[name], SAMPLE), *sample]
        return _fitting(Schema(action, lifted_effects(action, steps), ()), steps) == 1


def _types(action: Action) -> list[tuple[str, ...]]:
    return sorted(parameter.type for parameter in action.parameters)


def _fitting(schema: Schema, steps: Steps) -> float:
    """The share of the steps that a schema's effects explain."""
    return sum(bool(explaining(schema.action, schema.effects, one)) for one in steps) / len(steps)


def _gain(schema: Schema, sample: Steps, weights: StepCosts) -> float:
    """How well an action's heading suits a shape."""
    action, effects, _ = schema
    hidden = {p.name for p in action.parameters}.difference(*(atom.args for atom, _ in effects))
    words = {(word, adds) for atom, adds in effects for word in words_of(atom.predicate)}
    shared = sum(3 if adds else 1 for word, adds in words if word in words_of(action.name))
    cost = weights.hidden * len(hidden) + weights.shared_word * shared
    return _fitting(schema, sample) * exp(-cost)
