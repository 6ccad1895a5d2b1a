"""The quick cases. `python -m tests.pinned --help` says how to run all, and to record anew."""

import pytest
from pinned.cases import CASES
from pinned.outputs import recorded

from planlearn import control, learning, planning

QUICK = [
    pytest.param(method, case, id=f"{method} {case.name}")
    for method, cases in CASES.items()
    for case in cases
    if case.is_quick
]


@pytest.mark.parametrize(("method", "case"), QUICK)
def test_the_output_is_as_recorded(method, case):
    assert case.output() == recorded(method)[case.name]


@pytest.mark.parametrize("method", CASES)
def test_every_case_is_recorded_once(method):
    assert [case.name for case in CASES[method]] == list(recorded(method))


def test_every_learner_and_planner_is_pinned():
    planners = [f"{planner}-planner" for planner in planning.PLANNERS]
    assert {*learning.METHODS, *control.METHODS, *planners} <= CASES.keys()
