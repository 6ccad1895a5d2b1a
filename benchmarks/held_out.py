"""What `learn-rules --check` does for HAMLET in Robocare: the table in docs/rules.md."""

import warnings

from planlearn.control import learn_rules
from planlearn.errors import InputWarning
from planlearn.generation import domain_file, generate_problems
from planlearn.pddl import read_domain
from planlearn.planning import solve

LARGE = {"rooms": [4, 10], "robots": [1, 3]}
DOMAIN = read_domain(domain_file("robocare"))
TESTS = generate_problems("robocare", 40, 1000, {"goals": [5, 58], **LARGE})


def solved(rules):
    return sum(solve(DOMAIN, p, "means-ends", rules=rules).outcome == "solved" for p in TESTS)


def main():
    warnings.simplefilter("ignore", InputWarning)
    print(f"no rules: {solved(())} of {len(TESTS)}")
    for seed in (1, 2, 3):
        small = generate_problems("robocare", 40, seed, {"goals": [1, 4]})
        larger = generate_problems("robocare", 20, seed, {"goals": [5, 30], **LARGE})
        for name, problems in (("small", small), ("small and larger", small + larger)):
            # Harmful rules take minutes to fail, so only one seed runs without the check.
            for check in (False, True) if seed == 1 else (True,):
                count = solved(learn_rules(DOMAIN, problems, check=check))
                print(f"seed {seed}, {name}, {check=}: {count}", flush=True)


if __name__ == "__main__":
    main()
