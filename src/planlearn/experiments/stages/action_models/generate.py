"""Generate: a domain's problems, from its generator or from a folder."""

from planlearn.experiments.kinds.action_models.settings import GeneratedProblems
from planlearn.generation import generate_problems
from planlearn.pddl import read_domain, read_problems
from planlearn.pickles import store


def generate(domain_file: str, source: str | GeneratedProblems, output: str) -> None:
    domain = read_domain(domain_file)
    if isinstance(source, str):
        store(output, read_problems(source, domain))
        return
    made = generate_problems(source.generator, source.stop, source.seed, source.size, domain=domain)
    store(output, made[source.start :])
