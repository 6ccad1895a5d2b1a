"""`planlearn run`: start the packaged workflow in the current folder."""

import json
import os
import sys
from argparse import Namespace
from collections.abc import Collection, Mapping, Sequence
from contextlib import chdir, suppress
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from planlearn.errors import InputError
from planlearn.experiments.arguments import (
    named_targets,
    our_options,
    refuse_unknown,
    snakemake_options,
)
from planlearn.experiments.config.reader import Config, load_config
from planlearn.experiments.config.targets import (
    Sample,
    format_targets,
    overview_folder,
    sampled,
    targets_of,
)
from planlearn.experiments.ending.failed_jobs import cause, complaint, is_lost, write_rows
from planlearn.experiments.ending.failed_runs import tell_failures
from planlearn.experiments.ending.outdated import Products
from planlearn.experiments.ending.record import start_in, write_record
from planlearn.experiments.engine import Call, call_snakemake
from planlearn.experiments.hashes.keys import digest
from planlearn.experiments.jobs.graph import Request
from planlearn.resources import ROOT

NO_RUN_SUCCEEDED = 1  # an exit status
_HEX = "hex_"
_ALLOWANCE = ("executor", "retries", "resources", "set_resources")
# With these options of Snakemake's, its success does not mean that the results are up to date.
_NO_RUN = (
    *("dryrun", "touch", "until", "omit_from", "batch", "immediate_submit", "unlock", "lint"),
    *("summary", "detailed_summary", "dag", "rulegraph", "filegraph", "d3dag", "report"),
    *("list_rules", "list_target_rules", "list_changes", "list_untracked", "list_conda_envs"),
    *("delete_all_output", "delete_temp_output", "cleanup_metadata", "cleanup_shadow", "archive"),
    *("print_compilation", "containerize", "conda_create_envs_only", "conda_cleanup_envs"),
)


def run_workflow(args: Sequence[str], sample: Sample | None = None) -> int:
    """Run Snakemake with these arguments and give the exit status. Errors raise InputError.

    A `sample` narrows the config down to some runs.
    """
    # What follows `--` is targets. They go first, where no option takes them for its values.
    end = args.index("--") if "--" in args else len(args)
    ours, rest = our_options(args[:end])
    config = sampled(load_config(ours.configfile, ours.config), sample)
    targets = list(targets_of(config))
    if ours.list_targets:
        print(format_targets(targets), end="")
        return 0
    known = {target.name for target in targets}
    names, rest = named_targets([*args[end + 1 :], *rest], known)
    rest += [f"--profile={_profile(name)}" for name in ours.profile]
    argv = ["--snakefile", str(ROOT / "Snakefile"), "--directory", str(ours.directory), *rest]
    argv += _defaults(rest)
    options = vars(snakemake_options(argv) or Namespace())
    others = options.get("targets") or []  # paths and rules
    refuse_unknown(others, known)
    if names and others:
        argv.insert(argv.index(others[0]), "all")
    argv += ["--config", f"request={_request(ours, names, options, sample)}"]

    if paths := os.environ.get("PYTHONPATH"):  # jobs and baselines start in other folders
        os.environ["PYTHONPATH"] = os.pathsep.join(map(os.path.abspath, paths.split(os.pathsep)))

    folder = ours.directory / config.folder
    start = start_in(folder)
    products = Products(folder, config, names)
    call = _call_until_complete(argv, ours.directory)
    made: set[str] = set()
    if call.succeeded and not any(map(options.get, _NO_RUN)):
        made = {os.path.relpath(ours.directory / path, folder) for path in others}
        if names or not others or {"all", "write_report"} & set(others):
            made |= products.asked
    if made or call.started:
        earlier, moved = products.set_aside(made)
        if moved:
            _say(f"Results of an earlier config were moved to {earlier}: {_some(moved)}")
    if call.interrupted:
        raise KeyboardInterrupt
    if not call.succeeded:
        raise _error(call, ours.directory)
    if made and call.started:
        write_record(config, ours.directory, start, [*names, *others], options.get("cores"))
    return _conclude(config, names, ours.directory, made)


def read_request(config: Mapping[str, str]) -> Request | None:
    """What `run_workflow` hands to the Snakefile, or None under plain `snakemake`."""
    text = config.get("request")
    return Request(*json.loads(bytes.fromhex(text.removeprefix(_HEX)))) if text else None


