"""The problems of a set in the config: generated, or read from a folder."""

from random import Random

from planlearn.experiments.hashes.keys import derive_seed
from planlearn.experiments.kinds.control_rules.settings import Folder, ProblemSet
from planlearn.generation import generate_problems
from planlearn.pddl import Domain, Problem, read_problems


def problems_of(
    source: ProblemSet, domain: Domain, generator: str | None, *seed: object
) -> list[Problem]:
    """Of two generated sets with the same sizes and seed, the larger begins with the smaller.

    A set that `includes` another has that one's problems among its own, at random places.
    """
    if isinstance(source, Folder):
        return read_problems(source.path, domain)[: source.count]
    own = derive_seed(*seed, source.size)
    found = generate_problems(str(generator), source.count, own, source.size, domain=domain)
    if source.includes:
        theirs = problems_of(source.includes, domain, generator, *seed)
        taken = {(one.init, frozenset(one.goal)) for one in theirs}
        others = [one for one in found if (one.init, frozenset(one.goal)) not in taken]
        found = (theirs + others)[: source.count]
        Random(own).shuffle(found)
    return found
