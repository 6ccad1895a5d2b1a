"""A short cut through the plain atoms of `(:init ...)`, which are most of a large problem."""

import gc
import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from operator import getitem
from typing import NamedTuple

from planlearn.pddl import sexpr, syntax
from planlearn.pddl.model import Atom, Domain, State, Type

# Values of functions often come first. They, and all that follows the atoms, are left in the text.
_INIT = re.compile(
    r"\(\s*:init(?:\s*\(=\s*\([^()]*+\)[^()]*+\))*+"
    r"(?P<atoms>(?:\s*+\(\s*+[^()=?:]++\))++)"
)


class PlainAtoms(NamedTuple):
    """Atoms as they were written, from `line` of `source` on."""

    text: str
    source: str
    line: int


def cut_atoms(text: str, source: str) -> tuple[str, PlainAtoms] | None:
    """A problem's text with blank lines for the atoms that open its one `:init`, and the atoms."""
    text = sexpr.without_comments(text).lower()
    if text.count(":init") != 1 or text.count(")") > sexpr.MAX_TOKENS // 2:
        return None
    if not (found := _INIT.search(text)):
        return None
    before, atoms, after = text[: found.start("atoms")], found["atoms"], text[found.end() :]
    rest = before + " " + "\n" * atoms.count("\n") + after
    return rest, PlainAtoms(atoms, source, before.count("\n") + 1)


def read_atoms(atoms: PlainAtoms, domain: Domain, scope: syntax.Scope) -> State:
    """What `syntax.atom` makes of each atom, with one string for all uses of a name."""

    @cache
    def instances(wanted: Type) -> dict[str, str]:
        fitting = {own for own in set(scope.values()) if domain.is_instance(own, wanted)}
        return {name: name for name, own in scope.items() if own in fitting}

    places = {
        name: (name, [instances(parameter.type) for parameter in parameters])
        for name, parameters in domain.predicates.items()
    }
    pieces = atoms.text.replace("(", " ").split(")")[:-1]
    read: list[Atom] = []
    new = tuple.__new__  # Atom() is a Python function, and takes twice as long
    with no_collection():
        for piece in pieces:
            head, *args = piece.split()
            try:
                name, allowed = places[head]
                if len(args) == len(allowed):
                    read.append(new(Atom, (name, tuple(map(getitem, allowed, args)))))
                    continue
            except KeyError:
                pass
            line = atoms.line + "".join(pieces[: len(read)]).count("\n")
            line += piece.count("\n", 0, piece.index(head))
            read.append(syntax.atom(sexpr.Form([head, *args], atoms.source, line), domain, scope))
        return frozenset(read)


@contextmanager
def no_collection() -> Iterator[None]:
    """Atoms form no cycles, and the collector would walk all of them again and again."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
