"""The settings of a race on a rectangular system."""

from dataclasses import dataclass

from acdm.authoring.options import error_switch
from acdm.authoring.race_settings import RaceSettings
from acdm.specs.kinds.kind import SYSTEM
from acdm.specs.options import setting


@dataclass(frozen=True)
class SystemSettings(RaceSettings):
    """A race's settings, and whether to draw the answers or their errors."""

    errors: bool = setting(error_switch(SYSTEM))
