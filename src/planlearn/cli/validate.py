import click

from planlearn.cli.console import NEGATIVE, emit
from planlearn.errors import warn
from planlearn.files import read_text
from planlearn.pddl import plan_cost, plan_flaw, read_domain, read_problem
from planlearn.pddl.costs import is_same_cost
from planlearn.pddl.plans import parse_solution
from planlearn.pddl.sexpr import plural
from planlearn.pddl.writer import format_amount


@click.command("validate")
@click.argument("domain_file", metavar="DOMAIN")
@click.argument("problem_file", metavar="PROBLEM")
@click.argument("plan_file", metavar="PLAN")
def command(domain_file: str, problem_file: str, plan_file: str) -> None:
    """Check that a plan solves a problem, and give its cost if the domain has costs.

    If it does not, the first flaw is named and the exit status is 1.
    """
    domain = read_domain(domain_file)
    problem = read_problem(problem_file, domain)
    plan, stated = parse_solution(read_text(plan_file), domain, problem, plan_file)
    if flaw := plan_flaw(domain, problem, plan):
        emit(f"invalid: {flaw}\n")
        raise click.exceptions.Exit(NEGATIVE)
    answer = f"valid: {plural(len(plan), 'step')}"
    if not domain.has_costs:
        emit(f"{answer}\n")
    elif (cost := plan_cost(domain, problem, plan)) is None:
        emit(f"{answer}, cost undefined: the problem lacks a value that a step needs\n")
    else:
        if stated is not None and not is_same_cost(cost, stated):
            warn(f"the file states another cost, {format_amount(stated)}", plan_file)
        emit(f"{answer}, cost {format_amount(cost)}\n")
