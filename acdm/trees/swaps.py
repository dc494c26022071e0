"""Changing a spanning forest by one edge."""

import numpy as np

from acdm.trees.forest import Forest


def swapped(forest: Forest, edge: int) -> Forest | None:
    """The forest of least total stretch that one exchange with ``edge`` gives.

    An edge outside the forest enters it, and one inside leaves. A bridge cannot: that gives None.
    """
    edges = np.arange(forest.graph.edge_count)
    if forest.in_tree[edge]:
        partners = [other for other in forest.off_tree if _is_on_cycle(forest, edge, other)]
    else:
        partners = [other for other in edges[forest.in_tree] if _is_on_cycle(forest, other, edge)]
    forests = (
        Forest.of(forest.graph, edges[forest.in_tree ^ np.isin(edges, (edge, other))])
        for other in partners
    )
    return min(forests, key=lambda one: one.average_stretch, default=None)


def _is_on_cycle(forest: Forest, tree_edge: int, closing_edge: int) -> bool:
    """Whether just one end of ``closing_edge`` hangs below ``tree_edge``."""
    graph, places = forest.graph, forest.places
    top = max(places[graph.tails[tree_edge]], places[graph.heads[tree_edge]])
    ends = places[graph.tails[closing_edge]], places[graph.heads[closing_edge]]
    return sum(bool(top <= end < forest.ancestry.ends[top]) for end in ends) == 1
