from planlearn.experiments.jobs.limits import limits_of
from planlearn.experiments.jobs.logs import logged
from planlearn.experiments.stages.action_models.learn import learn_batch

with logged(snakemake.log[0]):
    learn_batch(
        snakemake.input.domain,
        snakemake.input.masked,
        snakemake.input.batch,
        snakemake.params.seed,
        limits_of(snakemake),
        snakemake.params.sources,
        snakemake.output[0],
    )
