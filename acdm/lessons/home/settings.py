"""The settings of the home page."""

from dataclasses import dataclass, replace

from acdm.authoring.race_settings import METHOD_PICKER, SWARM
from acdm.composing.run_options import Seeded
from acdm.specs.options import setting


@dataclass(frozen=True)
class HomeSettings(Seeded):
    """The home page races only CD and ACDM."""

    methods: tuple[str, ...] = setting(
        replace(METHOD_PICKER, choices={m: METHOD_PICKER.choices[m] for m in ("cd", "acdm")})
    )
    swarm: bool = setting(SWARM)
