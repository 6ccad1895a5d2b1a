from itertools import filterfalse
from typing import Any

import click

from planlearn.cli.console import check_output, emit, output_option, progress, say
from planlearn.control import METHODS, format_rules, learn_rules
from planlearn.files import files_in, is_folder
from planlearn.pddl import read_domain, read_problems
from planlearn.pddl.sexpr import plural


@click.command("learn-rules")
@click.argument("domain_file", metavar="DOMAIN")
@click.argument("problem_paths", metavar="PROBLEM...", nargs=-1, required=True)
@click.option("--method", type=click.Choice(METHODS), default="hamlet", show_default=True)
@click.option(
    "--nodes",
    type=click.IntRange(min=1),
    metavar="N",
    help="The node budget for each problem. Default: the method's own.",
)
@click.option(
    "--eager/--lazy",
    default=None,
    help="Learn at every decision, or only where the default choice is wrong. "
    "Default: the method's own.",
)
@click.option(
    "--state",
    type=click.Choice(["initial", "progressed"]),
    help="The state that GEBL's rules describe. Default: initial.",
)
@click.option(
    "--check/--no-check",
    default=None,
    help="Hold out a quarter of the problems, and drop the rules that do harm on them. "
    "Default: only policy does.",
)
@output_option
def command(
    domain_file: str, problem_paths: tuple[str, ...], method: str, output: str, **settings: Any
) -> None:
    """Learn control rules for 'solve --rules' by solving small problems.

    A PROBLEM is a problem file or a folder of them.
    """
    in_folders = (file for path in filter(is_folder, problem_paths) for file in files_in(path))
    files = [str(file) for file in in_folders if file.suffix.lower() == ".pddl"]
    check_output(output, domain_file, *filterfalse(is_folder, problem_paths), *files)
    domain = read_domain(domain_file)
    problems = read_problems(problem_paths, domain)
    given = {name: value for name, value in settings.items() if value is not None}
    findings: list[str] = []
    with progress("learning rules") as show:
        rules = learn_rules(
            domain, problems, method, progress=show, report=findings.append, **given
        )
    summary = f"{plural(len(rules), 'rule')} from {plural(len(problems), 'problem')}"
    emit(f"; Domain {domain.name}: {summary}, by {method}.\n\n{format_rules(rules)}", output)
    say(f"learned {summary}", *findings)
