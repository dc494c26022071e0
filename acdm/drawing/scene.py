"""A scene is a set of panels on one clock, with the words and numbers that go with them."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Literal, NamedTuple

from numpy.typing import ArrayLike

from acdm.drawing import checks
from acdm.drawing.asking import Goal, Truth
from acdm.drawing.handles import Brush, Handle, Tool
from acdm.drawing.marks import Mark


@dataclass(frozen=True)
class Axis:
    """An axis runs from ``low`` up to ``high``. One with no title is drawn without ticks."""

    title: str
    low: float
    high: float
    log: bool = False
    ticks: Mapping[float, str] | None = None
    is_steady: bool = True
    """If this is true, the axis stands still during a gesture. One that counts things cannot."""
    reading: str | None = ""
    """A value under the pointer is put in this template's ``{}``; by default, after the title."""


class Key(NamedTuple):
    """A key is an entry in a legend. Clicking one with a ``group`` shows or hides that group."""

    label: str
    colour: str
    dash: str | None = "solid"
    symbol: str | None = None
    group: str | None = None
    about: str = ""


class Targets(NamedTuple):
    """Targets are points that the user can click to change options.

    ``changes`` gives each option a value for each point, or one value for them all.
    """

    x: ArrayLike
    y: ArrayLike
    names: Sequence[str]
    changes: Mapping[str, Sequence[str]]
    page: str | None = None
    """The changes apply on this page, or on the current one if it is None."""


@dataclass(frozen=True, eq=False)
class Panel:
    """A panel is one plot in a grid 12 columns wide, whose first six rows fit the window."""

    title: str
    x: Axis
    y: Axis
    _: KW_ONLY
    backdrop: Sequence[Mark] = ()
    """These marks are the same in every frame, and lie under the others."""
    marks: Sequence[Mark] = ()
    keys: Sequence[Key] = ()
    columns: int = 6
    rows: int = 6
    to_scale: bool = False
    """If this is true, a unit is equally long on both axes."""
    camera: ArrayLike | None = None
    """If given, each frame has its own limits: a row of x's low and high, then y's."""
    name: str = ""
    """Panels of the same name in two scenes show the same thing. By default the axes decide."""
    lane: str = ""
    """A panel that shows one method has that method's key here."""
    handles: Sequence[Handle] = ()
    brush: Brush | None = None
    targets: Targets | None = None

    def __post_init__(self) -> None:
        checks.check_panel(self)

    @property
    def identity(self) -> str:
        """What the panel shows, in words that stay the same when its data changes."""
        return self.name or f"{self.y.title} against {self.x.title}"


class SheetRow(NamedTuple):
    """A sheet's row has a heading, a formula, and its numbers in each frame."""

    heading: str
    formula: str
    values: Sequence[str]


@dataclass(frozen=True, eq=False)
class Sheet:
    """A sheet is a panel of text whose numbers follow the clock.

    The markup is ``x_{k}``, ``L^{2}``, ``[colour|text]``. It never becomes HTML.
    """

    title: str
    lines: Sequence[SheetRow]
    _: KW_ONLY
    active: Sequence[int] = ()
    """Frame f lights up the row ``active[f]``."""
    columns: int = 6
    rows: int = 6

    def __post_init__(self) -> None:
        checks.check_sheet(self)


class Event(NamedTuple):
    """An event is marked on the timeline, at the first frame at or after its ``moment``."""

    moment: float
    kind: Literal["finish", "rebase", "blow-up"]
    label: str
    """What happens, in plain words."""
    colour: str


class Fact(NamedTuple):
    """A fact is a labelled number that is shown under the scene."""

    label: str
    value: str
    help: str = ""


@dataclass(frozen=True, eq=False)
class Scene:
    """A scene holds all that a page shows about one set of settings."""

    panels: Sequence[Panel | Sheet]
    captions: Sequence[str]
    """The clock shows one caption in each frame, so there are as many frames as captions."""
    verdict: str
    """The verdict states the result in a sentence or two, and is the scene's text alternative."""
    _: KW_ONLY
    moments: ArrayLike | None = None
    """A paused player keeps its place in these rising times; by default, the frames' numbers."""
    events: Sequence[Event] = ()
    opens_on: int | None = None
    """If given, only so many first panels show until the reader asks for all."""
    legend: Sequence[Key] = ()
    standings: Sequence[str] = ()
    """In a race, these say for each frame who is ahead."""
    numbers: Mapping[str, str | Sequence[str]] = field(default_factory=dict)
    """What stands under each named part of a chapter's formula: one text, or one for each frame."""
    lit_lines: Sequence[int] = ()
    """Frame f lights up the formula's line ``lit_lines[f]``, or with −1 none."""
    definition: Sequence[str] = ()
    """LaTeX that stands over the picture, in pieces between which a line may end."""
    posed_at: int = 0
    """The frame that stands still while a question is asked; −1 is the last."""
    truth: Truth | None = None
    goal: Goal | None = None
    tools: Sequence[Tool] = ()
    """One of these modes is chosen at a time, at first the first."""
    buttons: Sequence[Tool] = ()
    trouble: str = ""
    """If the problem as drawn cannot be run, this says why, in the picture."""
    seconds: float = 12
    loops: bool = False
    plays_on: bool = False
    """If this is true, an edit that adds moments to the film is played from the former end."""
    has_surface: bool = False
    """If this is true, the page can also show these runs on a surface that can be turned."""
    facts: Sequence[Fact] = ()
    table: Sequence[Mapping[str, str]] = ()
    notes: Sequence[str] = ()
    curves: Mapping[str, tuple[ArrayLike, ArrayLike]] = field(default_factory=dict)
    """The CSV export holds these named (x, y) series."""
    curve_axes: tuple[str, str] = ("step", "value")
    script: str = ""
    """This Python source repeats the scene's runs through the public API."""

    def __post_init__(self) -> None:
        checks.check_scene(self)
        for panel in self.panels:
            if isinstance(panel, Sheet):
                checks.check_sheet_frames(panel, len(self.captions))
            else:
                checks.check_panel_frames(panel, len(self.captions))
