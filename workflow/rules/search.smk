rule search:
    """Try the test problems with each rule set of one training, or with a planner alone."""
    input:
        stamp=CONTROL.stamp,
        trained=CONTROL.trained,
    output:
        f"{OUT}/control/searched/{RUN}.json",
    log:
        f"{OUT}/logs/search/{RUN}.log",
    wildcard_constraints:
        key=one_of(CONTROL.keys(timed=False)),
    conda:
        environment
    resources:
        runtime=doubling(60),
        mem_mb=doubling(4000),
        attempt=lambda _, attempt: attempt,
    params:
        job=CONTROL.search_job,
        seed=CONFIG.seed,
        limits=limits(RUN_LIMITS),
        ledger=ledger(RUN_LIMITS, f"searched/{RUN}"),
        code=stage_code("control_rules.search"),
    script:
        "../scripts/search.py"


rule time_search:
    """The same with a whole process for each problem, so any planner can take part."""
    input:
        stamp=CONTROL.stamp,
        trained=CONTROL.trained,
    output:
        f"{OUT}/control/searched/{RUN}.json",
    log:
        f"{OUT}/logs/time_search/{RUN}.log",
    wildcard_constraints:
        key=one_of(CONTROL.keys(timed=True)),
    conda:
        environment
    resources:
        runtime=doubling(120),
        mem_mb=CONTROL.timing_memory,
    params:
        job=CONTROL.search_job,
        seed=CONFIG.seed,
        code=CONTROL.timing_code,
    script:
        "../scripts/time_search.py"
