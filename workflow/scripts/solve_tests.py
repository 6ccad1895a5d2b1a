from planlearn.experiments.jobs.limits import limits_of
from planlearn.experiments.jobs.logs import logged
from planlearn.experiments.stages.action_models.solve_tests import solve_tests

with logged(snakemake.log[0]):
    solve_tests(
        snakemake.input.domain,
        snakemake.input.problems,
        snakemake.params.nodes,
        limits_of(snakemake),
        snakemake.output[0],
    )
