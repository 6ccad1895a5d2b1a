import re
import shlex
from pathlib import Path

import pytest

from planlearn.cli import main

PAGE = (Path(__file__).parents[2] / "docs/rules.md").read_text()
SOLVE = "solve small/domain.pddl small/p001.pddl"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    def run(line):
        with pytest.raises(SystemExit) as end:
            main(shlex.split(line))
        return end.value.code, *capsys.readouterr()

    monkeypatch.chdir(tmp_path)
    run("generate miconic --count 2 --size passengers=1 -o small")
    return run


def test_the_manuals_commands_learn_rules_and_solve_with_them(run):
    for line in re.search(r"```sh\n(.*?)```", PAGE, re.DOTALL)[1].splitlines():
        status, out, err = run(line.removeprefix("planlearn "))
        assert status == 0, err
    assert out.count("(depart") == 20


def test_the_manuals_rules_load(run):
    Path("r").write_text(re.search(r"```lisp\n(.*?)```", PAGE, re.DOTALL)[1])
    run("generate logistics --count 1 --size cities=1 --size goals=1 -o one")
    assert run("solve one/domain.pddl one/p001.pddl --rules r")[::2] == (0, "")


def test_pruning_everything_suggests_the_fallback(run):
    Path("r").write_text("(control-rule r (if (and)) (then reject operator depart))")
    status, _, err = run(f"{SOLVE} --rules r")
    assert status == 1 and "one may exist" in err and "--fallback" in err
    assert run(f"{SOLVE} --rules r --fallback")[0] == 0


def test_a_variable_without_brackets_gives_a_warning(run):
    Path("r").write_text("(control-rule r (if (current-goal (served who))) (then apply))")
    status, _, err = run(f"{SOLVE} --rules r")
    assert status == 0 and "rule r: unknown object 'who'; did you mean '<who>'?" in err


@pytest.mark.parametrize(
    ("line", "message"),
    [
        (f"{SOLVE} --rules missing", "missing: cannot read it"),
        (f"{SOLVE} --rules small/domain.pddl", "expected (control-rule ...)"),
        (f"{SOLVE} --planner forward --rules r", "--rules needs --planner means-ends"),
        (f"{SOLVE} --seconds -1", "must be above 0"),
        ("learn-rules small/domain.pddl small -o small/domain.pddl", "is an input"),
        ("learn-rules small/domain.pddl small -o small/p002.pddl", "is an input"),
        ("learn-rules small/domain.pddl missing -o out", "missing: cannot read it"),
    ],
)
def test_bad_input_gets_one_line(run, line, message):
    status, out, err = run(line)
    assert (status, out, err.count("\n")) == (2, "", 1) and message in err
    assert not Path("out").exists()


def test_the_check_reports_on_standard_error(run):
    status, out, err = run("learn-rules small/domain.pddl small --check")
    assert status == 0 and "held-out" not in out
    assert "of 1 held-out problem, the rules solve 1 (mean plan length" in err
