"""What a run transfers from: source domains, and the documents that names are compared through.

A run names each by its content, so an edit makes new runs of just those that depend on it.
"""

from pathlib import Path
from typing import Any

from planlearn.analysis.columns import NO_SOURCES
from planlearn.errors import InputError, unknown
from planlearn.experiments.config.domains import domain_source
from planlearn.experiments.config.paths import expanded, find_path
from planlearn.experiments.config.yaml_file import Document, Entry, Key, listed
from planlearn.experiments.hashes.content import file_hash
from planlearn.experiments.hashes.keys import derive_seed, digest
from planlearn.experiments.kinds.action_models.settings import Documents, Source
from planlearn.generation import packaged_domains
from planlearn.pddl import Domain, format_domain, read_domain


class Library:
    """The source domains of a config, each read once."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._sets: Entry = document.data.get("sources", {})
        self._names = [*document.data.get("domains", {}), *packaged_domains()]
        self._known: dict[object, Source] = {}
        self._domains: dict[str, Domain] = {}
        self.pddl: dict[str, str] = {}  # by digest
        for name, entry in self._sets.items():
            self._check(name, entry)

    def _check(self, name: str, entry: Entry) -> None:
        key, error = ("sources", name), self._document.error
        if name in (NO_SOURCES, *self._names):
            raise error(key, f"'{name}' already stands for a source; choose another name")
        if ("domains" in entry) == ("pairs" in entry):
            raise error(key, f"'{name}' needs either the key 'domains' or the key 'pairs'")
        self._read_all(entry.get("domains", []), (*key, "domains"))
        for target, sources in entry.get("pairs", {}).items():
            if target not in self._names:
                raise error((*key, "pairs", target), unknown("domain", target, self._names))
            self._read_all(sources, (*key, "pairs", target))

    def _read_all(self, names: Any, key: Key) -> list[Source]:
        return [self._read(name, (*key, index)) for index, name in enumerate(listed(names))]

    def _read(self, name: str, key: Key) -> Source:
        if name in self._names:
            file = domain_source(self._document, name, key).file
        elif "/" in name or "$" in name or name.lower().endswith(".pddl"):
            file = find_path(self._document, key, name, "file")
        else:
            known = [*self._names, *(() if key[0] == "sources" else (*self._sets, NO_SOURCES))]
            raise self._document.error(key, unknown("source", name, known))
        if (name, file) not in self._known:
            domain = read_domain(file)
            text = format_domain(domain)
            own = digest(text)
            self._domains[own], self.pddl[own] = domain, text
            self._known[name, file] = Source(name if name in self._names else domain.name, own)
        return self._known[name, file]

    def _is_same(self, one: Source, other: Source) -> bool:
        """Another copy or version of a domain would give its true model away too."""
        first, second = self._domains[one.digest], self._domains[other.digest]
        return first.name == second.name or first.actions == second.actions

    def choose(self, name: str, key: Key, target: str, seeds: int) -> list[list[Source]]:
        """For each seed, the sources that the value `name`, found at `key`, gives to a target."""
        entry, error = self._sets.get(name, {}), self._document.error
        if "pairs" in entry:
            if target not in entry["pairs"]:
                raise error(key, f"the pairs of '{name}' give no source for {target}")
            key = ("sources", name, "pairs", target)
            given = self._read_all(entry["pairs"][target], key)
        elif entry:
            given = self._read_all(entry["domains"], ("sources", name, "domains"))
        else:
            given = [self._read(name, key)]
        own = self._read(target, key)
        others = sorted({source for source in given if not self._is_same(source, own)})
        if not others or ("pairs" in entry and len(others) < len(set(given))):
            cause = "a domain with its PDDL name or its actions counts as the same"
            raise error(key, f"{target} cannot be its own source ({cause})")
        count = entry.get("draw", len(others))
        if count > len(others):
            cause = f"cannot draw {count} sources for {target}: there are {len(others)} besides it"
            raise error(("sources", name, "draw"), cause)

        def drawn(seed: int) -> list[Source]:
            # One order for each seed, so that a larger draw only adds to a smaller one.
            parts = (self._document.data.get("seed", 0), "sources", target, seed)
            order = sorted(others, key=lambda source: derive_seed(*parts, source.name))
            chosen = sorted(order[:count])
            return [self._shuffled(one, seed) for one in chosen] if entry.get("shuffle") else chosen

        return [drawn(seed) for seed in range(seeds)]

    def _shuffled(self, source: Source, seed: int) -> Source:
        from planlearn.experiments.config.shuffling import shuffled_source  # it loads numpy

        if (source, seed) not in self._known:
            name, original = source
            own = derive_seed(self._document.data.get("seed", 0), "shuffle", name, seed)
            text = format_domain(shuffled_source(self._domains[original], own))
            self.pddl[digest(text)] = text
            self._known[source, seed] = Source(f"shuffled-{name}", digest(text))
        return self._known[source, seed]


def text_source(document: Document, text: str, key: Key) -> tuple[str, Documents]:
    """The label of a value of `text`, and its documents."""
    from planlearn.learning.transfer.text import describe

    if text and text != "dictionary":
        try:
            text = str(find_path(document, key, text, "folder"))
        except InputError:  # a wiki's address, or a mistake that `describe` explains
            text = expanded(document, key, text)
    try:
        return describe(text), Documents(text, _text_content(text))
    except InputError as error:
        raise document.error(key, str(error)) from None


def _text_content(text: str) -> str:
    """A corpus is hashed only when the cache sees that one of its files was touched."""
    from planlearn.learning.transfer.text.folder import listing
    from planlearn.learning.transfer.text.sources import cache_of, source_named

    source = source_named(text)
    cache = cache_of(source)
    if source.kind != "folder":
        return cache.stamp

    def content() -> bytes:
        names = [name for name, *_ in listing(Path(text))]
        return digest([(name, file_hash(Path(text, name))) for name in names]).encode()

    return cache.get("content", content).decode()
