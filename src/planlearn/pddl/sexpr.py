"""S-expressions that remember their file and line. PDDL, plans and traces are all read with it."""

from __future__ import annotations

import re
from collections.abc import Iterable
from itertools import islice

from planlearn.errors import InputError
from planlearn.files import MAX_FILE_BYTES

MAX_DEPTH = 100
MAX_TOKENS = 5_000_000

_TOO_LONG = "the file is over the limit of {:,} words, parentheses and lines"
GAP = r"(?:\s|;[^\n]*)*+"  # the pattern of white space and comments
_COMMENT = re.compile(r";[^\n]*")
_TOKEN = re.compile(r"[()]|\??[^\s()?]+|\n\s*|\?")
# The reader of traces takes such a line as a whole.
_PLAIN_SECTION = re.compile(r"\(:(?:state|init|goal|action) \([^=\n]*\)\)$", re.MULTILINE)
_OPENING = re.compile(rf"{GAP}\({GAP}([^\s();]*)")


class Form(list["Form | str"]):
    """A parenthesised list of words and forms."""

    __slots__ = ("line", "source", "word_lines")

    def __init__(self, items: Iterable[Form | str], source: str, line: int) -> None:
        super().__init__(items)
        self.source, self.line = source, line
        self.word_lines: dict[str, int] = {}  # only words below the opening line

    @property
    def head(self) -> str:
        """The first item if it is a word, otherwise the empty string."""
        return self[0] if self and isinstance(self[0], str) else ""

    def error(self, cause: str, item: Form | str | None = None) -> InputError:
        """An error at `item` of this form, or at its opening parenthesis."""
        line = item.line if isinstance(item, Form) else self.word_lines.get(item or "", self.line)
        return InputError(cause, self.source, line)

    def form(self, item: Form | str, what: str) -> Form:
        """`item`, which must be in parentheses."""
        if isinstance(item, str):
            raise self.error(f"expected {what} in parentheses, found {brief(item)}", item)
        return item

    def word(self, item: Form | str, what: str) -> str:
        """`item`, which must be a word."""
        if isinstance(item, Form):
            raise self.error(f"expected {what}, found {brief(item)}", item)
        return item

    def operands(self, count: int) -> list[Form | str]:
        """The items after the head, which must be `count` in number."""
        if len(self) != count + 1:
            raise self.error(f"'{self.head}' takes {plural(count, 'part')}, found {len(self) - 1}")
        return self[1:]


def plural(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"


def brief(item: Form | str) -> str:
    """Enough of an item to recognise it in a message."""
    if isinstance(item, str):
        return repr(item[:40])
    return f"({item.head[:40]} ...)" if item else "()"


def without_comments(text: str) -> str:
    return _COMMENT.sub("", text) if ";" in text else text


def opening_word(text: str) -> str | None:
    """The head of the form that a text opens with, or None if it opens with no form."""
    match = _OPENING.match(text)
    return match[1].lower() if match else None


def parse_forms(text: str, source: str) -> Form:
    """All the items of a text, in lower case, as one form."""
    line = 1
    top = current = Form((), source, line)
    enclosing: list[Form] = []
    ends: list[int] = []  # the line on which each outermost form closes
    text = without_comments(text)
    if text.count(")") > MAX_TOKENS // 2:  # saves building millions of forms first
        raise InputError(_TOO_LONG.format(MAX_TOKENS), source)
    matches = _TOKEN.finditer(text.lower())
    for match in islice(matches, MAX_TOKENS):
        token = match[0]
        if token == "(":
            if len(enclosing) == MAX_DEPTH:
                raise InputError(f"nested deeper than the limit of {MAX_DEPTH}", source, line)
            enclosing.append(current)
            current = Form((), source, line)
            enclosing[-1].append(current)
        elif token == ")":
            if not enclosing:
                raise _surplus(top, ends, line)
            current = enclosing.pop()
            if not enclosing:
                ends.append(line)
        elif token[0] == "\n":
            line += token.count("\n")
        else:
            current.append(token)
            if line != current.line:
                current.word_lines.setdefault(token, line)
    if next(matches, None):
        raise InputError(_TOO_LONG.format(MAX_TOKENS), source)
    if enclosing:
        raise _unclosed(current).error("unbalanced parenthesis: this '(' is never closed")
    return top


def exceeded_limit(text: str) -> str | None:
    """Why a text that planlearn wrote would be too large for its readers, if it would."""
    if len(text) <= MAX_TOKENS:
        return None
    if len(text) > MAX_FILE_BYTES or len(text.encode(errors="replace")) > MAX_FILE_BYTES:
        return f"it is over the limit of {MAX_FILE_BYTES >> 20} MB"
    counted = without_comments(text)
    if opening_word(text) in (":trajectory", ":observation"):
        counted = _PLAIN_SECTION.sub("(: _)", counted)
    if next(islice(_TOKEN.finditer(counted), MAX_TOKENS, None), None):
        return f"it is over the limit of {MAX_TOKENS:,} words, parentheses and lines"
    return None


def _surplus(top: Form, ends: list[int], line: int) -> InputError:
    """A `)` too many shows at `line`, but lies before any section that it left outside."""
    forms = [item for item in top if isinstance(item, Form)]
    for end, following in zip(ends, forms[1:], strict=False):
        if following.head.startswith(":") and not _has_section(following):
            cause = f"a ')' too many here or just above leaves {brief(following)} outside"
            return InputError(f"unbalanced parenthesis: {cause}", top.source, end)
    return InputError("unbalanced parenthesis: ')' closes nothing", top.source, line)


def _has_section(form: Form) -> bool:
    return any(isinstance(part, Form) and part.head.startswith(":") for part in form)


def _unclosed(form: Form) -> Form:
    """The likeliest culprit: a form that swallowed the next section, else the innermost open."""
    for item in form:
        if isinstance(item, Form):
            if _has_section(item):
                return item
            # `:effect` and its kin belong directly under their section.
            for part in item:
                if isinstance(part, Form) and any(word == ":effect" for word in part):
                    return part
    return form
