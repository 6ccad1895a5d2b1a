"""What the true domain does on the unseen problems, worked out once for all models."""

from planlearn.experiments.jobs.isolation import each_within
from planlearn.experiments.jobs.limits import JobLimits
from planlearn.outcomes import Result
from planlearn.pddl import Problem, read_domain
from planlearn.pickles import load, store
from planlearn.scoring.behavioural import prepare_tests


def solve_tests(
    domain_file: str, problems_file: str, nodes: int, limits: JobLimits, output: str
) -> None:
    """Store the tests or, if a cluster job is too small for them, the failure."""
    domain = read_domain(domain_file)

    def work(problems: list[Problem]) -> Result:
        return {"tests": prepare_tests(domain, problems, nodes)}

    (found,) = each_within(work, [load(problems_file)], limits)
    if "tests" not in found:
        found["message"] = f"solving the test problems: {found.get('message', found['outcome'])}"
    store(output, found.get("tests", found))
