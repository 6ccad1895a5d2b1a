"""Search a wiki for a batch's names where planlearn was started: compute nodes may be offline."""

from functools import cache

from planlearn.experiments.kinds.action_models.runs import preparations, read_batch, uses_wiki
from planlearn.experiments.stages.action_models.documents import search
from planlearn.experiments.stages.action_models.learn import settings_of_run
from planlearn.files import write_whole
from planlearn.pddl import read_domain


def search_wiki(domain_file: str, batch: str, sources: str, output: str) -> None:
    """The answers go to the text cache, where the learn job finds them."""
    source = cache(lambda name: read_domain(f"{sources}/{name}.pddl"))
    signature = read_domain(domain_file).signature()
    for group in preparations(read_batch(batch)):
        run = next(iter(group.values()))
        if uses_wiki(run):
            search(signature, settings_of_run(run, 0, source))
    write_whole(output, "")
