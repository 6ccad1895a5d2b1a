"""SAM's trajectories, `((:init ...) (operator: (move a b)) (:state ...))`, in our own words."""

import re

from planlearn.pddl.model import Domain
from planlearn.pddl.sexpr import GAP, Form, brief

_OPENING = re.compile(rf"{GAP}\({GAP}\(\s*:(?:init|state)\b", re.IGNORECASE)
_OPERATOR = re.compile(r"\((\s*)operator:")
_IDLE = "nop"  # an agent's part in a joint action, if it has none


def opens(text: str) -> bool:
    """Whether a text begins as a trajectory of SAM's."""
    return _OPENING.match(text) is not None


def with_actions(text: str) -> str:
    """`(:action` for each `(operator:`, so that the quick pass can read the states around it."""
    return _OPERATOR.sub(r"(:action\1 ", text) if "operator:" in text else text


def is_trajectory(form: Form) -> bool:
    return bool(form) and isinstance(form[0], Form) and form[0].head in (":init", ":state")


def translated(trajectory: Form, domain: Domain, failures: list[int]) -> Form:
    """As a `(:trajectory ...)`. Actions that failed are left out, and noted in `failures`."""
    sections: list[Form] = []
    action = None  # where the latest action begins in `sections`, until its state comes
    has_failed = False
    for item in trajectory:
        form = trajectory.form(item, "a section")
        if form.head == ":transition_status":
            if action is None:
                raise form.error("(:transition_status ...) must follow an (operator: ...)")
            if has_failed := _is_failure(form):
                failures.append(form.line)
                del sections[action:]
            action = None
        elif form.head in (":action", "operators:"):
            steps = _joint(form, domain) if form.head == "operators:" else [form]
            action, has_failed = len(sections), not steps
            sections += steps
        else:
            # Nothing has happened, so the state after a failure repeats the one before.
            if not (has_failed and form.head == ":state"):
                sections.append(form)
            action, has_failed = None, False
    return Form([":trajectory", *sections], trajectory.source, trajectory.line)


def _joint(form: Form, domain: Domain) -> list[Form]:
    """The agents' actions, one after the other."""
    steps = [step for step in form[1:] if step != [_IDLE] or _IDLE in domain.actions]
    return [Form([":action", form.form(s, "an action")], form.source, form.line) for s in steps]


def _is_failure(form: Form) -> bool:
    (status,) = form.operands(1)
    if status not in (["success"], ["failure"]):
        raise form.error(f"expected (success) or (failure), found {brief(status)}")
    return status == ["failure"]
