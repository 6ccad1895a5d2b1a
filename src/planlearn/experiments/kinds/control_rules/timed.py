"""The tables of an experiment that times whole processes: by domain, in total, and by problem."""

from collections.abc import Sequence
from statistics import fmean, geometric_mean

from planlearn.analysis.columns import Value
from planlearn.experiments.kinds.control_rules.settings import ControlExperiment
from planlearn.experiments.kinds.kind import Grid, Table
from planlearn.outcomes import SUCCESSES, Limits, Result, first_fault

_TRAINING = ("rules", "trained", "training_time")


def tables_of(
    experiment: ControlExperiment, process: Limits, grid: Grid, groups: Sequence[Value | None]
) -> list[Table]:
    measured = ["problems", "solved", "solved_share", "length", "cpu_time"]
    measured += ["both_solved", "length_ratio"] if experiment.baseline else []
    measured += _TRAINING  # even if blank, so that a config's tables fit any choice of its solvers
    total = {name: values for name, values in grid.items() if name != "domain"}
    each = {**grid, "seconds": [process.seconds], "group": groups}
    each |= {"number": [None], "problem": [None]}  # only the data can tell
    return [
        Table("tables/{}.csv", grid, measured, ("run", "message")),
        Table("tables/{}-total.csv", total, measured, ("run", "message")),
        Table("tables/{}-searches.csv", each, ("solved", "length", "cpu_time"), ("message",)),
    ]


def rows_of(
    experiment: ControlExperiment, process: Limits, rule_sets: Sequence[Result]
) -> list[list[Result]]:
    """`rule_sets` has a row for each domain, solver, seed and save, with its `searches`."""
    lengths = {
        _problem(row, one): one.get("length")
        for row in rule_sets
        for one in row["searches"]
        if row["method"] == experiment.baseline
    }
    whole: list[Result] = []
    each: list[Result] = []
    together: dict[object, list[Result]] = {}
    for row in rule_sets:
        own = [{**one, "theirs": lengths.get(_problem(row, one))} for one in row["searches"]]
        whole.append({**row, "searches": own, **_scores(own), **first_fault(own)})
        together.setdefault((row["method"], row["seed"], row.get("training")), []).append(whole[-1])
        shared = {**row, "seconds": process.seconds, "message": None}
        each += [{**shared, **one, "solved": int(one["outcome"] == "solved")} for one in own]
    return [whole, list(map(_total, together.values())), each]


def _problem(row: Result, search: Result) -> object:
    return row["domain"], row["seed"], row.get("training"), search["group"], search["number"]


def _total(rows: Sequence[Result]) -> Result:
    """All domains' problems as one set. The outcome and run are those of the first that failed."""
    first = next((row for row in rows if row["outcome"] not in SUCCESSES), rows[0])
    trained = [row for row in rows if "rules" in row]
    sums = {name: sum(row[name] for row in trained) for name in _TRAINING if trained}
    return {**first, **sums, **_scores([one for row in rows for one in row["searches"]])}


def _scores(searches: Sequence[Result]) -> Result:
    if not searches:
        return {}
    solved = [one for one in searches if one["outcome"] == "solved"]
    both = [one for one in solved if one["theirs"] is not None]
    ratios = [one["length"] / one["theirs"] for one in both if one["length"] and one["theirs"]]
    return {
        "problems": len(searches),
        "solved": len(solved),
        "solved_share": len(solved) / len(searches),
        "length": fmean(one["length"] for one in solved) if solved else None,
        "cpu_time": sum(one.get("cpu_time", 0.0) for one in searches),
        "both_solved": len(both),
        "length_ratio": geometric_mean(ratios) if ratios else None,
    }
