"""`exact` on ADL domains and on very many traces."""

import os
import random
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from measure import PLANLEARN, TABLE_14, Cost, cost_of, planned, replayed, verdict, write_masked

from planlearn.generation import domain_file, generate_problems
from planlearn.pddl import Domain, read_domain
from planlearn.pddl.simulator import World
from planlearn.planning.grounding import applicable_steps
from planlearn.scoring import score
from planlearn.traces import Observation, Trace


def adl(scratch: Path) -> None:
    for name, count in TABLE_14.items():
        domain, traces = planned(name, count)
        folder, model = write_masked(scratch / name, domain, traces, states=0.2), scratch / "model"
        cost = cost_of([*PLANLEARN, "learn", domain_file(name), folder, "-o", model])
        found = score(read_domain(model), domain, generate_problems(name, 40, seed=1))
        successors, solved = found["successor_share"], found["solved_share"]
        is_met = successors == 1 and solved >= 0.95 and cost.seconds <= 30
        print(
            f"{name:10} {cost}  successors {successors:.0%}, solved {solved:.0%}: {verdict(is_met)}"
        )


def walks(name: str, domain: Domain, count: int) -> Iterator[Trace]:
    """Overlapping stretches of 30 steps from random walks, which are quicker to make than plans."""
    rng = random.Random(0)
    for problem in generate_problems(name, count // 20, seed=0):
        world, states, steps = World(domain, problem.objects), [problem.init], []
        for _ in range(30 + 19 * 5):
            steps.append(rng.choice(sorted(applicable_steps(domain, problem.objects, states[-1]))))
            states.append(world.successor(steps[-1], states[-1]))
        seen = tuple(Observation(state, complete=True) for state in states)
        for start in range(0, 20 * 5, 5):
            yield Trace(problem.objects, seen[start : start + 31], tuple(steps[start : start + 30]))


def many(scratch: Path) -> None:
    domain = read_domain(domain_file("depots"))
    folder = write_masked(scratch / "many", domain, walks("depots", domain, 10_000), literals=0.3)
    model = scratch / "model"
    cost = cost_of([*PLANLEARN, "learn", domain_file("depots"), folder, "-o", model])
    f1, is_met = (
        score(read_domain(model), domain)["f1"],
        cost.seconds <= 60 and cost.megabytes <= 2000,
    )
    print(f"10,000 depots traces of 30 steps {cost}  F1 {f1:.2f}; 60 s, 2 GB: {verdict(is_met)}")


def copies(scratch: Path, folder: Path, times: int, states: float) -> Cost:
    """The cost of learning from some copies of a competition domain's traces."""
    domain = read_domain(folder / "domain.pddl")
    traces = replayed(folder / "train", domain)
    seen = write_masked(scratch / f"{folder.name}-{times}", domain, traces * times, states=states)
    return cost_of([*PLANLEARN, "learn", folder / "domain.pddl", seen, "-o", scratch / "model"])


def growth(scratch: Path, root: Path) -> None:
    cost = copies(scratch, root / "depot", 100, 1 / 3)
    print(f"100 copies of depot's traces {cost}  400 MB: {verdict(cost.megabytes <= 400)}")
    for folder in sorted(root.iterdir()):
        once, tenfold = (copies(scratch, folder, times, 1) for times in (1, 10))
        ratio = tenfold.seconds / once.seconds
        print(f"{folder.name:16} {once}  tenfold, {ratio:4.1f} times: {verdict(ratio <= 12)}")


if __name__ == "__main__":
    with TemporaryDirectory() as folder:
        many(Path(folder))
        adl(Path(folder))
        if shared := os.environ.get("PLANLEARN_BENCHMARKS"):
            growth(Path(folder), Path(shared, "competition"))
