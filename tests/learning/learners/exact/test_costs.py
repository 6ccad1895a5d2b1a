import warnings
from dataclasses import replace
from itertools import product
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from planlearn.baselines.fast_downward import fast_downward
from planlearn.cli import main
from planlearn.errors import InputWarning
from planlearn.learning import METHODS, learn
from planlearn.learning.learners.exact.evidence import Total
from planlearn.learning.learners.exact.fit.costs import costs_from
from planlearn.pddl import (
    Atom,
    Step,
    format_domain,
    parse_domain,
    parse_plan,
    parse_problem,
    plan_cost,
    read_domain,
    read_problem,
)
from planlearn.pddl.model import Cost
from planlearn.pddl.writer import format_amount
from planlearn.scoring import score
from planlearn.traces import format_trace, mask, parse_traces, read_traces, record_trace

TEXT = """
(define (domain boat) (:requirements :typing :action-costs)
  (:types port) (:constants home - port)
  (:predicates (at ?p - port) (seen ?p - port))
  (:functions (total-cost) (far ?a ?b - port))
  (:action sail :parameters (?a ?b - port) :precondition (at ?a)
    :effect (and (not (at ?a)) (at ?b) (increase (total-cost) (far ?b ?a))))
  (:action look :parameters (?p - port) :precondition (at ?p)
    :effect (and (seen ?p) (increase (total-cost) 4)))
  (:action rest :parameters (?p - port) :precondition (at ?p) :effect (and)))"""
BOAT = parse_domain(TEXT)
PORTS = ("home", "x", "y")
FAR = {Atom("far", pair): 11 + n * n for n, pair in enumerate(product(PORTS, PORTS))}
TRIP = f"""(define (problem trip) (:domain boat) (:objects x y - port)
  (:init (at home) (= (total-cost) 0) {" ".join(f"(= {a} {v})" for a, v in FAR.items())})
  (:goal (seen x)) (:metric minimize (total-cost)))"""
PROBLEM = parse_problem(TRIP, BOAT)
PLANS = [
    "(sail home x)\n(look x)\n",
    "(rest home)\n(sail home y)\n(look y)\n(sail y x)\n(look x)\n",
    "(sail home x)\n(look x)\n(look x)\n(sail x y)\n",
    "(rest home)\n(rest home)\n(sail home x)\n(look x)\n",
]


def costs(totals, domain=BOAT):
    found = dict.fromkeys(domain.actions, (Cost(1), False)) | costs_from(domain.signature(), totals)
    return {
        name: (format_amount(cost.amount), "forced" if is_forced else "open")
        for name, (cost, is_forced) in found.items()
    }


def counted(rows, totals):
    """The costs of actions a0, a1, ..., from how often each plan takes them."""
    names = [f"a{n}" for n in range(len(rows[0]))]
    actions = "".join(f"(:action {name})" for name in names)
    domain = parse_domain(f"(define (domain d) (:requirements :action-costs) {actions})")
    plans = [[Step(a) for a, n in zip(names, row, strict=True) for _ in range(n)] for row in rows]
    given = [Total(f"t{n}", plan, {}, totals[n]) for n, plan in enumerate(plans)]
    return [(float(amount), mark) for amount, mark in costs(given, domain).values()]


def test_costs_survive_masking_and_files_and_a_planner_agrees():
    traces = [record_trace(BOAT, PROBLEM, parse_plan(plan, BOAT, PROBLEM)) for plan in PLANS]
    text = "".join(format_trace(mask(trace, BOAT, literals=0.9)) for trace in traces)
    learned = learn(BOAT, parse_traces(text, BOAT))
    written = format_domain(learned.domain, learned.comments)
    assert "(increase (total-cost) (far ?b ?a))  ; forced" in written
    assert learned.certainty["look", Cost(4)] == learned.certainty["rest", Cost(0)] == "forced"
    assert "costs: 3 forced by the totals" in learned.notes
    plan = fast_downward(written, TRIP).plan
    assert f"cost = {plan_cost(BOAT, PROBLEM, parse_plan(plan, BOAT, PROBLEM)):g} " in plan
    assert learn(BOAT, traces, "arms").domain.actions["look"].costs == (Cost(1),)


