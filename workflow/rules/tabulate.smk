from planlearn.experiments.kinds.action_models.settings import ModelExperiment
from planlearn.experiments.kinds.control_rules.settings import ControlExperiment

CONTROLLED = GRAPH.experiments(ControlExperiment)
TIMED = [name for name, experiment in CONTROLLED.items() if experiment.process]


rule tabulate:
    """One row for each run of an experiment."""
    input:
        lambda w: GRAPH.measured(w.experiment),
    output:
        f"{OUT}/tables/{{experiment}}.csv",
    log:
        f"{OUT}/logs/tabulate/{{experiment}}.log",
    wildcard_constraints:
        experiment=one_of(GRAPH.experiments(ModelExperiment)),
    localrule: True
    conda:
        environment
    params:
        experiment=lambda w: CONFIG.experiments[w.experiment],
        code=stage_code("tabulate"),
    script:
        "../scripts/tabulate.py"


use rule tabulate as tabulate_searches with:
    output:
        f"{OUT}/tables/{{experiment}}.csv",
        f"{OUT}/tables/{{experiment}}-groups.csv",
        f"{OUT}/searches/{{experiment}}.csv",
    wildcard_constraints:
        experiment=one_of(name for name in CONTROLLED if name not in TIMED),


use rule tabulate as tabulate_timed with:
    output:
        f"{OUT}/tables/{{experiment}}.csv",
        f"{OUT}/tables/{{experiment}}-total.csv",
        f"{OUT}/tables/{{experiment}}-searches.csv",
    log:
        f"{OUT}/logs/tabulate_timed/{{experiment}}.log",
    wildcard_constraints:
        experiment=one_of(TIMED),


rule models:
    """Write what the first seed of an experiment learned."""
    input:
        learned=lambda w: GRAPH.learned(w.experiment),
    output:
        directory(f"{OUT}/models/{{experiment}}"),
    log:
        f"{OUT}/logs/models/{{experiment}}.log",
    localrule: True
    conda:
        environment
    params:
        experiment=lambda w: CONFIG.experiments[w.experiment],
        code=stage_code("tabulate"),
    script:
        "../scripts/models.py"


rule tabulate_problems:
    """One row for each problem, solved or not, and one for each domain."""
    input:
        [f"{OUT}/traces/{domain}.json" for domain in CONFIG.domains],
    output:
        tables(["problems", "domains"]),
    log:
        f"{OUT}/logs/tabulate_problems.log",
    localrule: True
    conda:
        environment
    params:
        code=stage_code("tabulate"),
    script:
        "../scripts/tabulate_problems.py"


rule summarise:
    """The papers' tables, and the verdict on each of their claims."""
    input:
        GRAPH.summarised(),
    output:
        tables=tables(["claims", *CONFIG.tables]),
        page=f"{GRAPH.overview}/tables/claims.md",
    log:
        f"{OUT}/logs/summarise.log",
    localrule: True
    conda:
        environment
    params:
        tables=lambda _: CONFIG.tables,
        claims=lambda _: CONFIG.claims,
        figures=f"{OUT}/figures",
        code=stage_code("summarise"),
    script:
        "../scripts/summarise.py"
