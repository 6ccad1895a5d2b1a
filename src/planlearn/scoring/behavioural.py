"""Scores of what a learned model does on test problems: what it predicts and what it solves."""

import warnings
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from math import nan, prod
from random import Random
from statistics import fmean
from typing import NamedTuple

from planlearn.errors import InputError, InputWarning
from planlearn.learning.hypotheses.candidates import count_candidates
from planlearn.pddl.costs import is_same_cost, plan_cost, step_cost
from planlearn.pddl.model import Action, Domain, Plan, Problem, State, Step
from planlearn.pddl.simulator import World, plan_flaw
from planlearn.scoring import sampling
from planlearn.scoring.conditions import Condition
from planlearn.scoring.prediction import Batch, Case, Grounded, positional, work
from planlearn.scoring.syntactic import action_error, chosen_language, counterpart, retrieval, share

MAX_WORK = 1_000_000  # literals looked up for one action in one problem


class Trials(NamedTuple):
    """What the reference does with one action in one problem."""

    allowed: tuple[Case, ...]
    forbidden: tuple[Case, ...]
    changed: tuple[State, ...]  # the atoms that flip, for each allowed case
    grounded: tuple[Grounded, ...]  # for the first allowed cases, which lie on the plan
    possible: tuple[int, int]  # preconditions and effects of a grounded action
    max_work: int


class Test(NamedTuple):
    problem: Problem
    plan: Plan | None  # the reference's, if it found one
    trials: Mapping[str, Trials]  # by action


@dataclass(frozen=True)
class Tests:
    """All that `behaviour` needs of the reference. Made by `prepare_tests`."""

    __test__ = False  # or pytest collects it wherever it is imported

    reference: Domain
    nodes: int
    problems: tuple[Test, ...]


def prepare_tests(
    reference: Domain,
    problems: Iterable[Problem],
    nodes: int | None = None,
    *,
    language: str | None = None,
) -> Tests:
    """Solve the problems with the reference, and sample steps on and off its plans."""
    from planlearn.planning import DEFAULT_NODES, solve
    from planlearn.planning.result import require_budget

    nodes = DEFAULT_NODES if nodes is None else nodes
    require_budget(nodes)
    language = chosen_language(reference, language)
    tests = []
    for problem in problems:
        try:
            plan = solve(reference, problem, nodes=nodes).plan
        except InputError as error:  # one outsize problem should not cost the others' scores
            cause = f"the reference does not solve {problem.name}: {error}"
            warnings.warn(cause, InputWarning, stacklevel=2)
            plan = None
        tests.append(Test(problem, plan, _trials(reference, problem, plan, language)))
    if not tests:
        raise InputError("there are no problems to test on")
    return Tests(reference, nodes, tuple(tests))


def _trials(
    reference: Domain, problem: Problem, plan: Plan | None, language: str
) -> dict[str, Trials]:
    world, random = World(reference, problem.objects), Random(0)
    on_plan = list(dict.fromkeys(sampling.along(world, problem.init, plan, random)))
    states = [state for state, _ in on_plan] or [problem.init]
    tried = list(dict.fromkeys([*on_plan, *sampling.around(world, states, random)]))
    # With quantifiers an action can name any atom; without, only those over its arguments.
    atoms = sum(
        prod(len(world.instances(arg.type)) for arg in args)
        for args in reference.predicates.values()
    )
    found = {}
    for name, action in reference.actions.items():
        own = [(state, step) for state, step in tried if step.action == name]
        allowed = [(state, step) for state, step in own if world.applicable(step, state)]
        planned = [Case(state, step.args) for state, step in on_plan if step.action == name]
        conditions = positional(action)
        found[name] = Trials(
            tuple(Case(state, step.args) for state, step in allowed),
            tuple(Case(state, step.args) for state, step in own if (state, step) not in allowed),
            tuple(state ^ world.successor(step, state) for state, step in allowed),
            tuple(Batch(world, planned).grounded(conditions)),
            (atoms, 2 * atoms)
            if language == "adl"
            else count_candidates(reference, name, language),
            max(MAX_WORK, 2 * work(world, (one.clause for one in conditions))),
        )
    return found


