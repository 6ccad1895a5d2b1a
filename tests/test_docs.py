"""What the README and the manual show must run."""

import os
import re
import shlex
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", ROOT / "config/README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)


def run(script, folder):
    for line in script.splitlines():
        command = [sys.executable, "-m", *shlex.split(line, comments=True)]
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
    return done.stdout


def test_the_ferry_is_learned_and_plans(tmp_path):
    (tmp_path / "runs").mkdir()
    for text in blocks("docs/own-traces.md", "lisp"):
        (tmp_path / text.split()[1]).write_text(text)
    from_plans, from_traces = blocks("docs/own-traces.md", "sh")[:2]
    for script in (f"{from_plans}planlearn solve from-plans.pddl tuesday.pddl", from_traces):
        assert run(script, tmp_path).splitlines() == [
            "(sail dover ostend)",
            "(board bus ostend)",
            "(sail ostend dover)",
            "(debark bus dover)",
        ]


def test_the_api_example_learns_blocks(capsys):
    exec(blocks("docs/api.md", "python")[0], {})
    assert float(capsys.readouterr().out.split()[-1]) > 0.9


def test_the_api_page_lists_every_public_name():
    sections = re.split(r"^## `(.*)`$", (ROOT / "docs/api.md").read_text(), flags=re.M)[1:]
    for package, text in zip(sections[::2], sections[1::2], strict=True):
        assert set(import_module(package).__all__) <= set(re.findall(r"\w+", text)), package


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files_and_headings(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_the_readmes_commands_lead_from_a_trace_to_a_large_plan(tmp_path):
    assert re.fullmatch(r"valid: \d{3,} steps\n", run(blocks("README.md", "sh")[1], tmp_path))


def shows(shown, output):
    """Whether the lines shown are the whole output. A line of `...` stands for any lines."""
    lines = (
        r"(?:.*\n)*" if line == "..." else re.escape(line) + "\n" for line in shown.splitlines()
    )
    return re.fullmatch("".join(lines), output) is not None


def test_shown_output_may_skip_lines_only_at_dots():
    assert shows("a\n...\nd\n", "a\nb\nc\nd\n")
    assert not shows("a\nd\n", "a\nb\nd\n")
    assert not shows("...\nb\n", "a\nb\nc\n")
    assert not shows("", "a\n")


@pytest.mark.parametrize("page", sorted(ROOT.glob("docs/methods/*.md")), ids=lambda page: page.name)
def test_a_methods_example_prints_what_its_page_shows(page, tmp_path):
    """A `lisp` block that opens with `; NAME` is that file. In a `console` block, each `$ ` line is
    a shell command, and the lines below it are its standard output and error together.
    """
    for text in blocks(page, "lisp"):
        if name := re.match(r"; (\S+)\n", text):
            (tmp_path / name[1]).write_text(text)
    _, *parts = re.split(r"^\$ (.*)\n", "".join(blocks(page, "console")), flags=re.M)
    assert parts, "the page has no example"
    for command, shown in zip(parts[::2], parts[1::2], strict=True):
        done = subprocess.run(
            ["sh", "-c", f'planlearn() {{ "$PYTHON" -m planlearn "$@"; }}; {command}'],
            cwd=tmp_path,
            env={**os.environ, "PYTHON": sys.executable},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )
        assert done.returncode == 0, done.stdout
        assert shows(shown, done.stdout), f"$ {command}\n{done.stdout}"
