from planlearn.experiments.jobs.logs import logged
from planlearn.experiments.stages.action_models.search_wiki import search_wiki

with logged(snakemake.log[0]):
    search_wiki(*snakemake.input, snakemake.params.sources, snakemake.output[0])