def behaviour(learned: Domain, tests: Tests, solving: bool = True) -> dict[str, float]:
    """Score a model's predictions and, unless `solving` is off, the plans found with it."""
    model = _widened(learned, tests.reference)
    conditions = {name: positional(action) for name, action in model.actions.items()}
    counts: Counter[str] = Counter()
    errors: list[float] = []
    for problem, _, by_action in tests.problems:
        world = World(model, problem.objects)
        works = {name: work(world, (c.clause for c in own)) for name, own in conditions.items()}
        too_large = {
            name
            for name, needed in works.items()
            if needed > (by_action[name].max_work if name in by_action else MAX_WORK)
        }
        for name, trials in by_action.items():
            action = counterpart(tests.reference.actions[name], model)
            if name in too_large:
                counts.update(missing=len(trials.allowed))
                errors += [1.0] * len(trials.grounded)
            elif action is None:
                counts.update(missing=len(trials.allowed))
                errors += [
                    _error(Grounded(set(), set(), set()), g, trials) for g in trials.grounded
                ]
            else:
                errors += _predict(world, action, conditions[name], trials, counts)
        if solving and not too_large:
            counts[_outcome(model, problem, tests)] += 1
    total = len(tests.problems)
    scores = retrieval(counts["matched"], counts["missing"], counts["surplus"], "applicability_")
    scores["successor_share"] = share(counts["exact"], counts["matched"] + counts["missing"])
    scores["grounded_error_rate"] = fmean(errors or [0])
    scores["problems"] = total
    scores["reference_solved"] = sum(test.plan is not None for test in tests.problems)
    if tests.reference.has_costs:
        scores |= _cost_scores(model, tests)
    if solving:
        scores["solved"] = counts["solved"]
        scores["solved_share"] = counts["solved"] / total
        scores["false_plans"] = counts["false"]
        scores["false_plan_share"] = counts["false"] / total
    return scores


def _cost_scores(model: Domain, tests: Tests) -> dict[str, float]:
    """A step or plan whose true cost is undefined is left out."""
    reference, steps, plans = tests.reference, [], []
    known = {name for name, action in reference.actions.items() if counterpart(action, model)}
    for problem, plan, by_action in tests.problems:
        ours, true = World(model, problem.objects), World(reference, problem.objects)
        for name, trials in by_action.items():
            for state, args in trials.allowed:
                case = Step(name, args), state, problem.values
                if (cost := step_cost(true, *case)) is not None:
                    steps.append(name in known and is_same_cost(cost, step_cost(ours, *case)))
        if plan is not None and (cost := plan_cost(reference, problem, plan)) is not None:
            is_known = all(step.action in known for step in plan)
            plans.append(is_known and is_same_cost(cost, plan_cost(model, problem, plan)))
    return {
        "step_cost_share": fmean(steps or [nan]),
        "plan_cost_share": fmean(plans or [nan]),
    }


def _widened(learned: Domain, reference: Domain) -> Domain:
    """The model with every name that the reference's problems may use."""
    return replace(
        learned,
        types={**reference.types, **learned.types},
        constants={**learned.constants, **reference.constants},
        predicates={**learned.predicates, **reference.predicates},
    )


def _predict(
    world: World,
    action: Action,
    conditions: Sequence[Condition],
    trials: Trials,
    counts: Counter[str],
) -> list[float]:
    """Count an action's right and wrong predictions, and return its grounded errors."""
    allowed = len(trials.allowed)
    applies = Batch(world, trials.allowed + trials.forbidden).applicable(action, conditions)
    matched = sum(applies[:allowed])
    counts.update(matched=matched, missing=allowed - matched, surplus=sum(applies[allowed:]))
    effects = Batch(world, trials.allowed).grounded(c for c in conditions if c.kind != "pre")
    for (state, _), predicted, changed in zip(trials.allowed, effects, trials.changed, strict=True):
        counts["exact"] += predicted.changed(state) == changed
    planned = Batch(world, trials.allowed[: len(trials.grounded)])
    needs = planned.grounded(c for c in conditions if c.kind == "pre")
    return [
        _error(does._replace(needs=asks.needs), true, trials)
        for asks, does, true in zip(needs, effects, trials.grounded, strict=False)
    ]


def _error(ours: Grounded, true: Grounded, trials: Trials) -> float:
    effects = len(ours.added ^ true.added) + len(ours.deleted ^ true.deleted)
    return action_error([len(ours.needs ^ true.needs), effects], trials.possible)


def _outcome(model: Domain, problem: Problem, tests: Tests) -> str:
    from planlearn.planning import solve

    try:
        plan = solve(model, problem, nodes=tests.nodes).plan
    except InputError:  # too large to ground
        return "unsolved"
    if plan is None:
        return "unsolved"
    return "false" if plan_flaw(tests.reference, problem, plan) else "solved"
