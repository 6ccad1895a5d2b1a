"""What users stored with version 2 opens, whole: traces, a policy, configs and results."""

import os
import time
from pathlib import Path
from shutil import rmtree

import pytest
from released.test_stored_files import RESULTS, contents, rows, run

from planlearn.control import format_rules, read_rules
from planlearn.pddl import read_domain, read_problem
from planlearn.planning import solve
from planlearn.traces import format_trace, read_traces

RELEASED = Path(__file__).parent / "version-2/results/tiny"


@pytest.fixture
def version():
    return 2


@pytest.mark.parametrize(("name", "second_step"), [("costs", "(go b c)"), ("partial", "(go b ?)")])
def test_a_trace_keeps_its_costs_and_its_steps_seen_in_part(stored, name, second_step):
    path = stored / f"traces/{name}.trace"
    [trace] = read_traces([path], read_domain("domain.pddl"), partial_steps=True)
    assert (len(trace.steps), str(trace.steps[1])) == (3, second_step)
    assert [len(state.true) for state in trace.states] == [4] * 4
    assert trace.cost == 9
    distances = {atom.args: value for atom, value in trace.values.items() if atom.args}
    assert distances == {("a", "b"): 2, ("b", "c"): 3, ("c", "d"): 4}
    assert contents(path.read_text()) <= contents(format_trace(trace))


def test_a_policy_is_read_whole_and_solves_a_problem(stored):
    path, domain = stored / "policy.rules", read_domain("miconic.pddl")
    rules = read_rules(path, domain)
    assert [rule.name for rule in rules] == ["depart-for-served", "board-for-served"]
    _heading, text = path.read_text().split("\n", 1)
    assert contents(text) <= contents(format_rules(rules))
    problem = read_problem("miconic-problem.pddl", domain)
    assert solve(domain, problem, rules=rules).outcome == "solved"


def test_a_config_with_the_new_keys_is_accepted(stored):
    run("new-keys.yaml", "--dry-run")


def test_a_results_folder_gives_its_tables_again_and_repeats_no_run(stored):
    now = time.time()
    for path in RESULTS.rglob("*"):
        os.utime(path, (now, now))  # git keeps no dates, and no file may look out of date
    rmtree(RESULTS / "tables")
    run("tiny.yaml", "--cores", "1")

    tables = sorted(RELEASED.glob("tables/*.csv"))
    assert len(tables) == 9
    for table in tables:
        again = rows(RESULTS / "tables" / table.name)
        for old, new in zip(rows(table), again, strict=True):
            # Times are among the cells, and a repeated run would have others.
            assert old.items() <= new.items(), table.name
    assert (RESULTS / "report.html").exists() and not (RESULTS / "earlier").exists()
