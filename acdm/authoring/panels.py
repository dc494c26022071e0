"""Panels and axes that several chapters share."""

from collections.abc import Callable, Iterable, Sequence

from acdm.drawing.marks import Mark
from acdm.drawing.scene import Axis, Key, Panel


def lane(
    method: str,
    title: str,
    across: tuple[float, float],
    up: tuple[float, float],
    *,
    backdrop: Sequence[Mark] = (),
    marks: Sequence[Mark],
    keys: Sequence[Key] = (),
    is_stacked: bool = False,
    to_scale: bool = False,
) -> Panel:
    """One racer's picture, on bare axes. Two stand side by side, or else one above the other."""
    columns, rows = (12, 3) if is_stacked else (6, 6)
    return Panel(
        title,
        Axis("", *across),
        Axis("", *up),
        backdrop=backdrop,
        marks=marks,
        keys=keys,
        columns=columns,
        rows=rows,
        to_scale=to_scale,
        name=title,
        lane=method,
    )


def ticks(
    values: Iterable[float], spell: Callable[[float], str] = "{:,}".format
) -> dict[float, str]:
    """An axis's ticks at just these values."""
    return {value: spell(value) for value in values}
