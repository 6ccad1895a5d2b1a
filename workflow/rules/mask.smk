rule mask:
    """Draw and mask the traces for a batch of runs."""
    input:
        domain=domain_file,
        stamp=MODELS.domain_stamp,
        traces=f"{OUT}/traces/{{domain}}.pickle",
        batch=f"{OUT}/batches/{BATCH}.json",
    output:
        temp(f"{OUT}/masked/{BATCH}.pickle"),
    log:
        f"{OUT}/logs/mask/{BATCH}.log",
    conda:
        environment
    resources:
        runtime=doubling(10),
        mem_mb=doubling(4000),
    params:
        seed=CONFIG.seed,
        code=stage_code("action_models.mask"),
    script:
        "../scripts/mask.py"
