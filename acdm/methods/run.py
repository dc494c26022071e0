"""What a run returns."""

from dataclasses import dataclass, field
from enum import StrEnum

from acdm.arrays import Floats, Ints


class Status(StrEnum):
    """Why a run ended."""

    CONVERGED = "converged"
    MAX_STEPS = "max-steps"
    DIVERGED = "diverged"
    BREAKDOWN = "breakdown"
    INCONSISTENT = "inconsistent: use least squares"
    INDEFINITE = "indefinite"

    @property
    def is_failure(self) -> bool:
        """Whether the iterates blew up."""
        return self in (Status.DIVERGED, Status.BREAKDOWN, Status.INDEFINITE)


_MESSAGES = {
    Status.CONVERGED: "Converged after {steps:,} steps.",
    Status.MAX_STEPS: "Used all {steps:,} steps; the relative residual is {residual:.2g}.",
    Status.DIVERGED: "Diverged: the relative residual is {residual:.2g} after {steps:,} steps.",
    Status.BREAKDOWN: "Broke down after {steps:,} steps: the next one overflows or divides by "
    "zero.",
    Status.INCONSISTENT: "The system is inconsistent: its rows combine to 0 = 1, so no x satisfies "
    "them all. The relative residual is {residual:.2g}. Solve it as least squares instead.",
    Status.INDEFINITE: "A is indefinite, so f has no minimum to find. Solve it as least squares "
    "instead.",
}


@dataclass(frozen=True, eq=False)
class Trace:
    """The relative residual wherever the driver measured it, the start and the end included."""

    steps: Ints
    passes: Floats
    residuals: Floats

    def __len__(self) -> int:
        return len(self.steps)


@dataclass(frozen=True, eq=False)
class Run:
    """The outcome of `acdm.solve`."""

    x: Floats
    """The answer: x_k, or a graph's voltages."""
    status: Status
    steps: int
    """Coordinate steps, or iterations of a full-gradient method."""
    trace: Trace = field(repr=False)
    state: Floats = field(repr=False)
    """The vector that the method moved. It is ``x``, but for a graph, where it holds the flows."""
    notes: tuple[str, ...] = field(default=(), repr=False)
    """The sentences that `message` adds to the status: choices made, warnings and advice."""
    method: str = field(default="acdm", repr=False)

    @property
    def converged(self) -> bool:
        """Whether ``rtol`` was met."""
        return self.status is Status.CONVERGED

    @property
    def message(self) -> str:
        """The status in a sentence, then any choice made, warning or advice."""
        outcome = _MESSAGES[self.status].format(steps=self.steps, residual=self.trace.residuals[-1])
        return " ".join([outcome, *self.notes])
