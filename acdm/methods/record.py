"""What a method is: one record with its rule, constants, guarantee, citation and needs.

No field has a default, so a method that leaves one out fails when it is defined.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple

from acdm.arrays import Floats
from acdm.methods.facts import OutsetFacts, PlanFacts
from acdm.methods.schedule import Coefficients, Schedule
from acdm.problems.base import Problem

Map = Callable[[Floats], Floats]


class Sigma(Enum):
    """What a method asks of the strong convexity σ."""

    UNUSED = "Its iterates do not depend on σ."
    MAY_BE_ZERO = "It must be told σ, and also runs with 0."
    POSITIVE = "It must be told a σ above 0."


class Order(Enum):
    """How a coordinate method picks the next coordinate."""

    DRAWN = "at random, with the chances p_i"
    CYCLIC = "each in turn"
    SHUFFLED = "each once in a pass, in a new random order"
    GREEDY = "the one whose step gains most"


class Constants(NamedTuple):
    """The numbers that a method derives from the problem and α, before σ is known."""

    probabilities: Floats
    """The chance of drawing each coordinate, p_i."""
    curvatures: Floats
    """A step along coordinate i is ∂_i f over this: L_i, or the thresholded L̃_i."""
    log_scale: float
    """The logarithm of `Plan.sigma_scale`."""
    norm_power: float
    """σ is measured in the norm Σ curvatures_i^power x_i². With 0 that is Euclidean."""
    largest_ratio: float
    """The largest σ/scale for which the method's formulas make sense."""


class MomentumRule(NamedTuple):
    """A method's coefficients α_k, β_k and γ_k."""

    source: Schedule | Coefficients
    """A recurrence, or one set for every step."""
    gains: Floats | None = None
    """A further factor on γ for each coordinate."""


class Products(NamedTuple):
    """The problem's products, in the run's arithmetic."""

    gradient: Map
    push: Map
    """The map Qᵀ, from a step in the coordinates to the step of the state."""
    read: Map
    """The map P, from a step of the state to the gradient's change. Only a quadratic has it."""


@dataclass(frozen=True)
class CoordinateRule:
    """A step of the one recurrence in `stepper.py`, along a coordinate picked in this order."""

    order: Order
    uses_alpha: bool
    """Whether the sampling exponent α changes the iterates."""
    relaxation: Callable[[PlanFacts], float] | None
    """The function that gives the factor ω on every step; None if steps are left as they are."""


@dataclass(frozen=True)
class GradientRule:
    """Iterations that each use the whole gradient."""

    iterates: Callable[[PlanFacts, Products, Floats], Iterator[Floats]]
    """The function that yields x_1, x_2, … from the plan, the products and x_0."""
    can_finish_at_once: bool
    """Whether the residual can drop with no trend to foretell it, so it must be checked often."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Method:
    """All that the rest of the program may ask about a method."""

    key: str
    """The method's name in `acdm.solve`, in links and in the palette."""
    name: str
    """The method's name on screen."""
    about: str
    """What it does, in a sentence for a student."""
    is_well_known: bool
    """Whether the app's method picker shows it at once, and not among the rarer ones."""
    citation: str
    rule: CoordinateRule | GradientRule
    constants: Callable[[Problem, float], Constants]
    """The function that derives the method's constants from the problem and the exponent α."""
    momentum: Callable[[PlanFacts], MomentumRule] | None
    """The source of α_k, β_k and γ_k; None if x = v, or if the rule has its own recurrence."""
    is_accelerated: bool
    """Whether its work grows like the square root of the conditioning."""
    rate: Callable[[PlanFacts], float]
    """The share of the gap that theory expects a late step to remove."""
    guarantee: Callable[[OutsetFacts, Floats], Floats] | None
    """Its theorem's bound on f(x_k) − f*, or on the mean of that, at the given steps k."""
    sigma: Sigma
    needs_quadratic: bool

    @property
    def order(self) -> Order | None:
        """How it picks coordinates; None for a full-gradient method."""
        return self.rule.order if isinstance(self.rule, CoordinateRule) else None

    @property
    def is_coordinate(self) -> bool:
        """Whether a step reads one partial derivative, and not the whole gradient."""
        return self.order is not None

    @property
    def is_randomised(self) -> bool:
        """Whether the seed changes its iterates."""
        return self.order in (Order.DRAWN, Order.SHUFFLED)

    @property
    def draws_independently(self) -> bool:
        """Whether each coordinate is drawn afresh with the chances p_i, as exact means assume."""
        return self.order is Order.DRAWN

    @property
    def relaxation(self) -> Callable[[PlanFacts], float] | None:
        """The source of the factor ω on its steps, if it has one."""
        return self.rule.relaxation if isinstance(self.rule, CoordinateRule) else None

    @property
    def uses_alpha(self) -> bool:
        """Whether the sampling exponent α changes its iterates."""
        return isinstance(self.rule, CoordinateRule) and self.rule.uses_alpha

    @property
    def has_lazy_form(self) -> bool:
        """Whether it is a coordinate method with two points x and v, which §4.3 stores lazily."""
        return self.is_coordinate and self.momentum is not None
