# generate -> plan -> mask -> learn -> score -> plot. Start it with `planlearn run`.
import re

from snakemake.utils import min_version

from planlearn.experiments import engine
from planlearn.experiments.hashes.code import code_hash, stage_code
from planlearn.experiments.jobs.action_models import Inputs as ModelInputs
from planlearn.experiments.jobs.control_rules import Inputs as RuleInputs
from planlearn.experiments.jobs.graph import Request, open_graph
from planlearn.experiments.jobs.limits import JobLimits, LedgerFile, token, within
from planlearn.experiments.jobs.logs import pin_threads
from planlearn.experiments.launch import read_request
from planlearn.learning import METHODS

min_version("9.5")
pin_threads()
engine.make_python_shell_safe()
if engine.is_watched():
    shell.prefix(engine.SHELL_PREFIX)

# A config replaces the default one. `planlearn run` names it in `request`.
REQUEST = read_request(config) or Request(
    files=workflow.overwrite_configfiles or [],
    overrides=workflow.config_settings.config,
)
GRAPH = open_graph(REQUEST)
CONFIG = GRAPH.config
MODELS, CONTROL = ModelInputs(GRAPH), RuleInputs(GRAPH)
OUT = str(CONFIG.folder)
BATCH = "{domain}/{learner}/{batch}"
RUN = "{task}/{key}"
JOB_LIMITS = JobLimits(cluster=REQUEST.cluster, forced=REQUEST.forced)
RUN_LIMITS = JOB_LIMITS._replace(run=CONFIG.limits)


include: "workflow/rules/common.smk"
include: "workflow/rules/generate.smk"
include: "workflow/rules/plan.smk"
include: "workflow/rules/mask.smk"
include: "workflow/rules/learn.smk"
include: "workflow/rules/score.smk"
include: "workflow/rules/train.smk"
include: "workflow/rules/search.smk"
include: "workflow/rules/tabulate.smk"
include: "workflow/rules/plot.smk"
include: "workflow/rules/report.smk"


onstart:
    engine.note_start()


onerror:
    engine.note_failures(workflow.scheduler.failed)


rule all:
    default_target: True
    input:
        GRAPH.targets(),
        rules.write_report.output,
