from planlearn.experiments.jobs.logs import logged
from planlearn.experiments.stages.action_models.given import import_tests

with logged(snakemake.log[0]):
    import_tests(
        snakemake.input.domain,
        snakemake.params.folder,
        snakemake.input.traces,
        snakemake.output[0],
    )
