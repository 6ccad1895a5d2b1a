import click

from planlearn.cli.console import answer_no, emit, say
from planlearn.experiments.verification.checks import differences
from planlearn.pddl.sexpr import plural


@click.command("verify")
@click.option(
    "--configfile", "files", metavar="FILE", multiple=True, help="Default: the quick config."
)
@click.option("--seed", default=0, show_default=True, metavar="N", help="Seed of the sample.")
@click.option("--cores", default="all", show_default=True, metavar="N", help="How many to use.")
def command(files: tuple[str, ...], seed: int, cores: str) -> None:
    """Check a config's results by repeating a sample of its runs.

    Each table or row that differs is named, and the exit status is then 1.
    """
    if cores != "all" and not (cores.isdecimal() and int(cores)):
        raise click.BadParameter("it must be 'all' or a number above 0", param_hint="'--cores'")
    count = 0
    for line in differences(files, seed, cores, say):
        emit(f"{line}\n")
        count += 1
    if count:
        answer_no(f"not verified: {plural(count, 'difference')}")
    emit("verified\n")
