import warnings
from functools import partial
from typing import Any

import click

from planlearn.cli.console import answer_no, check_output, emit, output_option, progress
from planlearn.control import Rule, read_rules
from planlearn.errors import InputError, InputWarning, unknown
from planlearn.pddl import Domain, Problem, format_plan, read_domain, read_problem
from planlearn.pddl.model import Plan
from planlearn.planning import DEFAULT_NODES, PLANNERS, AnyRule, default_nodes, planner_for, solve
from planlearn.planning.rules import ANY, is_variable

_nodes = partial(click.option, "--nodes", type=click.IntRange(min=1), metavar="N")
nodes_option = _nodes(
    default=DEFAULT_NODES, show_default=True, help="The most nodes that a search may expand."
)


def find_plan(domain: Domain, problem: Problem, planner: str, nodes: int, **settings: Any) -> Plan:
    """A plan, or else the end of the command with a negative answer."""
    with progress(f"solving {problem.name}"):
        result = solve(domain, problem, planner=planner, nodes=nodes, **settings)
    if result.outcome == "out-of-nodes":
        answer_no(f"no plan found within {nodes:,} nodes; --nodes raises the budget")
    if result.outcome == "out-of-time":
        answer_no(
            f"no plan found within {settings['seconds']:g} s of CPU; --seconds raises the limit"
        )
    if result.outcome == "exhausted" and planner == "policy":
        answer_no("no plan found: the rules are stuck, and the problem is too large to ground")
    if result.outcome == "exhausted":
        hint = "--planner forward is complete"
        if settings.get("rules") and not settings.get("fallback"):
            hint = "--fallback also tries what the rules prune"
        elif settings.get("depth"):
            hint = "--depth raises the bound"
        answer_no(f"no plan found, though one may exist: the search ran out of choices; {hint}")
    if result.outcome != "solved" or result.plan is None:
        answer_no("no plan exists")
    return result.plan


@click.command("solve")
@click.argument("domain_file", metavar="DOMAIN")
@click.argument("problem_file", metavar="PROBLEM")
@click.option(
    "--planner",
    type=click.Choice(list(PLANNERS)),
    help="Default: the one that the rules or options are for, or else forward.",
)
@_nodes(
    help=f"The most nodes that a search may expand. Default: {DEFAULT_NODES:,}, or "
    f"{default_nodes('policy'):,} where a policy is stuck. Following a policy takes none."
)
@click.option("--seconds", type=float, metavar="S", help="The most CPU time that it may take.")
@click.option("--rules", "rule_file", metavar="FILE", help="Control rules or a policy to follow.")
@click.option("--fallback", is_flag=True, help="means-ends: try what the rules prune, last.")
@click.option(
    "--depth", type=click.IntRange(min=1), metavar="N", help="means-ends: the most steps in a plan."
)
@click.option("--improve", is_flag=True, help="means-ends: spend the budget on shorter plans.")
@output_option
def command(
    domain_file: str,
    problem_file: str,
    planner: str | None,
    nodes: int | None,
    seconds: float | None,
    rule_file: str | None,
    output: str,
    **settings: Any,
) -> None:
    """Find a plan for a problem.

    The exit status is 1 if there is no plan, or none is found within the budget.
    """
    given = [name for name, value in settings.items() if value]
    if rule_file is not None and planner not in (None, "means-ends", "policy"):
        raise InputError(f"--rules needs --planner means-ends or policy, not {planner}")
    if given and planner not in (None, "means-ends"):
        raise InputError(f"--{given[0]} needs --planner means-ends, not {planner}")
    check_output(output, domain_file, problem_file, rule_file)
    domain = read_domain(domain_file)
    problem = read_problem(problem_file, domain)
    if rule_file is not None:
        rules = settings["rules"] = read_rules(rule_file, domain)
        asked, meant = planner or ("means-ends" if given else None), planner_for(rules)
        if asked and meant and asked != meant:
            option = "--planner " + planner if planner else f"--{given[0]}"
            raise InputError(
                f"these rules are for the {meant} planner, so drop {option}", rule_file
            )
        _warn_of_idle_rules(rules, {*domain.constants, *problem.objects}, rule_file)
        planner = asked or meant or "means-ends"
    planner = planner or ("means-ends" if given else "forward")
    nodes = nodes or default_nodes(planner)
    plan = find_plan(domain, problem, planner, nodes, seconds=seconds, **settings)
    emit(format_plan(plan), output)


def _warn_of_idle_rules(rules: tuple[AnyRule, ...], objects: set[str], source: str) -> None:
    """A variable without its angle brackets reads as an object, and its rule never fires."""
    if not rules:
        warnings.warn(f"{source}: the file holds no rules", InputWarning, stacklevel=2)
    for rule in rules:
        types = rule.types if isinstance(rule, Rule) else rule.conditions.types
        terms = [
            *(t for atom in rule.atoms() for t in atom.args if t != ANY),
            *(t for t, _ in types),
        ]
        if strays := [term for term in terms if not is_variable(term) and term not in objects]:
            cause = unknown("object", strays[0], [*objects, f"<{strays[0]}>"])
            warnings.warn(f"{source}: rule {rule.name}: {cause}", InputWarning, stacklevel=2)
            return
