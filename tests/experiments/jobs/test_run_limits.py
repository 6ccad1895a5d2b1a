import time

import pytest

from planlearn.experiments.jobs.isolation import each_within
from planlearn.experiments.jobs.limits import JobLimits, Ledger, LedgerFile, share, token, within
from planlearn.outcomes import Limits, exceeded

pytestmark = pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
NEEDS = {"quick": (1, 10), "slow": (50, 10), "large": (1, 5000)}  # seconds and megabytes


class Job:
    """A batch that runs, as under Snakemake, only if its token is not the last one."""

    def __init__(self, folder):
        self.file, self.token, self.outcomes = str(folder / "ledger"), None, {}

    def __call__(self, asked, context="same", **given):
        """The runs that were computed."""
        computed = []

        def work(name, limits):
            computed.append(name)
            if NEEDS[name][0] > (limits.seconds or 1e9):
                return [exceeded("out-of-time", limits)]
            if NEEDS[name][1] > (limits.memory_mb or 1e9):
                return [exceeded("out-of-memory", limits)]
            return [{"outcome": "learned"}]

        run = Limits(asked.get("seconds"), asked.get("memory_mb"))
        limits = JobLimits(run, asked.get("cluster"), **given)
        if (own := token(self.file, limits)) != self.token:
            ledger = Ledger(limits._replace(ledger=LedgerFile(self.file, own, context)))
            for name in NEEDS:
                (found,) = ledger.results(name, 1, lambda limits, name=name: work(name, limits))
                self.outcomes[name] = found["outcome"]
            ledger.write()
            self.token = own
        return computed


def test_raising_a_limit_repeats_only_the_runs_that_hit_it(tmp_path):
    job = Job(tmp_path)
    assert job({"seconds": 10, "memory_mb": 100}) == list(NEEDS)
    assert list(job.outcomes.values()) == ["learned", "out-of-time", "out-of-memory"]
    assert job({"seconds": 10, "memory_mb": 100}) == []
    assert job({"seconds": 20, "memory_mb": 100}) == ["slow"]
    assert job({"seconds": 60, "memory_mb": 100}) == ["slow"]
    assert job({"seconds": 90, "memory_mb": 100}) == []
    assert job({"seconds": 90}) == ["large"]
    assert set(job.outcomes.values()) == {"learned"} and job({}) == []
    assert job({"seconds": 5}) == list(NEEDS) and job.outcomes["slow"] == "out-of-time"


@pytest.mark.parametrize("change", [{"context": "other traces"}, {"forced": True}])
def test_no_result_is_kept_if_more_than_a_limit_changed(tmp_path, change):
    job = Job(tmp_path)
    job({"seconds": 10})
    assert job({"seconds": 60}, **change) == list(NEEDS)


def test_a_run_that_a_cluster_job_cut_short_is_repeated_once_jobs_get_more(tmp_path):
    job = Job(tmp_path)
    job({"cluster": "small"}, job_memory_mb=1500)
    assert job.outcomes["large"] == "out-of-memory"
    assert job({"cluster": "small"}, job_memory_mb=1500) == []
    assert job({"cluster": "larger"}, job_memory_mb=7500) == ["large"]
    assert job({"cluster": "small"}, job_memory_mb=1500) == []


def test_a_last_attempt_stays_within_its_job(monkeypatch):
    asked, caps = {"runtime": 240, "mem_mb": 2000}, {"runtime": 1, "mem_mb": 8000}
    assert within(JobLimits(), asked, caps) == JobLimits(job_seconds=45, job_memory_mb=1500)
    monkeypatch.setattr(time, "monotonic", lambda: 0)
    tight = share(JobLimits(Limits(seconds=100), deadline=45, job_memory_mb=1500), 5)
    assert (tight.seconds, tight.wall_seconds, tight.memory_mb) == (9, 9, 1500)
    assert share(JobLimits(Limits(seconds=100), deadline=2700), 5) == Limits(100, wall_seconds=540)


def test_a_problem_too_large_for_its_job_costs_no_other():
    found = each_within(
        lambda size: {"size": len(bytes(size))}, [1, 5 << 30, 2], JobLimits(job_memory_mb=4096)
    )
    message = "over 4096 MB (its share of a cluster job)"
    assert found == [{"size": 1}, {"outcome": "out-of-memory", "message": message}, {"size": 2}]
