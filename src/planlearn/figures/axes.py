"""The ticks of a panel's axes."""

from collections.abc import Callable
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.ticker import FuncFormatter, NullFormatter

from planlearn.figures.names import tick_names

Namer = Callable[[str, Any], str]
_MOST_TICKS = 5


def number_axis(axes: Axes, xs: list[float], logarithmic: bool) -> None:
    """Ticks stand at the values that were run, as far as there is room."""
    least = min((abs(x) for x in xs if x), default=1)
    if logarithmic:
        # Zero has no logarithm, so the stretch around it is linear.
        scale = {} if xs[0] > 0 else {"linthresh": least, "linscale": 0.4}
        axes.set_xscale("symlog" if scale else "log", **scale)
        plain_numbers(axes.xaxis)
        axes.minorticks_off()
    places = axes.xaxis.get_transform().transform(np.array(xs, dtype=float))
    shown = [0]
    for index, place in enumerate(places):
        if place - places[shown[-1]] >= np.ptp(places) / _MOST_TICKS:
            shown.append(index)
    names = tick_names(xs)
    axes.set_xticks([xs[index] for index in shown], [names[index] for index in shown])


def plain_numbers(axis: Axis) -> None:
    """A logarithmic axis with 0.1 and 10 in place of powers, at its major ticks only."""
    axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    axis.set_minor_formatter(NullFormatter())


def loss_axis(axes: Axes, low: float) -> None:
    """For savings, which end at 1 but have no lower bound. It is linear from -1 up."""
    axes.set_yscale("symlog", linthresh=1)
    ticks = [tick for tick in (-1000, -100, -10, -3, -1, -0.5, 0, 0.5, 1) if tick >= 1.2 * low]
    axes.set_yticks(ticks, [f"{tick:g}".replace("-", "\N{MINUS SIGN}") for tick in ticks])
    axes.set_ylim(1.2 * low, 1.3)


def category_axis(axes: Axes, names: list[str]) -> None:
    slanted = {"rotation": 35, "ha": "right"} if len(" ".join(names)) > 22 else {}
    axes.set_xticks(range(len(names)), names, minor=False, **slanted)
