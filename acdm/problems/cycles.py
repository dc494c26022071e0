"""The cycle space of a network: all of a Laplacian problem that the demands do not change."""

import numpy as np
from scipy import sparse

from acdm.arrays import Floats, Matrix
from acdm.problems.network import Network, Tree
from acdm.problems.rows import Rows
from acdm.trees import Router, completed_forest, decompose, spanning_forest


class CycleSpace:
    """One coordinate for each off-tree edge e: √r_e times the flow round its cycle.

    The state is the slots of the centroid decomposition, followed by the coordinates.
    """

    def __init__(self, network: Network, tree: Tree) -> None:
        self.network = network
        if isinstance(tree, str):
            self.tree, self.forest = tree, spanning_forest(network, tree)
        else:
            self.tree, self.forest = "given", completed_forest(network, network.tree_edges(tree))
        self.router = Router(self.forest)
        self.decomposition = decompose(self.forest)
        self.slot_count = len(self.decomposition.kept)
        self.unit_flows: Floats = np.sqrt(network.weights[self.forest.off_tree])
        """1/√r_e: the flow that a unit of each coordinate stands for."""
        # With the identity inside the block, the kernel prefetches the coordinate's own entry too.
        self.reads = Rows.of(self._rows(self.decomposition.reads).as_sparse())
        self.writes = self._rows(self.decomposition.writes)

    def _rows(self, paths: Matrix) -> Rows:
        scaled = paths.data * np.repeat(self.unit_flows, np.diff(paths.indptr))
        block = sparse.csr_array((scaled, paths.indices, paths.indptr), shape=paths.shape)
        count = len(self.unit_flows)
        return Rows(count, self.slot_count + count, block, unit_at=self.slot_count)

    def off_tree_flows(self, state: Floats) -> Floats:
        """The flow on each off-tree edge."""
        return state[self.slot_count :] * self.unit_flows

    def state(self, off_tree_flows: Floats, rising: Floats) -> Floats:
        """The state of a flow, given off the tree and from each place to its parent."""
        return np.concatenate([self.decomposition.slots(rising), off_tree_flows / self.unit_flows])
