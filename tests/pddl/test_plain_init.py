import gc

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from traces.samples import DOMAIN, PROBLEM, PROBLEM_TEXT, mutated, refusal, spoiled

from planlearn.errors import InputError
from planlearn.pddl import parse_problem, read_domain, reader, sexpr, syntax

INIT = "(:init (calm) (at f home) (at c1 home) (at c2 home))"
TALL = "(:init (= (fuel f) 3)\n(calm) ; (\n(AT f\nhome)\n\n(at c1 home)(not (marked c1)) (in c2 f))"


def answer(read, text, domain=DOMAIN):
    try:
        return read(text, domain, "p")
    except InputError as error:
        return str(error)


def check(text, domain=DOMAIN):
    assert answer(parse_problem, text, domain) == answer(reader._problem, text, domain)


@settings(max_examples=200, derandomize=True, deadline=None)
@given(st.one_of(spoiled(TALL), mutated(TALL), spoiled(INIT)))
def test_the_short_cut_agrees_with_the_general_reader(init):
    check(PROBLEM_TEXT.replace(INIT, init))


@pytest.mark.parametrize(
    "init",
    [
        TALL,
        "(:init (calm) (not (calm)))",
        "(:init (calm) (and) () ( ) (and (at f home)))",
        "(:init (calm)) (:init (at f home))",
        "(:length (:init (calm)))",
        "(:init (calm) (at home f))",
        "(:init (calm) (at f home home))",
        "(:init (calm) (at f?x home))",
        "(:init (calm) (at 3 (calm)))",
        "(:init (calm) (at f home)",
        "(:init (calm)) (at f home))",
    ],
)
def test_they_agree_on_what_is_unusual(init):
    check(PROBLEM_TEXT.replace(INIT, init))


def test_they_agree_on_the_learning_track(benchmarks):
    files = sorted(benchmarks.glob("learning-track/*/test/easy-27.pddl"))
    assert files
    for file in files:
        check(file.read_text(), read_domain(file.parents[1] / "domain.pddl"))


def test_plain_atoms_are_not_read_one_by_one_and_the_collector_runs_again(monkeypatch):
    monkeypatch.setattr(syntax, "literals", lambda *_: (frozenset(), frozenset()))
    assert parse_problem(PROBLEM_TEXT, DOMAIN) == PROBLEM
    assert gc.isenabled()


def test_plain_atoms_do_not_count_as_words_and_a_bad_one_has_its_line(monkeypatch):
    monkeypatch.setattr(sexpr, "MAX_TOKENS", 300)
    text = PROBLEM_TEXT.replace("(calm)", "(calm)" + "\n(at f home)" * 100)
    assert parse_problem(text, DOMAIN) == PROBLEM
    said = refusal(parse_problem, text.replace("(at c2 home)", "\n(at c3 home)"), DOMAIN, "p")
    assert said == "p:105: unknown object 'c3'"
