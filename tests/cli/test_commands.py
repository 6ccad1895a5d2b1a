import json
import os
import pty
import re
import shlex
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from traces.samples import (
    DOMAIN,
    DOMAIN_TEXT,
    FULL_TRACE,
    PLAN_TEXT,
    PROBLEM_TEXT,
    TRACE_TEXT,
)

from planlearn.cli import console, main
from planlearn.errors import InputError
from planlearn.generation import generate_problems
from planlearn.learning import Learned
from planlearn.pddl import parse_problem, read_domain, read_problems, sexpr
from planlearn.traces import format_trace, mask, parse_traces

PLANLEARN = [sys.executable, "-m", "planlearn"]
DOCS = Path(__file__).parents[2] / "docs"


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    texts = {"d.pddl": DOMAIN_TEXT, "p.pddl": PROBLEM_TEXT, "p.plan": PLAN_TEXT, "t": TRACE_TEXT}
    texts["short.plan"] = "(sail f home isle)"
    texts["stormy.pddl"] = PROBLEM_TEXT.replace("(calm)", "")
    for name, text in texts.items():
        Path(name).write_text(text)


@pytest.fixture
def run(capsys):
    def run(line):
        with pytest.raises(SystemExit) as end:
            main(shlex.split(line))
        return (end.value.code, *capsys.readouterr())

    return run


def test_the_walk_through_in_the_docs(run):
    script = re.search(r"```sh\n(.*?)```", (DOCS / "cli.md").read_text(), re.DOTALL)[1]
    for line in script.splitlines():
        status, out, err = run(line.removeprefix("planlearn "))
        assert status == 0, err
    assert 0.5 < json.loads(out)["f1"] <= 1


def test_the_trace_in_the_docs_is_read(run):
    domain, trace = re.findall(r"```lisp\n(.*?)```", (DOCS / "formats.md").read_text(), re.DOTALL)
    Path("d.pddl").write_text(domain)
    Path("t").write_text(trace)
    status, out, err = run("mask d.pddl t")
    assert (status, out.count("(:action"), err) == (0, 3, "")
    Path("t").write_text(re.search(r"```csv\n(.*?)```", (DOCS / "formats.md").read_text(), re.S)[1])
    status, out, err = run("mask d.pddl t")
    assert (status, out.count("(:action"), out.count("(:state"), err) == (0, 2, 3, "")


def test_solve_validate_and_trace(run):
    assert run("solve d.pddl p.pddl") == (0, PLAN_TEXT, "")
    assert run("validate d.pddl p.pddl p.plan") == (0, "valid: 2 steps\n", "")
    for options in ("", "--plan p.plan"):
        assert parse_traces(run(f"trace d.pddl p.pddl {options}")[1], DOMAIN) == [FULL_TRACE]


@pytest.mark.parametrize(
    ("line", "answer"),
    [
        ("solve d.pddl stormy.pddl -o out", "no plan exists"),
        ("solve d.pddl p.pddl --nodes 1 -o out", "--nodes raises the budget"),
        ("trace d.pddl stormy.pddl -o out", "no plan exists"),
        ("trace d.pddl p.pddl --plan short.plan -o out", "the plan is invalid"),
        ("validate d.pddl p.pddl short.plan", "invalid: the goal (at c1 isle) is false"),
    ],
)
def test_a_negative_answer_is_status_1_and_writes_no_file(run, line, answer):
    status, out, err = run(line)
    assert status == 1 and answer in out + err
    assert not Path("out").exists()


def test_mask_passes_its_options_on(run):
    (trace,) = parse_traces(TRACE_TEXT, DOMAIN)
    masked = mask(trace, DOMAIN, states=0.9, literals=0.8, seed=3, true_only=True)
    _, out, _ = run("mask d.pddl t t --states .9 --literals .8 --seed 3 --true-only")
    assert parse_traces(out, DOMAIN) == [masked, masked]


def test_mask_hides_steps_or_their_arguments(run):
    (trace,) = parse_traces(TRACE_TEXT, DOMAIN)
    for option, expected in (
        ("--steps", [("?", ())] * len(trace.steps)),
        ("--arguments", [(action, ("?",) * len(args)) for action, args in trace.steps]),
    ):
        status, out, _ = run(f"mask d.pddl t {option} 0")
        (masked,) = parse_traces(out, DOMAIN, partial_steps=True)
        assert status == 0 and masked.states == trace.states
        assert list(masked.steps) == expected != list(trace.steps)


