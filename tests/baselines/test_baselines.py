import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest

from planlearn.baselines.running import run_baseline
from planlearn.errors import InputError
from planlearn.experiments.config.reader import load_config
from planlearn.generation import domain_file, generate_problems
from planlearn.outcomes import Limits
from planlearn.pddl import parse_domain, read_domain
from planlearn.planning import solve
from planlearn.resources import ROOT
from planlearn.scoring import score
from planlearn.traces import record_trace

pytestmark = pytest.mark.filterwarnings("ignore:std(out|err)")
BLOCKS = read_domain(domain_file("blocks"))
TRACES = [record_trace(BLOCKS, p, solve(BLOCKS, p).plan) for p in generate_problems("blocks", 2, 0)]
CALLABLE = "{callable: mine.py:learn}"


@pytest.fixture
def folder(tmp_path):
    (path := tmp_path / "a {seed} $study").mkdir()
    return path


def configured(folder, entry):
    text = f"methods:\n  mine: {entry}\nexperiments: {{e: {{domains: blocks, methods: mine}}}}"
    (folder / "my.yaml").write_text(text)
    return load_config([folder / "my.yaml"]).baselines["mine"]


def result(folder, entry, **limits):
    return run_baseline(configured(folder, entry), BLOCKS.signature(), TRACES, 7, Limits(**limits))


def shell(folder, script, *args):
    (folder / "tool.sh").write_text(script)
    return f"{{command: {['sh', 'tool.sh', *args]}}}"


def is_gone(pid):
    for _ in range(500):
        try:
            if psutil.Process(pid).status() == psutil.STATUS_ZOMBIE:
                return True
        except psutil.NoSuchProcess:
            return True
        time.sleep(0.01)
    return False


def test_the_example_learns_blocks(folder):
    found = result(folder, f"{{callable: '{ROOT}/config/examples/counting.py:learn'}}")
    assert score(parse_domain(found["model"]), BLOCKS)["f1"] == 1


def test_a_module_gets_its_options_and_a_seed(folder):
    (folder / "pack").mkdir()
    (folder / "pack/mine.py").write_text(
        "import random\nfrom planlearn.errors import InputError\n"
        "def learn(_, traces, Word):\n"
        "  raise InputError(f'{Word} {len(traces)} {random.getrandbits(8)}')"
    )
    found = result(folder, "{callable: pack.mine:learn, options: {Word: Hi}}")
    assert found == {"outcome": "refused", "message": "Hi 2 82"}


def test_a_command_gets_its_arguments_verbatim_and_only_the_signature(folder):
    script = 'to=$1; shift; printf "%s\\n" "$PWD" "$@" >"$to"; cat "$1"'
    args = ("{domain}", "{trace_files}", "--seed={seed}", "{{seed}}; $(id) *")
    (seen := folder.parent / "seen").touch()
    found = result(folder, shell(folder, script, str(seen), *args))
    assert parse_domain(found["model"]) == BLOCKS.signature()
    scratch, domain, *traces, seed, text = seen.read_text().splitlines()
    assert (len(traces), seed, text) == (2, "--seed=7", "{seed}; $(id) *")
    assert Path(domain).parent == Path(scratch) and not Path(scratch).exists()


@pytest.mark.parametrize(
    ("body", "outcome", "message"),
    [
        ("return 1 / 0", "crashed", "ZeroDivisionError: division by zero"),
        (
            "open('/no such/place/weights')",
            "crashed",
            "FileNotFoundError: [Errno 2] No such file or directory: 'weights'",
        ),
        ("return None", "bad-output", "it returned NoneType, not a Domain or PDDL text"),
        ("raise SystemExit", "bad-output", "it exited without returning"),
    ],
)
def test_a_callable_that_fails(folder, body, outcome, message):
    (folder / "mine.py").write_text(f"def learn(*_): {body}  # café", encoding="utf-16")
    assert result(folder, CALLABLE) == {"outcome": outcome, "message": message}


@pytest.mark.parametrize(
    ("script", "outcome", "message"),
    [
        ("exit 3", "crashed", "exit status 3"),
        ("echo 'Error: no licence\n  at main\nbye' >&2; exit 3", "crashed", "3: Error: no licence"),
        ("echo out of luck; kill -ABRT $$", "crashed", "killed by SIGABRT: out of luck"),
        ("true", "bad-output", "no output file"),
        ("echo '(define (domain' >$2", "bad-output", "line 1"),
        ("sed s/pick-up/pick_up/ $1 >$2", "bad-output", "did you mean 'pick-up'?"),
        (
            "echo '(define (domain d) (:action stack :parameters (?x)))' >$2",
            "bad-output",
            "stack has 1 parameters, not 2",
        ),
        (
            "echo '(define (domain d) (:predicates (p)) (:action pick-up :parameters (?x)"
            " :effect (p)))' >$2",
            "bad-output",
            "unknown predicate 'p'",
        ),
    ],
)
def test_a_command_that_fails(folder, script, outcome, message):
    found = result(folder, shell(folder, script, "{domain}", "{output}"))
    assert found["outcome"] == outcome and message in found["message"]


