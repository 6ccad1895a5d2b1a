"""Generate: a domain's problems, from its generator or from a folder."""

from planlearn.generation import generate_problems
from planlearn.pddl import read_domain, read_problems
from planlearn.pickles import store
from planlearn.specs import Spec


def generate(domain_file: str, source: Spec, output: str) -> None:
    """Test problems `skip` the training ones of their series, and so differ from all of them."""
    domain = read_domain(domain_file)
    if "folder" in source:
        store(output, read_problems(source["folder"], domain))
        return
    skip, count = source["skip"], source["count"]
    made = generate_problems(
        source["generator"], skip + count, source["seed"], source["size"], domain=domain
    )
    store(output, made[skip:])
