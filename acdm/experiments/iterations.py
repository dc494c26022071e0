"""A short run through the readable stepper, with every value of every iteration kept."""

from acdm.arrays import Floats
from acdm.methods.plan import Plan
from acdm.methods.sampling import Drawn
from acdm.methods.stepper import Step, Stepper


def iterations(plan: Plan, start: Floats, count: int) -> list[Step]:
    """The first ``count`` iterations of a randomised or full-gradient method."""
    draws = Drawn(plan.probabilities, plan.settings.seed, compile_it=False).take(count).tolist()
    stepper = Stepper(plan, start)
    return [stepper.step(draw if plan.is_coordinate else None) for draw in draws]
