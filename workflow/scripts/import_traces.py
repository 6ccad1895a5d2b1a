from planlearn.experiments.jobs.logs import logged
from planlearn.experiments.stages.action_models.plan import import_traces

with logged(snakemake.log[0]):
    import_traces(
        snakemake.input.domain, snakemake.params.folder, snakemake.params.replays, *snakemake.output
    )
