from planlearn.experiments.jobs.limits import limits_of
from planlearn.experiments.jobs.logs import logged
from planlearn.experiments.stages.action_models.plan import plan

with logged(snakemake.log[0]):
    plan(
        snakemake.input.domain,
        snakemake.input.problems,
        snakemake.params.nodes,
        limits_of(snakemake),
        *snakemake.output,
    )
