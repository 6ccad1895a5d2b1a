from planlearn.experiments.jobs.logs import logged
from planlearn.experiments.stages.control_rules.time_search import time_search

with logged(snakemake.log[0]):
    time_search(
        snakemake.params.job, snakemake.input.trained, snakemake.params.seed, snakemake.output[0]
    )
