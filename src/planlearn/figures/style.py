"""One look for all figures. Colours are Okabe and Ito's, which suit colour-blind readers."""

from collections.abc import Iterable, Sequence
from typing import Any

from matplotlib import colormaps
from matplotlib.figure import Figure

from planlearn.figures.names import METHODS

COLOURS = ("#E69F00", "#0072B2", "#009E73", "#56B4E9", "#CC79A7", "#D55E00", "#000000", "#999933")
MARKERS = "soD^vPX<>h"  # so that lines also differ in grey
# Solvers share no figure with the learners, so they can have the same colours.
_SOLVERS = (
    ("means-ends", "osrg", "idg", "gbp", "gbr", "gbr-quality", "osrg-own-goal"),
    ("means-ends", "graphplan", "hamlet", "gebl", "gebl-progressed"),
    ("lama-first", "policy", "hamlet", "gebl", "forward"),
)
GREY = "#666666"
Look = dict[str, Any]  # Matplotlib's keyword arguments for a line
PRINTED: Look = {
    "label": "printed in the paper",
    "marker": "*",
    "markersize": 9,
    "markerfacecolor": "none",  # our own value may lie under it
    "markeredgewidth": 0.8,
    "linestyle": "",
    "zorder": 5,
}
RC: dict[Any, Any] = {
    "font.size": 8,
    "axes.titlesize": 9,
    "axes.labelsize": 8,
    "xtick.labelsize": 7,
    "ytick.labelsize": 7,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.linewidth": 0.6,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "xtick.major.width": 0.6,
    "ytick.major.width": 0.6,
    "grid.color": "#E6E6E6",
    "grid.linewidth": 0.5,
    "lines.linewidth": 1.2,
    "lines.markersize": 3.5,
    "legend.frameon": False,
    "pdf.fonttype": 42,  # publishers refuse Type 3 fonts
    "savefig.dpi": 200,
    "text.parse_math": False,  # a user's label is text, whatever dollars it holds
}


def footnote(figure: Figure, note: str) -> None:
    figure.supxlabel(note, x=0.99, ha="right", size=6.5, color=GREY)


def looks(column: str, values: Sequence[Any], methods: Iterable[str]) -> list[Look]:
    """A colour and marker for each line. Methods keep theirs while the colours last."""
    taken: set[str] = set()  # by the config's methods, in this figure or another
    if column in ("method", "learner"):
        family = next((own for own in _SOLVERS if set(values) <= set(own)), METHODS)
        known = list(family)
        used = list(dict.fromkeys([*methods, *values]))
        free = [place for place in range(len(COLOURS))[::-1] if not {*known[place:][:1]} & {*used}]
        own = [name for name in used if name not in known]
        spare = dict(zip(own, [*free, *range(len(COLOURS), len(used))], strict=False))
        places = [known.index(name) if name in known else spare[name] for name in values]
        taken = {colour for colour, name in zip(COLOURS, known, strict=False) if name in used}
    else:
        places = list(range(len(values)))
    colours: list[Any] = [COLOURS[place % len(COLOURS)] for place in places]
    for index, place in enumerate(places):  # many variants wrap around, but must differ here
        unused = [colour for colour in COLOURS if colour not in colours]
        if place >= len(COLOURS) and colours.count(colours[index]) > 1 and unused:
            colours[index] = min(unused, key=taken.__contains__)
    if all(type(value) in (int, float) for value in values):  # ordered, so from dark to light
        colours = [colormaps["viridis"](0.85 * at / max(1, len(values) - 1)) for at in places]
    return [
        {"color": colour, "marker": MARKERS[place % len(MARKERS)]}
        for colour, place in zip(colours, places, strict=True)
    ]
