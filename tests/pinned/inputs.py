"""The problems and traces of the pinned cases, all made from the packaged domains."""

from dataclasses import replace
from functools import cache

from planlearn.generation import domain_file, generate_problems
from planlearn.pddl import read_domain
from planlearn.planning import solve
from planlearn.traces import Observation, mask, record_trace

TRACES = 8
MASKINGS = {
    "complete": {},
    "partial": {"states": 1 / 3, "literals": 0.5},
    "sparse": {"literals": 0.1},
    "true-only": {"literals": 0.5, "true_only": True},
    "flipped": {"literals": 0.5, "noise": 0.05},
    "ends": {"states": 0},
    "steps-missing": {"steps": 0.8},
    "arguments-missing": {"arguments": 0.7},
}
SIZES = {
    "default": {},
    # Smaller than the generators' defaults, where those would take too long.
    "modest": {
        "briefcase": {"portables": (2, 4), "locations": 3},
        "elevator": {"passengers": (2, 4), "floors": 4},
        "openstacks": {"orders": 3, "products": 3},
        "trucks": {"trucks": 1, "packages": 3, "locations": 3, "areas": 2},
    },
    # For the means-ends planner to search in full.
    "small": {
        "blocks": {"blocks": (2, 4)},
        "driverlog": {"junctions": 3, "drivers": 1, "trucks": 1, "packages": (1, 2)},
        "gripper": {"balls": (1, 3)},
        "logistics": {"goals": (1, 2), "objects": 2, "cities": 2},
        "miconic": {"passengers": (1, 2), "floors": 3},
        "zenotravel": {"cities": 3, "people": (1, 2), "fuel_levels": 3},
    },
    "large": {
        "blocks": {"blocks": 30},
        "gripper": {"balls": 20},
        "logistics": {"goals": 10, "objects": 15, "cities": 8, "planes": 2},
        "miconic": {"passengers": 20, "floors": 15},
        "zenotravel": {"cities": 8, "aircraft": 3, "people": 12},
    },
}


@cache
def domain(name):
    return read_domain(domain_file(name))


@cache
def problems(name, count, size="modest", seed=0):
    return tuple(generate_problems(name, count, seed, SIZES[size].get(name)))


@cache
def complete_traces(name):
    traces = []
    for problem in problems(name, TRACES):
        plan = solve(domain(name), problem).plan
        traces.append(record_trace(domain(name), problem, plan))
    return tuple(traces)


@cache
def traces(name, masking):
    if masking == "plans-alone":
        return tuple(_plan_alone(trace) for trace in complete_traces(name))
    shares = MASKINGS[masking]
    return tuple(mask(trace, domain(name), **shares) for trace in complete_traces(name))


def _plan_alone(trace):
    return replace(trace, states=(Observation(),) * len(trace.states), goal=Observation())
