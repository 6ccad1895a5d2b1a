"""Four ways to give HAMLET its training problems (Fuentetaja and Borrajo, 2006)."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import chain, islice, repeat
from itertools import count as numbers
from random import Random
from typing import Any, NamedTuple

from planlearn.control.learners.active.filters import FILTERS, Filter
from planlearn.control.learners.active.mobility import Mobility, infer_mobility
from planlearn.control.learners.active.mutation import frequencies, mutants
from planlearn.control.learners.hamlet.learner import Hamlet
from planlearn.errors import InputError, unknown
from planlearn.generation import Generator, Size, generate_problems
from planlearn.pddl.model import Domain, Problem
from planlearn.planning.rules import Rule

SCHEMES = ("osrg", "idg", "gbp", "gbr")
ATTEMPTS = 20  # candidates for one training problem
SAMPLES = 30  # problems of a level, from which we infer what moves freely


@dataclass(frozen=True)
class Difficulty:
    """The paper's Figure 3. Each rule adds to some sizes; after the last comes the first again."""

    start: Size
    rules: Sequence[Mapping[str, int]]
    patience: int = 3  # the paper's n: problems in a row that teach nothing
    increases: int | None = None  # the most; good rules could otherwise raise the level forever

    def size(self, generator: Generator, level: int) -> Size:
        """The sizes after `level` increases, as far as the generator's limits allow."""
        ranges = generator.ranges(self.start)
        for index in range(level):
            for name, step in self.rules[index % len(self.rules)].items():
                if name not in ranges:
                    raise InputError(unknown("size parameter", name, ranges))
                low, high = (min(end + step, generator.limits[name][1]) for end in ranges[name])
                ranges[name] = low, high
        return ranges


def default_difficulty(generator: Generator) -> Difficulty:
    """Start from the smallest problems, and raise each size in turn."""
    start = {name: least for name, (least, _) in generator.limits.items()}
    return Difficulty(start, [{name: 1} for name in start] or [{}])


class Cycle(NamedTuple):
    """One training problem and what came of it."""

    problem: Problem | None  # None if no candidate passed the filter
    generated: int  # candidates, this problem included
    changed: bool  # the rules
    rules: Sequence[Rule]
    raised_by: int | None = None  # the difficulty rule that was applied afterwards
    too_hard: int = 0  # candidates that HAMLET's search did not get through
    is_mutant: bool = False


def learn_actively(
    domain: Domain,
    generator: Generator,
    scheme: str,
    count: int,
    seed: int,
    *,
    size: Size | None = None,
    difficulty: Difficulty | None = None,
    filter: str = "failure",
    attempts: int = ATTEMPTS,
    **settings: Any,
) -> Iterator[Cycle]:
    """`count` cycles of a scheme. `size` is for OSRG, and `difficulty` and `filter` for the others.

    The other settings are HAMLET's.
    """
    for kind, name, known in (("scheme", scheme, SCHEMES), ("filter", filter, FILTERS)):
        if name not in known:
            raise InputError(unknown(kind, name, known))
    hamlet = Hamlet(domain, **settings)
    if scheme == "osrg":
        problems = _drawn(domain, generator, size or {}, f"{seed}/osrg")
        return islice(_one_step(hamlet, problems), count)
    levels = _Levels(domain, generator, difficulty or default_difficulty(generator), seed)
    return islice(_incremental(hamlet, scheme, levels, FILTERS[filter], attempts), count)


def _one_step(hamlet: Hamlet, problems: Iterator[Problem]) -> Iterator[Cycle]:
    for problem in problems:
        yield Cycle(problem, 1, hamlet.learn(problem).changed, tuple(hamlet.rules))


def _incremental(
    hamlet: Hamlet, scheme: str, levels: "_Levels", judge: Filter, attempts: int
) -> Iterator[Cycle]:
    """IDG draws each problem; GBP mutates the last; GBR lets the last rules steer the mutation."""
    rng, difficulty = Random(f"{levels.seed}/mutation"), levels.difficulty
    level = idle = 0
    last: Problem | None = None
    learned: Sequence[Rule] = ()  # from the last problem, still ground
    while True:
        candidates: Iterator[tuple[Problem, bool]] = zip(levels.problems(level), repeat(False))
        if last and scheme != "idg":
            counts = frequencies(learned if scheme == "gbr" else (), last.objects)
            near = mutants(last, levels.mobility(level), counts, rng)
            candidates = chain(zip(islice(near, -(-attempts // 2)), repeat(True)), candidates)
        last, changed, generated, hard, is_mutant = None, False, 0, 0, False
        for problem, is_near in islice(candidates, attempts):
            judged = judge(hamlet, problem)
            generated += 1
            if not isinstance(judged, str):
                changed, learned = hamlet.learn(problem, judged)
                last, is_mutant = problem, is_near
                break
            hard += judged == "too-hard"
        idle = 0 if changed else idle + 1
        cycle = Cycle(last, generated, changed, tuple(hamlet.rules), None, hard, is_mutant)
        if last is None and 2 * hard > generated:  # harder problems would pass even less often
            level = idle = 0
        elif last is None or idle >= difficulty.patience:
            if level != difficulty.increases:
                cycle = cycle._replace(raised_by=level % len(difficulty.rules))
                level += 1
            idle, last = 0, None
        yield cycle


class _Levels:
    """Each level of difficulty has its own series of random problems, which the schemes share."""

    def __init__(
        self, domain: Domain, generator: Generator, difficulty: Difficulty, seed: int
    ) -> None:
        def series(level: int, use: str) -> Iterator[Problem]:
            size = difficulty.size(generator, level)
            return _drawn(domain, generator, size, f"{seed}/{use}/{level}")

        def mobility(level: int) -> Mobility:
            return infer_mobility(domain, list(islice(series(level, "samples"), SAMPLES)))

        self.difficulty, self.seed = difficulty, seed
        self.problems = cache(lambda level: series(level, "training"))
        self.mobility = cache(mobility)


def _drawn(domain: Domain, generator: Generator, size: Size, seed: str) -> Iterator[Problem]:
    """Independent draws, which may repeat: the lowest levels have few distinct problems."""
    rng = Random(seed)
    for number in numbers(1):
        (problem,) = generate_problems(generator.path, 1, rng.getrandbits(32), size, domain=domain)
        yield replace(problem, name=f"training-{number}")
