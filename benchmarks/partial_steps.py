"""`exact` on steps seen in part, against whole steps and against splitting the traces.

Needs PLANLEARN_BENCHMARKS. An action of which no argument is seen is scored in any order of its
parameters of one type. Arguments name the parts to run: names, unseen, states.
"""

import os
import sys
import time
import warnings
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import mean

from measure import verdict

from planlearn.errors import InputWarning
from planlearn.experiments.stages.action_models.given import replayed_plans
from planlearn.learning import learn
from planlearn.pddl import Domain, read_domain
from planlearn.scoring import reordered, score
from planlearn.traces import Trace, mask, read_traces
from planlearn.traces.steps import unordered_actions, whole_parts

NOT_PLAIN = {
    "airport",
    "assembly",
    "caldera",
    "miconic-fulladl",
    "openstacks",
    "settlers",
    "trucks",
}
# The method was designed on these, so the others are reported apart.
DESIGN = {
    "amlgym": {"barman", "blocksworld", "rovers", "satellite"},
    "competition": {"childsnack", "depot", "elevators", "logistics", "sokoban", "tpp", "visitall"},
}
Case = tuple[Path, Domain, list[Trace]]


def cases(root: Path) -> Iterator[Case]:
    for file in sorted(root.glob("*/domain.pddl")):
        if (folder := file.parent).name not in NOT_PLAIN:
            domain = read_domain(file)
            if (folder / "traces").exists():
                yield folder, domain, read_traces(folder / "traces", domain)
            else:
                yield folder, domain, list(replayed_plans(str(folder / "train"), domain))


def measured(domain: Domain, seen: Sequence[Trace]) -> tuple[float, ...]:
    start = time.process_time()
    model = learn(domain, seen).domain
    seconds = time.process_time() - start
    lined_up = reordered(model, domain, unordered_actions(seen, domain.actions))
    split = learn(domain, whole_parts(seen)).domain
    return *(score(one, domain)["f1"] for one in (lined_up, model, split)), seconds


def table(title: str, chosen: Sequence[Case], seeds: int, bar: float = 0, **shares: float) -> None:
    print(f"\n{title}\n{'':14}  whole     F1  by position  split  CPU seconds")
    rows: dict[bool, list[list[float]]] = {True: [], False: []}
    for folder, domain, traces in chosen:
        runs = [
            measured(domain, [mask(trace, domain, seed=seed, **shares) for trace in traces])
            for seed in range(seeds)
        ]
        row = [
            score(learn(domain, traces).domain, domain)["f1"],
            *map(mean, zip(*runs, strict=True)),
        ]
        rows[folder.name in DESIGN[folder.parent.name]].append(row)
        show(folder.name, [row])
    show("designed on", rows[True])
    show("held out", rows[False])
    show("all", every := rows[True] + rows[False])
    if bar:
        print(f"F1 of {bar}: {verdict(mean(row[1] for row in every) >= bar)}")


def show(name: str, rows: Sequence[Sequence[float]]) -> None:
    means = map(mean, zip(*rows, strict=True))
    print("{:14} {:6.3f} {:6.3f} {:12.3f} {:6.3f} {:12.1f}".format(name, *means), flush=True)


def main(root: Path, parts: Sequence[str]) -> None:
    warnings.simplefilter("ignore", InputWarning)
    amlgym = list(cases(root / "amlgym"))
    if "names" in parts:
        plain = list(cases(root / "competition"))
        typed, untyped = ([c for c in plain if bool(c[1].types) == has] for has in (True, False))
        table("Names alone, AMLGym", amlgym, 1, 0.92, arguments=0)
        table("Names alone, typed competition domains", typed, 1, 0.90, arguments=0)
        table("Names alone, untyped competition domains", untyped, 1, arguments=0)
    if "unseen" in parts:
        table("Nine in ten steps unseen, AMLGym", amlgym, 10, 0.95, steps=0.1)
    if "states" in parts:
        table("Names alone, 80% of literals", amlgym, 3, arguments=0, literals=0.8)
        table("Half of the arguments, 30% of literals", amlgym, 3, arguments=0.5, literals=0.3)
        table("80% of the arguments, 30% of states", amlgym, 3, arguments=0.8, states=0.3)


if __name__ == "__main__":
    if shared := os.environ.get("PLANLEARN_BENCHMARKS"):
        main(Path(shared), sys.argv[1:] or ("names", "unseen", "states"))
    else:
        print("skipped: needs PLANLEARN_BENCHMARKS")
