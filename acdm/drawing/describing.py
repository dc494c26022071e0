"""A panel in a sentence, for a reader who cannot see it."""

import re

import numpy as np

from acdm.drawing.marks import Bars, Mark, Path, Picture, Wires
from acdm.drawing.scene import Panel
from acdm.drawing.wording import listed, number

MOST_NAMED = 6
_FORMS = {Picture: "A picture", Wires: "A network of nodes and edges", Bars: "A bar chart"}


def description(panel: Panel) -> str:
    """What kind of plot it is, what it marks, and where its curves begin and end."""
    marks = [*panel.backdrop, *panel.marks]
    usual = "A plane" if panel.to_scale else "A plot"
    form = next((words for kind, words in _FORMS.items() if kind in map(type, marks)), usual)
    if panel.x.title and panel.y.title:
        form += f" of {panel.y.title} against {panel.x.title}"
    elif panel.x.title or panel.y.title:
        form += f" along {panel.x.title}" if panel.x.title else f" of {panel.y.title}"
    courses = {mark.label: told for mark in marks if (told := _course(mark, panel))}
    labels = [*(mark.label for mark in marks), *(key.label for key in panel.keys)]
    labels += [handle.label for handle in panel.handles]
    named = [label for label in dict.fromkeys(labels) if label and label not in courses]
    sentences = [form + (f", which marks {listed(named[:MOST_NAMED])}" if named else "")]
    sentences += list(courses.values())[:MOST_NAMED]
    return _spoken(". ".join(filter(None, [panel.title, *sentences])) + ".")


def _course(mark: Mark, panel: Panel) -> str:
    if not (isinstance(mark, Path) and mark.label and panel.y.title):
        return ""
    if panel.to_scale or panel.y.ticks:  # Its heights are not the numbers that a reader sees.
        return ""
    heights = np.asarray(mark.y, dtype=float)
    heights = heights[np.isfinite(heights)]
    if not len(heights):
        return ""
    return f"{mark.label} goes from {number(heights[0], 2)} to {number(heights[-1], 2)}"


def _spoken(markup: str) -> str:
    """Markup without its colours and braces."""
    words = re.sub(r"\[[\w-]+\|([^\]]*)\]", r"\1", markup)
    return re.sub(r"\^\{([^}]*)\}", r"^\1", re.sub(r"_\{([^}]*)\}", r" \1", words))