@given(st.data())
def test_marks_and_choice_agree_with_a_list_of_all_small_costs(data):
    row = st.lists(st.integers(0, 2), min_size=3, max_size=3)
    rows = data.draw(st.lists(row.filter(any), min_size=1, max_size=3))
    true = data.draw(st.lists(st.sampled_from([0, 1, 1, 3]), min_size=3, max_size=3))

    def totals(prices):
        return [sum(n * price for n, price in zip(row, prices, strict=True)) for row in rows]

    def oddness(prices):
        others = [price for price in prices if price > 1]
        return 3 * prices.count(0) + 4 * len(others) + 4 * len(set(others))

    wanted = totals(true)
    fitting = [one for one in product(range(max(wanted) + 2), repeat=3) if totals(one) == wanted]
    chosen, marks = zip(*counted(rows, wanted), strict=True)
    assert chosen in fitting and oddness(chosen) == min(map(oddness, fitting))
    for place, mark in enumerate(marks):
        assert mark == "open" or {one[place] for one in fitting} == {chosen[place]}


@pytest.mark.parametrize(
    ("rows", "totals", "expected"),
    [
        ([[2, 2]], [4], [(1, "open"), (1, "open")]),
        ([[2, 2]], [0], [(0, "forced"), (0, "forced")]),
        ([[2, 0]], [5], [(2.5, "forced"), (1, "open")]),
        ([[1, 1], [2, 1]], [0.3, 0.4], [(0.1, "forced"), (0.2, "forced")]),
        ([[1, 1], [2, 1]], [232040, 456080], [(224040, "forced"), (8000, "forced")]),
    ],
)
def test_constants(rows, totals, expected):
    assert counted(rows, totals) == expected


def test_open_costs_stay_whole_for_the_planners_sake():
    with pytest.warns(InputWarning, match="miss 1 of 1"):
        assert all(cost.is_integer() for cost, _ in counted([[2, 2]], [5]))


def sailings(value, count=6, values=FAR):
    random = Random(0)
    plans = [[tuple(random.sample(PORTS, 2)) for _ in range(1 + n % 3)] for n in range(count)]
    return [
        Total("t", [Step("sail", args) for args in plan], values, sum(value(*a) for a in plan))
        for plan in plans
    ]


def test_a_function_may_take_a_constant():
    totals = sailings(lambda _, b: FAR[Atom("far", ("home", b))])
    assert costs(totals)["sail"] == ("(far home ?b)", "forced")


def test_a_symmetric_function_is_open_and_keeps_the_parameters_order():
    even = {atom: FAR[atom] + FAR[Atom("far", atom.args[::-1])] for atom in FAR}
    totals = sailings(lambda *args: even[Atom("far", args)], values=even)
    assert costs(totals)["sail"] == ("(far ?a ?b)", "open")


def test_totals_may_be_rounded():
    thirds = {atom: value / 3 for atom, value in FAR.items()}
    totals = sailings(lambda *args: thirds[Atom("far", args)], values=thirds)
    rounded = [total._replace(cost=round(total.cost, 2)) for total in totals]
    assert costs(rounded)["sail"] == ("(far ?a ?b)", "forced")


def test_nothing_is_forced_while_a_function_has_no_values():
    assert costs(sailings(lambda *_: 7, values={}))["sail"] == ("7", "open")


@pytest.mark.parametrize("count", [6, 500])
def test_a_wrong_total_is_named_and_outvoted(count):
    totals = sailings(lambda *args: FAR[Atom("far", args)], count)
    totals[3] = totals[3]._replace(name="typo", cost=totals[3].cost + 100)
    with pytest.warns(InputWarning, match=f"typo: no costs .* miss 1 of {count},"):
        assert costs(totals)["sail"] == ("(far ?a ?b)", "open")


def test_missing_values_are_pointed_out():
    with pytest.warns(InputWarning, match="gives no values of far"):
        costs(sailings(lambda *args: FAR[Atom("far", args)], values={}))


def test_a_safe_model_has_costs_only_for_the_actions_that_it_keeps():
    trace = record_trace(BOAT, PROBLEM, parse_plan(PLANS[0], BOAT, PROBLEM))
    with pytest.warns(InputWarning, match="no trace takes the action rest"):
        learned = learn(BOAT, [trace], safe=True)
    assert [name for name, _ in learned.certainty] == ["sail", "look"]
    assert plan_cost(learned.domain, PROBLEM, trace.steps) == trace.cost


