"""Train: the rules of one scheme or learner after each number of training problems."""

import gc
import time
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from functools import partial

from planlearn.control import format_rules, learn_rules
from planlearn.control.learners.active.schemes import Difficulty, learn_actively
from planlearn.experiments.hashes.keys import derive_seed
from planlearn.experiments.jobs.isolation import isolated
from planlearn.experiments.jobs.limits import JobLimits, Ledger
from planlearn.experiments.jobs.records import write_saves
from planlearn.experiments.kinds.control_rules.runs import TrainingJob
from planlearn.experiments.kinds.control_rules.settings import LearnerTraining, SchemeTraining
from planlearn.experiments.stages.control_rules.problem_sets import problems_of
from planlearn.generation import load_generator
from planlearn.outcomes import Result
from planlearn.pddl import Domain, Problem, read_domain


def train(job: TrainingJob, seed: int, limits: JobLimits, output: str) -> None:
    gc.set_threshold(50_000)  # a search keeps most of what it allocates
    domain, training = read_domain(job.file), job.training
    parts = (seed, "control-training", job.domain, job.seed)
    if isinstance(training, SchemeTraining):
        work = partial(_by_scheme, domain, str(job.generator), training, derive_seed(*parts))
    else:
        problems = problems_of(training.problems, domain, job.generator, *parts)
        work = partial(_by_learner, domain, problems, training)
    gc.freeze()  # or the child's collector would walk, and so copy, all that is loaded
    ledger = Ledger(limits)
    results = ledger.results("training", 1, partial(isolated, work, len(training.saves)))
    ledger.write()
    write_saves(output, results)


def _by_learner(
    domain: Domain, problems: Sequence[Problem], training: LearnerTraining
) -> Iterator[Result]:
    for count in training.saves:
        start, used = time.process_time(), problems[:count]
        rules = learn_rules(domain, used, method=training.learner, **training.settings)
        yield {
            "outcome": "learned",
            "text": format_rules(rules),
            "rules": len(rules),
            "trained": len(used),
            "training_time": time.process_time() - start,
        }


def _by_scheme(
    domain: Domain, generator: str, training: SchemeTraining, seed: int
) -> Iterator[Result]:
    start = time.process_time()
    cycles = learn_actively(
        domain,
        load_generator(generator),
        training.scheme,
        max(training.saves),
        seed,
        size=training.size,
        difficulty=Difficulty(**asdict(training.difficulty)) if training.difficulty else None,
        **training.settings,
    )
    counts = {"trained": 0, "useful": 0, "generated": 0, "too_hard": 0, "mutants": 0}
    for number, cycle in enumerate(cycles, 1):
        counts["trained"] += cycle.problem is not None
        counts["useful"] += cycle.changed
        counts["generated"] += cycle.generated
        counts["too_hard"] += cycle.too_hard
        counts["mutants"] += cycle.is_mutant
        if cycle.raised_by is not None:
            counts.setdefault(f"dir_{cycle.raised_by + 1}", number)
        if number in training.saves:
            rules = {"text": format_rules(cycle.rules), "rules": len(cycle.rules)}
            spent = time.process_time() - start
            yield {"outcome": "learned", **rules, **counts, "training_time": spent}
