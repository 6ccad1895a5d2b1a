"""The next training problem as a small change to the last one."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from random import Random
from typing import NamedTuple, TypeVar

from planlearn.control.learners.active.mobility import (
    Mobility,
    goal_atoms,
    instances,
    reachable,
    values,
)
from planlearn.pddl import plan_flaw
from planlearn.pddl.model import Problem, Type
from planlearn.planning.rules import Rule

SPINS = 200  # for the mutants of one problem; most give none or a repeated one

T = TypeVar("T")


class Frequencies(NamedTuple):
    """The paper's Table 1."""

    instances: Counter[str]
    predicates: Counter[str]
    types: Counter[Type]


def frequencies(rules: Iterable[Rule], objects: Mapping[str, Type]) -> Frequencies:
    """How often each instance, predicate and type occurs in ground rules' `true-in-state` atoms."""
    atoms = [atom for rule in rules for atom in rule.state]
    names = [arg for atom in atoms for arg in atom.args if arg in objects]
    predicates = Counter(atom.predicate for atom in atoms)
    return Frequencies(Counter(names), predicates, Counter(objects[name] for name in names))


def roulette(rng: Random, choices: Sequence[T], counts: Counter[T]) -> T:
    """A choice in proportion to its count, or any if none of them was counted."""
    weights = [counts[choice] for choice in choices]
    return rng.choices(choices, weights if any(weights) else None)[0]


def mutants(
    problem: Problem, mobility: Mobility, counts: Frequencies, rng: Random
) -> Iterator[Problem]:
    """Distinct problems that differ from this one in one literal and are not solved already."""
    types = sorted(mobility.free.keys() & set(problem.objects.values()))
    within, seen = reachable(mobility.domain, problem), set()
    for _ in range(SPINS if types else 0):
        type_ = roulette(rng, types, counts.types)
        instance = roulette(rng, instances(problem.objects, type_), counts.instances)
        in_goal, slots = rng.random() < 0.5, rng.choice(mobility.free[type_])
        olds = values(goal_atoms(problem) if in_goal else problem.init, instance, slots)
        options = [a for a in mobility.options(problem, instance, slots, within) if a not in olds]
        if not olds or not options:
            continue
        predicate = roulette(rng, sorted({a.predicate for a in options}), counts.predicates)
        old, new = olds[0], rng.choice([atom for atom in options if atom.predicate == predicate])
        if in_goal:
            mutant = replace(problem, goal=tuple(new if g == old else g for g in problem.goal))
        else:
            mutant = replace(problem, init=problem.init - {old} | {new})
        if (in_goal, old, new) not in seen:
            seen.add((in_goal, old, new))
            if mobility.allows(mutant) and plan_flaw(mobility.domain, mutant, ()):
                yield mutant
