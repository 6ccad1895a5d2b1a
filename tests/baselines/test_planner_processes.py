import pytest
from traces.samples import DOMAIN, DOMAIN_TEXT, PLAN_TEXT, PROBLEM, PROBLEM_TEXT

from planlearn.baselines import fast_downward
from planlearn.baselines.planners import Task, run_planner
from planlearn.baselines.programs import Command, FastDownward, Function, OwnPlanner
from planlearn.outcomes import Limits

TASK = Task(DOMAIN, PROBLEM, DOMAIN_TEXT, PROBLEM_TEXT)
LIMITS = Limits(seconds=20, memory_mb=1000)
pytestmark = pytest.mark.filterwarnings("ignore:std(out|err)")


def shell(script, *args):
    return Command(["sh", "-c", script, *args])


@pytest.mark.parametrize(
    ("planner", "outcome", "said"),
    [
        (shell(f"echo '{PLAN_TEXT}'"), "solved", ""),
        (
            shell(f"grep -q crossing $0 && echo '{PLAN_TEXT}' > $1", "{problem}", "{output}"),
            "solved",
            "",
        ),
        (shell("echo '(load c1 f home)'"), "invalid-plan", "the goal (at c1 isle) is false"),
        (shell("echo '(fly f)'"), "bad-output", "line 1: unknown action 'fly'"),
        (shell("echo 'no solution'"), "no-plan", ""),
        (shell("true", "{output}"), "no-plan", ""),
        (shell("echo 'an error' >&2; exit 3"), "crashed", "exit status 3: an error"),
        (Command(["true"], packages={"absent": None}), "not-installed", "absent"),
        (OwnPlanner(["--nodes", "1"]), "out-of-nodes", ""),
        (OwnPlanner(["--planner", "graphplan"]), "refused", "Graphplan takes only"),
        (OwnPlanner([]), "solved", ""),
    ],
)
def test_every_run_has_a_named_outcome(planner, outcome, said):
    result = run_planner(planner, TASK, LIMITS)
    assert result["outcome"] == outcome and said in result.get("message", "")
    assert result.get("length") == (2 if outcome == "solved" else None)


def test_a_childs_time_counts_and_a_plan_after_the_limit_does_not():
    planner = shell(f"echo '{PLAN_TEXT}'; sh -c 'while :; do :; done'; true")
    result = run_planner(planner, TASK, Limits(seconds=0.1))
    assert result["outcome"] == "out-of-time" and "length" not in result


def test_a_callable_gets_the_files_and_its_options(tmp_path):
    (file := tmp_path / "mine.py").write_text(
        "def plan(domain, problem, steps):\n"
        "    return steps if 'harbour' in domain.read_text() and problem.is_file() else None"
    )
    options = {"steps": PLAN_TEXT.splitlines()}
    planner = Function(str(file), "plan", options, is_file=True)
    assert run_planner(planner, TASK, LIMITS)["length"] == 2


def test_fast_downward_is_given_no_limit_of_its_own(monkeypatch, tmp_path):
    (driver := tmp_path / "driver.py").write_text(
        "import sys; sys.exit(99 if 'limit' in str(sys.argv[1:-2]) else 11)"
    )
    monkeypatch.setattr(fast_downward, "find_driver", lambda: driver)
    planner = FastDownward()
    assert run_planner(planner, TASK, LIMITS)["outcome"] == "unsolvable"
