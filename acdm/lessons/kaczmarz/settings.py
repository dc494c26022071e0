"""The settings of a race on a rectangular system."""

from dataclasses import dataclass, replace

from acdm.authoring.race_settings import SHOW_ERROR, RaceSettings
from acdm.specs.options import setting

WITH_ERRORS = ("scan", "scan-file", "random", "system-typed", "system-file")


@dataclass(frozen=True)
class SystemSettings(RaceSettings):
    """A race's settings, and whether to draw the answers or their errors."""

    errors: bool = setting(replace(SHOW_ERROR, only_if=("problem", WITH_ERRORS)))
