"""macq's CSV: a row for each step, with the action and the state before it."""

import csv
import re
from collections.abc import Iterator, Sequence
from io import StringIO
from typing import NamedTuple

from planlearn.errors import InputError, unknown, warn
from planlearn.pddl import syntax
from planlearn.pddl.model import Atom, Domain, Type
from planlearn.pddl.plans.steps import words_of
from planlearn.pddl.sexpr import Form, brief, plural
from planlearn.traces.assembly import Draft, Section
from planlearn.traces.model import Observation

SUFFIXES = (".csv", ".tsv")
_DELIMITERS = ",;\t|"
_TOP_LINES = 20  # the header is among these
_ACTION = re.compile(r"(act(ion)?|op(erator)?)s?([ _-]?name)?")
_PLAN = re.compile(r"(plan|trace|episode|run)([ _-]?id)?|id")
_ROW_NUMBER = re.compile(r"|unnamed: 0|index|step|time")
_NO_NAME = re.compile(r"[;?\0]|^[-:]")
_VALUES = {
    **dict.fromkeys(("1", "1.0", "true"), True),
    **dict.fromkeys(("0", "0.0", "false"), False),
    **dict.fromkeys(("", "?"), None),
}


class _Row(NamedTuple):
    line: int
    cells: list[str]


class _Header(NamedTuple):
    line: int
    delimiter: str
    has_atoms: bool


class _Columns(NamedTuple):
    action: int
    plan: int | None
    counters: list[int]
    atoms: dict[int, Atom]


def is_table(text: str, domain: Domain) -> bool:
    """Whether a text has a header that names an atom of the domain, or a plan and its actions."""
    return _header(text, domain) is not None


def names_atoms(text: str, domain: Domain) -> bool:
    """Whether a table has columns of atoms, as a table of results would not."""
    header = _header(text, domain)
    return header is not None and header.has_atoms


def drafts(text: str, domain: Domain, source: str) -> list[Draft]:
    """The plans of a table. Atoms without a column are unknown."""
    if (found := _header(text, domain)) is None:
        cause = "expected a header with a column 'action', and one for each atom, such as 'on a b'"
        raise InputError(cause, source, 1)
    line, delimiter, _ = found
    filled = [row for row in _rows(text, delimiter, source) if any(row.cells)]
    above = [row for row in filled if row.line < line and not row.cells[0].startswith("sep=")]
    if above:
        warn("passed over what stands above the header", source, above[0].line)
    header, *rows = [row for row in filled if row.line >= line] or [_Row(line, [])]
    rows = [row for row in rows if row.cells != header.cells]  # as in files that were joined
    if not rows:
        raise InputError("the table has a header but no rows", source, header.line)
    for row in rows:
        if not any(row.cells[len(header.cells) :]):  # macq's own sample has commas to spare
            del row.cells[len(header.cells) :]
        if len(row.cells) != len(header.cells):
            cause = f"the row has {plural(len(row.cells), 'cell')}, the header {len(header.cells)}"
            raise InputError(cause, source, row.line)
    types: dict[str, Type] = {}
    columns = _columns(header, rows, domain, source, types)
    plans: dict[str, list[_Row]] = {}
    for row in rows:
        key = "" if columns.plan is None else row.cells[columns.plan]
        if columns.plan is not None and not key:
            raise InputError(f"the row has no {header.cells[columns.plan]}", source, row.line)
        plans.setdefault(key, []).append(row)
    return [_draft(plan, columns, domain, source, dict(types)) for plan in plans.values()]


def _rows(text: str, delimiter: str, source: str) -> Iterator[_Row]:
    reader = csv.reader(StringIO(text.lower()), delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            yield _Row(line, [cell.strip() for cell in cells])
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"this is not valid CSV: {error}", source, line) from None


def _header(text: str, domain: Domain) -> _Header | None:
    """The header's line, and the delimiter that cuts it into most cells."""
    for line, top in enumerate(text.split("\n", _TOP_LINES)[:_TOP_LINES], 1):
        delimiter = max(_DELIMITERS, key=top.count)
        cells = [cell.strip().strip('"') for cell in top.lower().split(delimiter)]
        has_action, has_plan = (any(map(name.fullmatch, cells)) for name in (_ACTION, _PLAN))
        atoms = sum(_first_word(cell) in domain.predicates for cell in cells)
        if (has_action and (atoms or has_plan)) or atoms >= max(2, len(cells) - 2):
            return _Header(line, delimiter, atoms > 0)
    return None


