import pytest
from learning.worlds import SMALL, explains, masked, planned, random_domain, random_walks

from planlearn.learning import learn
from planlearn.pddl import parse_domain
from planlearn.scoring import score
from planlearn.traces import parse_traces


@pytest.mark.parametrize("name", ["blocks", "gripper", "logistics"])
def test_a_domain_is_learned_from_first_states_steps_and_goals(name):
    domain, traces = planned(name, 12)
    plans = masked(traces, domain, states=0)
    learned = learn(domain, plans)
    assert score(learned.domain, domain)["f1"] > 0.9
    assert all(explains(learned.domain, plan) for plan in plans)
    forced = [key for key, mark in learned.certainty.items() if mark == "forced"]
    assert all(effect in domain.actions[action].effects for action, effect in forced)


@pytest.mark.filterwarnings("ignore:no trace takes")
@pytest.mark.parametrize("seed", range(12))
def test_observations_overrule_the_preferences(seed):
    domain, _ = random_domain(seed)  # its effects are often idle
    traces = masked(random_walks(domain, seed), SMALL, states=0.2, literals=0.2)
    learned = learn(SMALL, traces)
    assert all(explains(learned.domain, trace) for trace in traces)
    forced = [key for key, mark in learned.certainty.items() if mark == "forced"]
    assert all(effect in domain.actions[action].effects for action, effect in forced)


@pytest.mark.parametrize("predicates", ["(cab ?x) (vacant ?x)", "(vacant ?x) (cab ?x)"])
def test_a_type_of_an_untyped_domain_does_not_take_the_role_of_a_flag(predicates):
    domain = parse_domain(f"""(define (domain taxi) (:predicates {predicates} (riding ?p ?c))
      (:action enter :parameters (?p ?c)) (:action leave :parameters (?p ?c)))""")
    rides = "".join(
        f"(:action (enter {person} {cab})) (:action (leave {person} {cab}))"
        for person, cab in [("ann", "cab1"), ("bo", "cab1"), ("ann", "cab2"), ("bo", "cab2")] * 2
    )
    text = f"(:observation (:init (cab cab1) (cab cab2) (vacant cab1) (vacant cab2)) {rides})"
    enter = learn(domain, parse_traces(text, domain)).domain.actions["enter"]
    assert {(str(effect.atom), effect.adds) for effect in enter.effects} == {
        ("(vacant ?c)", False),
        ("(riding ?p ?c)", True),
    }


def test_no_move_is_made_up_where_the_traces_show_others_in_full():
    domain = parse_domain("""(define (domain rover) (:predicates (at ?p) (sent ?p))
      (:action drive :parameters (?from ?to)) (:action send :parameters (?here ?about)))""")
    text = """(:observation (:init (at a))
      (:action (drive a b)) (:state (at b) (not (at a))) (:action (send b c))
      (:goal (sent c)))"""
    send = learn(domain, parse_traces(text, domain)).domain.actions["send"]
    assert [str(effect.atom) for effect in send.effects] == ["(sent ?about)"]
