"""The settings of /estimate-sequences."""

from dataclasses import dataclass, replace

from acdm.authoring.options import method_choice
from acdm.composing.run_options import SIGMA_FACTOR, Seeded, Tuned
from acdm.specs.options import setting


@dataclass(frozen=True)
class ProofSettings(Seeded, Tuned):
    """Whose proof is shown, and with which σ."""

    method: str = setting(
        method_choice(
            "acdm-simple",
            "Simple ACDM has constant coefficients, ACDM has growing ones, and AGD draws nothing.",
            "acdm-simple",
            "acdm",
            "agd",
        )
    )
    sigma_factor: float = setting(replace(SIGMA_FACTOR, in_sight=True))
