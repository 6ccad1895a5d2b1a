rule generate:
    """A domain's training or test problems, from its generator or a folder."""
    input:
        domain=domain_file,
        stamp=MODELS.domain_stamp,
        files=MODELS.problems_stamp,
    output:
        f"{OUT}/problems/{{domain}}/{{part}}.pickle",
    log:
        f"{OUT}/logs/generate/{{domain}}/{{part}}.log",
    conda:
        environment
    resources:
        runtime=doubling(10),
        mem_mb=doubling(2000),
    params:
        source=MODELS.problem_source,
        code=stage_code("action_models.generate"),
    script:
        "../scripts/generate.py"
