"""Keys and names in a config ignore letter case, as PDDL's do. Paths and free text keep theirs."""

from typing import Any

from planlearn.experiments.config.yaml_file import Document, Key, Place

_PATHS = ("file", "problems", "traces", "test_problems")
_BASELINE = ("callable", "command", "options", "watch", "packages")
# By section: the keys of its entries whose values stay as written.
_VERBATIM = {
    "domains": (*_PATHS, "size"),
    "methods": ("label", *_BASELINE),
    "figures": ("caption",),
    "tables": ("caption",),
    "claims": ("text", "study", "made_in"),
}
_VERBATIM_IN_CONTROL = {"label", "folder", "size", "start", "rules"}


def lowered(document: Document) -> Document:
    places: dict[Key, Place] = {(): document.places[()]}

    def walk(value: Any, old: Key, new: Key) -> Any:
        places[new] = document.place(old)
        is_verbatim = new[:1] in (("name",), ("extends",)) or (
            len(new) > 2 and new[2] in _VERBATIM.get(str(new[0]), ())
        )
        is_verbatim |= new[:1] == ("control",) and not _VERBATIM_IN_CONTROL.isdisjoint(new[3:])
        is_verbatim |= new[:2] == ("control", "solvers") and len(new) > 3 and new[3] in _BASELINE
        if isinstance(value, list):
            return [walk(item, (*old, at), (*new, at)) for at, item in enumerate(value)]
        if isinstance(value, dict):
            found = {}
            for name, item in value.items():
                own = name if is_verbatim else name.lower()
                if own in found:
                    raise document.error((*old, name), f"the key '{own}' is given twice")
                found[own] = walk(item, (*old, name), (*new, own))
            return found
        return value.lower() if not is_verbatim and _is_name(value, new) else value

    return Document(walk(document.data, (), ()), places)


def _is_name(value: object, key: Key) -> bool:
    if not isinstance(value, str) or (key[:1] != ("figures",) and "paper" in key[2:]):
        return False
    if "text" in key[2:]:  # a folder or an address
        return value.lower() == "dictionary"
    return not any(sign in value for sign in "/\\$ ") and not value.lower().endswith(
        (".pddl", ".py")
    )
