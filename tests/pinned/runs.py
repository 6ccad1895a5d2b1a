"""Running a method on pinned inputs. Each function gives the output as lines of text."""

from hashlib import sha256

from planlearn.control import format_rules, learn_rules, parse_rules
from planlearn.control.learners.active.schemes import learn_actively
from planlearn.generation import load_generator
from planlearn.learning import learn
from planlearn.pddl import format_domain, format_plan
from planlearn.pddl.writer import format_effect, format_formula
from planlearn.planning import solve
from planlearn.scoring import score

from . import inputs
from .outputs import recorded

LONGEST_PLAN_SHOWN = 12
LONGEST_LIST_SHOWN = 12


def action_model(method, name, masking, sources=(), **settings):
    if sources:
        settings["sources"] = [inputs.domain(source) for source in sources]
    signature = inputs.domain(name).signature()
    learned = learn(signature, inputs.traces(name, masking), method, **settings)
    for action in learned.domain.actions.values():
        yield f"{action.name} needs {_listed(map(format_formula, action.preconditions))}"
        yield f"{action.name} does {_listed(map(format_effect, action.effects))}"
    for measure, value in sorted(learned.measures.items()):
        yield f"{measure} {value:.3g}"
    # The comments hold the weights and the marks of certainty.
    yield f"with comments {_digest(format_domain(learned.domain, learned.comments))}"


def rules(method, name, count, size="small", **settings):
    training = inputs.problems(name, count, size)
    learned = learn_rules(inputs.domain(name), training, method, **settings)
    if settings:
        yield from map(_rule_in_brief, learned)
    else:  # in full, since the planners' cases follow these
        yield from map(_rule, learned)


def active_learning(name, scheme, count, **settings):
    if scheme == "osrg":
        settings["size"] = inputs.SIZES["small"][name]
    generator = load_generator(name)
    cycles = learn_actively(inputs.domain(name), generator, scheme, count, 0, **settings)
    for cycle in cycles:
        yield (
            f"generated {cycle.generated}, too hard {cycle.too_hard}, mutant {cycle.is_mutant}, "
            f"changed {cycle.changed}, raised by {cycle.raised_by}, rules {len(cycle.rules)}"
        )
    yield from map(_rule_in_brief, cycle.rules)


def plans(planner, name, count, size="modest", rules_of=None, **settings):
    """`rules_of` names a learner, whose recorded rules for this domain guide the search."""
    domain = inputs.domain(name)
    if rules_of:
        settings["rules"] = parse_rules(recorded(rules_of)[name], domain)
    for problem in inputs.problems(name, count, size, seed=1):
        result = solve(domain, problem, planner, **settings)
        yield f"{result.outcome}, {result.nodes} nodes, {_plan(result.plan)}"


def scores(name, masking):
    """The scores of ARMS's model, which has enough errors for every score to depend on them."""
    domain = inputs.domain(name)
    learned = learn(domain.signature(), inputs.traces(name, masking), "arms")
    found = score(learned.domain, domain, inputs.problems(name, 3, seed=1), nodes=300)
    for measure, value in found.items():
        yield f"{measure} {value:.4f}"


def _rule(rule):
    return " ".join(format_rules([rule]).split())


def _rule_in_brief(rule):
    return f"{rule.name} {_digest(_rule(rule))}"


def _plan(plan):
    if plan is None:
        return "no plan"
    if len(plan) > LONGEST_PLAN_SHOWN:
        return f"{len(plan)} steps {_digest(format_plan(plan))}"
    return " ".join(map(str, plan))


def _listed(texts):
    texts = list(texts)
    if len(texts) <= LONGEST_LIST_SHOWN:
        return " ".join(texts) or "nothing"
    shown = " ".join(texts[:LONGEST_LIST_SHOWN])
    rest = texts[LONGEST_LIST_SHOWN:]
    return f"{shown} and {len(rest)} more {_digest(' '.join(rest))}"


def _digest(text):
    return "#" + sha256(text.encode()).hexdigest()[:10]
