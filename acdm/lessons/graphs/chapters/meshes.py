"""Meshes in the plane whose nodes each own a cell, so that a set of nodes is a patch."""

import networkx as nx
import numpy as np
from scipy import spatial

from acdm import authoring as a

GOLDEN_ANGLE = np.pi * (3 - 5**0.5)


class Mesh:
    """Nodes at ``places``, ringed by ``fence`` posts that close the outer cells."""

    def __init__(self, places: a.Floats, fence: a.Floats) -> None:
        self.places, self._all = places, np.vstack([places, fence])
        cells = spatial.Voronoi(self._all)
        walls, sides = cells.vertices[cells.ridge_vertices], np.sort(cells.ridge_points, axis=1)
        is_kept = (sides[:, 0] < len(places)) & (np.ptp(walls, axis=1).max(axis=1) > 1e-9)
        self._sides = sides[is_kept]
        self.reach = float(np.abs(walls[is_kept]).max())

    def graph(self) -> nx.Graph:
        """Nodes whose cells touch are joined by a wire, whose ``length`` is its resistance."""
        graph = nx.empty_graph(len(self.places))
        for tail, head in sorted(self._sides[self._sides[:, 1] < len(self.places)].tolist()):
            graph.add_edge(tail, head, length=np.linalg.norm(self.places[tail] - self.places[head]))
        return graph

    def cells(self, side: int) -> a.Ints:
        """For each pixel of a square picture of the mesh, its node; past the rim, the count."""
        ticks = self.reach * ((2 * np.arange(side) + 1) / side - 1)
        nearest = spatial.KDTree(self._all).query(np.dstack(np.meshgrid(ticks, -ticks)))[1]
        return np.asarray(np.minimum(nearest, len(self.places)))


def disc(nodes: int) -> Mesh:
    """Nodes spread evenly over a disc, as the seeds of a sunflower are."""
    count = np.arange(round(nodes + 8 * nodes**0.5))
    turns = GOLDEN_ANGLE * count
    points = np.sqrt(count + 0.5)[:, None] * np.column_stack([np.cos(turns), np.sin(turns)])
    return Mesh(points[:nodes], points[nodes:])


def square(side: int) -> Mesh:
    """A grid, numbered row by row from the top."""
    rows, columns = np.divmod(np.arange((side + 2) ** 2), side + 2)
    points = np.column_stack([columns, side + 1 - rows]) - (side + 1) / 2
    is_inside = np.abs(points).max(axis=1) < side / 2
    return Mesh(points[is_inside], points[~is_inside])
