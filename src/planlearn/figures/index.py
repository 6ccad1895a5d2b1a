"""A page that shows every figure of a config with its caption."""

from collections.abc import Mapping

from planlearn.analysis.settings import FigureSettings
from planlearn.files import write_whole
from planlearn.markdown import markdown_text


def write_index(figures: Mapping[str, FigureSettings], output: str) -> None:
    sections = ["# Figures"]
    for name, figure in figures.items():
        links = f"[PDF]({name}.pdf), [data](../tables/{figure.source}.csv)"
        caption = markdown_text(figure.caption or "")
        shown = markdown_text(name)
        sections += [f"## {shown}", f"![{shown}]({name}.png)", f"{caption} {links}".strip()]
    write_whole(output, "\n\n".join(sections) + "\n")
