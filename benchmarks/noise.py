"""`exact` on noisy traces of the AMLGym domains, against NOLAM on the same traces.

Needs the extra `nolam`, and PLANLEARN_BENCHMARKS. Arguments name folders of its `competition/`,
which are then measured in place of the AMLGym domains.
"""

import os
import sys
import time
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from importlib.util import find_spec
from pathlib import Path
from random import Random
from statistics import mean

from measure import replayed, verdict

from planlearn.baselines import nolam
from planlearn.learning import learn
from planlearn.pddl import Domain, read_domain
from planlearn.pddl.simulator import World
from planlearn.scoring import score
from planlearn.traces import Observation, Trace, mask, read_traces

SEEDS = range(5)
HEAVY, LIGHT, THIN = 0.2, 0.05, 0.3
COLUMNS = ("clean", "told", "auto", "nolam", "thin", "thin, noisy")


def flipped(trace: Trace, domain: Domain, literals: float, noise: float, seed: int) -> Trace:
    """A masked trace whose first state, which `mask` leaves alone, is as noisy as the rest."""
    random = Random(f"{seed} {trace.steps}")
    wrong = {a for a in sorted(World(domain, trace.objects).atoms()) if random.random() < noise}
    first = Observation(trace.states[0].true ^ wrong, complete=True)
    later = mask(trace, domain, literals=literals, noise=noise, seed=seed).states[1:]
    return replace(trace, states=(first, *later))


def runs(domain: Domain, traces: Sequence[Trace], seed: int) -> Iterator[tuple[str, float]]:
    heavy, thin, light = (
        [flipped(trace, domain, literals, noise, seed) for trace in traces]
        for literals, noise in ((1, HEAVY), (THIN, 0), (THIN, LIGHT))
    )
    start = time.process_time()
    auto = learn(domain, heavy, noise="auto")
    yield "seconds", time.process_time() - start
    yield "estimate", auto.measures["estimated_noise"]
    models = (
        learn(domain, traces).domain,
        learn(domain, heavy, noise=HEAVY).domain,
        auto.domain,
        nolam.learn(domain.signature(), heavy, HEAVY, "strike"),
        learn(domain, thin).domain,
        learn(domain, light, noise=LIGHT).domain,
    )
    for column, model in zip(COLUMNS, models, strict=True):
        scores = score(model, domain)
        yield from ((column, scores["f1"]), (f"revealable {column}", scores["revealable_f1"]))


def row(name: str, means: dict[str, float]) -> str:
    cells = (f"{means[column]:.3f} / {means[f'revealable {column}']:.3f}" for column in COLUMNS)
    return f"{name:12} {'  '.join(cells)}  {means['estimate']:8.3f} {means['seconds']:7.1f}"


def main(folders: Sequence[Path]) -> None:
    print("f1 / revealable_f1".ljust(12), *(f"{c:14}" for c in COLUMNS), "estimate seconds")
    table = []
    for folder in folders:
        domain = read_domain(folder.parent / "domain.pddl")
        traces, found = replayed(folder, domain) or read_traces(folder, domain), defaultdict(list)
        for seed in SEEDS:
            for key, value in runs(domain, traces, seed):
                found[key].append(value)
        table.append({key: mean(values) for key, values in found.items()})
        print(row(folder.parent.name, table[-1]), flush=True)
    means = {key: mean(own[key] for own in table) for key in table[0]}
    print(row("mean", means))
    lag = max(own["nolam"] - own["told"] for own in table)
    for claim, is_met in (
        ("F1 is at least 0.95", means["told"] >= 0.95),
        ("no domain is more than 0.01 below NOLAM", lag <= 0.01),
        ("auto is within 0.02 of being told", means["told"] - means["auto"] <= 0.02),
        ("light noise costs at most 0.015", means["thin"] - means["thin, noisy"] <= 0.015),
    ):
        print(f"{claim}: {verdict(is_met)}")


if __name__ == "__main__":
    if not (shared := os.environ.get("PLANLEARN_BENCHMARKS")) or not find_spec("nolam"):
        print("skipped: needs NOLAM and PLANLEARN_BENCHMARKS")
    else:
        named = [Path(shared, "competition", name, "train") for name in sys.argv[1:]]
        main(named or sorted(Path(shared, "amlgym").glob("*/traces")))
