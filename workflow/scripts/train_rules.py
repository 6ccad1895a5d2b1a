from planlearn.experiments.jobs.limits import limits_of
from planlearn.experiments.jobs.logs import logged
from planlearn.experiments.stages.control_rules.train import train

with logged(snakemake.log[0]):
    train(snakemake.params.job, snakemake.params.seed, limits_of(snakemake), snakemake.output[0])
