"""Electrical flows by cycle updates (§5.3)."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from acdm.arrays import Floats, Ints
from acdm.caching import cached_property
from acdm.compiling import hot
from acdm.problems.base import LinearProblem
from acdm.problems.checks import as_vector
from acdm.problems.cycles import CycleSpace
from acdm.problems.electrical import electrical_flow
from acdm.problems.network import Network, Tree
from acdm.trees import Demands
from acdm.trees.flows import EPSILON, Routing


@hot
def _products(
    ends: tuple[Ints, Ints], root_weights: Floats, flows: Floats, voltages: Floats, unit: float
) -> tuple[float, float, float, float]:
    """‖z − R⁻¹Bx‖²_R, ‖z‖²_R, ‖x‖²_L and zᵀBx, each divided by the square of ``unit``."""
    tails, heads = ends
    gap = primal = dual = work = 0.0
    for edge in range(len(flows)):
        flow = flows[edge] / root_weights[edge] / unit
        drop = (voltages[tails[edge]] - voltages[heads[edge]]) * root_weights[edge] / unit
        gap += (flow - drop) ** 2
        primal += flow * flow
        dual += drop * drop
        work += flow * drop
    return gap, primal, dual, work


class LaplacianProblem(LinearProblem):
    """The voltages x with L x = b in a network of conductors.

    Among the flows z that meet the demands b, minimise f = ½ Σ r_e z_e². Each edge e outside a
    spanning tree closes one cycle and is one coordinate, with L_e = stretch(e) + 1 and σ ≥ 1. A
    coordinate step sends flow round that cycle until the voltage drops along it add up to zero.

    `flows`, `voltages`, `energy` and `duality_gap` each take O(m) time for a state. The reference
    `optimum` comes from sparse LU, or preconditioned CG where LU would fill in, then refinement.

    Parameters
    ----------
    graph
        A NetworkX graph. Its ``weight`` attributes are conductances 1/r_e, and 1 where absent.
    demands
        ``{node: current in}``. They must add up to zero in each connected component.
    tree
        "low-stretch", "max-weight", "bfs", "dfs", "random" or "petal"; or the tree's edges, as
        pairs of nodes. Edges that do not span the graph are completed by the heaviest that close
        no cycle.
    weight, resistance
        The edge attribute to use in place of ``weight``: one of conductances, or of resistances.
    """

    residual_scale = 1.0

    def __init__(
        self,
        graph: Any,
        demands: Mapping[Any, float],
        tree: Tree = "low-stretch",
        *,
        weight: str | None = None,
        resistance: str | None = None,
    ) -> None:
        network = Network.of(graph, weight, resistance)
        self.notes, self.titles = network.notes, network.names.tolist()
        checked = network.demands(demands)
        self._pose(CycleSpace(network, tree), checked)

    def _pose(self, cycles: CycleSpace, demands: Demands) -> None:
        self._cycles, self._demands = cycles, demands
        self.network = network = cycles.network
        self.tree = cycles.tree
        self.demands = demands.currents
        """b: the current that enters at each node."""
        self.in_tree = cycles.forest.in_tree
        """For each edge, whether it is in the tree."""
        self.off_tree = cycles.forest.off_tree
        """The edge of each coordinate."""
        self.stretch = cycles.forest.stretch
        """For each edge, the resistance of the tree path between its ends over its own."""
        self.average_stretch = cycles.forest.average_stretch
        """The mean over all edges, in which a tree edge counts 1."""
        self.reads, self.writes = cycles.reads, cycles.writes
        self.lipschitz = self.stretch[self.off_tree] + 1
        self.offsets = np.zeros(self.n)
        self._root_weights = np.sqrt(network.weights)
        self._root_resistances = np.sqrt(cycles.forest.ancestry.resistances)
        # ‖x*‖_L ≥ |b_v|/√degree(v). In this unit no square overflows or underflows.
        loaded = np.flatnonzero(self.demands)
        bounds = np.abs(self.demands[loaded]) / np.sqrt(network.degrees[loaded])
        self._unit = float(bounds.max()) if len(loaded) else 1.0

    def with_demands(self, demands: Mapping[Any, float]) -> "LaplacianProblem":
        """The same network and tree under other demands, with no new set-up."""
        problem = LaplacianProblem.__new__(LaplacianProblem)
        problem._pose(self._cycles, self.network.demands(demands))
        return problem

    def start(self, x0: ArrayLike | None = None) -> Floats:
        """The flow on the tree alone, or with the off-tree flows that voltages ``x0`` drive."""
        if x0 is None:
            return self._state(np.zeros(self.n))
        return self._state(self.network.currents(self._node_voltages(x0))[self.off_tree])

    def _node_voltages(self, x0: ArrayLike) -> Floats:
        return as_vector(x0, self.network.node_count, "x0")

    def _state(self, off_tree_flows: Floats) -> Floats:
        rising = self._cycles.router.route(off_tree_flows, self._demands).rising
        return self._cycles.state(off_tree_flows, rising)

    has_redundant_state = True

    def refreshed(self, state: Floats) -> Floats:
        """The same coordinates with their slots recomputed, rid of the rounding of past steps.

        Steps cannot see that rounding, so on a poor tree it sets the accuracy they can reach.
        The map is affine: it may be applied to x and v, or to the vectors stored in their place.
        """
        fresh = self._state(self._cycles.off_tree_flows(state))
        fresh[self._cycles.slot_count :] = state[self._cycles.slot_count :]
        return fresh

    def _routing(self, state: Floats) -> Routing:
        return self._cycles.router.route(self._cycles.off_tree_flows(state), self._demands)

    def _voltages(self, routing: Routing) -> Floats:
        return self._cycles.router.voltages(routing.rising)

    def flows(self, state: Floats) -> Floats:
        """z: the current on each edge, from tail to head. It meets the demands at every state."""
        return self._routing(state).flows

    def voltages(self, state: Floats) -> Floats:
        """x: the drops of `flows` added up along the tree, with mean 0 in each component."""
        return self._voltages(self._routing(state))

    def answer(self, state: Floats) -> Floats:
        """The voltages, in the order of ``graph.nodes``."""
        return self.voltages(state)

    def _measure(self, flows: Floats, voltages: Floats) -> tuple[float, float, float, float]:
        ends = (self.network.tails, self.network.heads)
        return _products(ends, self._root_weights, flows, voltages, self._unit)

    def energy(self, state: Floats) -> float:
        """Σ r_e z_e² = 2f. For a unit current its least value is the effective resistance."""
        return self._energy(self.flows(state))

    def _energy(self, flows: Floats) -> float:
        return self._measure(flows, np.zeros(self.network.node_count))[1] * self._unit * self._unit

    def duality_gap(self, state: Floats) -> float:
        """‖∇f‖² = Σ (drop round e's cycle)²/r_e, which equals ‖z − z*‖²_R + ‖x − x*‖²_L.

        The first term is the excess of `energy` over its least value.
        """
        return self.survey(state)[2]

    def survey(self, state: Floats) -> tuple[Floats, Floats, float]:
        """The `flows`, the `voltages` and the `duality_gap`, for the price of one."""
        routing = self._routing(state)
        voltages = self._voltages(routing)
        gap = self._measure(routing.flows, voltages)[0] * self._unit * self._unit
        return routing.flows, voltages, gap

    def residual(self, state: Floats) -> float:
        """An upper bound on ‖x − x*‖_L/‖x*‖_L, rounding included; on ‖x‖_L if b = 0."""
        routing = self._routing(state)
        gap, primal, dual, work = self._measure(routing.flows, self._voltages(routing))
        # How far rounding can have moved z from a flow that meets the demands exactly.
        rounding = 4 * EPSILON * (math.sqrt(primal) + math.sqrt(dual))
        rounding += float(np.sum(routing.doubts * self._root_resistances)) / self._unit
        # zᵀBx = bᵀx = ⟨x*, x⟩_L, so Cauchy and Schwarz bound ‖x*‖_L from below.
        least_norm = max(1.0, abs(work) / math.sqrt(dual) - rounding) if dual > 0 else 1.0
        return (math.sqrt(gap) + rounding) / least_norm

    def error_bound(self, state: Floats, sigma: float) -> None:
        return None

    def cycle(self, coordinate: int) -> Ints:
        """The nodes round a coordinate's cycle: its edge's head, along the tree, its tail."""
        edge = self.off_tree[coordinate]
        return self._cycles.forest.path(self.network.heads[edge], self.network.tails[edge])

    def convexity(self, weights: Floats) -> float:
        # The off-tree edges alone contribute the identity to the Hessian.
        return 1 / float(weights.max()) if self.n else 1.0

    def optimum(self, start: Floats) -> Floats:
        return self._optimum

    @cached_property
    def _optimum(self) -> Floats:
        state = self._state(electrical_flow(self.network, self._demands)[self.off_tree])
        state.flags.writeable = False
        return state

    def gaps(self, states: Floats, optimum: Floats) -> Floats:
        """½‖z − z*‖²_R, the energy of the circulation that separates each flow from the best."""
        cycles = self._cycles
        errors = (cycles.router.route(cycles.off_tree_flows(state - optimum)) for state in states)
        return np.array([self._energy(error.flows) / 2 for error in errors])
