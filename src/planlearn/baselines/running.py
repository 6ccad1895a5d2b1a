"""One run of a baseline: a process of its own, in a scratch folder of its own."""

import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from planlearn.baselines.placeholders import filled, names_output
from planlearn.baselines.printed import last_words, log_printed
from planlearn.baselines.programs import Baseline, Command, Function
from planlearn.baselines.scratch import (
    bad_output,
    died,
    for_table,
    not_installed,
    not_started,
    scratch_folder,
)
from planlearn.baselines.supervision import Ended, environment, supervise
from planlearn.errors import InputError, unknown
from planlearn.files import read_text, write_whole
from planlearn.outcomes import Limits, Result, exceeded
from planlearn.pddl import Domain, format_domain, parse_domain
from planlearn.pickles import load, store
from planlearn.traces import Trace, format_trace


def run_baseline(
    baseline: Baseline, signature: Domain, traces: Sequence[Trace], seed: int, limits: Limits
) -> Result:
    if missing := not_installed(baseline.packages):
        return missing
    with scratch_folder() as folder:
        try:
            if isinstance(baseline, Command):
                result = _run_command(baseline, signature, traces, seed, limits, folder)
            else:
                result = _run_callable(baseline, signature, traces, seed, limits, folder)
            if "model" in result:
                result["model"] = _checked(result["model"], signature)
        except InputError as error:
            result = bad_output(error)
        if result["outcome"] != "learned":
            log_printed(folder)
            result = for_table(result, folder)
    return result


def _run_callable(
    baseline: Function,
    signature: Domain,
    traces: Sequence[Trace],
    seed: int,
    limits: Limits,
    folder: Path,
) -> Result:
    file = folder.with_name("call")
    store(file, (baseline, signature, traces, seed))
    command = [sys.executable, "-m", "planlearn.baselines.call", str(file)]
    ended = supervise(command, folder, environment(folder), limits)
    if failed := _failure(ended, folder, limits):
        return failed
    if not file.exists():
        raise InputError("it exited without returning")
    answer = dict(load(file))
    return answer | {"peak_mb": ended.peak_mb} if "model" in answer else answer


def _run_command(
    baseline: Command,
    signature: Domain,
    traces: Sequence[Trace],
    seed: int,
    limits: Limits,
    folder: Path,
) -> Result:
    domain, output = folder / "domain.pddl", folder / "learned.pddl"
    write_whole(domain, format_domain(signature))
    (folder / "traces").mkdir()
    files = [str(folder / f"traces/{number:06}.trace") for number in range(1, len(traces) + 1)]
    values = {
        "domain": domain,
        "traces": folder / "traces",
        "output": output,
        "seed": seed,
        "python": sys.executable,
    }
    command = filled(baseline.arguments, values, files)
    try:
        for file, trace in zip(files, traces, strict=True):
            write_whole(file, format_trace(trace))
        ended = supervise(command, folder, environment(folder, baseline.path), limits)
    except InputError as error:
        return {"outcome": "refused", "message": error.cause}
    except OSError as error:
        return not_started(error)
    if failed := _failure(ended, folder, limits):
        return failed
    if not names_output(baseline.arguments):
        output = folder.with_name("stdout")
    if not output.is_file():
        raise InputError(f"it wrote no output file: {last_words(folder)}")
    spent = {"cpu_time": ended.cpu_time, "peak_mb": ended.peak_mb}
    return {"outcome": "learned", **spent, "model": read_text(output)}


def _failure(ended: Ended, folder: Path, limits: Limits) -> Result | None:
    if ended.exceeded:
        return exceeded(ended.exceeded, limits)
    if not ended.status:
        return None
    return died("crashed", ended.status, folder)


def _checked(text: str, signature: Domain) -> str:
    """A model's actions under the signature's declarations. One that it leaves out is empty."""
    actions = dict(signature.actions)
    for name, action in parse_domain(text, "the model").actions.items():
        if name not in actions:
            raise InputError(unknown("action", name, actions))
        given = actions[name].parameters
        if len(action.parameters) != len(given):
            raise InputError(f"{name} has {len(action.parameters)} parameters, not {len(given)}")
        pairs = zip(action.parameters, given, strict=True)
        typed = tuple(own._replace(type=true.type) for own, true in pairs)
        actions[name] = replace(action, parameters=typed)
    checked = format_domain(replace(signature, actions=actions))
    try:
        parse_domain(checked, "the model")
    except InputError as error:  # its line is not one that the baseline wrote
        raise InputError(error.cause) from None
    return checked
