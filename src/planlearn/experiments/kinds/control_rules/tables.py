"""What an experiment on control rules gives: rows by rule set, test group and search, and rules."""

from collections.abc import Iterator, Sequence
from statistics import fmean

from planlearn.analysis.columns import Value
from planlearn.analysis.settings import FigureSettings, TableSettings
from planlearn.experiments.kinds.control_rules import timed
from planlearn.experiments.kinds.control_rules.runs import runs_of
from planlearn.experiments.kinds.control_rules.settings import ControlExperiment, SchemeTraining
from planlearn.experiments.kinds.kind import Grid, Results, Table
from planlearn.outcomes import Result, first_fault

# Recorded for each search. Tables average them over the problems solved.
COSTS = ("nodes", "length", "makespan")


def tables_of(experiment: ControlExperiment) -> list[Table]:
    whole = _settings_grid(experiment, by_group=False)
    parts = _settings_grid(experiment, by_group=True)
    if experiment.process:
        return timed.tables_of(experiment, experiment.process, whole, parts["group"])
    notes = ("run", "message")
    each = {**parts, "number": [], "problem": []}
    return [
        Table("tables/{}.csv", whole, _measurements(experiment, by_group=False), notes),
        Table("tables/{}-groups.csv", parts, _measurements(experiment, by_group=True), notes),
        Table("searches/{}.csv", each, (*COSTS, "cpu_time"), ("message",)),
    ]


def _settings_grid(experiment: ControlExperiment, by_group: bool) -> Grid:
    """The setting columns of an experiment's table, with the values that each takes."""
    grid: dict[str, Sequence[Value]] = {
        "domain": list(experiment.domains),
        "method": experiment.methods,
    }
    if experiment.training:
        grid["training"] = experiment.training
    if by_group:
        groups = [group for _, run in runs_of(experiment) for group in run.search.problems]
        grid["group"] = list(dict.fromkeys(groups))
    grid["seed"] = list(range(experiment.seeds))
    return grid


def _measurements(experiment: ControlExperiment, by_group: bool) -> list[str]:
    found = ["problems", "solved", "solved_share", *COSTS, "total_nodes", "cpu_time"]
    if experiment.baseline:
        found += ["both_solved", *(f"{cost}_saved" for cost in COSTS)]
    trainings = [run.training for _, run in runs_of(experiment) if run.training]
    if by_group or not trainings:
        return found
    found += ["rules", "trained", "training_time"]
    schemes = [training for training in trainings if isinstance(training, SchemeTraining)]
    if schemes:
        most_rules = max(len(one.difficulty.rules) if one.difficulty else 0 for one in schemes)
        found += ["useful", "generated", *(f"dir_{n}" for n in range(1, most_rules + 1))]
        found += ["too_hard", "mutants", "useful_share"]
    return found


def rows_of(experiment: ControlExperiment, results: Results) -> list[list[Result]]:
    rows = list(_rule_sets(experiment, results))
    if experiment.process:
        return timed.rows_of(experiment, experiment.process, rows)

    def place(row: Result) -> object:
        return row["domain"], row["seed"], row.get("training")

    searches = {(row["method"], place(row)): row["searches"] for row in rows}
    whole: list[Result] = []
    parts: list[Result] = []
    for row in rows:
        domain = experiment.domains[row["domain"]]
        baseline = searches.get((experiment.baseline, place(row)))
        makespan_baseline = searches.get((domain.makespan_baseline, place(row)))
        total = row | scores(row["searches"], baseline, makespan_baseline)
        if "useful" in row and row["trained"]:
            total["useful_share"] = row["useful"] / row["trained"]
        whole.append(total)
        for group in row["groups"]:
            in_group = [search for search in row["searches"] if search["group"] == group]
            run = f"{row['run']}-{group}"  # figures take rows with one key for the same result
            measured = scores(in_group, baseline, makespan_baseline)
            parts.append({**row, "group": group, "run": run, **measured})
    each = [{**row, "message": None, **search} for row in rows for search in row["searches"]]
    return [whole, parts, each]


def scores(
    searches: Sequence[Result],
    baseline: Sequence[Result] | None,
    makespan_baseline: Sequence[Result] | None = None,
) -> Result:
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
            own_cost = sum(own[cost] for own, _ in pairs)
            their_cost = sum(theirs[cost] for _, theirs in pairs)
            if their_cost:
                found[f"{cost}_saved"] = 1 - own_cost / their_cost
    return found | first_fault(searches)


def _pairs(solved: Sequence[Result], baseline: Sequence[Result]) -> list[tuple[Result, Result]]:
    """The searches for each problem that both solved."""

    def problem(search: Result) -> object:
        return search["group"], search["number"]

    theirs = {problem(search): search for search in baseline if search["outcome"] == "solved"}
    return [(own, theirs[problem(own)]) for own in solved if problem(own) in theirs]


def models_of(experiment: ControlExperiment, results: Results) -> Iterator[tuple[str, str]]:
    for row in _rule_sets(experiment, results):
        if row["outcome"] == "learned":
            swept = [f"training={row['training']}"] if "training" in row else []
            name = "_".join([row["domain"], row["method"], *swept])
            note = f"; {row['rules']} rules from {row['trained']} training problems\n\n"
            yield f"{name}.rules", note + row["text"]


def _rule_sets(experiment: ControlExperiment, results: Results) -> Iterator[Result]:
    """A row for each run and save. A planner alone has the same one for every save."""
    for point, run in runs_of(experiment):
        for index, count in enumerate(experiment.training or [None]):
            save = index if run.training else 0
            row = {**point, **results[run.key][save], "run": f"{run.key[:12]}-{save}"}
            row["groups"] = list(run.search.problems)
            yield row if count is None else {**row, "training": count}


def default_scores(name: str, experiment: ControlExperiment) -> TableSettings:
    swept = ["training"] if len(experiment.training) > 1 else []
    effort = "length" if experiment.process else "nodes"
    return TableSettings(name, y=("solved_share", effort), by=("domain", "method", *swept))


def default_figures(
    name: str, experiment: ControlExperiment
) -> Iterator[tuple[str, FigureSettings]]:
    x = "training" if len(experiment.training) > 1 else "method"
    if experiment.process and x == "method":
        chart = FigureSettings(f"{name}-searches", "cpu_time", ("solved",), kind="coverage")
        yield f"{name}-coverage", chart
    else:
        yield f"{name}-{x}", FigureSettings(name, x, ("solved_share",))
