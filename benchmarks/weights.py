"""What each weight of `exact`'s prior is worth: the F1 that is lost when it alone is set to zero.

Needs PLANLEARN_BENCHMARKS. Arguments name the tables to run, by default all of `SUITES`.
"""

import os
import sys
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import fields, replace
from functools import cache
from pathlib import Path
from statistics import mean
from typing import NamedTuple

from measure import TABLE_14, planned, replayed

from planlearn.errors import InputWarning
from planlearn.learning.learners.exact.budget import Budget
from planlearn.learning.learners.exact.learner import learn_model
from planlearn.learning.learners.exact.prior.weights import Prior
from planlearn.pddl import Domain, read_domain
from planlearn.scoring import reordered, score
from planlearn.traces import Trace, mask, read_traces
from planlearn.traces.steps import unordered_actions

STRIPS = """barman blocks childsnack depot driverlog elevators gripper logistics mprime parking
    rovers satellite sokoban tetris tpp transport visitall""".split()  # noqa: SIM905
PACKAGED = """blocks coal-mining depots dishwashing driverlog laundry miconic urban-rescuing
    zenotravel""".split()  # noqa: SIM905
AMLGYM = ["barman", "blocksworld", "depots", "grippers", "miconic", "rovers", "satellite"]


class Case(NamedTuple):
    domain: Domain
    traces: Sequence[Trace]
    prior: Prior


@cache
def complete(name: str) -> tuple[Domain, list[Trace]]:
    """A packaged domain, or one under PLANLEARN_BENCHMARKS, with fully seen traces."""
    if "/" not in name:
        return planned(name, 10)
    folder = Path(os.environ["PLANLEARN_BENCHMARKS"], name)
    domain = read_domain(folder / "domain.pddl")
    return domain, replayed(folder / "train", domain) or read_traces(folder / "traces", domain)


def case(name: str, count: int = 10, prior: Prior | None = None, **shares: float) -> Case:
    domain, traces = complete(name)
    seen = [mask(trace, domain, seed=n, **shares) for n, trace in enumerate(traces[:count])]
    return Case(domain, seen, prior or Prior())


def in_strips(given: Case) -> Case:
    """Other preconditions take most of the time, and no weight of effects bears on them."""
    return given._replace(domain=replace(given.domain, requirements=frozenset()))


def few_states() -> Iterator[Case]:
    for name in STRIPS:
        yield in_strips(case(f"competition/{name}", states=0))
    for name in PACKAGED:
        yield case(name, states=0)
        yield case(name, 1, states=1 / 3, literals=0.4)
        yield case(name, 5, states=2 / 3, literals=0.3, true_only=True)
        yield case(name, 1, Prior(sources=(complete(name)[0],)), states=0)


def conditional() -> Iterator[Case]:
    for name in ("airport", "assembly", "caldera", "miconic-fulladl", "settlers"):
        yield case(f"competition/{name}")
    for name in ("bookstore", "briefcase", "elevator"):
        yield case(name, 2)
        yield case(name, states=0.5)


def noisy() -> Iterator[Case]:
    for name in AMLGYM:
        yield case(f"amlgym/{name}", 3, Prior(noise=0.2), noise=0.2)
    for name in PACKAGED:
        yield case(name, 5, Prior(noise=0.1), literals=0.3, noise=0.1)


def partial_steps() -> Iterator[Case]:
    for name in (*(f"amlgym/{name}" for name in AMLGYM), *PACKAGED):
        yield in_strips(case(name, 5, arguments=0))
        yield in_strips(case(name, 5, steps=0.03))


def beyond_strips() -> Iterator[Case]:
    for name in ("childsnack", "mprime", "openstacks", "satellite", "trucks", "assembly"):
        yield case(f"competition/{name}")
    for name in TABLE_14:
        yield case(name, 2)
        yield case(name)


SUITES = {
    "effects": few_states,
    "conditions": conditional,
    "roles": noisy,
    "steps": partial_steps,
    "restrictions": beyond_strips,
}


def f1(given: Case, table: str, **changes: float) -> float:
    domain, traces, prior = given
    prior = replace(prior, **{table: replace(getattr(prior, table), **changes)})
    model = learn_model(domain.signature(), traces, prior, Budget(), lambda _: None).domain
    return score(reordered(model, domain, unordered_actions(traces, domain.actions)), domain)["f1"]


def main(tables: Sequence[str]) -> None:
    warnings.simplefilter("ignore", InputWarning)
    for table in tables:
        cases = list(SUITES[table]())
        usual = [f1(one, table) for one in cases]
        print(f"\n{table}: mean F1 {mean(usual):.4f} in {len(cases)} cases")
        print(f"{'weight':16} {'value':>6} {'F1 lost':>8} {'worse':>6} {'better':>6}")
        for weight in fields(getattr(Prior(), table)):
            without = [f1(one, table, **{weight.name: 0}) for one in cases]
            lost = [before - after for before, after in zip(usual, without, strict=True)]
            counts = f"{sum(one > 0 for one in lost):6} {sum(one < 0 for one in lost):6}"
            print(f"{weight.name:16} {weight.default:6} {mean(lost):8.4f} {counts}", flush=True)


if __name__ == "__main__":
    if os.environ.get("PLANLEARN_BENCHMARKS"):
        main(sys.argv[1:] or list(SUITES))
    else:
        print("skipped: needs PLANLEARN_BENCHMARKS")
