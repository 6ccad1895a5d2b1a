"""The learner `policy`, judged on problems far larger than those that it sees."""

import os
import random
import subprocess
import sys
from dataclasses import replace

import pytest
from planning.test_negation import lifted
from planning.test_policy import BLOCKS, ROADS, TOWERS, line, on_roads, random_rule

from planlearn.control import format_rules, learn_rules, parse_rules, subsumes
from planlearn.control.learners.policy import learner
from planlearn.errors import InputError
from planlearn.generation import domain_file, generate_problems
from planlearn.pddl import parse_domain, parse_problem, read_domain
from planlearn.planning import solve


@pytest.mark.parametrize(
    ("name", "small", "large", "steps_per_goal"),
    [
        ("blocks", {"blocks": (3, 5)}, {"blocks": 100}, 6),
        ("gripper", {"balls": (1, 4)}, {"balls": 60, "rooms": 10}, 4),
        ("miconic", {"passengers": (1, 4)}, {"passengers": 60, "floors": 30}, 4),
    ],
)
def test_a_few_rules_solve_a_large_problem_without_search(name, small, large, steps_per_goal):
    domain, lines = read_domain(domain_file(name)), []
    problems = generate_problems(name, 8, 0, small)
    rules = learn_rules(domain, problems, "policy", report=lines.append)
    assert lines[-1].startswith("of 2 held-out problems, the rules solve 2 (mean plan length")
    assert len(rules) <= 24 and parse_rules(format_rules(rules), domain) == rules
    [problem] = generate_problems(name, 1, 1, large)
    result = solve(domain, problem, rules=rules)
    assert result.nodes == 0 and len(result.plan) <= steps_per_goal * len(problem.goal)


def test_paths_may_be_longer_than_any_in_training():
    problems = [on_roads(line(3), "(at c p0)", f"(seen p{n})") for n in (1, 2)]
    rules = learn_rules(ROADS, problems, "policy")
    result = solve(ROADS, on_roads(line(300), "(at d p0)", "(seen p299)", 300), rules=rules)
    assert (len(result.plan), result.nodes) == (300, 0)


CANTEEN = parse_domain("""(define (domain canteen) (:requirements :typing)
  (:types dish guest) (:predicates (left ?d - dish) (mild ?d - dish) (fed ?g - guest)
    (fussy ?g - guest) (easy ?g - guest))
  (:action feed :parameters (?g - guest ?d - dish)
    :precondition (and (left ?d) (easy ?g)) :effect (and (not (left ?d)) (fed ?g)))
  (:action feed-mild :parameters (?g - guest ?d - dish)
    :precondition (and (left ?d) (mild ?d) (fussy ?g)) :effect (and (not (left ?d)) (fed ?g))))""")


def meal(guests):
    """The first dishes are mild, and just enough for the last guests, who eat nothing else."""
    everyone = range(10, 10 + 2 * guests)
    objects = " ".join(f"g{n} - guest d{n} - dish" for n in everyone)
    init = [f"(left d{n})" for n in everyone]
    init += [f"(mild d{n}) (easy g{n}) (fussy g{n + guests})" for n in everyone[:guests]]
    goal = " ".join(f"(fed g{n})" for n in everyone)
    body = f"(:objects {objects}) (:init {' '.join(init)}) (:goal (and {goal}))"
    return parse_problem(f"(define (problem meal) (:domain canteen) {body})", CANTEEN)


def test_scarce_resources_go_to_the_goals_that_need_them():
    rules = learn_rules(CANTEEN, [meal(n) for n in (1, 2, 3, 4)], "policy")
    result = solve(CANTEEN, meal(40), rules=rules)
    assert (len(result.plan), result.nodes) == (80, 0)


def test_the_check_drops_a_harmful_rule_and_keeps_the_rest():
    text = """(step-rule look (if (current-goal (seen <p>)))
        (then achieve (at <c> <p>) apply (look <c> <p>)))
      (step-rule wash (if (current-goal (washed <c>)))
        (then achieve (at <c> <p>) apply (wash <c> <p>)))
      (step-rule harmful (if (pending-goal (washed <c>))) (then apply (close <p>)))"""
    *good, bad = parse_rules(text, ROADS)
    problem = on_roads(line(2), "(at c p0) (seen p1) (wash-at p1)", "(washed c)")
    checked = learner.check((bad, *good), ROADS, [problem], lambda _: None)
    assert list(checked.rules) == good and checked.held_out.with_rules == (2,)


def test_rules_from_random_domains_read_back_and_cost_no_plan():
    for seed in range(80):
        domain, problem = lifted(seed)
        rules = learn_rules(domain, [problem], "policy")
        assert parse_rules(format_rules(rules), domain) == rules
        assert solve(domain, problem, rules=rules).outcome == solve(domain, problem).outcome


def test_random_rules_read_back():
    rng, (domain, _) = random.Random(0), lifted(0)
    rules = tuple(replace(random_rule(rng, domain), name="r") for _ in range(200))
    assert parse_rules(format_rules(rules), domain) == rules


def test_rules_and_plans_do_not_depend_on_the_hash_seed():
    script = """if True:
        from planlearn.control import format_rules, learn_rules
        from planlearn.generation import domain_file, generate_problems
        from planlearn.pddl import read_domain
        from planlearn.planning import solve
        domain = read_domain(domain_file("driverlog"))
        *problems, test = generate_problems("driverlog", 4, 0)
        rules = learn_rules(domain, problems, "policy")
        print(format_rules(rules), solve(domain, test, rules=rules))"""
    first, second = (
        subprocess.check_output(
            [sys.executable, "-c", script], env={**os.environ, "PYTHONHASHSEED": seed}
        )
        for seed in "12"
    )
    assert first == second and b"step-rule" in first


def test_only_control_rules_are_compared():
    rules = parse_rules(TOWERS, BLOCKS)
    with pytest.raises(InputError, match="compares control rules"):
        subsumes(rules[1], rules[1], BLOCKS)


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        ("(step-rule r (if (and)) (then apply (put-down <a>)))", "needs one (current-goal"),
        ("(step-rule r (if (current-goal (clear <a>))) (then apply (put <a>)))", "action 'put'"),
        ("(step-rule r (if (current-goal (clear <a>))) (then apply (stack <a>)))", "2 arguments"),
        ("(step-rule r (if (current-goal (clear <a>))) (then achieve (clear <a>)))", "apply STEP"),
        ("(step-rule r (if (current-goal (clear <a>))) (then))", "apply STEP"),
        (
            "(step-rule r (if (current-goal (not (clear <a>)))) (then apply (put-down <a>)))",
            "negat",
        ),
        ("(step-rule r (if (prior-goal (clear <a>))) (then apply (put-down <a>)))", "prior-goal"),
        ("(order-rule r (if (and)) (then achieve (clear a) before (clear b)))", "needs (goal"),
        ("(order-rule r (if (goal (clear a))) (then achieve (clear a)))", "before ATOM"),
        ("(control-rule r (if (and)) (then apply))", "either control rules"),
    ],
)
def test_a_faulty_rule_is_refused_with_its_line(rule, message):
    with pytest.raises(InputError) as refusal:
        parse_rules(TOWERS + rule, BLOCKS, "file")
    assert str(refusal.value).startswith(f"file:{len(TOWERS.splitlines()) + 1}: ")
    assert message in str(refusal.value)
