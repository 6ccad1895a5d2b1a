from planlearn.experiments.versions import versions
from planlearn.report import About
from planlearn.resources import ROOT


rule write_report:
    """One page with the claims, figures, tables and models, which needs no other file."""
    input:
        results=lambda _: GRAPH.shown(),
        template=ROOT / "workflow/report/report.html",
        style=ROOT / "workflow/report/report.css",
    output:
        f"{GRAPH.overview}/report.html",
    log:
        f"{OUT}/logs/report.log",
    localrule: True
    conda:
        environment
    params:
        figures=lambda _: CONFIG.figures,
        labels=lambda _: CONFIG.labels,
        about=lambda _: About(CONFIG.name, CONFIG.seed, CONFIG.limits, versions()),
        code=code_hash("planlearn.report.page"),
    script:
        "../scripts/report.py"
