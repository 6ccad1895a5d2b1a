"""The pinned cases of each method. The test suite runs those that are marked as quick."""

import warnings
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from planlearn.errors import InputError, InputWarning
from planlearn.generation import packaged_domains

from . import runs

ADL = ("briefcase", "elevator", "openstacks", "trucks")
MASKINGS = ("complete", "partial", "sparse", "true-only", "flipped", "ends", "plans-alone")
CONTROLLED = ("blocks", "logistics", "miconic", "zenotravel")
SOURCES = ("driverlog", "zenotravel")


class Case(NamedTuple):
    name: str
    run: Callable
    is_quick: bool

    def output(self):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", InputWarning)
            try:
                return "\n".join(self.run()).strip()
            except InputError as error:
                return f"refused: {error}"


def _case(run, words, settings, quick):
    named = [f"{key}={_shown(value)}" for key, value in settings.items()]
    return Case(" ".join([*words, *named]), partial(run, **settings), quick)


def _shown(value):
    return "+".join(value) if isinstance(value, tuple) else value


def _model(method, domain, masking, quick=False, **settings):
    run = partial(runs.action_model, method, domain, masking)
    return _case(run, [domain, masking], settings, quick)


def _rules(method, domain, count, quick=False, **settings):
    return _case(partial(runs.rules, method, domain, count), [domain], settings, quick)


def _plans(planner, domain, count, quick=False, **settings):
    return _case(partial(runs.plans, planner, domain, count), [domain], settings, quick)


def _on_all_inputs(method, **settings):
    """The inputs that every learner of action models gets."""
    for masking in MASKINGS:
        yield _model(method, "blocks", masking, quick=True, **settings)
        yield _model(method, "depots", masking, quick=masking == "partial", **settings)
    yield _model(method, "briefcase", "partial", quick=True, **settings)
    yield _model(method, "briefcase", "true-only", **settings)
    if method != "exact":  # unless told of the noise, it searches long for conditional effects
        yield _model(method, "briefcase", "flipped", **settings)
    for domain in ("gripper", "miconic", "laundry", "elevator", "openstacks", "trucks"):
        yield _model(method, domain, "partial", **settings)
    yield _model(method, "gripper", "steps-missing", quick=True, **settings)


def _with_each(method, domain, changes, **settings):
    """A case for each setting that is changed alone."""
    for name, value in changes:
        yield _model(method, domain, "partial", quick=True, **{**settings, name: value})


def exact():
    yield from _on_all_inputs("exact")
    for domain in ("driverlog", "miconic", "trucks"):
        yield _model("exact", domain, "true-only")
    for domain in ("blocks", "depots", "briefcase"):
        quick = domain == "blocks"
        yield _model("exact", domain, "flipped", quick, noise="auto")
        yield _model("exact", domain, "flipped", quick, noise=0.05)
        yield _model("exact", domain, "complete", quick, safe=True)
        yield _model("exact", domain, "arguments-missing", quick)
        yield _model("exact", domain, "ends", quick, sources=SOURCES)
    yield from _with_each("exact", "briefcase", [("language", "strips"), ("condition_length", 1)])


def arms():
    yield from _on_all_inputs("arms")
    changes = [("support", 0.6), ("causal_links", False), ("advance", False), ("seed", 1)]
    yield from _with_each("arms", "miconic", changes)


def lamp():
    yield from _on_all_inputs("lamp")
    changes = [
        ("threshold", 0.1),
        ("constraints", False),
        ("sigma", 0.5),
        ("prior_mean", 0.5),
        ("action_terms", True),
        ("closed_world", True),
        ("screening", False),
        ("pruning", False),
        ("unit_clauses", False),
        ("equal_weights", True),
    ]
    yield from _with_each("lamp", "blocks", changes)
    changes = [("language", "strips"), ("condition_length", 1)]
    yield from _with_each("lamp", "briefcase", changes)
    yield _model("lamp", "briefcase", "partial", condition_length=1, screening=False)


def t_lamp():
    yield from _on_all_inputs("t-lamp", sources=SOURCES)
    changes = [
        ("source_weight", 0.5),
        ("guided_mappings", False),
        ("source_filter", False),
        ("filter_share", 0.75),
    ]
    yield from _with_each("t-lamp", "gripper", changes, sources=SOURCES)


