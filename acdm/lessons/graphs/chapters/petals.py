"""One petal grows on a small graph, is cut off, and is tied back by a single edge."""

from functools import partial
from itertools import pairwise

import numpy as np

from acdm import authoring as a
from acdm.lessons.graphs.chapters import meshes
from acdm.trees.one_petal import GrowingPetal, grow_petal, tree_through

MESHES = {
    "disc": ("A round mesh", partial(meshes.disc, 70)),
    "grid": ("A 7×7 grid", partial(meshes.square, 7)),
    "large-grid": ("An 11×11 grid", partial(meshes.square, 11)),
}
ENDING = ("Cut the border", "Keep one edge as the tie", "Give each piece a tree")
PIXELS, FRAMES_AN_ENDING = 160, 2


@a.chapter("petals")
def petals(
    mesh: str = a.slider(
        "Graph", "disc", "What is carved.", stops={k: v[0] for k, v in MESHES.items()}
    ),
) -> a.Scene:
    """The petal at each radius with the edges that it cuts, and then a tree that respects it."""
    layout = MESHES[mesh][1]()
    graph, places = layout.graph(), layout.places
    root = int(np.argmin(places[:, 0]))  # As in a piece that was itself tied on at its rim.
    petal = grow_petal(graph, places, root)
    tree, edges = np.array(tree_through(graph, petal)), np.array(graph.edges)
    captions = [f"Radius {radius:.1f}" for radius in petal.radii]
    captions += np.repeat(ENDING, FRAMES_AN_ENDING).tolist()
    frames, last = np.arange(len(captions)), len(petal.radii) - 1
    grown, ending = np.minimum(frames, last), (frames - last - 1) // FRAMES_AN_ENDING
    is_inside = petal.members[grown]
    is_cut = is_inside[:, edges[:, 0]] != is_inside[:, edges[:, 1]]

    def wires(pairs: a.Ints, is_shown: a.Bools) -> a.Floats:
        """The x and the y of the pairs that each frame shows."""
        shown = np.broadcast_to(is_shown, (len(frames), len(pairs))).repeat(3, axis=1)
        return a.only(shown, a.strokes(places[pairs])[:, None])

    patch = 70 * np.pad(is_inside, ((0, 0), (0, 1)))[:, layout.cells(PIXELS)].astype(np.uint8)
    limits = a.Axis("", -layout.reach, layout.reach)
    panel = a.Panel(
        "One petal",
        limits,
        limits,
        backdrop=[a.through(a.strokes(places[edges]).T, colour="muted", width=1, opacity=0.35)],
        marks=[
            a.Picture(
                patch, (limits.low, limits.high) * 2, None, True, colour="level", terms="petal"
            ),
            a.through(places[petal.way_back], colour="y", width=9, opacity=0.4),
            _line(wires(edges, is_cut), "alert", 2, "dash"),
            _line(wires(tree[1:], ending[:, None] > 1), "ink", 2),
            _line(wires(tree[:1], ending[:, None] > 0), "lit", 6),
            a.Dots(places[:, 0], places[:, 1], 2.5, colour="muted"),
            a.dot(places[petal.way_back[0]], 7, colour="y", label="tip"),
            a.dot(places[root], 10, "star"),
        ],
        keys=[
            a.Key("petal", "level/0.3", None, "square"),
            a.Key("root", "ink", None, "star"),
            a.Key("the tip's way back", "y/0.6"),
            a.Key("cut", "alert", "dash"),
            a.Key("tie", "lit"),
            a.Key("tree", "ink"),
        ],
        to_scale=True,
        columns=8,
        name="petals",
    )
    stretches = a.LaplacianProblem(graph, {0: 1, 1: -1}, tree.tolist(), resistance="length").stretch
    verdict = (
        f"The {is_cut[-1].sum()} edges across the border have a mean stretch of "
        f"{stretches[is_cut[-1]].mean():.1f}, and the other {(~is_cut[-1]).sum()} have "
        f"{stretches[~is_cut[-1]].mean():.1f}."
    )
    ratios = [
        f"{cut:.3g} ÷ {volume} = {cut / volume:.2f}"
        for cut, volume in zip(petal.cuts[grown], petal.volumes[grown], strict=True)
    ]
    whole_way = sum(graph.edges[edge]["length"] for edge in pairwise(petal.way_back))
    panels = [panel, _choice(petal, grown, whole_way)]
    return a.Scene(panels, captions, verdict, numbers={"ratio": ratios}, seconds=16)


def _choice(petal: GrowingPetal, grown: a.Ints, whole_way: float) -> a.Panel:
    ratios, half = petal.cuts / petal.volumes, whole_way / 2
    least, top = 0.75 * half, 1.1 * ratios.max()
    ticks = {0: "0", least: "3/8", half: "1/2"}
    return a.Panel(
        "Where to stop",
        a.Axis("share of the way back", -0.05 * half, 1.1 * half, ticks=ticks),
        a.Axis("cut ÷ volume", 0, top),
        backdrop=[
            a.wash([least, half, half, least], [0, 0, top, top], "muted", 0.12),
            a.Dots(petal.choices[:, 0], petal.choices[:, 1], 3.5, colour="muted"),
        ],
        marks=[a.Path(petal.radii, ratios, grown, colour="alert", has_dots=True)],
        keys=[a.Key("as it grows", "alert"), a.Key("allowed sizes", "muted/0.3", None, "square")],
        columns=4,
    )


def _line(strokes: a.Floats, colour: str, width: float, dash: str = "solid") -> a.Line:
    return a.Line(strokes[0], strokes[1], colour=colour, width=width, dash=dash)
