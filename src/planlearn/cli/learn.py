import os
from typing import Any

import click

from planlearn.cli.console import check_output, emit, output_option, progress, say
from planlearn.learning import DEFAULT_METHOD, METHODS, Settings, learn
from planlearn.learning.learners import method_named
from planlearn.learning.settings import INSTANTIATIONS, LANGUAGES
from planlearn.pddl import format_domain, read_domain, read_signature
from planlearn.traces import iter_traces


def _rate(text: str) -> float | str:
    """A number, or else a word for `Settings` to judge."""
    try:
        return float(text)
    except ValueError:
        return text


@click.command("learn")
@click.argument("domain_file", metavar="DOMAIN")
@click.argument("trace_paths", metavar="TRACE...", nargs=-1, required=True)
@click.option(
    "--problem",
    "problem_paths",
    multiple=True,
    metavar="PATH",
    help="The problem of plans that cannot be paired with one, or a folder of problems.",
)
@click.option("--method", type=click.Choice(METHODS), default=DEFAULT_METHOD, show_default=True)
@click.option(
    "--language", type=click.Choice(LANGUAGES), help="Default: as DOMAIN's :requirements declare."
)
@click.option(
    "--source", "source_files", multiple=True, metavar="DOMAIN", help="A domain to transfer from."
)
@click.option(
    "--source-filter/--no-source-filter",
    default=None,
    help="Drop sources whose formulas explain little. Default: on.",
)
@click.option(
    "--text",
    metavar="WHERE",
    help="Documents to compare names by: 'dictionary' (the default), a folder, or the address "
    "of a MediaWiki api.php.",
)
@click.option(
    "--instantiation",
    type=click.Choice(INSTANTIATIONS),
    help="TRAMP transfers by mappings (i1), by text (i2) or by both (i3, the default).",
)
@click.option(
    "--gamma",
    type=float,
    metavar="X",
    help=f"LAWS's weight of the sources against the traces. Default: {Settings.gamma}.",
)
@click.option(
    "--threshold",
    type=float,
    metavar="X",
    help=f"The weight above which a formula is wanted. Default: {Settings.threshold}.",
)
@click.option(
    "--condition-length",
    type=int,
    metavar="N",
    help=f"The most literals in an effect's condition; exact only prefers so few. "
    f"Default: {Settings.condition_length}.",
)
@click.option(
    "--constraints/--no-constraints",
    default=None,
    help="Enforce LAMP's constraints A1 to A3. Default: on.",
)
@click.option(
    "--noise",
    type=_rate,
    metavar="P|auto",
    help="The chance that an observed literal is wrong; auto estimates it. "
    "Default: 0, so contradictions are errors.",
)
@click.option(
    "--safe",
    is_flag=True,
    default=None,
    help="Learn a domain whose every plan is valid. It needs complete states, and no ADL.",
)
@click.option("--seed", type=int, metavar="N", help="Seed of the learner's random choices.")
@output_option
def command(
    domain_file: str,
    trace_paths: tuple[str, ...],
    problem_paths: tuple[str, ...],
    source_files: tuple[str, ...],
    method: str,
    output: str,
    **settings: Any,
) -> None:
    """Learn a PDDL domain from traces.

    Only DOMAIN's types, constants, predicates and action headings are used. A TRACE is a trace
    file, a plan file or planner's log with its problem near it, or a folder of these.
    """
    check_output(output, domain_file, *trace_paths, *problem_paths, *source_files)
    given = {name: value for name, value in settings.items() if value is not None}
    Settings(**given)  # a bad value is refused before the traces are read
    # The matrices are small, so more threads only cost start-up time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    domain = read_signature(domain_file)
    if source_files:
        given["sources"] = tuple(map(read_domain, source_files))
    with progress("reading traces") as report:
        as_seen = method_named(method).takes_partial_steps
        traces = iter_traces(trace_paths, domain, problems=problem_paths, partial_steps=as_seen)
        learned = learn(domain, traces, method, progress=report, **given)
    emit(format_domain(learned.domain, learned.comments), output)
    for note in learned.notes:
        say(note)