def laws():
    yield from _on_all_inputs("laws", sources=SOURCES)
    changes = [("gamma", 0.9), ("similarity", False), ("advance", False), ("sources", ("depots",))]
    yield from _with_each("laws", "miconic", changes, sources=SOURCES)


def tramp():
    yield from _on_all_inputs("tramp", sources=SOURCES)
    changes = [
        ("instantiation", "i1"),
        ("instantiation", "i2"),
        ("similarity", False),
        ("source_filter", False),
    ]
    yield from _with_each("tramp", "gripper", changes, sources=SOURCES)


def hamlet():
    for domain in (*CONTROLLED, "driverlog", "gripper"):
        yield _rules("hamlet", domain, 12, quick=domain in ("logistics", "miconic"))
    yield _rules("hamlet", "logistics", 12, quick=True, eager=True)
    yield _rules("hamlet", "logistics", 12, other_goals=False)
    yield _rules("hamlet", "logistics", 12, quick=True, nodes=200)
    yield _rules("hamlet", "miconic", 12, check=True)
    for domain in ("logistics", "blocks"):
        run = partial(runs.active_learning, domain, count=10, nodes=1000)
        for scheme in ("osrg", "idg", "gbp", "gbr"):
            yield _case(run, [domain], {"scheme": scheme}, quick=domain == "logistics")
        yield _case(run, [domain], {"scheme": "gbr", "filter": "quality"}, quick=False)


def gebl():
    for domain in (*CONTROLLED, "driverlog", "gripper"):
        yield _rules("gebl", domain, 3, quick=True)
    yield _rules("gebl", "logistics", 6, quick=True, eager=False)
    yield _rules("gebl", "logistics", 6, quick=True, state="progressed")
    yield _rules("gebl", "miconic", 8, check=True)


def policy():
    for domain in (*CONTROLLED, "gripper", "driverlog", "rovers"):
        yield _rules("policy", domain, 12, quick=domain in ("blocks", "logistics", "miconic"))
    yield _rules("policy", "depots", 4)
    yield _rules("policy", "gripper", 12, quick=True, check=False, nodes=100)


def forward_planner():
    for domain in packaged_domains():
        yield _plans("forward", domain, 3, quick=True)
    for domain in ADL:
        yield _plans("forward", domain, 2, size="default")
    yield _plans("forward", "logistics", 2, size="large")


def graphplan_planner():
    for domain in (*CONTROLLED, "gripper", "driverlog", "depots", "rovers"):
        yield _plans("graphplan", domain, 3, quick=domain in CONTROLLED, nodes=3000)


def means_ends_planner():
    search = partial(_plans, "means-ends", count=6, nodes=1000)
    for domain in (*CONTROLLED, "gripper", "driverlog"):
        quick = domain in CONTROLLED
        yield search(domain, quick=quick, size="small")
        yield search(domain)
        for learner in ("hamlet", "gebl"):
            yield search(domain, quick=quick, rules_of=learner)
    for domain in ("depots", "rovers", "laundry", "robocare"):
        yield search(domain)
    for learner in ("hamlet", "gebl"):
        yield search("logistics", size="large", rules_of=learner)
        yield search("miconic", size="large", rules_of=learner)
    yield search("logistics", quick=True, rules_of="hamlet", fallback=True)
    yield search("logistics", quick=True, size="small", improve=True)
    yield search("logistics", quick=True, size="small", depth=5)


def policy_planner():
    for domain in (*CONTROLLED, "gripper", "driverlog", "depots", "rovers"):
        yield _plans("policy", domain, 3, quick=domain in CONTROLLED, nodes=3000)
        yield _plans("policy", domain, 3, quick=True, rules_of="policy")
    for domain in (*CONTROLLED, "gripper"):
        yield _plans("policy", domain, 3, quick=True, size="large", rules_of="policy")


def scores():
    for domain in ("blocks", "briefcase", "depots", "rovers", "elevator", "trucks"):
        run = partial(runs.scores, domain, "partial")
        yield _case(run, [domain], {}, quick=domain in ("blocks", "briefcase"))


_METHODS = (
    *(exact, arms, lamp, t_lamp, laws, tramp),
    *(hamlet, gebl, policy),
    *(forward_planner, graphplan_planner, means_ends_planner, policy_planner),
    scores,
)
CASES = {method.__name__.replace("_", "-"): list(method()) for method in _METHODS}
