"""Reading a plan: find its passage, scan the steps, put them in order and check their names."""

import re
from collections.abc import Iterable
from itertools import dropwhile
from typing import NamedTuple

from planlearn.errors import InputError, warn
from planlearn.files import StrPath, read_text
from planlearn.pddl import syntax
from planlearn.pddl.model import Domain, Plan, Problem, Step
from planlearn.pddl.plans import logs, order, totals
from planlearn.pddl.plans.steps import comments, scan, words_of
from planlearn.pddl.sexpr import MAX_TOKENS, Form, plural

# FF, and planners built on its parser, end so if the goal is a disjunction.
_DUMMY = re.compile(r"reach-goal(-\d+)?")


class Solution(NamedTuple):
    steps: Plan
    cost: float | None = None  # of all its actions, if the text states it


class _Found(NamedTuple):
    timed: list[order.Timed]
    steps: Plan
    context: str  # the text that may state its length and cost
    is_doubtful: bool  # labels that come back may mean that two plans were mixed


def read_plan(path: StrPath, domain: Domain, problem: Problem) -> Plan:
    """Read a plan file and check its names against the domain and problem."""
    return parse_plan(read_text(path), domain, problem, str(path))


def parse_plan(text: str, domain: Domain, problem: Problem, source: str = "<plan>") -> Plan:
    """Read a plan, or a planner's whole output. Of several plans, the last counts."""
    return parse_solution(text, domain, problem, source).steps


def format_plan(plan: Iterable[Step]) -> str:
    """A plan as text, one `(action arg ...)` a line."""
    return "".join(f"{step}\n" for step in plan)


def parse_solution(text: str, domain: Domain, problem: Problem, source: str) -> Solution:
    """As `parse_plan`, with the cost. Raises `NoPlanError` for the output of a failed run."""
    if sum(map(text.count, "()\n")) + len(text.split(None, MAX_TOKENS)) > MAX_TOKENS:
        cause = f"the file is over the limit of {MAX_TOKENS:,} words, parentheses and lines"
        raise InputError(cause, source)
    text, planner = logs.tidy(text)
    if (place := text.find("partialorderplan:")) >= 0:
        cause = "a PartialOrderPlan is not read; convert it to a SequentialPlan"
        raise InputError(cause, source, text.count("\n", 0, place) + 1)
    passages = list(logs.passages(text))
    has_heading = passages[-1].has_heading
    if not mentions_step(passages[0].text, domain):
        if not has_heading and (error := logs.failure(text, planner, source)):
            raise error
        if has_heading and planner:  # above its first plan, a log may list facts as if steps
            del passages[0]
    scope = {**domain.constants, **problem.objects}
    plans = [plan for each in passages for plan in _plans(each, planner, domain, scope, source)]
    if not planner:
        _warn_of_hidden_step(text, bool(plans), domain, scope, source)
    if plans:
        steps, context = _last(plans, source)
    else:
        steps, context = (), passages[-1].text if has_heading else text
        _check_empty(context, has_heading, planner, source)
    if planner and not (planner.states_cost or problem.minimises_cost):
        return Solution(steps)
    cost = totals.stated_cost(context, problem.minimises_cost)
    # Without a metric, planners ignore the actions' costs and count steps: "(unit cost)".
    is_length = cost == len(steps) and domain.has_costs and not problem.minimises_cost
    return Solution(steps, None if is_length else cost)


def _last(plans: list[_Found], source: str) -> tuple[Plan, str]:
    """The steps and context of the plan that counts, with a warning of whatever is odd."""
    timed, steps, context, is_doubtful = plans[-1]
    if plans[:-1]:
        cause = f"the file holds {len(plans)} plans; the last counts, which begins here"
        warn(cause, source, timed[0].form.line)
    if is_doubtful and (form := order.first_return(timed)):
        warn("this label was used before; all steps are taken as one plan", source, form.line)
    if (length := totals.stated_length(context)) not in (None, len(steps), len(timed)):
        warn(f"the plan has {plural(len(steps), 'step')}, but the file says {length}", source)
    return steps, context


def _warn_of_hidden_step(
    text: str, has_steps: bool, domain: Domain, scope: syntax.Scope, source: str
) -> None:
    """Steps parted by `;` are comments, as in all PDDL. A line may be commented out on purpose."""
    for number, comment, follows_step in comments(text):
        name, *args = list(dropwhile(lambda word: word[0].isdigit(), words_of(comment))) or [""]
        action = domain.actions.get(name)
        is_step = action and len(args) == len(action.parameters) and all(a in scope for a in args)
        if is_step and (follows_step or not has_steps):
            cause = f"{Step(name, tuple(args))} stands in a comment, so it is no step of the plan"
            warn(cause, source, number + 1)
            return


def mentions_step(text: str, domain: Domain) -> bool:
    """Whether some line, after any label or bracket, begins with the name of an action."""
    for line in text.lower().split("\n"):
        words = words_of(line[:200].partition(";")[0].replace("[", " ").replace(":", " "))
        names = [word for word in words if word in domain.actions or not _is_lead(word)]
        if names and names[0] in domain.actions:
            return True
    return False


def _is_lead(word: str) -> bool:
    return word[0].isdigit() or word in ("step", "plan", "sequentialplan", "<op")


def _plans(
    passage: logs.Passage,
    planner: logs.Planner | None,
    domain: Domain,
    scope: syntax.Scope,
    source: str,
) -> list[_Found]:
    def names_step(line: str) -> bool:
        action, *args = words_of(line.partition(";")[0]) or [""]
        if action not in domain.actions:
            return False
        # An action may share its name with the first word of a line of the log.
        return args[0] in scope if args else not domain.actions[action].parameters

    line, text, _ = passage.steps(planner, names_step) if planner else passage
    plans = order.split(scan(text, source, line, {*domain.actions, *scope}), passage.is_one_plan)
    context = passage.text
    if plans[1:]:  # what stands above the last plan may speak of the one before
        context = context.split("\n", plans[-1][0].form.line - passage.line)[-1]
    return [
        _Found(timed, _checked(timed, domain, scope), context, not passage.is_one_plan)
        for timed in plans
    ]


def _checked(timed: list[order.Timed], domain: Domain, scope: syntax.Scope) -> Plan:
    forms: list[Form] = [step.form for step in order.in_order(timed)]
    last = " ".join(map(str, forms[-1]))
    if _DUMMY.fullmatch(last) and last not in domain.actions:
        forms.pop()
    return tuple([syntax.step(form, domain, scope) for form in forms])


def _check_empty(text: str, has_heading: bool, planner: logs.Planner | None, source: str) -> None:
    """Refuse a text without steps, unless it stands for the empty plan."""
    if not has_heading and (error := logs.failure(text, planner, source)):
        raise error
    what = f"this log of {planner.name}" if planner else "the file"
    if length := totals.stated_length(text):
        cause = f"{what} speaks of a plan of {plural(length, 'step')}, but does not list them"
        raise logs.NoPlanError(f"{cause}; give the plan file that the planner wrote", source)
    if planner and not has_heading and length is None:
        cause = "the run was cut short, or wrote its plan to another file"
        raise logs.NoPlanError(f"{what} holds no plan: {cause}", source)