def _first_word(cell: str) -> str:
    return next(iter(words_of(cell)), "")


def _columns(
    header: _Row, rows: Sequence[_Row], domain: Domain, source: str, types: dict[str, Type]
) -> _Columns:
    actions, plans, counters = [], [], []
    atoms: dict[Atom, int] = {}
    for place, name in enumerate(header.cells):
        cells = [row.cells[place] for row in rows]
        is_binary = _VALUES.keys() >= set(cells)
        parameters = domain.predicates.get(_first_word(name))
        # A predicate may be called "plan" or "step".
        is_ours = any(own.fullmatch(name) for own in (_ACTION, _PLAN, _ROW_NUMBER))
        if parameters is not None and (not is_ours or (is_binary and not parameters)):
            form = _untyped(name, len(parameters), domain, types, source, header.line)
            atom = syntax.atom(form, domain, None)
            if atoms.setdefault(atom, place) != place:
                raise InputError(f"{atom} has two columns", source, header.line)
        elif _ACTION.fullmatch(name) or _first_word(cells[0]) in domain.actions:
            actions.append(place)
        elif _PLAN.fullmatch(name):
            plans.append(place)
        elif _ROW_NUMBER.fullmatch(name):
            counters += [place] if any(cells) else []
        else:
            cause = unknown("predicate", _first_word(name), domain.predicates)
            hint = "" if is_binary else " (a column that tells plans apart is named 'plan_id')"
            raise InputError(f"column {brief(name)}: {cause}{hint}", source, header.line)
    if len(actions) != 1 or plans[1:]:
        cause = f"expected one column 'action' and at most one 'plan_id', found {len(actions)}"
        raise InputError(f"{cause} and {len(plans)}", source, header.line)
    by_place = {place: atom for atom, place in atoms.items()}
    return _Columns(actions[0], plans[0] if plans else None, counters, by_place)


def _draft(
    rows: Sequence[_Row], columns: _Columns, domain: Domain, source: str, types: dict[str, Type]
) -> Draft:
    _check_order(rows, columns.counters, source)
    sections = []
    for line, cells in rows:
        seen = {atom: _value(atom, cells[at], source, line) for at, atom in columns.atoms.items()}
        true = frozenset(atom for atom, value in seen.items() if value)
        false = frozenset(atom for atom, value in seen.items() if value is False)
        sections.append(Section(line, ":state", Observation(true, false)))
        cell = cells[columns.action]
        action = domain.actions.get(_first_word(cell))
        if action or cell not in ("", "none"):  # macq's last step has a state and no action
            form = _untyped(
                cell, len(action.parameters) if action else 0, domain, types, source, line
            )
            sections.append(Section(line, ":action", syntax.step(form, domain, None)))
    return Draft(False, sections, types)


def _check_order(rows: Sequence[_Row], counters: Sequence[int], source: str) -> None:
    for place in counters:
        last = float("-inf")
        for line, cells in rows:
            if not re.fullmatch(r"\d+(\.\d*)?", cells[place]) or float(cells[place]) < last:
                cause = f"column {place + 1} should count a plan's rows upwards"
                raise InputError(f"{cause}, but holds {brief(cells[place])}", source, line)
            last = float(cells[place])


def _value(atom: Atom, cell: str, source: str, line: int) -> bool | None:
    if cell not in _VALUES:
        raise InputError(f"expected 0 or 1 for {atom}, found {brief(cell)}", source, line)
    return _VALUES[cell]


def _untyped(
    cell: str, arity: int, domain: Domain, types: dict[str, Type], source: str, line: int
) -> Form:
    """`on a b` for macq's `on block a block b`. The objects' types are noted in `types`."""
    words = words_of(cell)
    if odd := next(filter(_NO_NAME.search, words), None):
        raise InputError(f"{brief(odd)} cannot be a name in PDDL", source, line)
    kinds, names = words[1::2], words[2::2]
    if len(words) == 1 + 2 * arity and all(kind in domain.ancestors for kind in kinds):
        types.update((name, (kind,)) for kind, name in zip(kinds, names, strict=True))
        words = [words[0], *names]
    return Form(words, source, line)
