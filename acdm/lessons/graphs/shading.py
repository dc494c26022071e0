"""How a run's flows, or their errors, become the widths and the colours of a drawing."""

from collections.abc import Sequence

import numpy as np

from acdm.arrays import Floats
from acdm.authoring.editors.graph_board import Board
from acdm.authoring.editors.graph_picture import Scale, wires_of
from acdm.drawing.marks import Wires
from acdm.problems.laplacian import LaplacianProblem
from acdm.problems.network import Network
from acdm.specs.built import BuiltProblem


def flow_wires(built: BuiltProblem, board: Board, flows: Floats, voltages: Floats) -> Wires:
    """Edges as wide as their currents, and nodes as bright as their voltages."""
    problem = built.problem
    assert isinstance(problem, LaplacianProblem)
    exact = problem.voltages(built.optimum)
    strongest = np.abs(problem.flows(built.optimum)).max() or 1.0
    # The square root keeps weak currents visible; the tree's first, huge ones saturate.
    widths = np.sign(flows) * np.sqrt(
        np.clip(np.abs(np.nan_to_num(flows)) / (1.5 * strongest), 0, 1)
    )
    reach = np.quantile(np.abs(exact[exact != 0]), 0.95) if exact.any() else 1.0
    return wires_of(board, widths, np.clip(np.nan_to_num(voltages) / reach, -1, 1))


def node_errors(network: Network, wrong_currents: Floats) -> Floats:
    """For each node, the root of the sum of the squares of the wrong currents on its edges."""
    ends = np.concatenate([network.tails, network.heads])
    return np.sqrt(np.bincount(ends, np.tile(wrong_currents**2, 2), network.node_count))


def error_wires(board: Board, lanes: Sequence[Floats]) -> tuple[list[Wires], Scale]:
    """The bare tree for each lane's `node_errors`, and the words of their one scale.

    The scale shrinks with the larger error, so that the lane which is ahead is the darker.
    """
    errors = np.nan_to_num(np.array(lanes), nan=1e30, posinf=1e30)
    typical = np.sqrt(np.mean(errors**2, axis=2, keepdims=True)).max(axis=0) + 1e-300
    still = np.zeros((1, len(board.ends)))
    wires = [wires_of(board, still, np.clip(1.3 * lane / typical - 1, -1, 1)) for lane in errors]
    return wires, Scale("error now", "none", "large")
