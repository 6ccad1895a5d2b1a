import os
import subprocess
import sys
from dataclasses import replace

import pytest
from control.papers import DOMAIN, FIGURE_2, flight

from planlearn.control import format_rules, learn_rules, parse_rules, subsumes
from planlearn.control.learners.active.filters import FILTERS
from planlearn.control.learners.hamlet.induction import generalisations
from planlearn.control.learners.hamlet.learner import Hamlet
from planlearn.errors import InputError, InputWarning
from planlearn.generation import domain_file, generate_problems
from planlearn.pddl import Atom, parse_domain, parse_problem, read_domain, read_problems
from planlearn.planning import solve

LOGISTICS = read_domain(domain_file("logistics"))
# Walking, the default, takes two steps unless the way is paved. Riding takes one, or three.
TRIP = parse_domain("""(define (domain trip) (:types place)
  (:predicates (seen ?p - place) (paved ?p - place) (rail ?p - place) (ticket) (cash) (bank))
  (:action walk :parameters (?p - place) :precondition (paved ?p) :effect (seen ?p))
  (:action pave :parameters (?p - place) :effect (paved ?p))
  (:action ride :parameters (?p - place) :precondition (and (rail ?p) (ticket)) :effect (seen ?p))
  (:action buy :precondition (cash) :effect (ticket))
  (:action draw :effect (cash)))""")


def trip(init):
    text = (
        f"(define (problem p) (:domain trip) (:objects a - place) (:init {init}) (:goal (seen a)))"
    )
    return parse_problem(text, TRIP)


def equivalent(first, second, domain):
    return subsumes(first, second, domain) and subsumes(second, first, domain)


def test_figure_2_is_induced_from_two_problems():
    learner = Hamlet(DOMAIN)
    lesson = learner.learn(flight("a1"))
    [ground] = [rule for rule in lesson.ground_rules if rule.goal.args == ("ob0", "a0")]
    assert set(ground.state) == {Atom("inside", ("ob0", "p0")), Atom("at", ("p0", "a1"))}
    [figure] = parse_rules(FIGURE_2[:-1], DOMAIN)
    [first] = [rule for rule in learner.rules if rule.choice == figure.choice]
    assert subsumes(figure, first, DOMAIN) and not equivalent(figure, first, DOMAIN)

    assert learner.learn(flight("a0")).changed
    [induced] = [rule for rule in learner.rules if rule.choice == figure.choice]
    assert equivalent(figure, induced, DOMAIN) and induced.name.startswith("induced-")
    assert not learner.learn(flight("a1")).changed


def test_examining_tells_whether_the_tree_was_finished():
    assert Hamlet(TRIP).examine(trip("(paved a)"))[:2] == (True, True)
    [large] = generate_problems("gripper", 1, 0, {"balls": 12})
    assert Hamlet(read_domain(domain_file("gripper"))).examine(large)[:2] == (True, False)
    assert Hamlet(TRIP, nodes=1).examine(trip(""))[:2] == (False, False)


@pytest.mark.parametrize(
    ("init", "passes"),
    [
        ("(paved a)", set()),  # the first path is the best
        ("(rail a) (ticket)", {"quality"}),  # it holds a plan, but a longer one
    ],
)
def test_a_first_plan_satisfies_the_failure_filter_and_a_best_one_the_other(init, passes):
    found = {name: judge(Hamlet(TRIP), trip(init)) for name, judge in FILTERS.items()}
    assert {name for name in found if found[name] != "too-easy"} == passes


@pytest.mark.parametrize("judge", FILTERS.values())
def test_the_filters_judge_by_the_current_rules(judge):
    learner, problem = Hamlet(DOMAIN), flight("a0")
    assert judge(learner, problem).solved
    learner.learn(problem)
    assert judge(learner, problem) == "too-easy"


def test_only_the_quality_filter_needs_the_whole_tree():
    [problem] = generate_problems("logistics", 1, 0, {"goals": 1, "objects": 1, "cities": 1})
    learner = Hamlet(LOGISTICS)
    learner.first_plan = lambda _: None
    tree = learner.examine(problem)._replace(complete=False)
    learner.examine = lambda _: tree
    assert [judge(learner, problem) for judge in FILTERS.values()] == [tree, "too-hard"]


def test_a_rule_set_that_comes_back_is_no_change():
    learner = Hamlet(TRIP)
    assert learner.learn(trip("(rail a) (ticket)")).changed
    learner._groups.clear()
    assert not learner.learn(trip("(paved a)")).changed and not learner.rules
    assert not learner.learn(trip("(rail a) (ticket)")).changed and learner.rules


def test_an_operator_rule_names_the_other_pending_goals_until_it_is_seen_without_them():
    both = parse_problem(
        """(define (problem p) (:domain trip) (:objects a b c - place)
        (:init (rail a) (ticket) (paved b) (paved c)) (:goal (and (seen a) (seen b) (seen c))))""",
        TRIP,
    )
    [rule] = learn_rules(TRIP, [both])
    assert rule.candidates == ((Atom("seen", ("?place-2",)),),)
    alone = learn_rules(TRIP, [both, trip("(rail a) (ticket)")])
    assert alone == learn_rules(TRIP, [both], other_goals=False) and not alone[0].candidates


