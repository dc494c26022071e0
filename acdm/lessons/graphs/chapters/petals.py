"""The tree that the paper cites, as its petals are carved, beside the stretch of two others."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from acdm.arrays import Floats, Ints
from acdm.authoring.chapters import chapter
from acdm.composing.request import Request
from acdm.drawing import figures
from acdm.drawing.marks import Bars, Dots, Line, Mark, Path, Picture, Words
from acdm.drawing.scene import Axis, Key, Panel, Scene
from acdm.lessons.graphs.chapters import meshes
from acdm.player.story import Story
from acdm.problems.laplacian import LaplacianProblem
from acdm.specs.options import Choice, setting
from acdm.trees import Graph
from acdm.trees.petals import Petals, carve_petals

MESHES = {
    "disc": ("A round mesh", partial(meshes.disc, 2500)),
    "grid": ("A 32×32 grid", partial(meshes.square, 32)),
    "large-grid": ("A 64×64 grid", partial(meshes.square, 64)),
}
RIVALS = {"bfs": "Spokes", "petal": "Petals", "low-stretch": "Branching"}
PIXELS, FRAMES_A_RING, RINGS_ONE_BY_ONE, INNER_FRAMES = 128, 5, 4, 8
GUARANTEE = (
    "Our petal tree has one guarantee: along it, no node is farther from the centre than four "
    "times the graph's radius. The authors' bound on stretch needs their rule for a petal's size, "
    "and edges split at imaginary nodes. Spokes are the breadth-first tree."
)


@dataclass(frozen=True)
class Settings:
    """The graph."""

    mesh: str = setting(
        Choice("mesh", "Graph", "disc", "What is carved.", {k: v[0] for k, v in MESHES.items()})
    )


def outer_owners(petals: Petals) -> Ints:
    """For each node, the petal that holds it and lies in no other; −1 for the centre."""
    owners = np.full(len(petals.nodes), -1)
    for petal in range(len(petals.edges)):
        if owners[members := petals.members(petal)][0] < 0:
            owners[members] = petal
    return owners


def batches(petals: Petals) -> tuple[list[Ints], list[Ints]]:
    """The petals that each frame carves: the outer ones, ring by ring, and then those in them."""
    outer = np.unique(outer_owners(petals))[1:]
    rings = [outer[petals.rounds[outer] == level] for level in np.unique(petals.rounds[outer])]
    early = [
        part for ring in rings[:RINGS_ONE_BY_ONE] for part in np.array_split(ring, FRAMES_A_RING)
    ]
    inner = np.setdiff1d(np.arange(len(petals.edges)), outer)
    first = [part for part in [*early, *rings[RINGS_ONE_BY_ONE:]] if len(part)]
    return first, np.array_split(inner, INNER_FRAMES)


def compose(request: Request[Settings]) -> Scene:
    """The carving, and the average stretch of three trees."""
    mesh = MESHES[request.settings.mesh][1]()
    graph = mesh.graph()
    problems = {tree: LaplacianProblem(graph, {"1": 1, "2": -1}, tree) for tree in RIVALS}
    network = problems["petal"].network
    petals = carve_petals(network)
    outer, inner = batches(petals)
    edge = Axis("", -mesh.reach, mesh.reach)
    wires = figures.strokes(mesh.places[np.column_stack([network.tails, network.heads])])
    (x, y), half = 0.8 * mesh.places[petals.members(0)[0]], mesh.reach / 4
    whole, close = (edge.low, edge.high) * 2, (x - half, x + half, y - half, y + half)
    carving = Panel(
        "The graph, carved from the rim inwards",
        edge,
        edge,
        backdrop=[Line(*wires, colour="level", width=0.6, opacity=0.22)],
        marks=_carving(mesh, network, petals, outer, inner),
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
        Key("a petal", "level/0.4", None, "square"),
        Key("just cut", "lit/0.5", None, "square"),
        Key("a petal's tie", "alert"),
        Key("ties inside petals", "ink"),
    ]
    return Scene(
        [carving, _ranking(stretches)],
        captions,
        verdict,
        legend=legend,
        seconds=20,
        notes=[GUARANTEE],
    )


def _ranking(stretches: dict[str, float]) -> Panel:
    heights, places = np.array(list(stretches.values())), np.arange(len(stretches))
    is_petal = np.array([tree == "petal" for tree in stretches])
    names: dict[float, str] = dict(enumerate(RIVALS.values()))
    return Panel(
        "Finished trees: lower is better",
        Axis("kind of tree", -0.55, len(places) - 0.45, ticks=names),
        Axis("average stretch", 0, 1.12 * heights.max(), is_steady=False),
        backdrop=[
            Bars(places[is_petal], heights[is_petal], 0.6, colour="level", opacity=0.6),
            Bars(places[~is_petal], heights[~is_petal], 0.6, colour="grid"),
            Words(places, heights, [[f"{height:.1f}" for height in heights]], 14, (0, 11)),
        ],
        columns=4,
    )


def _carving(
    mesh: meshes.Mesh, network: Graph, petals: Petals, outer: list[Ints], inner: list[Ints]
) -> list[Mark]:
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

    def patches(opacities: Ints, colour: str, terms: str = "") -> Picture:
        pixels = opacities.astype(np.uint8)
        return Picture(pixels, extent, None, True, colour=colour, terms=terms, holds_last_row=True)

    def growing(ends: Floats, when: Ints, colour: str, width: float, terms: str = "") -> Path:
        upto = np.maximum(3 * np.searchsorted(np.sort(when), frames, "right") - 1, 0)
        x, y = figures.strokes(ends[np.argsort(when, kind="stable")])
        return Path(x, y, upto, None, colour=colour, width=width, terms=terms)

    return [
        patches(85 * (age > 0), "level", "petal"),
        patches(120 * (age == 0), "lit"),
        growing(mesh.walls[is_border], cut_in[sides].min(axis=1)[is_border], "page", 3.2),
        growing(ties[~is_outer], born[~is_outer], "ink", 1, "tree"),
        growing(ties[is_outer], born[is_outer], "alert", 2.6),
        Dots(centre[:, 0], centre[:, 1], 8, "star", label="centre"),
    ]


CHAPTER = chapter(
    "Carving petals",
    Story(
        "A tree of low stretch can be carved from petals",
        "The theory needs a way to get a good tree from any graph, and uses this one. Cut off a "
        "patch far from the centre, a petal, whose border crosses few edges, and tie it back by "
        "one edge. Work inwards, then carve each petal in the same way, so that an edge inside it "
        "gets a short detour.",
        "Switch to a grid. Do the petals still come second?",
    ),
    compose,
    Settings,
    knob="mesh",
)
