rule plot:
    """Draw one figure from one table."""
    input:
        lambda w: tables([CONFIG.figures[w.figure].source]),
    output:
        multiext(f"{OUT}/figures/{{figure}}", ".pdf", ".png"),
    log:
        f"{OUT}/logs/plot/{{figure}}.log",
    localrule: True
    conda:
        environment
    params:
        figure=lambda w: CONFIG.figures[w.figure],
        labels=lambda _: CONFIG.labels,
        code=code_hash("planlearn.figures.plot"),
    script:
        "../scripts/plot.py"


rule index:
    """List the figures with their captions."""
    output:
        f"{OUT}/figures/README.md",
    log:
        f"{OUT}/logs/index.log",
    localrule: True
    conda:
        environment
    params:
        figures=lambda _: CONFIG.figures,
        code=code_hash("planlearn.figures.index"),
    script:
        "../scripts/index.py"