def test_only_eager_learning_learns_what_the_default_does():
    assert learn_rules(TRIP, [trip("(paved a)")]) == ()
    [rule] = learn_rules(TRIP, [trip("(paved a)")], eager=True)
    assert rule.choice == Atom("walk")


def operator_rule(conditions):
    text = f"""(control-rule r (if (and (current-goal (at <p> <l>)) (different-vars-p) {conditions}
        (type-of-object <p> package) (type-of-object <l> airport)))
        (then select operator unload-truck))"""
    return parse_rules(text, LOGISTICS)[0]


def test_induction_intersects_conditions_lifts_types_and_unites_goals():
    inside = "(true-in-state (in <p> <v>)) (type-of-object <v> {})".format
    pending = "(some-candidate-goals ({}))".format
    first = operator_rule(
        f"{inside('truck')} (true-in-state (at <v> <l>)) {pending('(in <p> <v>)')}"
    )
    second = operator_rule(f"{inside('airplane')} {pending('(at <v> <l>)')}")
    wanted = operator_rule(f"{inside('vehicle')} {pending('(in <p> <v>) (at <v> <l>)')}")
    [induced] = generalisations(first, second, LOGISTICS)
    assert equivalent(induced, wanted, LOGISTICS)


def test_a_negative_example_puts_a_dropped_condition_back():
    domain = parse_domain("""(define (domain jobs) (:predicates (done) (ready) (a) (b) (c) (d))
        (:action slow :precondition (c) :effect (done))
        (:action prepare :precondition (d) :effect (c))
        (:action start :effect (d))
        (:action quick :precondition (ready) :effect (done))
        (:action by-a :precondition (a) :effect (ready))
        (:action by-b :precondition (b) :effect (ready)))""")
    learner = Hamlet(domain)

    def conditions_after(init):
        text = f"(define (problem p) (:domain jobs) (:init {init}) (:goal (done)))"
        learner.learn(parse_problem(text, domain))
        quick = [rule for rule in learner.rules if rule.choice == Atom("quick")]
        return sorted(" ".join(map(str, rule.state)) for rule in quick)

    assert conditions_after("(a)") == ["(a)"]
    assert conditions_after("(b)") == [""]
    assert conditions_after("") == ["(a)", "(b)"]
    # No condition tells this problem from the first, so the rule fails as often as it succeeds.
    assert conditions_after("(a) (c)") == ["(b)"]


def test_rules_from_small_logistics_problems_solve_large_ones():
    size = {"goals": [1, 5], "objects": [1, 2], "cities": [1, 3], "planes": [1, 2]}
    learner = Hamlet(LOGISTICS)
    for problem in generate_problems("logistics", 100, 1, size):
        learner.learn(problem)
    rules = parse_rules(format_rules(learner.rules), LOGISTICS)
    tests = generate_problems(
        "logistics", 10, 2, {"goals": 5, "objects": 10, "cities": 10, "planes": 1}
    )

    def solved(rules):
        return sum(bool(solve(LOGISTICS, p, "means-ends", 1000, rules=rules).plan) for p in tests)

    assert solved(rules) >= 5 + solved(())


def test_ten_small_miconic_problems_are_enough_for_the_competition(benchmarks):
    ours = read_domain(domain_file("miconic"))
    learned = learn_rules(ours, generate_problems("miconic", 10, 0, {"passengers": [1, 2]}))
    domain = read_domain(benchmarks / "ipc/miconic/domain.pddl")
    rules = parse_rules(format_rules(learned), domain)
    problems = read_problems(benchmarks / "ipc/miconic", domain)
    assert sum(bool(solve(domain, p, "means-ends", rules=rules).plan) for p in problems) >= 27


def test_the_rules_do_not_depend_on_the_hash_seed():
    script = """if True:
        from planlearn.control import format_rules, learn_rules
        from planlearn.generation import domain_file, generate_problems
        from planlearn.pddl import read_domain
        problems = generate_problems("logistics", 12, 0, {"goals": [1, 2], "cities": 2})
        print(format_rules(learn_rules(read_domain(domain_file("logistics")), problems)))"""
    first, second = (
        subprocess.check_output(
            [sys.executable, "-c", script], env=os.environ | {"PYTHONHASHSEED": seed}
        )
        for seed in "12"
    )
    assert first == second and b"induced-" in first


def test_unsolved_problems_are_reported():
    impossible = replace(trip(""), goal=(Atom("bank"),))
    with pytest.warns(InputWarning, match="skipped 1 of 2 problems .*: no plan was found"):
        learn_rules(TRIP, [trip(""), impossible])


@pytest.mark.parametrize("bad", [{"method": "hamlte"}, {"eagre": True}, {"nodes": 0}])
def test_bad_settings_are_refused(bad):
    with pytest.raises(InputError):
        learn_rules(TRIP, [], **bad)
