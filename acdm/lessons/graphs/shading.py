"""How a run's flows, or their errors, become the widths and the colours of a drawing."""

import math
from collections.abc import Sequence

import numpy as np

from acdm.arrays import Floats
from acdm.drawing.marks import Wires
from acdm.drawing.wording import number
from acdm.lessons.building.graph_board import Board
from acdm.lessons.building.graph_picture import wires_of
from acdm.problems.laplacian import LaplacianProblem
from acdm.problems.network import Network
from acdm.specs.built import BuiltProblem

FEWEST_DECADES = 3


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


def error_wires(board: Board, lanes: Sequence[Floats]) -> tuple[list[Wires], tuple[str, str]]:
    """The bare tree for each lane's `node_errors`, and the words for the ends of their one scale.

    The scale is logarithmic, from a typical first error down to about the best lane's last.
    """
    first = np.sqrt(np.mean(lanes[0][0] ** 2))
    shares = [np.nan_to_num(errors / first, nan=1) + 1e-16 for errors in lanes]
    least = min(np.sqrt(np.mean(np.minimum(errors[-1], 1) ** 2)) for errors in shares)
    decades = max(FEWEST_DECADES, round(-math.log10(least)))
    still = np.zeros((1, len(board.ends)))
    wires = [wires_of(board, still, np.clip(1 + 2 * np.log10(s) / decades, -1, 1)) for s in shares]
    return wires, (f"error left: {number(10.0**-decades)}", "1")
