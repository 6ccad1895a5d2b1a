"""What `learn-rules --check` does for HAMLET in Robocare: the table in docs/rules.md."""

import warnings
from itertools import product
from time import process_time

from planlearn.control import learn_rules
from planlearn.errors import InputWarning
from planlearn.generation import domain_file, generate_problems
from planlearn.pddl import read_domain
from planlearn.planning import solve

LARGE = {"rooms": [4, 10], "robots": [1, 3]}
DOMAIN = read_domain(domain_file("robocare"))
TESTS = generate_problems("robocare", 100, 1000, {"goals": [5, 58], **LARGE})
FEW, SECONDS = 10, 2


def measure(label, rules, is_slow=False):
    def solved(problems, seconds=None):
        results = (solve(DOMAIN, p, "means-ends", rules=rules, seconds=seconds) for p in problems)
        return f"{sum(result.outcome == 'solved' for result in results)} of {len(problems)}"

    counts = [f"{solved(TESTS[:FEW], SECONDS)} in {SECONDS} s"]
    if not is_slow:
        counts.append(solved(TESTS))
    print(f"{label}: {len(rules)} rules solve {', '.join(counts)}", flush=True)


def main():
    warnings.simplefilter("ignore", InputWarning)
    measure("no rules", ())
    for is_mixed, check, seed in product((False, True), (True, False), range(1, 6)):
        problems = generate_problems("robocare", 40, seed, {"goals": [1, 4]})
        if is_mixed:
            problems += generate_problems("robocare", 20, seed, {"goals": [5, 30], **LARGE})
        start = process_time()
        rules = learn_rules(DOMAIN, problems, check=check, report=print)
        label = f"{len(problems)} problems, {check=}, {seed=}, {process_time() - start:.1f} s"
        # These rules can take minutes to use up the node budgets of all the tests.
        measure(label, rules, is_slow=is_mixed and not check)


if __name__ == "__main__":
    main()
