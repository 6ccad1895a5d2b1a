from planlearn.experiments.jobs.limits import limits_of
from planlearn.experiments.jobs.logs import logged
from planlearn.experiments.stages.action_models.score import score_batch

with logged(snakemake.log[0]):
    score_batch(
        snakemake.input.domain,
        snakemake.input.learned,
        snakemake.input.tests,
        snakemake.params.levels,
        limits_of(snakemake),
        snakemake.output[0],
    )
