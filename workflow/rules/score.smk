rule score:
    """Score the models of a batch against the true domain."""
    input:
        domain=domain_file,
        stamp=MODELS.domain_stamp,
        learned=f"{OUT}/learned/{BATCH}.json",
        tests=MODELS.tests,
    output:
        f"{OUT}/scored/{BATCH}.json",
    log:
        f"{OUT}/logs/score/{BATCH}.log",
    conda:
        environment
    resources:
        runtime=doubling(60),
        mem_mb=doubling(4000),
        attempt=lambda _, attempt: attempt,
    params:
        levels=MODELS.levels,
        limits=limits(JOB_LIMITS),
        ledger=ledger(JOB_LIMITS, f"scored/{BATCH}"),
        code=stage_code("action_models.score"),
    script:
        "../scripts/score.py"
