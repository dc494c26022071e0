"""Positions for the nodes of a graph that comes without any.

Each component starts from pivot MDS (Brandes and Pich) and is refined by stochastic descent
(Zheng, Pawar and Goodman) on a sparse stress model (Ortmann, Klimenta and Brandes). Distances
count edges and ignore weights, which can span too many decades to draw.
"""

import math
from typing import NamedTuple

import numpy as np
from scipy import linalg, sparse
from scipy.sparse import csgraph

from acdm.arrays import Floats, Ints, Matrix
from acdm.compiling import hot
from acdm.trees import Graph

SPRING_BUDGET = 160_000
"""The most pivots times nodes. If every node can be a pivot, the full stress model is used."""
FEWEST_PIVOTS, MDS_PIVOTS = 12, 50
SIBLING_ROUNDS = 3
SWEEPS, SPARSE_SWEEPS = 80, 40
LAST_STEP = 0.01
ROOM = 1.0
"""The least area of a component's box, for each of its nodes."""
ASPECT, MARGIN = 1.3, 1.0
"""Width over height of the packed picture, and the space between components, in edge lengths."""


class _Springs(NamedTuple):
    """Each spring pulls only the node ``moved``, towards a distance from ``anchors``."""

    moved: Ints
    anchors: Ints
    lengths: Floats
    strengths: Floats


def layout(network: Graph, seed: int = 0) -> Floats:
    """An (x, y) row for each node. Edges are about 1 long or more; give the axes equal scales."""
    generator = np.random.default_rng(seed)
    order = np.argsort(network.components, kind="stable")
    grouped = network.adjacency[order][:, order]
    sizes = np.bincount(network.components)
    drawings = [
        _line(size) if size < 3 else _draw(grouped[end - size : end, end - size : end], generator)
        for size, end in zip(sizes, np.cumsum(sizes), strict=True)
    ]
    positions = np.empty((network.node_count, 2))
    positions[order] = np.concatenate(_packed(drawings))
    return positions


def _line(size: int) -> Floats:
    return np.column_stack([np.arange(size), np.zeros(size)])


