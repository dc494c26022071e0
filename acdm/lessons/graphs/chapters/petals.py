"""The tree that the paper cites, as its petals are carved, beside the heuristic that beats it."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from acdm.arrays import Bools, Floats, Ints
from acdm.drawing.marks import Dots, Line, Mark, Path, Picture
from acdm.drawing.scene import Axis, Key, Panel, Scene
from acdm.lessons.chapter import chapter
from acdm.lessons.graphs.chapters.grids import Grid, grid
from acdm.lessons.request import Request
from acdm.player.story import Story
from acdm.specs.options import Number, setting
from acdm.trees import Forest, Graph
from acdm.trees.petals import Petals, carve_petals

FRAMES_A_ROUND = 4
"""The first round shows one petal a frame. Later ones have hundreds, and show them in batches."""


@dataclass(frozen=True)
class Settings:
    """The size of the grid."""

    side: int = setting(Number("side", "Nodes a side", 44, "The grid is square.", 16, 64))


def batches(petals: Petals) -> list[list[int]]:
    """The petals that each frame carves. The first frame and the last carve none."""
    frames: list[list[int]] = [[]]
    for level in range(petals.rounds.max() + 1):
        own = np.flatnonzero(petals.rounds == level)
        parts = min(len(own), FRAMES_A_ROUND) if level else len(own)
        frames += [part.tolist() for part in np.array_split(own, parts)]
    return [*frames, []]


def longest_way(mesh: Grid) -> tuple[Ints, int]:
    """The nodes on the tree's longest path from the centre, and the grid's radius from there."""
    network = mesh.problem.network
    kept = mesh.problem.in_tree
    tree = Graph(
        network.node_count, network.tails[kept], network.heads[kept], network.weights[kept]
    )
    farthest = int(np.argmax(tree.hops(network.centres)))
    path = Forest.of(tree, np.arange(tree.edge_count)).path(network.centres[0], farthest)
    return path, int(network.hops(network.centres).max())


def compose(request: Request[Settings]) -> Scene:
    """The carving, and the finished tree of the app's usual method."""
    side = request.settings.side
    carved, usual = grid(side, "petal"), grid(side, "low-stretch")
    petals = carve_petals(carved.problem.network)
    frames, ours, theirs = batches(petals), usual.problem, carved.problem
    axes = Axis("", -0.8, side - 0.2), Axis("", -0.8, side - 0.2)
    panels = [
        Panel(
            f"Our petal tree: average stretch {theirs.average_stretch:.1f}",
            *axes,
            backdrop=[Line(*carved.strokes(np.ones_like(ours.in_tree)), colour="grid", width=1)],
            marks=_carving(carved, petals, frames),
            to_scale=True,
            name="petals",
        ),
        Panel(
            f"Our usual, branching tree: {ours.average_stretch:.1f}",
            *axes,
            backdrop=[Line(*usual.strokes(ours.in_tree), width=1.2, terms="tree")],
            to_scale=True,
            name="usual",
        ),
    ]
    captions = [
        f"Round {petals.rounds[batch[0]] + 1}: {batch[-1] + 1} petals so far" if batch else ""
        for batch in frames
    ]
    captions[0], captions[-1] = "The whole grid", "All the ties form a tree"
    way, radius = longest_way(carved)
    is_worse = theirs.average_stretch > ours.average_stretch
    verdict = (
        f"The longest way to the centre has {len(way) - 1} edges, and the promise allows "
        f"{4 * radius}: four times the {radius} to the farthest corner. Yet it has "
        f"{'more' if is_worse else 'no more'} stretch than our usual tree: "
        "only the careful form is proved to be good on every graph."
    )
    legend = [
        Key("the first petals", "level/0.4", None, "square"),
        Key("their ties", "alert"),
        Key("later ties", "ink"),
        Key("being carved", "lit/0.4", None, "square"),
        Key("the longest way", "cg"),
    ]
    return Scene(panels, captions, verdict, legend=legend, seconds=22)


def _carving(mesh: Grid, petals: Petals, frames: list[list[int]]) -> list[Mark]:
    side, first = len(np.unique(mesh.places[:, 0])), np.flatnonzero(petals.rounds == 0)
    owners, fresh = np.full((2, len(frames), side * side), -1)
    for at, batch in enumerate(frames):
        for petal in batch:
            fresh[at, petals.members(petal)] = petal
            if petal in first:
                owners[at:, petals.members(petal)] = petal
    extent, counts = (-0.5, side - 0.5, -0.5, side - 0.5), np.cumsum([len(b) for b in frames])
    gaps = np.full((len(petals.edges), 1, 2), np.nan)
    x, y = np.concatenate([mesh.ends[petals.edges], gaps], axis=1).reshape(-1, 2).T
    way = mesh.places[longest_way(mesh)[0]]
    centre = way[0]
    upto, outer = np.maximum(3 * counts - 1, 0), 3 * len(first)

    def tiles(is_covered: Bools, opacity: Ints | int) -> NDArray[np.uint8]:
        return (is_covered * opacity).astype(np.uint8).reshape(-1, side, side)

    return [
        Picture(tiles(owners >= 0, 90), extent, None, colour="level", terms="petal"),
        Picture(tiles(fresh >= 0, 110), extent, None, colour="lit"),
        Path(*_outlines(mesh, owners[-1], counts), None, colour="page", width=3),
        Path(x, y, upto, None, width=1, terms="tree"),
        Path(x[:outer], y[:outer], np.minimum(upto, outer - 1), None, colour="alert", width=5),
        Path(
            way[:, 0],
            way[:, 1],
            (counts == counts[-1]) * (len(way) - 1),
            None,
            colour="cg",
            width=3.5,
        ),
        Dots(centre[:1], centre[1:], 7, "star", colour="alert", label="centre"),
    ]


def _outlines(mesh: Grid, owners: Ints, counts: Ints) -> tuple[Floats, Floats, Ints]:
    """The x and y of the petals' borders, and the last point to draw for each count of petals."""
    network = mesh.problem.network
    sides = np.where(owners < 0, len(owners), owners)[[network.tails, network.heads]]
    cut = np.flatnonzero(sides[0] != sides[1])
    cut = cut[np.argsort(sides.min(axis=0)[cut], kind="stable")]
    across = np.diff(mesh.ends[cut], axis=1)[..., ::-1] * np.array([[-0.5], [0.5], [np.nan]])
    x, y = (mesh.middles[cut, None] + across).reshape(-1, 2).T
    return x, y, np.maximum(3 * np.searchsorted(sides.min(axis=0)[cut], counts) - 1, 0)


CHAPTER = chapter(
    "Carving petals",
    Story(
        "The paper's tree is carved from petals",
        "Cut a patch, a petal, round the node farthest from the centre, and tie it on by one edge; "
        "repeat, and then carve every piece in the same way. Abraham and Neiman proved that a "
        "careful form of this has low stretch on every graph, and the paper's speed rests on that. "
        "Our simpler form promises only that no node ends up very far from the centre.",
        "Grow the grid. Does the petal tree ever beat our usual one?",
    ),
    compose,
    Settings,
    knob="side",
)
