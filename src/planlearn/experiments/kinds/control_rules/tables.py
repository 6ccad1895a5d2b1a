"""What an experiment on control rules gives: rows by rule set, test group and search, and rules."""

from collections.abc import Iterator, Mapping, Sequence
from statistics import fmean
from typing import Any

from planlearn.experiments.kinds.control_rules import timed
from planlearn.experiments.kinds.control_rules.runs import runs_of
from planlearn.experiments.kinds.kind import Table
from planlearn.outcomes import first_fault
from planlearn.specs import Spec

# Recorded for each search. Tables average them over the problems solved.
COSTS = ("nodes", "length", "makespan")


def tables_of(experiment: Spec) -> list[Table]:
    whole, parts = (_settings_grid(experiment, by_group) for by_group in (False, True))
    if "process" in experiment:
        return timed.tables_of(experiment, whole, parts["group"])
    notes = ("run", "message")
    return [
        Table("tables/{}.csv", whole, _measurements(experiment, False), notes),
        Table("tables/{}-groups.csv", parts, _measurements(experiment, True), notes),
        Table(
            "searches/{}.csv",
            parts | {"number": [], "problem": []},
            (*COSTS, "cpu_time"),
            ("message",),
        ),
    ]


def _settings_grid(experiment: Spec, by_group: bool) -> dict[str, list[Any]]:
    """The setting columns of an experiment's table, with the values that each takes."""
    groups = [group for _, run in runs_of(experiment) for group in run.search["problems"]]
    return {
        "domain": list(experiment["runs"]),
        "method": list(experiment["methods"]),
        **({"training": experiment["training"]} if experiment["training"] else {}),
        **({"group": list(dict.fromkeys(groups))} if by_group else {}),
        "seed": list(range(experiment["seeds"])),
    }


def _measurements(experiment: Spec, by_group: bool) -> list[str]:
    found = ["problems", "solved", "solved_share", *COSTS, "total_nodes", "cpu_time"]
    if experiment["baseline"]:
        found += ["both_solved", *(f"{cost}_saved" for cost in COSTS)]
    trainings = [run.training for _, run in runs_of(experiment) if run.training]
    if trainings and not by_group:
        found += ["rules", "trained", "training_time"]
        if schemes := [one for one in trainings if "scheme" in one]:
            most = max(len(one.get("difficulty", {}).get("rules", ())) for one in schemes)
            found += ["useful", "generated", *(f"dir_{n}" for n in range(1, most + 1))]
            found += ["too_hard", "mutants", "useful_share"]
    return found


def rows_of(experiment: Spec, results: Mapping[str, Any]) -> list[list[Spec]]:
    rows = list(_rule_sets(experiment, results))
    if "process" in experiment:
        return timed.rows_of(experiment, rows)
    found = {(r["method"], r["domain"], r["seed"], r.get("training")): r["searches"] for r in rows}
    whole: list[Spec] = []
    parts: list[Spec] = []
    for row in rows:
        own, point = row["searches"], (row["domain"], row["seed"], row.get("training"))
        names = experiment["baseline"], experiment["makespan_baselines"][row["domain"]]
        theirs = [found.get((name, *point)) for name in names]
        whole.append({**row, **scores(own, *theirs)})
        if "useful" in row and row["trained"]:
            whole[-1] = {**whole[-1], "useful_share": row["useful"] / row["trained"]}
        for group in row["groups"]:
            some = [one for one in own if one["group"] == group]
            run = f"{row['run']}-{group}"  # figures take rows with one key for the same result
            parts.append({**row, "group": group, "run": run, **scores(some, *theirs)})
    each: list[Spec] = [{**row, "message": None, **one} for row in rows for one in row["searches"]]
    return [whole, parts, each]


def scores(
    searches: Sequence[Spec],
    baseline: Sequence[Spec] | None,
    makespan_baseline: Sequence[Spec] | None = None,
) -> Spec:
    """A search that failed counts as unsolved, and gives its outcome to the row."""
    if not searches:
        return {}
    solved = [one for one in searches if one["outcome"] == "solved"]
    found = {
        "problems": len(searches),
        "solved": len(solved),
        "solved_share": len(solved) / len(searches),
        **{cost: fmean(one[cost] for one in solved) for cost in COSTS if solved},
        "total_nodes": sum(one.get("nodes", 0) for one in searches),
        "cpu_time": sum(one.get("cpu_time", 0.0) for one in searches),
    }
    if baseline:
        found["both_solved"] = len(_pairs(solved, baseline))
        for cost in COSTS:
            is_apart = cost == "makespan" and makespan_baseline is not None
            pairs = _pairs(solved, (makespan_baseline or ()) if is_apart else baseline)
            if before := sum(b[cost] for _, b in pairs):
                found[f"{cost}_saved"] = 1 - sum(a[cost] for a, _ in pairs) / before
    return found | first_fault(searches)


def _pairs(solved: Sequence[Spec], baseline: Sequence[Spec]) -> list[tuple[Spec, Spec]]:
    theirs = {(b["group"], b["number"]): b for b in baseline if b["outcome"] == "solved"}
    return [(a, b) for a in solved if (b := theirs.get((a["group"], a["number"])))]


def models_of(experiment: Spec, results: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    for row in _rule_sets(experiment, results):
        if row["outcome"] == "learned":
            swept = [f"training={row['training']}"] if "training" in row else []
            name = "_".join([row["domain"], row["method"], *swept])
            note = f"; {row['rules']} rules from {row['trained']} training problems\n\n"
            yield f"{name}.rules", note + row["text"]


def _rule_sets(experiment: Spec, results: Mapping[str, Any]) -> Iterator[Spec]:
    """A row for each run and save. A planner alone has the same one for every save."""
    for point, run in runs_of(experiment):
        for index, count in enumerate(experiment["training"] or [None]):
            save = index if run.training else 0
            row = {**point, **results[run.key][save], "run": f"{run.key[:12]}-{save}"}
            row["groups"] = list(run.search["problems"])
            yield row if count is None else {**row, "training": count}


def default_scores(name: str, experiment: Spec) -> Spec:
    by = ["domain", "method", *["training"] * (len(experiment["training"]) > 1)]
    scores = ["solved_share", "length" if "process" in experiment else "nodes"]
    return {"from": name, "where": {}, "by": by, "y": scores}


def default_figures(name: str, experiment: Spec) -> Iterator[tuple[str, Spec]]:
    if "process" in experiment and len(experiment["training"]) < 2:
        chart = {"kind": "coverage", "x": "cpu_time", "y": ["solved"]}
        yield f"{name}-coverage", {"from": f"{name}-searches", "where": {}, **chart}
        return
    x = "training" if len(experiment["training"]) > 1 else "method"
    yield f"{name}-{x}", {"from": name, "where": {}, "x": x, "y": ["solved_share"]}
