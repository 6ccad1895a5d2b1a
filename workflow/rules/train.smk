rule train_rules:
    """Learn control rules with one scheme or learner and one seed."""
    input:
        stamp=CONTROL.stamp,
    output:
        f"{OUT}/control/trained/{RUN}.json",
    log:
        f"{OUT}/logs/train_rules/{RUN}.log",
    conda:
        environment
    resources:
        runtime=doubling(60),
        mem_mb=doubling(4000),
        attempt=lambda _, attempt: attempt,
    params:
        job=CONTROL.training_job,
        seed=CONFIG.seed,
        limits=limits(RUN_LIMITS),
        ledger=ledger(RUN_LIMITS, f"trained/{RUN}"),
        code=CONTROL.training_code,
    script:
        "../scripts/train_rules.py"
