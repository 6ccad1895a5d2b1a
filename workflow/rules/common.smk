# Snakemake sees a change in a parameter only if that is of a built-in type, such as a tuple.
# So the settings that rules hand to their jobs are NamedTuples, and never bare dataclasses.


def one_of(names):
    """A wildcard constraint. With no names it matches nothing."""
    return "|".join(map(re.escape, names)) or "(?!)"


def tables(names):
    return list(map(GRAPH.table, names))


def doubling(first):
    """A job's minutes or megabytes on a cluster. Each retry gets twice as many."""
    return lambda wildcards, attempt: first * 2 ** (attempt - 1)


def limits(asked):
    """Snakemake does not track what depends on resources, so `ledger` says when to run again."""

    def parameter(wildcards, resources):
        is_last = workflow.remote_exec and resources.attempt >= REQUEST.attempts
        return within(asked, resources, REQUEST.caps) if is_last else asked

    return parameter


def ledger(asked, job):
    def parameter(wildcards):
        file = f"{OUT}/limits/{job.format(**wildcards)}.jsonl"
        return LedgerFile(file, token(file, asked))

    return parameter


def domain_file(wildcards):
    """Its date does not count. A stamp stands for its content."""
    return ancient(MODELS.domain_file(wildcards))


def environment(wildcards):
    """With `--sdm conda`, the one that environment.yml creates. Naming it needs conda."""
    methods = workflow.deployment_settings.deployment_method
    return "planlearn" if any(one.name == "CONDA" for one in methods) else None


wildcard_constraints:
    domain=one_of(CONFIG.domains),
    experiment=one_of(CONFIG.experiments),
    figure=one_of(CONFIG.figures),
    part="train|test",
    batch="[0-9a-f]+",
    key="[0-9a-f]+",