def _request(
    ours: Namespace, names: Sequence[str], options: Mapping[str, Any], sample: Sample | None
) -> str:
    """`options` are Snakemake's."""
    caps = options.get("resources") or {}  # numbers, which later Snakemakes wrap
    request = Request(
        # Snakemake would merge the files into its defaults, and reads only UTF-8, so we read them.
        files=ours.configfile,
        overrides=ours.config,
        folder=str(Path.cwd()),
        names=names,
        sample=sample,
        attempts=int(options.get("retries") or 0) + 1,
        caps={name: getattr(cap, "value", cap) for name, cap in caps.items()},
        cluster=digest([repr(options.get(name)) for name in _ALLOWANCE]),
        forced=any(map(options.get, ("force", "forceall", "forcerun"))),
    )
    # In hex, because a cluster job gets it through two shells.
    return _HEX + json.dumps(request).encode().hex()


def _call_until_complete(argv: Sequence[str], directory: Path) -> Call:
    """Jobs that SLURM killed on every attempt become rows, and the workflow goes on from those."""
    written: list[Path] = []
    try:
        call = call_snakemake(argv)
        while call.failed and not call.interrupted:
            with chdir(directory):
                outputs = [Path(file).absolute() for job in call.failed for file in job.output]
                if not all(map(is_lost, call.failed)) or {*outputs} & {*written}:
                    break
                written += outputs
                for job in call.failed:
                    write_rows(job)
            call = call_snakemake(argv, is_repeat=True)
        return call
    finally:
        for file in written:
            with suppress(OSError):
                os.utime(file, (1, 1))  # older than its script, so the next call tries again


def _error(call: Call, directory: Path) -> InputError:
    """The last word, since Snakemake's own report buries the cause or leaves it out."""
    if not call.failed:
        return InputError(" ".join(call.error.split()) or "Snakemake stopped early")
    with chdir(directory):
        if found := next(filter(None, map(complaint, call.failed)), None):
            return InputError(found)
        job = min(call.failed, key=is_lost)
        notes = [f"see {directory / job.log}"] if Path(job.log).exists() else []
        notes += [f"{len(call.failed)} jobs failed in all"] if call.failed[1:] else []
        line = f"a job of the rule {job.rule} failed: {cause(job)}"
    return InputError(f"{line} ({'; '.join(notes)})" if notes else line)


def _conclude(config: Config, names: Sequence[str], directory: Path, made: Collection[str]) -> int:
    """Failures are read from the tables, so a call with nothing left to do tells of them too."""
    folder, status = directory / config.folder, 0
    overview = overview_folder(config, names).relative_to(config.folder)
    problems, report = overview / "tables/problems.csv", overview / "report.html"
    if str(problems) in made:
        tell_failures(folder / problems)
    all_failed = []
    for name in config.experiments:
        table = f"tables/{name}.csv"
        if table in made and not tell_failures(folder / table):
            all_failed.append(name)
    for name in all_failed:
        _say(f"error: no run of the experiment '{name}' succeeded")
        status = NO_RUN_SUCCEEDED
    if str(report) in made:
        _say(f"The report is {folder / report}")
    return status


def _some(paths: Sequence[str]) -> str:
    return ", ".join(paths[:4]) + (f" and {len(paths) - 4} more" if paths[4:] else "")


def _say(line: str) -> None:
    print(line, file=sys.stderr)


def _profile(name: str) -> str:
    """A packaged profile's folder. A profile of that name in the current folder comes first."""
    if name != "slurm" or Path(name, "config.yaml").exists() or Path(name, "profile.yaml").exists():
        return name
    if not find_spec("snakemake_executor_plugin_slurm"):
        raise InputError("Snakemake's SLURM plugin is missing: install planlearn's extra 'slurm'")
    return str(ROOT / "workflow/profiles" / name)


def _defaults(args: Sequence[str]) -> list[str]:
    def given(*options: str) -> bool:
        return any(arg.startswith(options) for arg in args)

    defaults = [] if given("--ignore-incomplete", "--ii") else ["--rerun-incomplete"]
    if not given("--scheduler"):
        defaults += ["--scheduler", "greedy"]  # the default solves an ILP after every job
    if not given("-q", "--quiet", "--verbose", "-n", "--dry", "-p", "--printshellcmds"):
        defaults += ["--quiet", "rules", "host"]  # progress, without each job's list of files
    if not given("--set-resource-scopes"):
        defaults += ["--set-resource-scopes", "runtime=local"]  # or a cap is for all jobs together
    has_profile = given("--profile", "--workflow-profile") or "SNAKEMAKE_PROFILE" in os.environ
    if not has_profile and not given("-c", "--cores", "-j", "--jobs", "-e", "--executor"):
        defaults += ["--cores", "all"]
    return defaults
