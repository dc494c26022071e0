"""The hard function as what it is: masses, with springs between them and down to the ground."""

import numpy as np

from acdm.arrays import Floats, Ints
from acdm.drawing.marks import Cursor, Dots, Line, Mark, Words
from acdm.drawing.scene import Axis, Key, Panel
from acdm.experiments.hard_chain import ChainRun

GROUND = -0.25
"""Where the weak springs are anchored. They are slack when a mass is at height 0."""
WIDTH = 880
"""About how many pixels wide the chain is drawn, which sets the size of its parts."""


def panel(
    title: str,
    heights: Floats,
    frontier: Ints,
    rest: Floats,
    colour: str,
    *,
    rows: int,
    far_end: float = 0,
    drawn: Ints | None = None,
) -> Panel:
    """The chain in each frame. ``drawn`` is the mass that each frame rings, or −1 for none."""
    n, tall = len(rest), 90 * rows - 60
    places, ends = np.arange(1.0, n + 1), np.ones((len(heights), 1))
    x, y = Axis("", -0.6, n + 1.6, is_steady=False), Axis("", GROUND - 0.04, 1.15)
    pixels = WIDTH / (x.high - x.low), tall / (y.high - y.low)
    radius, is_large = min(11, pixels[0] / 4), n <= 16
    joints = np.hstack([ends, heights, far_end * ends])
    is_reached = places <= frontier[:, None]
    ties = (
        _ground_springs(places, heights, 4 / pixels[0])
        if is_large
        else (np.repeat(places, 3), _interleaved(GROUND, heights, np.nan))
    )
    untouched = _interleaved(np.where(is_reached, np.nan, heights), rest, np.nan)
    marks: list[Mark] = [
        Line(np.repeat(places, 3), untouched, colour="alert", width=0.8 * radius),
        Line(*ties, colour="muted", width=1, opacity=0.55, glides=True),
        Line(*_links(joints, pixels, is_large), colour="level", width=1.5, glides=True),
        Dots(places, heights, radius, colour="muted", glides=True),
        Dots(places, np.where(is_reached, heights, np.nan), radius, colour=colour, glides=True),
        Cursor(frontier + 0.5, width=1.5, label="frontier", terms="frontier"),
    ]
    keys = [
        Key("reached", colour, None, "circle"),
        Key("not yet", "muted", None, "circle"),
        Key("error past the frontier", "alert"),
        Key("solution", "ink", "dash"),
    ]
    if drawn is not None:
        ringed = np.where(places == drawn[:, None] + 1, heights, np.nan)
        marks.insert(3, Dots(places, ringed, radius + 5, "ring", colour="lit", glides=True))
        keys.append(Key("just drawn", "lit", None, "ring"))
    backdrop = [
        Line([0, 0, n + 1, n + 1], [1, GROUND, GROUND, far_end], colour="muted", width=3),
        Line(np.arange(n + 2), [1, *rest, far_end], dash="dash", width=1.5, terms="x-star"),
        Dots([0, n + 1], [1, far_end], max(4, 0.7 * radius), "square"),
        Words([0], [1], [["held up"]], 13, (38, 9)),
    ]
    return Panel(
        title, x, y, backdrop=backdrop, marks=marks, keys=keys, columns=12, rows=rows, name=title
    )


def hard_chain_panel(title: str, run: ChainRun) -> Panel:
    """A low strip that shows a run on the hard function."""
    rest, method = run.built.optimum, run.plan.settings.method
    far_end = rest[-1] * rest[0]  # The heights at rest are the powers of the first.
    return panel(title, run.states, run.frontier, rest, method, rows=2, far_end=far_end)


def _links(joints: Floats, pixels: tuple[float, float], is_large: bool) -> tuple[Floats, Floats]:
    """One zigzag through all the joints. Only a large one has its teeth square to each spring."""
    teeth, lead, swing = (8, 0.22, 6) if is_large else (4, 0.2, 3)
    along = np.append(0, np.linspace(lead, 1 - lead, teeth + 2))
    aside = swing * np.array([0, 0, *[1, -1] * (teeth // 2), 0])
    rises = np.diff(joints)[..., None]
    angles = np.arctan2(rises * pixels[1], pixels[0]) if is_large else np.zeros((1, 1, 1))
    xs = np.arange(rises.shape[1])[:, None] + along - aside * np.sin(angles) / pixels[0]
    ys = joints[:, :-1, None] + rises * along + aside * np.cos(angles) / pixels[1]
    return (
        np.column_stack([xs.reshape(len(xs), -1), np.full(len(xs), rises.shape[1])]),
        np.column_stack([ys.reshape(len(ys), -1), joints[:, -1]]),
    )


def _ground_springs(places: Floats, heights: Floats, swing: float) -> tuple[Floats, Floats]:
    along = np.array([0, *np.linspace(0.08, 0.7, 8), 1, np.nan])
    aside = swing * np.array([0, 0, *[1, -1] * 3, 0, 0, 0])
    ys = GROUND + (heights[..., None] - GROUND) * along
    return (places[:, None] + aside).ravel(), ys.reshape(len(ys), -1)


def _interleaved(*parts: Floats | float) -> Floats:
    stacked = np.stack(np.broadcast_arrays(*parts), axis=-1)
    return stacked.reshape(len(stacked), -1)
