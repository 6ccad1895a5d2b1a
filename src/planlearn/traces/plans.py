"""A plan and its problem as a trace: the first state, the steps and the goal."""

from pathlib import Path

from planlearn.errors import InputError, warn
from planlearn.files import read_text
from planlearn.pddl.model import Domain, Plan, Problem
from planlearn.pddl.plans import NoPlanError, parse_solution
from planlearn.pddl.reader import read_problem
from planlearn.pddl.sexpr import Form, parse_forms
from planlearn.pddl.simulator import plan_flaw
from planlearn.traces.model import UNSEEN, Observation, Trace, goal_literals

_MAY_QUANTIFY = {":adl", ":conditional-effects", ":ucpop"}


def plan_trace(text: str, file: Path, problem_file: Path, domain: Domain) -> Trace:
    """The trace of the plan in `text`. No action's precondition or effect is looked at."""
    problem = read_problem(problem_file, domain)
    steps, cost = parse_solution(text, domain, problem, str(file))
    goal = _goal(problem, problem_file)
    if not steps and plan_flaw(domain, problem, ()):  # as a failed run leaves behind
        raise NoPlanError(f"the plan is empty, and misses the goal of {problem_file}", file)
    if cause := _out_of_reach(steps, goal, problem, domain):
        warn(f"the plan seems to miss the goal of {problem_file}: {cause}", file)
    states = (Observation(problem.init, complete=True), *[UNSEEN] * len(steps))
    return Trace(problem.objects, states, steps, goal, str(file), cost, problem.values)


def _out_of_reach(steps: Plan, goal: Observation, problem: Problem, domain: Domain) -> str | None:
    """Without quantified effects, a step changes only atoms over its arguments and constants."""
    if domain.requirements & _MAY_QUANTIFY:
        return None
    steps_with: dict[str, set[int]] = {}
    for number, step in enumerate(steps):
        for name in step.args:
            steps_with.setdefault(name, set()).add(number)
    for atom in sorted((goal.true - problem.init) | (goal.false & problem.init)):
        named = [steps_with.get(name, set()) for name in atom.args if name not in domain.constants]
        if named and not set.intersection(*named):
            return f"{atom} must change, but no step has all its objects as arguments"
    return None


def _goal(problem: Problem, file: Path) -> Observation:
    """A planner may be given a goal that contradicts itself, but no plan ends in it."""
    goal = goal_literals(problem)
    if clashes := goal.true & goal.false:
        forms = (form for form in parse_forms(read_text(file), "") if isinstance(form, Form))
        sections = (part for form in forms for part in form if isinstance(part, Form))
        line = next(section.line for section in sections if section.head == ":goal")
        raise InputError(f"{min(clashes)} is both true and false in the goal", file, line)
    return goal