def test_a_signature_without_costs_gets_none():
    plain = replace(BOAT.signature(), functions={})
    learned = learn(plain, [record_trace(BOAT, PROBLEM, parse_plan(PLANS[1], BOAT, PROBLEM))])
    assert not any(action.costs for action in learned.domain.actions.values())
    assert "add :action-costs" in learned.notes[-1]


@pytest.mark.parametrize("method", METHODS)
def test_an_action_whose_cost_is_not_learned_costs_one(method):
    trace = record_trace(BOAT, PROBLEM, parse_plan(PLANS[1], BOAT, PROBLEM))
    learned = learn(BOAT, [replace(trace, cost=None)], method)
    assert {action.costs for action in learned.domain.actions.values()} == {(Cost(1),)}
    assert learned.notes[-1] == "costs: not learned, so every action costs 1"


@pytest.mark.parametrize(("metric", "cost"), [("(:metric minimize (total-cost))", 2), ("", None)])
def test_a_unit_cost_counts_only_under_a_metric(metric, cost, tmp_path):
    (tmp_path / "p.pddl").write_text(TRIP.replace("(:metric minimize (total-cost))", metric))
    (tmp_path / "p.plan").write_text(PLANS[0] + "; cost = 2 (unit cost)\n")
    assert [trace.cost for trace in read_traces(tmp_path, BOAT)] == [cost]


@pytest.mark.parametrize(
    ("amount", "cost"),
    [
        ("(increase (total-cost) (- (* 2 (far ?p home)) (/ 1 2)))", 20 + 39.5),
        ("(when (seen ?p) (increase (total-cost) 9))", 20),
        ("(when (at ?p) (increase (total-cost) 9))", 20 + 9),
        ("(forall (?q - port) (increase (total-cost) 2))", 20 + 6),
        ("(increase (total-cost) (/ 1 0))", None),
        ("(increase (total-cost) (toll))", None),
    ],
)
def test_the_cost_of_a_plan(amount, cost):
    domain = parse_domain(TEXT.replace("(increase (total-cost) 4)", amount))
    assert plan_cost(domain, PROBLEM, parse_plan(PLANS[0], domain, PROBLEM)) == cost


def test_validate_gives_the_cost_and_doubts_another(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for name, text in {"d": TEXT, "p": TRIP, "s": PLANS[0] + "; cost = 5 (general cost)"}.items():
        (tmp_path / name).write_text(text)
    with pytest.raises(SystemExit):
        main(["validate", "d", "p", "s"])
    out, err = capsys.readouterr()
    assert out == "valid: 2 steps, cost 24\n" and "states another cost, 5" in err


def test_score_counts_the_costs_that_are_right():
    assert score(BOAT, BOAT, [PROBLEM])["step_cost_share"] == 1
    idle = parse_domain(TEXT.replace(":effect (and))", ":effect (increase (total-cost) 1))"))
    scores = score(idle, BOAT, [PROBLEM])
    assert 0 < scores["step_cost_share"] < 1 and scores["plan_cost_share"] == 1
    assert (
        score(parse_domain(TEXT.replace(") 4)", ") 5)")), BOAT, [PROBLEM])["plan_cost_share"] == 0
    )


@pytest.mark.parametrize("name", ["barman", "elevators", "parking", "sokoban", "transport"])
def test_the_competitions_unseen_plans_get_their_stated_costs(name, benchmarks):
    folder = benchmarks / "competition" / name
    domain = read_domain(folder / "domain.pddl")
    totals = [
        Total(t.name, t.steps, t.values, t.cost) for t in read_traces(folder / "train", domain)
    ]
    with warnings.catch_warnings(action="error"):
        found = costs_from(domain.signature(), totals)
    actions = {
        name: replace(domain.actions[name], costs=(cost,)) for name, (cost, _) in found.items()
    }
    model = replace(domain, actions=actions)
    for trace in read_traces(folder / "test", domain):
        problem = read_problem(trace.name.removesuffix("plan") + "pddl", domain)
        assert plan_cost(model, problem, trace.steps) == trace.cost
