from planlearn.experiments.jobs.logs import logged
from planlearn.experiments.stages.action_models.generate import generate

with logged(snakemake.log[0]):
    generate(snakemake.input.domain, snakemake.params.source, snakemake.output[0])
