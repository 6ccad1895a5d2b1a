from planlearn.experiments.jobs.logs import logged
from planlearn.experiments.stages.tabulate import write_models

with logged(snakemake.log[0]):
    write_models(snakemake.params.experiment, snakemake.input.learned, snakemake.output[0])
