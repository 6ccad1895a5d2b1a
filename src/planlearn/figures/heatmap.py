"""A panel that shows means as colours."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.image import AxesImage

from planlearn.analysis.settings import FigureSettings
from planlearn.figures.axes import Namer, category_axis
from planlearn.figures.names import tick_names, values_of


def cell_means(table: pd.DataFrame, settings: FigureSettings, y: str) -> pd.DataFrame:
    down, across = settings.series, settings.x
    means = table.groupby([down, across])[y].mean().unstack()
    return pd.DataFrame(means).reindex(values_of(table, down), columns=values_of(table, across))


def heatmap(
    axes: Axes, table: pd.DataFrame, settings: FigureSettings, y: str, name: Namer
) -> AxesImage:
    cells = cell_means(table, settings, y)
    image = axes.imshow(cells.to_numpy(dtype=float), origin="lower", aspect="auto", cmap="cividis")
    step = -(-len(cells) // 12)
    labels = _cell_names(settings.series, cells.index.tolist(), name)
    axes.set_yticks(range(0, len(labels), step), labels[::step])
    step = -(-len(cells.columns) // 6)
    labels = _cell_names(settings.x, cells.columns.tolist(), name)
    category_axis(axes, labels[::step])
    axes.set_xticks(range(0, len(labels), step), labels[::step])
    axes.spines[:].set_visible(False)
    axes.tick_params(length=0)
    return image


def _cell_names(column: str, values: list[Any], name: Namer) -> list[str]:
    if all(type(value) is float for value in values):
        return tick_names(values)
    return [name(column, value) for value in values]


def write_cells(image: AxesImage) -> None:
    """Print the means in a heat map that has room for them."""
    cells: Any = np.ma.filled(image.get_array(), np.nan)  # type: ignore[arg-type]
    if cells.shape[0] <= 8 and cells.shape[1] <= 6:
        for (row, column), value in np.ndenumerate(cells):
            if not np.isnan(value):
                colour = "white" if value < np.mean(image.get_clim()) else "black"
                text = f"{value:.2f}" if 0.1 <= value <= 1 else f"{value:.2g}"
                image.axes.text(column, row, text, ha="center", va="center", color=colour, size=6)