def _draw(adjacency: Matrix, generator: np.random.Generator) -> Floats:
    """One connected component, with its long side level."""
    size = adjacency.shape[0]
    if size * size <= SPRING_BUDGET:
        pivots = generator.permutation(size)
        distances = csgraph.dijkstra(adjacency, indices=pivots, unweighted=True)
        groups = [_to_pivots(pivots, distances, np.ones_like(distances))]
    else:
        pivots, distances = _spread_pivots(adjacency, max(FEWEST_PIVOTS, SPRING_BUDGET // size))
        groups = [_to_pivots(pivots, distances, _crowds(distances))]
        groups += _between_neighbours(adjacency, generator)
    positions = _pivot_mds(distances[:MDS_PIVOTS])
    # Nodes with the same neighbours start at one point, where no spring has a direction.
    positions += generator.normal(scale=0.05, size=positions.shape)
    joined = [np.concatenate(field) for field in zip(*groups, strict=True)]
    shuffle = generator.permutation(len(joined[0]))
    springs = _Springs(*(field[shuffle] for field in joined))
    sweeps = SWEEPS if len(pivots) == size else SPARSE_SWEEPS
    for step in np.geomspace(1 / springs.strengths.min(), LAST_STEP, sweeps):
        _relax(positions, springs, step)
    positions = _levelled(positions)
    # A crowded component gets room for its nodes, or a host of tiny ones would fill the picture.
    return positions * max(1.0, math.sqrt(ROOM * size / np.prod(np.ptp(positions, axis=0) + 1)))


def _spread_pivots(adjacency: Matrix, count: int) -> tuple[Ints, Floats]:
    """Pivots, each as far as can be from those before it, and their distances to all nodes."""
    pivots = np.zeros(count, np.int64)
    distances = np.empty((count, adjacency.shape[0]))
    nearest = np.full(adjacency.shape[0], np.inf)
    for number in range(count):
        pivots[number] = np.argmax(nearest)
        distances[number] = csgraph.dijkstra(adjacency, indices=pivots[number], unweighted=True)
        nearest = np.minimum(nearest, distances[number])
    return pivots, distances


def _crowds(distances: Floats) -> Floats:
    """How many nodes a pivot stands for, as seen from each node: its own, within half the way."""
    owners = distances.argmin(axis=0)
    return np.array(
        [
            np.searchsorted(np.sort(row[owners == pivot]), row / 2, side="right")
            for pivot, row in enumerate(distances)
        ],
        dtype=np.float64,
    )


def _to_pivots(pivots: Ints, distances: Floats, crowds: Floats) -> _Springs:
    pivot, node = np.nonzero(distances)
    lengths = distances[pivot, node]
    return _Springs(node, pivots[pivot], lengths, crowds[pivot, node] / lengths**2)


def _between_neighbours(adjacency: Matrix, generator: np.random.Generator) -> list[_Springs]:
    """Springs along the edges, and between a few neighbours of each node, to fan them out."""
    edges = sparse.coo_array(adjacency)
    hubs, neighbours = edges.row.astype(np.int64), edges.col.astype(np.int64)
    groups = [_Springs(hubs, neighbours, np.ones(len(hubs)), np.ones(len(hubs)))]
    starts, degrees = adjacency.indptr[hubs], np.diff(adjacency.indptr)[hubs]
    for _ in range(SIBLING_ROUNDS):
        siblings = neighbours[starts + generator.integers(degrees)]
        unlinked = (siblings != neighbours) & (adjacency[neighbours, siblings] == 0)
        lengths = np.full(np.count_nonzero(unlinked), 2.0)
        groups.append(_Springs(neighbours[unlinked], siblings[unlinked], lengths, 1 / lengths**2))
    return groups


def _pivot_mds(distances: Floats) -> Floats:
    """Classical scaling from the pivots' distances alone, sized to match the longest of them."""
    centred = distances**2
    centred -= centred.mean(axis=0)
    centred -= centred.mean(axis=1, keepdims=True)
    axes = linalg.eigh(centred @ centred.T)[1][:, -2:]
    positions = centred.T @ axes
    return np.ascontiguousarray(positions * distances.max() / (np.ptp(positions) or 1.0))


@hot
def _relax(positions: Floats, springs: _Springs, step: float) -> None:
    for spring in range(len(springs.moved)):
        node, anchor = springs.moved[spring], springs.anchors[spring]
        across = positions[node, 0] - positions[anchor, 0]
        up = positions[node, 1] - positions[anchor, 1]
        distance = np.sqrt(across * across + up * up) + 1e-12
        share = step * springs.strengths[spring]
        move = (share if share < 1 else 1.0) * (springs.lengths[spring] / distance - 1) / 2
        positions[node, 0] += move * across
        positions[node, 1] += move * up


def _levelled(positions: Floats) -> Floats:
    """The drawing turned to fit the smallest box, which sets a grid square to the page."""
    points = positions[:, 0] + 1j * positions[:, 1]
    turns = np.exp(1j * np.radians(np.arange(90)))
    turned = np.outer(turns, points[:: 1 + len(points) // 5000])
    widths, heights = np.ptp(turned.real, axis=1), np.ptp(turned.imag, axis=1)
    best = np.argmin(widths * heights)
    points = points * turns[best] * (1 if widths[best] >= heights[best] else 1j)
    return np.column_stack([points.real, points.imag])


def _packed(drawings: list[Floats]) -> list[Floats]:
    """The drawings moved apart: the tallest at the top left, the others in shelves beside it."""
    boxes = np.array([np.ptp(drawing, axis=0) for drawing in drawings]) + MARGIN
    first, *others = np.argsort(-boxes[:, 1], kind="stable")
    area = boxes.prod(axis=1).sum()
    height = max(boxes[first, 1], np.sqrt(area / ASPECT))
    width = max(boxes[:, 0].max(), 1.1 * area / height)
    corners = np.zeros_like(boxes)
    x, y, shelf = boxes[first, 0], 0.0, 0.0
    for box in others:
        if x + boxes[box, 0] > width:
            y, shelf = y + shelf, 0.0
            if boxes[first, 0] + boxes[box, 0] > width:
                y = max(y, boxes[first, 1])
            x = boxes[first, 0] if y < boxes[first, 1] else 0.0
        corners[box] = x, -y
        x, shelf = x + boxes[box, 0], max(shelf, boxes[box, 1])
    return [
        drawing + corner - (drawing[:, 0].min(), drawing[:, 1].max())
        for drawing, corner in zip(drawings, corners, strict=True)
    ]
