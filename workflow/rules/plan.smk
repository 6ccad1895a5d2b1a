rule plan:
    """Solve the training problems, and replay each plan as a trace."""
    input:
        domain=domain_file,
        stamp=MODELS.domain_stamp,
        problems=f"{OUT}/problems/{{domain}}/train.pickle",
    output:
        traces=f"{OUT}/traces/{{domain}}.pickle",
        record=f"{OUT}/traces/{{domain}}.json",
    log:
        f"{OUT}/logs/plan/{{domain}}.log",
    wildcard_constraints:
        domain=one_of(MODELS.domains(recorded=False)),
    conda:
        environment
    resources:
        runtime=doubling(60),
        mem_mb=doubling(4000),
        attempt=lambda _, attempt: attempt,
    params:
        nodes=lambda w: CONFIG.domains[w.domain].nodes,
        limits=limits(JOB_LIMITS),
        ledger=ledger(JOB_LIMITS, "traces/{domain}"),
        code=stage_code("action_models.plan"),
    script:
        "../scripts/plan.py"


rule import_traces:
    """Read traces that someone else recorded."""
    input:
        domain=domain_file,
        stamp=MODELS.domain_stamp,
        files=MODELS.traces_stamp,
    output:
        traces=f"{OUT}/traces/{{domain}}.pickle",
        record=f"{OUT}/traces/{{domain}}.json",
    log:
        f"{OUT}/logs/import_traces/{{domain}}.log",
    wildcard_constraints:
        domain=one_of(MODELS.domains(recorded=True)),
    conda:
        environment
    resources:
        runtime=doubling(10),
        mem_mb=doubling(2000),
    params:
        folder=lambda w: str(CONFIG.domains[w.domain].traces),
        replays=lambda w: CONFIG.domains[w.domain].replays,
        code=stage_code("action_models.plan"),
    script:
        "../scripts/import_traces.py"


rule solve_tests:
    """Solve the test problems with the true domain."""
    input:
        domain=domain_file,
        stamp=MODELS.domain_stamp,
        problems=f"{OUT}/problems/{{domain}}/test.pickle",
    output:
        f"{OUT}/tests/{{domain}}.pickle",
    log:
        f"{OUT}/logs/solve_tests/{{domain}}.log",
    conda:
        environment
    resources:
        runtime=doubling(60),
        mem_mb=doubling(4000),
        attempt=lambda _, attempt: attempt,
    params:
        nodes=lambda w: CONFIG.domains[w.domain].test_nodes,
        limits=limits(JOB_LIMITS),
        ledger=ledger(JOB_LIMITS, "tests/{domain}"),
        code=stage_code("action_models.solve_tests"),
    script:
        "../scripts/solve_tests.py"


rule import_tests:
    """Read the test problems that come with plans."""
    input:
        domain=domain_file,
        stamp=MODELS.domain_stamp,
        files=MODELS.test_plans_stamp,
        traces=f"{OUT}/traces/{{domain}}.pickle",
    output:
        f"{OUT}/tests/{{domain}}/given.pickle",
    log:
        f"{OUT}/logs/import_tests/{{domain}}.log",
    conda:
        environment
    resources:
        runtime=doubling(10),
        mem_mb=doubling(2000),
    params:
        folder=lambda w: str(CONFIG.domains[w.domain].test_problems),
        code=stage_code("action_models.given"),
    script:
        "../scripts/import_tests.py"
