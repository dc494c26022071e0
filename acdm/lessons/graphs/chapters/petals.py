"""The tree that the paper cites, as its petals are carved, beside the stretch of two others."""

from functools import partial

import numpy as np

from acdm import authoring as a
from acdm.lessons.graphs.chapters import meshes
from acdm.trees import Graph
from acdm.trees.petals import Petals, carve_petals

MESHES = {
    "disc": ("A round mesh", partial(meshes.disc, 2500)),
    "grid": ("A 32×32 grid", partial(meshes.square, 32)),
    "large-grid": ("A 64×64 grid", partial(meshes.square, 64)),
}
RIVALS = {"bfs": "Spokes", "petal": "Petals", "low-stretch": "Branching"}
PIXELS, FRAMES_A_RING, RINGS_ONE_BY_ONE, INNER_FRAMES = 128, 5, 4, 8


def outer_owners(petals: Petals) -> a.Ints:
    """For each node, the petal that holds it and lies in no other; −1 for the centre."""
    owners = np.full(len(petals.nodes), -1)
    for petal in range(len(petals.edges)):
        if owners[members := petals.members(petal)][0] < 0:
            owners[members] = petal
    return owners


def batches(petals: Petals) -> tuple[list[a.Ints], list[a.Ints]]:
    """The petals that each frame carves: the outer ones, ring by ring, and then those in them."""
    outer = np.unique(outer_owners(petals))[1:]
    rings = [outer[petals.rounds[outer] == level] for level in np.unique(petals.rounds[outer])]
    early = [
        part for ring in rings[:RINGS_ONE_BY_ONE] for part in np.array_split(ring, FRAMES_A_RING)
    ]
    inner = np.setdiff1d(np.arange(len(petals.edges)), outer)
    first = [part for part in [*early, *rings[RINGS_ONE_BY_ONE:]] if len(part)]
    return first, np.array_split(inner, INNER_FRAMES)


@a.chapter("petals")
def petals(
    mesh: str = a.slider(
        "Graph", "disc", "What is carved.", stops={k: v[0] for k, v in MESHES.items()}
    ),
) -> a.Scene:
    """The carving, and the average stretch of three trees."""
    layout = MESHES[mesh][1]()
    graph = layout.graph()
    problems = {tree: a.LaplacianProblem(graph, {"1": 1, "2": -1}, tree) for tree in RIVALS}
    network = problems["petal"].network
    petals = carve_petals(network)
    outer, inner = batches(petals)
    edge = a.Axis("", -layout.reach, layout.reach)
    wires = a.strokes(layout.places[np.column_stack([network.tails, network.heads])])
    (x, y), half = 0.8 * layout.places[petals.members(0)[0]], layout.reach / 4
    whole, close = (edge.low, edge.high) * 2, (x - half, x + half, y - half, y + half)
    carving = a.Panel(
        "The graph, carved from the rim inwards",
        edge,
        edge,
        backdrop=[a.Line(*wires, colour="level", width=0.6, opacity=0.22)],
        marks=_carving(layout, network, petals, outer, inner),
        to_scale=True,
        camera=[*[whole] * (len(outer) + 1), *[close] * len(inner), whole],
        columns=8,
        name="petals",
    )
    stretches = {tree: problem.average_stretch for tree, problem in problems.items()}
    captions = [
        "The whole graph",
        *(f"{count} petals cut off" for count in np.cumsum([len(part) for part in outer])),
        *["Close up: inside the petals"] * len(inner),
        "The ties form a tree",
    ]
    petal, usual = stretches["petal"], stretches["low-stretch"]
    verdict = (
        f"Petals give an average stretch of {petal:.1f}, and spokes straight to the centre "
        f"{stretches['bfs']:.1f}. Petals {'lose to' if petal > usual else 'beat'} our usual "
        f"branching tree, at {usual:.1f}, which is only a rule of thumb. A more careful form "
        "of petals, Abraham and Neiman's, is proved to be good on every graph."
    )
    legend = [
        a.Key("a petal", "level/0.4", None, "square"),
        a.Key("just cut", "lit/0.5", None, "square"),
        a.Key("a petal's tie", "alert"),
        a.Key("ties inside petals", "ink"),
    ]
    return a.Scene(
        [carving, _ranking(stretches)],
        captions,
        verdict,
        legend=legend,
        seconds=20,
    )


def _ranking(stretches: dict[str, float]) -> a.Panel:
    heights, places = np.array(list(stretches.values())), np.arange(len(stretches))
    is_petal = np.array([tree == "petal" for tree in stretches])
    names: dict[float, str] = dict(enumerate(RIVALS.values()))
    return a.Panel(
        "Finished trees: lower is better",
        a.Axis("kind of tree", -0.55, len(places) - 0.45, ticks=names),
        a.Axis("average stretch", 0, 1.12 * heights.max(), is_steady=False),
        backdrop=[
            a.Bars(places[is_petal], heights[is_petal], 0.6, colour="level", opacity=0.6),
            a.Bars(places[~is_petal], heights[~is_petal], 0.6, colour="grid"),
            a.Words(places, heights, [[f"{height:.1f}" for height in heights]], 14, (0, 11)),
        ],
        columns=4,
    )


def _carving(
    mesh: meshes.Mesh, network: Graph, petals: Petals, outer: list[a.Ints], inner: list[a.Ints]
) -> list[a.Mark]:
    owners, frames = outer_owners(petals), np.arange(len(outer) + len(inner) + 2)
    born = np.full(len(petals.edges), len(frames))
    for frame, batch in enumerate([*outer, *inner], 1):
        born[batch] = frame
    # The centre and the world beyond the rim are never cut off.
    cut_in = np.append(np.where(owners < 0, len(frames), born[owners]), len(frames))
    age = frames[: len(outer) + 2, None, None] - cut_in[mesh.cells(PIXELS)]
    extent = (-mesh.reach, mesh.reach) * 2
    sides = np.minimum(mesh.sides, len(owners))
    is_border = np.ptp(np.append(owners, -2)[sides], axis=1) > 0
    ties = mesh.places[np.column_stack([network.tails, network.heads])[petals.edges]]
    is_outer, centre = born <= len(outer), mesh.places[network.centres]

    def patches(opacities: a.Ints, colour: str, terms: str = "") -> a.Picture:
        pixels = opacities.astype(np.uint8)
        return a.Picture(
            pixels, extent, None, True, colour=colour, terms=terms, holds_last_row=True
        )

    def growing(ends: a.Floats, when: a.Ints, colour: str, width: float, terms: str = "") -> a.Path:
        upto = np.maximum(3 * np.searchsorted(np.sort(when), frames, "right") - 1, 0)
        x, y = a.strokes(ends[np.argsort(when, kind="stable")])
        return a.Path(x, y, upto, None, colour=colour, width=width, terms=terms)

    return [
        patches(85 * (age > 0), "level", "petal"),
        patches(120 * (age == 0), "lit"),
        growing(mesh.walls[is_border], cut_in[sides].min(axis=1)[is_border], "page", 3.2),
        growing(ties[~is_outer], born[~is_outer], "ink", 1, "tree"),
        growing(ties[is_outer], born[is_outer], "alert", 2.6),
        a.Dots(centre[:, 0], centre[:, 1], 8, "star", label="centre"),
    ]
