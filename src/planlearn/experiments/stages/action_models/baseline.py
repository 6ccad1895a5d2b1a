"""Learn with a baseline: a model, or a named failure, for each run of a batch."""

from functools import partial

from planlearn.baselines.programs import Baseline
from planlearn.baselines.running import run_baseline
from planlearn.experiments.hashes.keys import derive_seed
from planlearn.experiments.jobs.limits import JobLimits, Ledger
from planlearn.experiments.jobs.records import write_results
from planlearn.experiments.kinds.action_models.runs import Run, read_batch
from planlearn.outcomes import Limits, Result
from planlearn.pddl import read_domain
from planlearn.pickles import load
from planlearn.traces.steps import whole_parts


def baseline_batch(
    domain_file: str,
    masked_file: str,
    batch: str,
    baseline: Baseline,
    seed: int,
    limits: JobLimits,
    output: str,
) -> None:
    signature, masked = read_domain(domain_file).signature(), load(masked_file)
    results, ledger, runs = {}, Ledger(limits), read_batch(batch)

    def work(run: Run, own_limits: Limits) -> list[Result]:
        traces = masked[run.data_key][: run.traces]
        own_seed = derive_seed(seed, "learn", run.domain, run.seed)
        parts = list(whole_parts(traces))
        result = run_baseline(baseline, signature, parts, own_seed, own_limits)
        return [{"traces": len(traces), **result}]

    for done, (key, run) in enumerate(runs.items()):
        (results[key],) = ledger.results(key, len(runs) - done, partial(work, run))
    ledger.write()
    write_results(output, results)
