"""A spanning tree, and the cycle that each other edge closes with it."""

import numpy as np

from acdm import authoring as a
from acdm.lessons.graphs.chapters.grids import TREE_KEYS, grid

SIDE = 6
CYCLES = (SIDE - 1) ** 2


@a.chapter("stretch")
def stretch(
    edge: int = a.in_picture(
        "Edge, by stretch",
        21,
        "Counted from the least.",
        between=(1, CYCLES),
        offline=range(1, CYCLES + 1),
    ),
) -> a.Scene:
    """A walk along the tree between the chosen edge's ends, which counts its stretch."""
    mesh = grid(SIDE, "random")
    problem = mesh.problem
    order = np.argsort(problem.lipschitz, kind="stable")
    edges, ranks = problem.off_tree[order], np.arange(1, CYCLES + 1)
    stretches = np.rint(problem.stretch[edges]).astype(int)
    stretch, walk = stretches[edge - 1], mesh.places[problem.cycle(order[edge - 1])]
    counts = np.arange(stretch + 1)

    halfway, (x, y) = (walk[1:] + walk[:-1]) / 2, mesh.middles[edges].T
    beside = halfway + 0.2 * np.abs(np.diff(walk, axis=0))[:, ::-1]
    numerals = [[str(k) * bool(k <= count) for k in counts[1:]] for count in counts]
    names = [f"stretch {value}" for value in stretches]
    limits = a.Axis("", -0.4, SIDE - 0.6)
    network = a.Panel(
        "Wires of 1 Ω",
        limits,
        limits,
        backdrop=[
            a.through(walk, 0.09, colour="lit", opacity=0, terms="cycle"),
            *mesh.wires(4),
        ],
        marks=[
            a.trail(walk, counts, "lit", 7),
            a.through(walk[[0, -1]], colour="lit", width=3, dash="dash"),
            a.Dots(mesh.places[:, 0], mesh.places[:, 1], 6),
            a.Dots(x, y, 12, colour="page"),
            a.Dots(x, y, 12, "ring", colour="grab", terms="lipschitz total-curvature"),
            a.dot(mesh.middles[edges[edge - 1]], 14, "ring", colour="lit"),
            a.Words(x, y, [a.numbers(stretches + 1)], 14, colour="grab", has_halo=False),
            a.Words(beside[:, 0], beside[:, 1], numerals, 15, colour="lit"),
        ],
        keys=[
            *TREE_KEYS,
            a.Key("the cycle", "lit"),
            a.Key("a cycle's L_{i}", "grab", None, "ring"),
        ],
        targets=a.Targets(x, y, names, {"edge": [str(at) for at in ranks]}),
        to_scale=True,
        columns=12,
    )
    total = round(problem.lipschitz.sum())
    verdict = (
        f"This cycle has {stretch} + 1 wires of 1 Ω, so repairing 1 V moves 1/{stretch + 1} A. "
        f"The {CYCLES} rings add up to S = {total}."
    )
    numbers = {
        "stretch": a.numbers(counts),
        "curvature": a.numbers(counts + 1),
        "total": str(total),
    }
    captions = [f"Along the tree: {count} of {stretch}" for count in counts]
    return a.Scene([network], captions, verdict, numbers=numbers, seconds=0.6 * float(stretch))
