"""A config's `experiments` and `methods`, with the checks that a schema cannot make."""

from collections.abc import Mapping
from typing import Any

from planlearn.analysis.columns import MASKING, NO_SOURCES, STEP_MASKING, Value
from planlearn.errors import InputError, unknown
from planlearn.experiments.config.baselines import baseline, is_baseline
from planlearn.experiments.config.domains import DomainSource, domain_source
from planlearn.experiments.config.schema import learner_settings
from planlearn.experiments.config.sections import Section
from planlearn.experiments.config.sources import Library, text_source
from planlearn.experiments.config.yaml_file import Document, Entry, Key, listed
from planlearn.experiments.kinds.action_models.settings import (
    CONTROL,
    Documents,
    Method,
    ModelExperiment,
)
from planlearn.learning import METHODS, Settings, settings_of


def read_section(document: Document, seeds: Mapping[str, int]) -> Section:
    methods = document.data.get("methods", {})
    for name, method in methods.items():
        _check_method(document, name, method)
    domains, library = _domains(document), Library(document)
    grids = {name: _experiment(document, name, domains, count) for name, count in seeds.items()}
    experiments = {
        name: _with_texts(document, name, _with_sources(name, grid, library))
        for name, grid in grids.items()
    }
    _check_behaviours(document, experiments)
    used = {name: methods.get(name, {}) for grid in grids.values() for name in grid.methods}
    labels = {name: _label(name, method) for name, method in used.items()}
    baselines = {name: baseline(document, name) for name in used if is_baseline(used[name])}
    return Section(experiments, labels, domains, library.pddl, baselines)


def _check_behaviours(document: Document, experiments: Mapping[str, ModelExperiment]) -> None:
    """Experiments share their runs, and `works` counts `solved` in another way than `solve`."""
    first: dict[str, str] = {}
    for name, experiment in experiments.items():
        if experiment.behaviour == "none":
            continue
        for domain in experiment.domains:
            earlier = first.setdefault(domain, experiment.behaviour)
            if (earlier == "works") != (experiment.behaviour == "works"):
                cause = f"another experiment has 'behaviour: {earlier}' for {domain}"
                cause += "; give the domain a second name under 'domains'"
                raise document.error(("experiments", name, "behaviour"), cause)


def _label(name: str, method: Entry) -> str | None:
    """No figure may show an oracle as if it were a learner."""
    label: str | None = method.get("label")
    if method.get(CONTROL) == "oracle" and "oracle" not in (label or name).lower():
        return f"{label or name} (oracle)"
    return label


def _domains(document: Document) -> dict[str, DomainSource]:
    used = {
        domain: ("experiments", name, "domains", index)
        for name, experiment in document.data.get("experiments", {}).items()
        for index, domain in enumerate(listed(experiment["domains"]))
    }
    # Unused entries are checked too: a misspelt name would otherwise be ignored.
    described = {name: ("domains", name) for name in document.data.get("domains", {})}
    found = {name: domain_source(document, name, key) for name, key in (described | used).items()}
    return {name: found[name] for name in used}


def _axes(document: Document, key: Key, entry: Entry) -> dict[str, tuple[Any, ...]]:
    """The values that an experiment or method gives to settings, each once and checked."""
    masking = {name: type(default) for name, default in (MASKING | STEP_MASKING).items()}
    types = {"traces": str, **masking, **learner_settings()}
    axes: dict[str, tuple[Any, ...]] = {}
    for name in (name for name in types if name in entry):
        values = listed(entry[name])
        if types[name] is float:
            values = [float(value) if type(value) is int else value for value in values]
        if name == "traces":
            values = [None if value == "all" else value for value in values]
        axes[name] = tuple(dict.fromkeys(values))
    for name in learner_settings():
        if name == "sources":  # names, which the library checks
            continue
        for index, value in enumerate(axes.get(name, ())):
            try:
                Settings(**{name: value})
            except InputError as error:
                raise document.error((*key, name, index), error.cause) from None
    return axes


def _check_method(document: Document, name: str, method: Entry) -> None:
    key, learner = ("methods", name), method.get("learner", name)
    if CONTROL in method and (
        is_baseline(method) or (learner in METHODS and "similarity" not in settings_of(learner))
    ):
        raise document.error((*key, CONTROL), f"'{CONTROL}' is for a learner that compares names")
    if is_baseline(method):
        return
    for role in ("options", "watch", "packages"):
        if role in method:
            raise document.error((*key, role), f"'{role}' is for a 'callable' or a 'command'")
    if learner not in METHODS:
        cause = unknown("learner", learner, METHODS)
        if "learner" not in method:
            cause = f"'{name}' needs the key 'learner' ({', '.join(METHODS)}), "
            cause += "'callable' or 'command'"
        raise document.error((*key, "learner"), cause)
    for setting in _axes(document, key, method):
        if setting not in settings_of(learner):
            raise document.error((*key, setting), f"{learner} does not use the setting {setting}")


