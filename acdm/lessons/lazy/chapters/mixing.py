"""A lazy step in slow motion: B mixes every pair, a slope is read, and one pair is written."""

import numpy as np

from acdm import authoring as a

FIRST_X = np.array([0.9, 1.3, 0.7, 1.4, 0.8, 1.0])
FIRST_V = np.array([-0.6, -1.0, -0.4, -1.2, -0.5, -0.9])
"""They lie far apart, so that mixing them shows."""
COUNT = len(FIRST_X)
PLACES = np.arange(1.0, COUNT + 1)
MATRIX = a.definite.second_difference(COUNT).toarray()
PROBLEM = a.SPDProblem(MATRIX, np.ones(COUNT))
BEATS = ("mix", "read the slope", "write one pair")
MIX, READ, WRITE = range(len(BEATS))


def run(steps: int, form: str) -> a.Snapshots:
    """What a form holds at the start and after each step, on a short string."""
    return a.memory(PROBLEM, np.arange(steps + 1), "acdm-simple", FIRST_X, FIRST_V, form=form)


@a.chapter("mixing")
def mixing(
    blends: int = a.slider("Steps to take", 8, "Each step mixes x and v once.", between=(1, 12)),
) -> a.Scene:
    """The stored pairs beside the pairs that they stand for, in three beats a step."""
    steps = blends
    held = run(steps, "lazy-literal")
    pairs = held.stored.reshape(steps + 1, COUNT, 2)
    step = np.append(0, np.repeat(np.arange(1, steps + 1), len(BEATS)))
    beat = np.append(-1, np.tile(np.arange(len(BEATS)), steps))
    bases, drawn, is_written = held.bases[step], held.indices[step], beat == WRITE
    before = pairs[np.maximum(step - 1, 0)]
    stored = np.where(is_written[:, None, None], pairs[step], before)
    mixed, meant = (part @ bases.transpose(0, 2, 1) for part in (before, stored))
    slopes = (MATRIX[drawn] * mixed[..., 0]).sum(axis=1) - PROBLEM.rhs[drawn]
    is_read = (MATRIX[drawn] != 0) & (beat == READ)[:, None]
    low, high = pairs.min(), pairs.max()
    margin = 0.2 * (high - low)

    def panel(title: str, old: a.Floats, new: a.Floats, move: str, *more: a.Mark) -> a.Panel:
        tails, heads = (part[np.arange(len(step)), drawn] for part in (old, new))
        told = [f"{move} = {_pair(change)}" for change in heads - tails]
        marks = [
            *_rods(new),
            *_arrows(a.only(is_written, PLACES[drawn]), tails, heads),
            a.text(PLACES.mean(), low - 0.6 * margin, np.where(is_written, told, "").tolist(), 16,
                   colour="lit"),
            *more,
        ]  # fmt: skip
        across = a.Axis("coordinate", 0.4, COUNT + 0.7, ticks=a.ticks(range(1, COUNT + 1)))
        up = a.Axis("value", low - margin, high + margin)
        return a.Panel(title, across, up, marks=marks, name=title)

    def rings(heights: a.Floats) -> a.Dots:
        return a.Dots(PLACES, a.only(is_read, heights), 11, "ring", colour="y", width=2.5)

    cells = [[[f"{entry:.2f}" for entry in row] for row in basis] for basis in bases]
    basis = a.MatrixReadout("B =", cells, colour="acdm", terms="basis")
    determinants = a.numbers(held.determinants[step])
    lengths = a.Readout([f"rods: {share} × as long" for share in determinants], terms="determinant")
    reads = rings(stored[..., 0]), rings(stored[..., 1])
    return a.Scene(
        [
            panel("Stored: [x|x̂] and [v|v̂]", before, stored, "B⁻¹ × step", *reads, basis),
            panel(
                "B × stored: [x|x] and [v|v]", mixed, meant, "step", rings(meant[..., 0]), lengths
            ),
        ],
        ["Start", *a.in_beats(steps, BEATS).captions],
        f"Here θ = {a.number(a.plan(PROBLEM).rate, 2)}. After {a.with_unit(steps, 'steps')}, "
        f"det B is {determinants[-1]}: every rod on the right is that share of its stored length.",
        legend=[
            a.Key("x̂ or x", "x", None, "circle"),
            a.Key("v̂ or v", "v", None, "square"),
            a.Key("read for the slope", "y", None, "ring"),
            a.Key("the write", "lit"),
        ],
        numbers={
            "determinant": determinants,
            "slope": np.where(beat > MIX, a.numbers(slopes), "").tolist(),
            "write": np.where(
                is_written, [*map(_pair, (stored - before).sum(axis=1))], ""
            ).tolist(),
        },
        lit_lines=beat.tolist(),
        seconds=float(np.clip(4 * steps, 5, 32)),
    )


def _rods(pairs: a.Floats) -> list[a.Mark]:
    """Each coordinate's two numbers, and the rod between them."""
    ends = np.pad(pairs, ((0, 0), (0, 0), (0, 1)), constant_values=np.nan).reshape(len(pairs), -1)
    return [
        a.Line(
            np.repeat(PLACES, 3), ends, colour="muted", width=3, glides=True, terms="determinant"
        ),
        a.Dots(PLACES, pairs[..., 0], 6, colour="x", glides=True),
        a.Dots(PLACES, pairs[..., 1], 6, "square", colour="v", glides=True),
    ]


def _arrows(places: a.Floats, tails: a.Floats, heads: a.Floats) -> list[a.Line]:
    """The moves of a pair's two numbers, on either side of its rod."""
    return [
        a.arrow(a.link(a.xy(places + aside, tail), a.xy(places + aside, head)), colour="lit")
        for aside, tail, head in zip((-0.3, 0.3), tails.T, heads.T, strict=True)
    ]


def _pair(values: a.Floats) -> str:
    return f"({values[0]:+.2f}, {values[1]:+.2f})".replace("-", "−")
