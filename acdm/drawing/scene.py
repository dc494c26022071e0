"""A scene: panels on one clock, and the words and numbers that go with them."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, NamedTuple

from numpy.typing import ArrayLike

from acdm.drawing.marks import Mark

PlotlyTrace = dict[str, Any]
"""A plotly trace. Colours are written ``@name`` or ``@name/opacity``; ``meta`` lists its groups."""


@dataclass(frozen=True)
class Axis:
    """An axis. With no title it has no ticks either."""

    title: str
    low: float
    high: float
    log: bool = False
    ticks: Mapping[float, str] | None = None


class Key(NamedTuple):
    """An entry in a legend. With a ``group``, clicking it shows and hides that group."""

    label: str
    colour: str
    dash: str | None = "solid"
    symbol: str | None = None
    group: str | None = None


class Handle(NamedTuple):
    """A point that the user can drag, which sets the option ``key``."""

    key: str
    x: float
    y: float
    label: str = "start"


class Targets(NamedTuple):
    """Points that the user can click. ``changes`` maps options to a value for each point."""

    x: ArrayLike
    y: ArrayLike
    names: Sequence[str]
    changes: Mapping[str, Sequence[str]]
    page: str | None = None
    """Where the changes apply, if not on this page."""


@dataclass(frozen=True, eq=False)
class Panel:
    """A plot. Panels fill a grid 12 columns wide, whose first six rows fit the window."""

    title: str
    x: Axis
    y: Axis
    _: KW_ONLY
    traces: Sequence[PlotlyTrace] = ()
    marks: Sequence[Mark] = ()
    keys: Sequence[Key] = ()
    columns: int = 6
    rows: int = 6
    to_scale: bool = False
    """Whether a unit is as long on both axes."""
    handle: Handle | None = None
    targets: Targets | None = None


class SheetRow(NamedTuple):
    """A heading, a formula, and for each frame the formula with its numbers."""

    heading: str
    formula: str
    values: Sequence[str]


@dataclass(frozen=True, eq=False)
class Sheet:
    """A panel of text with live numbers.

    The markup is ``x_{k}``, ``L^{2}``, ``[colour|text]``. It never becomes HTML.
    """

    title: str
    lines: Sequence[SheetRow]
    _: KW_ONLY
    active: Sequence[int] = ()
    """For each frame, the row to light up."""
    columns: int = 6
    rows: int = 6


class Fact(NamedTuple):
    """A figure shown under the scene."""

    label: str
    value: str
    help: str = ""


@dataclass(frozen=True, eq=False)
class Scene:
    """All that a page shows about one set of settings."""

    panels: Sequence[Panel | Sheet]
    captions: Sequence[str]
    """What the clock reads in each frame; there are as many frames as captions."""
    verdict: str
    """The result in a computed sentence or two. It is also the scene's text alternative."""
    _: KW_ONLY
    legend: Sequence[Key] = ()
    seconds: float = 12
    loops: bool = False
    facts: Sequence[Fact] = ()
    table: Sequence[Mapping[str, str]] = ()
    notes: Sequence[str] = ()
    curves: Mapping[str, tuple[ArrayLike, ArrayLike]] = field(default_factory=dict)
    """The named (x, y) series for the CSV export."""
    curve_axes: tuple[str, str] = ("step", "value")
    script: str = ""
    """Python that repeats the runs through the public API."""