def _method(document: Document, name: str, key: Key) -> Method:
    known = document.data.get("methods", {})
    if name not in known and name not in METHODS:
        raise document.error(key, unknown("method", name, [*known, *METHODS]))
    entry = known.get(name, {})
    if is_baseline(entry):
        return Method(name, defaults={}, fixed={})
    learner = entry.get("learner", name)
    read = [setting for setting in settings_of(learner) if setting in learner_settings()]
    defaults = vars(Settings()) | {"sources": NO_SOURCES}
    control = {CONTROL: entry[CONTROL]} if CONTROL in entry else {}
    fixed = _axes(document, ("methods", name), entry)
    return Method(
        learner,
        defaults={setting: defaults[setting] for setting in read} | control,
        fixed={setting: values[0] for setting, values in fixed.items()},
    )


def _experiment(
    document: Document, name: str, sources: Mapping[str, DomainSource], seeds: int
) -> ModelExperiment:
    key, entry = ("experiments", name), document.data["experiments"][name]
    methods = {
        method: _method(document, method, (*key, "methods", index))
        for index, method in enumerate(listed(entry["methods"]))
    }
    axes, behaviour = _axes(document, key, entry), entry.get("behaviour", "none")
    for axis in axes:
        if axis in learner_settings() and all(axis not in m.defaults for m in methods.values()):
            raise document.error((*key, axis), f"none of these methods uses the setting {axis}")
    domains = {domain: sources[domain] for domain in listed(entry["domains"])}
    most = max(filter(None, axes.get("traces", ())), default=0)
    for domain, source in domains.items():
        is_chosen = "count" in document.data.get("domains", {}).get(domain, {})
        if source.count and most > source.count and not is_chosen:
            cause = f"{domain} has only {source.count} problems; set its 'count' under 'domains'"
            raise document.error((*key, "traces"), cause)
        is_generated = source.generator and behaviour != "works"  # which needs plans too
        if behaviour != "none" and not (is_generated or source.test_problems):
            cause = f"scoring behaviour needs 'test_problems' for {domain}, under 'domains'"
            raise document.error((*key, "behaviour"), cause)
    step_masking = {name: default for name, default in STEP_MASKING.items() if name in axes}
    return ModelExperiment(
        domains={domain: source.count for domain, source in domains.items()},
        files={domain: str(source.file) for domain, source in domains.items()},
        methods=methods,
        axes=axes,
        masking=MASKING | step_masking,
        seeds=seeds,
        behaviour=behaviour,
        models=entry.get("models", False),
    )


def _with_sources(name: str, experiment: ModelExperiment, library: Library) -> ModelExperiment:
    """The experiment with the source domains that each value of `sources` stands for."""
    named: list[tuple[Value | None, Key]] = [
        (value, ("experiments", name, "sources", index))
        for index, value in enumerate(experiment.axes.get("sources", ()))
    ]
    for method, own in experiment.methods.items():
        named.append((own.fixed.get("sources", NO_SOURCES), ("methods", method, "sources")))
    sources = {}
    for value, key in named:
        if value != NO_SOURCES:
            sources[str(value)] = {
                target: library.choose(str(value), key, target, experiment.seeds)
                for target in experiment.domains
            }
    return experiment._replace(sources=sources)


def _with_texts(document: Document, name: str, experiment: ModelExperiment) -> ModelExperiment:
    """The experiment with a label in place of each `text`, and the documents behind the labels."""
    key = ("experiments", name)
    texts: dict[str, Documents] = {}
    labels: dict[str, str] = {}

    def label_of(text: Value | None, *place: str | int) -> str:
        label, documents = text_source(document, str(text), place)
        if texts.setdefault(label, documents) != documents:
            raise document.error(place, f"two text sources would both be called '{label}'")
        labels[str(text)] = label
        return label

    axes = dict(experiment.axes)
    if "text" in axes:
        swept = [label_of(text, *key, "text", index) for index, text in enumerate(axes["text"])]
        axes["text"] = tuple(dict.fromkeys(swept))
    methods = dict(experiment.methods)
    for method, own in experiment.methods.items():
        if "text" in own.fixed:
            fixed = label_of(own.fixed["text"], "methods", method, "text")
            methods[method] = own._replace(fixed={**own.fixed, "text": fixed})
        elif "text" in own.defaults and "text" not in axes:
            default = label_of(own.defaults["text"], *key) if experiment.sources else None
            methods[method] = own._replace(defaults={**own.defaults, "text": default})
    return experiment._replace(axes=axes, methods=methods, texts=texts, text_labels=labels)