@pytest.mark.parametrize(
    ("child", "limits", "outcome"),
    [
        ("while True: pass", {"seconds": 0.3}, "out-of-time"),
        ("os.setsid(); time.sleep(60)", {"wall_seconds": 1}, "out-of-time"),
        ("x = b'x' * (80 << 20); time.sleep(60)", {"memory_mb": 50}, "out-of-memory"),
        ("time.sleep(60)", {}, "bad-output"),
    ],
)
def test_limits_count_children_and_none_survives(folder, child, limits, outcome):
    script = f'"$1" -c "import os, time\n{child}" &\necho $! >"$2"\n{"wait" if limits else ""}'
    entry = shell(folder, script, "{python}", str(pid := folder.parent / "pid"))
    assert result(folder, entry, **limits)["outcome"] == outcome
    assert is_gone(int(pid.read_text()))


def test_a_command_dies_with_its_job(tmp_path):
    code = (
        "import os, pathlib; from planlearn.baselines.supervision import Limits, supervise; "
        "supervise(['sh', '-c', 'echo $$ >new; mv new pid; sleep 60'], pathlib.Path.cwd(), "
        "os.environ, Limits())"
    )
    (work := tmp_path / "work").mkdir()
    with subprocess.Popen([sys.executable, "-c", code], cwd=work) as job:
        while job.poll() is None and not (work / "pid").exists():
            time.sleep(0.02)
        os.kill(job.pid, signal.SIGKILL)
    assert is_gone(int((work / "pid").read_text()))


def test_a_missing_package_is_an_outcome(folder):
    found = result(folder, "{callable: planlearn.baselines.offlam:learn, packages: no-such-one}")
    assert found == {"outcome": "not-installed", "message": "needs the package no-such-one"}


@pytest.mark.parametrize(
    "entry",
    [
        CALLABLE,
        "{callable: mine:learn}",
        "{command: ['{python}', mine.py]}",
        "{command: [cat, --file=mine.py]}",
        "{command: [cat], watch: mine.py}",
    ],
)
def test_an_edit_changes_the_fingerprint(folder, entry):
    (file := folder / "mine.py").write_text("1")
    before = configured(folder, entry)
    assert configured(folder, entry) == before
    file.write_text("2")
    assert configured(folder, entry) != before


@pytest.mark.parametrize(
    ("entry", "cause"),
    [
        ("{callable: mine.py}", "expected 'module:function' or 'file.py:function'"),
        (CALLABLE, "there is no file 'mine.py'"),
        ("{callable: no.such:learn}", "there is no module 'no.such'"),
        ("{command: cat a}", "must be a list"),
        ("{command: [no-such-program]}", "there is no program"),
        ("{command: [./my.yaml]}", "is not executable"),
        ("{command: [sh, tool.sh]}", "there is no file 'tool.sh'"),
        ("{command: [cat, {domain}]}", "put it in quotes"),
        ("{command: [cat, '{domian}']}", "did you mean 'domain'?"),
        ("{command: [cat, '${NOT_SET_HERE}']}", "NOT_SET_HERE is not set"),
        ("{command: [cat], threshold: 1}", "a command does not take the key 'threshold'"),
        ("{learner: lamp, options: {a: 1}}", "'options' is for a 'callable'"),
    ],
)
def test_a_bad_entry_names_its_line(folder, entry, cause):
    with pytest.raises(InputError) as caught:
        configured(folder, entry)
    assert cause in caught.value.cause and caught.value.line == 2


@pytest.mark.parametrize(
    "words",
    [
        "'{python}', -m, echo, '{domain}'",
        "'{python}', -u, -W, ignore, -m, echo, '{domain}'",
        "env, '{python}', -Bmecho, '{domain}'",
        """sh, -c, '"{python}" -m echo domain.pddl'""",
    ],
)
def test_a_command_finds_a_module_beside_the_config(folder, words):
    (folder / "echo.py").write_text("import sys; print(open(sys.argv[1]).read())")
    entry = f"{{command: [{words}]}}"
    assert parse_domain(result(folder, entry)["model"]) == BLOCKS.signature()
    before = configured(folder, entry)
    (folder / "echo.py").write_text("")
    assert configured(folder, entry) != before
