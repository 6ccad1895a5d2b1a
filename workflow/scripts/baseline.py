from planlearn.experiments.jobs.limits import limits_of
from planlearn.experiments.jobs.logs import logged
from planlearn.experiments.stages.action_models.baseline import baseline_batch

with logged(snakemake.log[0]):
    baseline_batch(
        snakemake.input.domain,
        snakemake.input.masked,
        snakemake.input.batch,
        snakemake.params.baseline,
        snakemake.params.seed,
        limits_of(snakemake),
        snakemake.output[0],
    )