def test_generate_writes_the_problems_beside_their_domain(run):
    assert run("generate blocks --count 3 --seed 2 --size blocks=4-5 -o 'a b'")[0] == 0
    problems = read_problems("a b", read_domain("a b/domain.pddl"))
    assert problems == generate_problems("blocks", 3, 2, {"blocks": (4, 5)})
    assert "also holds 2 problems from before" in run("generate blocks --count 1 -o 'a b'")[2]
    assert "another domain is already here" in run("generate depots -o 'a b'")[2]


def test_learn_passes_only_the_settings_given_and_keeps_notes_off_the_result(run, monkeypatch):
    def learn(domain, traces, method, progress, **settings):
        return Learned(domain, notes=(f"{method} {len(list(traces))} {settings}",))

    monkeypatch.setattr("planlearn.cli.learn.learn", learn)
    status, out, err = run("learn d.pddl t p.plan --method lamp --no-constraints")
    assert (status, err) == (0, "lamp 2 {'constraints': False}\n")
    assert out.startswith("(define (domain harbour)")


def test_score_takes_problems_as_the_shell_expands_them(run):
    scores = json.loads(run("score d.pddl d.pddl --problems p.pddl stormy.pddl --json")[1])
    assert (scores["f1"], scores["problems"], scores["solved"]) == (1, 2, 1)
    assert re.search(r"^f1 +1\.000$", run("score d.pddl d.pddl")[1], re.MULTILINE)


def test_run_hands_over_every_argument_and_the_status(run, monkeypatch):
    calls = []
    monkeypatch.setattr("planlearn.experiments.launch.run_workflow", lambda a: calls.append(a) or 1)
    assert run("run -n --help -- all")[0] == 1
    assert calls == [["-n", "--help", "--", "all"]]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("lern d.pddl t", "unknown command 'lern'; did you mean 'learn'?"),
        ("learn d.pddl", "Missing argument 'TRACE...'"),
        ("learn d.pddl t --method lump", "'lump' is not one of"),
        ("learn d.pddl t --threshold nan", "threshold must be a finite number"),
        ("learn d.pddl missing", "missing: cannot read it"),
        ("learn d.pddl 'two\nlines'", "two\\nlines: cannot read it"),
        ("learn t d.pddl", "t:1: expected (define (domain NAME) ...)"),
        ("learn d.pddl p.pddl", "p.pddl:1: expected (:observation ...)"),
        ("learn d.pddl t -o ./d.pddl", "this is an input, so it is not overwritten"),
        ("mask d.pddl . -o t", "this is an input, so it is not overwritten"),
        ("mask d.pddl ''", "a path is empty"),
        ("solve d.pddl p.pddl -o .", "must be a file, not a folder"),
        ("solve d.pddl p.pddl -o t/plan", "t/plan: cannot write it"),
        ("mask d.pddl t --states 20", "between 0 and 1"),
        ("score d.pddl d.pddl p.pddl", "put --problems first"),
        ("generate blocks --size 4 -o out", "expected NAME=N or NAME=LOW-HIGH"),
        ("generate block -o out", "did you mean 'blocks'?"),
    ],
)
def test_bad_input_is_status_2_and_one_line(run, line, cause):
    status, out, err = run(line)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert err.startswith("error: ") and cause in err
    assert Path("d.pddl").read_text() == DOMAIN_TEXT and not Path("out").exists()


def test_a_warning_is_one_line(run):
    Path("t").write_text("(:observation (:state (calm))\n(:state))")
    status, _, err = run("mask d.pddl t")
    assert status == 0
    assert err == "warning: t:2: an action was not seen, so the trace is split here\n"


def test_help_lists_every_command(run):
    status, out, _ = run("--help")
    listed = re.findall(r"^  ([a-z-]+)  ", out, re.MULTILINE)
    assert status == 0 and {"learn", "score", "solve", "validate", "mask", "run"} < set(listed)


