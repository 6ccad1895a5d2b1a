"""Where a domain's file, problems and traces come from."""

from dataclasses import dataclass
from pathlib import Path

from planlearn.errors import InputError, unknown
from planlearn.experiments.config.paths import find_path
from planlearn.experiments.config.yaml_file import Document, Key
from planlearn.generation import Size, domain_file, load_generator, packaged_domains
from planlearn.planning import DEFAULT_NODES

DEFAULT_COUNT = 100
DEFAULT_TEST_COUNT = 20
_SOURCES = ("generator", "problems", "traces", "plans")


@dataclass(frozen=True)
class DomainSource:
    file: Path
    generator: Path | None
    problems: Path | None
    traces: Path | None
    test_problems: Path | None
    count: int | None  # of generated problems
    test_count: int
    size: Size
    nodes: int
    test_nodes: int
    replays: bool = False  # whether `traces` holds plans, whose states the true domain gives


def domain_source(document: Document, name: str, used_at: Key) -> DomainSource:
    known, packaged = document.data.get("domains", {}), packaged_domains()
    if name not in known and name not in packaged:
        raise document.error(used_at, unknown("domain", name, [*known, *packaged]))
    key, entry = ("domains", name), known.get(name, {})

    def path(role: str, kind: str) -> Path | None:
        return find_path(document, (*key, role), entry[role], kind) if role in entry else None

    given = [role for role in _SOURCES if role in entry]
    if len(given) > 1:
        raise document.error((*key, given[1]), f"give '{given[0]}' or '{given[1]}', not both")
    folder = path("problems", "folder") or path("traces", "folder") or path("plans", "folder")
    for role in ("count", "test_count", "size"):
        if folder and role in entry:
            raise document.error((*key, role), f"'{role}' is for a generator, not for a folder")
    if not given and name not in packaged:
        cause = "a domain of your own needs 'generator', 'problems', 'plans' or 'traces'"
        raise document.error(key, f"{cause}: {unknown('domain', name, packaged)}")
    generator = None if folder else _generator(document, key, entry.get("generator", name))
    beside = [one / "domain.pddl" for one in (folder, folder.parent)] if folder else []
    file = path("file", "file") or next((one for one in beside if one.is_file()), None)
    if file is None and folder and name not in packaged:
        raise document.error(key, f"'{name}' needs the key 'file': its PDDL domain")
    size = {}
    for parameter, value in entry.get("size", {}).items():
        loaded = load_generator(generator or name)
        own = parameter if parameter in loaded.sizes else parameter.lower()
        size[own] = value
        try:
            loaded.ranges({own: value})
        except InputError as error:
            raise document.error((*key, "size", parameter), error.cause) from None
    nodes = entry.get("nodes", DEFAULT_NODES)
    return DomainSource(
        file=file or domain_file(generator or name),
        generator=generator,
        problems=folder if "problems" in entry else None,
        traces=folder if "traces" in entry or "plans" in entry else None,
        test_problems=path("test_problems", "folder"),
        count=None if folder else entry.get("count", DEFAULT_COUNT),
        test_count=entry.get("test_count", DEFAULT_TEST_COUNT),
        size=size,
        nodes=nodes,
        test_nodes=entry.get("test_nodes", nodes),
        replays="plans" in entry,
    )


def _generator(document: Document, domain: Key, name: str) -> Path:
    key = (*domain, "generator")
    if name.endswith(".py"):
        return find_path(document, key, name, "file")
    if name not in packaged_domains():
        raise document.error(key, unknown("generator", name, packaged_domains()))
    return load_generator(name).path
