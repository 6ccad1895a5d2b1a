"""Work on our own planner and learner must not reach the published methods."""

import subprocess
import sys

LEARN = """
import sys

import planlearn.control.learners.active.schemes
from planlearn.control import format_rules, learn_rules, parse_rules
from planlearn.generation import domain_file, generate_problems
from planlearn.pddl import read_domain
from planlearn.planning import solve

domain = read_domain(domain_file("miconic"))
problems = generate_problems("miconic", 4, 0, {"passengers": 1, "floors": 3})
for method in "hamlet", "gebl":
    rules = learn_rules(domain, problems, method, check=True)
    solve(domain, problems[0], rules=parse_rules(format_rules(rules), domain))
print(*sys.modules)
"""


def test_hamlet_and_gebl_load_nothing_of_the_policy_planner_or_learner():
    done = subprocess.run([sys.executable, "-c", LEARN], capture_output=True, text=True, check=True)
    loaded = set(done.stdout.split())
    assert "planlearn.control.learners.gebl.learner" in loaded
    assert not loaded & {"planlearn.planning.policy", "planlearn.control.learners.policy"}
