"""Learn: a model, or a named failure, for each run of a batch."""

import gc
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache, partial
from importlib import import_module

from planlearn.experiments.hashes.keys import derive_seed
from planlearn.experiments.jobs.isolation import isolated
from planlearn.experiments.jobs.limits import JobLimits, Ledger
from planlearn.experiments.jobs.records import write_results
from planlearn.experiments.kinds.action_models.runs import Run, preparations, read_batch
from planlearn.experiments.kinds.action_models.settings import CONTROL
from planlearn.learning import Settings, prepare
from planlearn.learning.learners import module_of
from planlearn.outcomes import Result, failure, peak_mb
from planlearn.pddl import Domain, format_domain, read_domain
from planlearn.pickles import load
from planlearn.traces.model import Trace
from planlearn.traces.steps import unordered_actions

_LAZY = ("numpy.ma", "numpy.random")  # loaded on first use


def learn_batch(
    domain_file: str,
    masked_file: str,
    batch: str,
    seed: int,
    limits: JobLimits,
    sources: str,
    output: str,
) -> None:
    """`sources` is the folder with a copy of each source domain."""
    source = cache(lambda name: read_domain(f"{sources}/{name}.pddl"))
    truth, masked = read_domain(domain_file), load(masked_file)
    signature = truth.signature()
    results, ledger, groups = {}, Ledger(limits), preparations(read_batch(batch))
    for done, group in enumerate(groups):
        runs = list(group.values())
        traces = masked[runs[0].data_key][: runs[0].traces]
        settings = [settings_of_run(run, seed, source) for run in runs]
        if runs[0].documents:
            # By name, so that other learners do not rerun when the text code changes.
            documents = import_module(f"{__package__}.documents")
            if control := runs[0].similarity_control:
                table = documents.control_table(control, truth, settings[0])
                settings = [replace(one, similarity_table=table) for one in settings]
            else:
                documents.search(signature, settings[0])
        # Neither imports nor the garbage collector's walk over other runs' traces are learning.
        for module in (module_of(runs[0].learner), *_LAZY):
            import_module(module)
        gc.freeze()
        work = partial(_learn, signature, traces, runs[0].learner, settings)
        found = ledger.results(runs[0].key, len(groups) - done, partial(isolated, work, len(runs)))
        unordered = unordered_actions(traces, signature.actions)
        for key, result in zip(group, found, strict=True):
            results[key] = {"traces": len(traces), **result}
            if unordered:
                results[key]["unordered"] = unordered
    ledger.write()
    write_results(output, results)


def settings_of_run(run: Run, seed: int, source: Callable[[str], Domain]) -> Settings:
    given = {**run.settings, "seed": derive_seed(seed, "learn", run.domain, run.seed)}
    given.pop(CONTROL, None)
    given["sources"] = tuple(source(one.digest) for one in run.sources)
    if run.documents:
        given["text"] = run.documents.place
    return Settings(**given)


def _learn(
    signature: Domain, traces: Sequence[Trace], learner: str, settings: Sequence[Settings]
) -> Iterator[Result]:
    """Learn weights once. Each run's time is that, plus its own selection."""
    start = time.process_time()
    finish = prepare(signature, traces, learner, settings[0])
    shared = time.process_time() - start
    for one in settings:
        start = time.process_time()
        try:
            learned = finish(one)
        except Exception as error:
            yield failure(error)
            continue
        spent = {"cpu_time": shared + time.process_time() - start, "peak_mb": peak_mb()}
        model = format_domain(learned.domain, learned.comments)
        yield {"outcome": "learned", **spent, "model": model, **learned.measures}
