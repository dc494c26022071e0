"""A scan that is too large to factor is raced without σ, and measured against its true image."""

from dataclasses import fields, replace

from acdm.arrays import Floats
from acdm.authoring.race_settings import RaceSettings
from acdm.caching import cached_property
from acdm.composing.request import Request
from acdm.experiments.race import Entrant
from acdm.methods.families import METHODS
from acdm.methods.record import Sigma
from acdm.methods.settings import RunSettings
from acdm.specs.build import build
from acdm.specs.built import BuiltProblem
from acdm.specs.catalogue import KINDS

USUAL_PASSES = 30
NOTE = (
    "This scan is too large to factor, so it is measured only against the true image, with no "
    "bounds or bands. Methods that can do without σ are told σ = 0, whatever its slider says."
)


class LargeScan(BuiltProblem):
    """Its gaps are measured from the true image, which costs nothing to find."""

    optimum_code = "problem.start(truth)"

    @cached_property
    def optimum(self) -> Floats:
        """The state of the true image, which runs need not tend to."""
        return self.problem.start(self.truth)


def without_factoring(request: Request[RaceSettings]) -> Request[RaceSettings]:
    """The request, with a `LargeScan` and a set length if it asks for a scan that large."""
    if request.given or not KINDS[request.problem_values["problem"]].scan:
        return request
    request.report(0, "Tracing the rays")
    built = build(request.problem_values, request.own)
    if not built.problem.is_estimated:
        return replace(request, given=built)
    large = LargeScan(**{field.name: getattr(built, field.name) for field in fields(built)})
    settings = replace(request.settings, passes=request.settings.passes or USUAL_PASSES)
    return replace(request, given=large, settings=settings)


def entrants(request: Request[RaceSettings]) -> list[Entrant]:
    """The page's methods. Only those that cannot run with σ = 0 wait for an estimate of it."""
    alpha, seed = request.exponent.alpha, request.settings.seed
    return [
        Entrant.of(
            request.run_settings(method)
            if METHODS[method].sigma is Sigma.POSITIVE
            else RunSettings(method, alpha, 0.0, seed, precision=request.settings.precision)
        )
        for method in request.settings.methods
    ]
