from planlearn.experiments.jobs.limits import limits_of
from planlearn.experiments.jobs.logs import logged
from planlearn.experiments.stages.control_rules.search import search

with logged(snakemake.log[0]):
    search(
        snakemake.params.job,
        snakemake.input.trained,
        snakemake.params.seed,
        limits_of(snakemake),
        snakemake.output[0],
    )
