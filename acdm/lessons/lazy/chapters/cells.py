"""Plain ACDM rewrites all of its memory in every step, and the lazy form six cells of it."""

import math

import numpy as np

from acdm import authoring as a

STEPS, WARM_UP_PASSES = 12, 12
GLOW = np.array([0.0, 1, 1, 1])
"""How brightly a written cell shines in each frame of its step."""
BLOCK_WIDTH, BLOCK_HEIGHT, BLOCK_FEET = 10.0, 4.0, (7.6, 2.5)


def run(n: int, form: str) -> a.Snapshots:
    """Some steps from the midst of a run: at its very start x = v, and mixing changes nothing."""
    stops = WARM_UP_PASSES * n + np.arange(STEPS + 1)
    start = np.random.default_rng(0).standard_normal(n)
    return a.memory(a.definite.poisson_line(n), stops, x=start, form=form)


@a.chapter("cells")
def cells(
    cells: int = a.slider(
        "Number of unknowns",
        90,
        "Each of the two lists has a cell for every unknown.",
        stops=(10, 40, 90, 160, 360, 1000),
    ),
) -> a.Scene:
    """A cell lights up if the step has changed the number in it."""
    n = cells
    plain, plain_total = _lane(
        "Plain form, as Nesterov had it", ("x", "v"), run(n, "plain"), "plain"
    )
    names = "stored list x̂", "stored list v̂"
    lazy, lazy_total = _lane("Lazy form", names, run(n, "lazy-literal"), "lazy")
    return a.Scene(
        [plain, lazy],
        [f"Step {step + 1} of {STEPS}" for step in range(STEPS) for _ in GLOW],
        f"A plain step writes {a.number(plain_total / STEPS)} cells. A lazy step writes "
        f"{a.number(lazy_total / STEPS)}: one in each list, and B's four. Both reach the same "
        "point, apart from rounding.",
        legend=[
            a.Key("a cell of memory", "muted/0.3", None, "square"),
            a.Key("written in this step", "lit", None, "square"),
        ],
        numbers={"plain": a.number(plain_total / STEPS), "lazy": a.number(lazy_total / STEPS)},
        seconds=16,
    )


def _lane(title: str, names: tuple[str, str], held: a.Snapshots, form: str) -> tuple[a.Panel, int]:
    """One form's memory, and how many cells it writes in all."""
    changed = np.diff(held.stored, axis=0) != 0
    counts, middle = changed.sum(axis=1), BLOCK_WIDTH / 2
    marks: list[a.Mark] = []
    for at, (name, foot) in enumerate(zip(names, BLOCK_FEET, strict=True)):
        top = foot + BLOCK_HEIGHT
        marks += _block(changed[:, at::2], BLOCK_WIDTH / BLOCK_HEIGHT, (0, BLOCK_WIDTH, foot, top))
        marks.append(a.text(middle, top + 0.4, name, 15))
    if form == "lazy":
        in_basis = np.diff(held.bases, axis=0).reshape(STEPS, 4) != 0
        counts = counts + in_basis.sum(axis=1)
        marks += _block(in_basis, 1, (8.6, 10, 0.5, 1.9))
        marks.append(a.text(8.1, 1.2, "B", 17, terms="basis"))
    totals = [[f"{total:,} writes"] for total in counts.cumsum() for _ in GLOW]
    marks.append(a.Words([3.8 if form == "lazy" else middle], [1.2], totals, 22, colour="lit"))
    x, y = a.Axis("", -0.2, BLOCK_WIDTH + 0.2), a.Axis("", 0.2, 12.5)
    return a.Panel(title, x, y, marks=marks, to_scale=True, name=form), int(counts.sum())


def _block(
    changed: a.Bools, aspect: float, extent: tuple[float, float, float, float]
) -> list[a.Mark]:
    """The cells in rows, about ``aspect`` times as many across as down."""
    count, (left, right, foot, top) = changed.shape[1], extent
    rows = round(math.sqrt(count / aspect))
    columns = math.ceil(count / rows)
    cells = np.zeros((STEPS, len(GLOW), rows * columns))
    cells[..., :count] = 255 * changed[:, None] * GLOW[:, None]
    lit = cells.astype(np.uint8).reshape(-1, rows, columns)
    idle = (55 * (np.arange(rows * columns) < count)).astype(np.uint8).reshape(1, rows, columns)
    walls = [[(at, foot), (at, top)] for at in np.linspace(left, right, columns + 1)]
    walls += [[(left, at), (right, at)] for at in np.linspace(foot, top, rows + 1)]
    x, y = a.strokes(np.array(walls))
    return [
        a.Picture(idle, extent, None, colour="muted"),
        a.Picture(lit, extent, None, colour="lit", glides=True),
        a.Line(x, y, colour="page", width=min(4, 60 / columns)),
    ]
