"""What an experiment on action models gives: a row for each run, and marked models."""

from collections.abc import Iterator
from itertools import product

from planlearn.analysis.columns import Value, measurements
from planlearn.analysis.settings import FigureSettings, TableSettings
from planlearn.experiments.kinds.action_models.runs import runs_of
from planlearn.experiments.kinds.action_models.settings import ModelExperiment
from planlearn.experiments.kinds.kind import Grid, Results, Table
from planlearn.learning.settings import AUTO
from planlearn.outcomes import Result
from planlearn.pddl import parse_domain, read_domain

_NO_MODEL = ("refused", "crashed", "out-of-time", "out-of-memory", "bad-output")


def tables_of(experiment: ModelExperiment) -> list[Table]:
    transfers = bool(experiment.sources)
    grid = _settings_grid(experiment)
    measured = measurements(experiment.behaviour, transfers)
    if AUTO in grid.get("noise", ()):
        measured += ("estimated_noise",)
    notes = ["source_domains"] if transfers else []
    return [Table("tables/{}.csv", grid, measured, (*notes, "run", "message"))]


def _settings_grid(experiment: ModelExperiment) -> Grid:
    """The setting columns of an experiment's table, with the values that each takes."""
    axes, methods = experiment.axes, experiment.methods
    traces = product(axes.get("traces", [None]), experiment.domains)
    grid: dict[str, list[Value | None]] = {
        "domain": list(experiment.domains),
        "method": list(methods),
        "learner": [method.learner for method in methods.values()],
        "traces": [experiment.trace_count(domain, asked) for asked, domain in traces],
    }
    for name, usual in experiment.masking.items():
        grid[name] = list(axes.get(name, [usual]))
    for method in methods.values():
        for name, default in method.defaults.items():
            values = [method.fixed[name]] if name in method.fixed else axes.get(name, [default])
            grid.setdefault(name, []).extend(values)
    grid["seed"] = list(range(experiment.seeds))
    return {name: list(dict.fromkeys(values)) for name, values in grid.items()}


def rows_of(experiment: ModelExperiment, results: Results) -> list[list[Result]]:
    settings = list(_settings_grid(experiment))
    rows: dict[tuple[object, ...], Result] = {}
    for point, run in runs_of(experiment):
        key = run.key
        row = {**point, "domain": run.domain, "learner": run.learner, "seed": run.seed}
        row |= {**results[key], "run": key}
        if row["outcome"] in _NO_MODEL:
            row["works_share"] = 0
        row["source_domains"] = " ".join(source.name for source in run.sources)
        # Asking for more traces than there are gives the same row again.
        rows.setdefault(tuple(row.get(name) for name in settings), row)
    return [list(rows.values())]


def models_of(experiment: ModelExperiment, results: Results) -> Iterator[tuple[str, str]]:
    """With missing and surplus conditions marked."""
    from planlearn.scoring import format_comparison, reordered

    references = {name: read_domain(file) for name, file in experiment.files.items()}
    for point, run in runs_of(experiment):
        result = results[run.key]
        if not result.get("model"):
            continue
        values = [f"{axis}={_short(point[axis])}" for axis in experiment.swept]
        name = "_".join([run.domain, str(point["method"]), *values]).replace("/", "%2F")
        reference = references[run.domain]
        model = reordered(parse_domain(result["model"]), reference, result.get("unordered", ()))
        yield f"{name}.pddl", format_comparison(model, reference)


def _short(value: object) -> str:
    if value is None:
        return "all"
    return f"{value:g}" if type(value) is float else str(value).lower()


def default_scores(name: str, experiment: ModelExperiment) -> TableSettings:
    solving = ["solved_share"] if experiment.behaviour in ("solve", "works") else []
    by = ("domain", "method", *experiment.swept)
    return TableSettings(name, y=("f1", "error_rate", *solving), by=by)


def default_figures(name: str, experiment: ModelExperiment) -> Iterator[tuple[str, FigureSettings]]:
    swept = experiment.swept
    scores = default_scores(name, experiment).y
    for axis in swept or ["method"]:
        others = ", ".join(other for other in swept if other != axis)
        caption = f"Scores by {axis}" + (f", averaged over {others}." if others else ".")
        yield f"{name}-{axis}", FigureSettings(name, axis, scores, caption=caption)
    if len(swept) == 2:
        x, series = swept
        caption = f"F1 by {x} and {series}."
        heatmap = FigureSettings(
            name, x, ("f1",), kind="heatmap", series=series, rows="method", caption=caption
        )
        yield f"{name}-heatmap", heatmap
