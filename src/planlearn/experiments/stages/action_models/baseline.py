"""Learn with a baseline: a model, or a named failure, for each run of a batch."""

from functools import partial

from planlearn.baselines.running import run_baseline
from planlearn.experiments.jobs.limits import Ledger
from planlearn.experiments.jobs.records import write_results
from planlearn.experiments.jobs.runs import derive_seed
from planlearn.experiments.kinds.action_models.runs import Run, read_batch
from planlearn.outcomes import Result
from planlearn.pddl import read_domain
from planlearn.pickles import load
from planlearn.specs import Spec
from planlearn.traces.steps import whole_parts


def baseline_batch(
    domain_file: str,
    masked_file: str,
    batch: str,
    baseline: Spec,
    seed: int,
    limits: Spec,
    output: str,
) -> None:
    signature, masked = read_domain(domain_file).signature(), load(masked_file)
    results, ledger, runs = {}, Ledger(limits), read_batch(batch)

    def work(run: Run, own_limits: Spec) -> list[Result]:
        traces = masked[run.data_key][: run.traces]
        own = derive_seed(seed, "learn", run.domain, run.seed)
        parts = list(whole_parts(traces))
        return [
            {"traces": len(traces), **run_baseline(baseline, signature, parts, own, own_limits)}
        ]

    for done, (key, run) in enumerate(runs.items()):
        (results[key],) = ledger.results(key, len(runs) - done, partial(work, run))
    ledger.write()
    write_results(output, results)
