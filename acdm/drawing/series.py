"""This module builds a panel of named curves that grow with the clock."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from acdm.arrays import Floats, Ints
from acdm.drawing import figures
from acdm.drawing.marks import Cursor, Mark, Path
from acdm.drawing.scene import Axis, Key, Panel


@dataclass(frozen=True, eq=False)
class Series:
    """A series is a named curve. A fixed one, such as a bound, is drawn whole from the start."""

    label: str
    values: Floats
    colour: str
    dash: str = "solid"
    is_fixed: bool = False
    group: str | None = None

    def at(self, samples: Ints) -> "Series":
        """Return the curve with only the points that ``samples`` indexes."""
        return replace(self, values=self.values[samples])


def series_panel(
    title: str,
    x: Axis,
    y: Axis | str,
    times: Floats | Ints,
    frame_times: Floats | Ints,
    series: Sequence[Series],
    *,
    columns: int = 6,
    rows: int = 6,
    marks: Sequence[Mark] = (),
) -> Panel:
    """Plot the series over ``times``. A string for ``y`` titles a log axis that fits them."""
    if isinstance(y, str):
        y = figures.log_axis(y, *(one.values for one in series))
    upto = np.maximum(np.searchsorted(times, frame_times, side="right") - 1, 0)
    backdrop, paths = [], []
    for one in series:
        colour, name = (
            one.colour if one.is_fixed else f"{one.colour}/0.2",
            one.label or title,
        )
        values = np.broadcast_to(one.values, np.shape(times))
        backdrop.append(figures.line(times, values, colour, name, dash=one.dash, group=one.group))
        if not one.is_fixed:
            paths.append(
                Path(times, values, upto, None, colour=one.colour, dash=one.dash, group=one.group)
            )
    return Panel(
        title,
        x,
        y,
        backdrop=backdrop,
        marks=[Cursor(frame_times, colour="muted", width=1, opacity=0.6), *marks, *paths],
        keys=[Key(one.label, one.colour, one.dash) for one in series if one.label],
        columns=columns,
        rows=rows,
    )