def test_a_light_command_imports_nothing_heavy():
    command = [sys.executable, "-X", "importtime", "-m", "planlearn", "mask", "d.pddl", "t"]
    log = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert "planlearn.traces" in log
    assert not re.search(r"\b(numpy|rich|pysat|pyperplan|snakemake|planlearn\.learning)\b", log)


def test_a_closed_pipe_is_quiet():
    Path("t").write_text(TRACE_TEXT * 1000)
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*PLANLEARN, "mask", "d.pddl", "t"], **pipes) as process:
        process.stdout.read(1)
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


def test_ctrl_c_is_quiet_and_writes_nothing():
    os.mkfifo("slow")
    with (
        subprocess.Popen(
            [*PLANLEARN, "mask", "d.pddl", "slow", "-o", "out"],
            stderr=subprocess.PIPE,
            # A test run in the background inherits an ignored SIGINT.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        ) as process,
        Path("slow").open("w") as slow,  # opens once the command is reading
    ):
        process.send_signal(signal.SIGINT)
        slow.close()
        assert (process.stderr.read(), process.wait()) == (b"", 130)
    assert not Path("out").exists()


def test_progress_shows_on_a_terminal(monkeypatch):
    screen, terminal = pty.openpty()
    os.set_blocking(screen, False)
    with os.fdopen(screen, "rb", 0) as shown, os.fdopen(terminal, "w") as stderr:
        monkeypatch.setattr(sys, "stderr", stderr)
        monkeypatch.setattr(console, "_PATIENCE", 0)
        monkeypatch.setenv("TERM", "xterm")
        seen, deadline = b"", time.monotonic() + 30
        with console.progress("reading") as report:
            report("[weights]")
            while b"[weights]" not in seen and time.monotonic() < deadline:
                time.sleep(0.01)
                seen += shown.read(4096) or b""
    assert b"[weights]" in seen


def test_a_contradiction_is_printed_on_real_lines(run):
    Path("door.pddl").write_text("(define (domain d) (:predicates (p) (q ?x)) (:action a))")
    Path("t").write_text(
        "(:trajectory (:state) (:action (a)) (:state (p)))"
        "(:trajectory (:state) (:action (a)) (:state))"
    )
    status, _, err = run("learn door.pddl t")
    first, *later = err.splitlines()
    assert (status, first[:7]) == (2, "error: ")
    assert later
    assert all(line.startswith("  ") for line in later)
    assert "\\n" not in err


@pytest.mark.parametrize("line", ["mask d.pddl t", "trace d.pddl p.pddl", "generate blocks"])
def test_no_file_is_written_that_could_not_be_read(line, run, monkeypatch):
    monkeypatch.setattr(console, "exceeded_limit", lambda _: "it is too large")
    status, _, err = run(f"{line} -o out")
    assert status == 2
    assert "not written" in err
    assert not Path("out").exists()


def test_a_masked_file_that_would_be_too_large_is_refused_before_the_work(run):
    Path("wide.pddl").write_text("(define (domain d) (:predicates (link ?x ?y)) (:action a))")
    objects = " ".join(f"node{n}" for n in range(500))
    Path("t").write_text(
        f"(:trajectory (:objects {objects}) (:state) {'(:action (a)) (:state)' * 30})"
    )
    status, _, err = run("mask wide.pddl t --literals 0.9 -o out")
    assert status == 2
    assert "about 184 MB, and the limit is 128 MB" in err  # 6,750,000 literals of 28.56 characters
    assert not Path("out").exists()
    assert run("mask wide.pddl t --literals 0.9 --true-only -o out")[0] == 0


def test_the_limits_on_output_are_those_of_the_readers(monkeypatch):
    def is_read(read, text):
        try:
            return bool(read(text, DOMAIN))
        except InputError:
            return False

    trace = format_trace(FULL_TRACE) * 3
    for read, text in ((parse_problem, PROBLEM_TEXT), (parse_traces, trace)):
        for limit in range(20, 400, 7):
            monkeypatch.setattr(sexpr, "MAX_TOKENS", limit)
            assert sexpr.exceeded_limit(text) or is_read(read, text)
        assert not sexpr.exceeded_limit(text)
