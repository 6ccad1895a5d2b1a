from planlearn.experiments.jobs.logs import logged
from planlearn.experiments.stages.action_models.mask import mask_batch

with logged(snakemake.log[0]):
    mask_batch(
        snakemake.input.domain,
        snakemake.input.traces,
        snakemake.input.batch,
        snakemake.params.seed,
        snakemake.output[0],
    )
