"""Mask: the traces that the runs of a batch learn from.

A seed fixes one order of a domain's traces and one mask of each. A run takes the first traces of
that order, so every method sees the same data, and more traces only add to fewer.
"""

from random import Random
from typing import Any

from planlearn.experiments.hashes.keys import derive_seed
from planlearn.experiments.kinds.action_models.runs import read_batch
from planlearn.pddl import read_domain
from planlearn.pickles import load, store
from planlearn.traces import Trace, mask


def mask_batch(domain_file: str, traces_file: str, batch: str, seed: int, output: str) -> None:
    domain, pool = read_domain(domain_file), load(traces_file)
    masked: dict[str, list[Trace]] = {}
    for run in read_batch(batch).values():
        done = masked.setdefault(run.data_key, [])
        # In a config, `noise` is what a learner assumes.
        masking: dict[str, Any] = {
            "noise" if k == "flipped" else k: v for k, v in run.masking.items()
        }
        order = list(range(len(pool)))
        Random(derive_seed(seed, "order", run.domain, run.seed)).shuffle(order)
        for index in order[len(done) : run.traces]:
            own = derive_seed(seed, "mask", run.domain, run.seed, index)
            done.append(mask(pool[index], domain, seed=own, **masking))
    store(output, masked)
