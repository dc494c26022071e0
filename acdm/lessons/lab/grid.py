"""The points of a sweep, each with the settings of its own problem and run."""

import math
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np

from acdm.caching import cached_property
from acdm.charts.sweeps import Swept
from acdm.composing.page_settings import PageSettings
from acdm.drawing.wording import number
from acdm.errors import InputError
from acdm.experiments.lab_runs import Measured
from acdm.experiments.trends import Trend
from acdm.lessons.lab.settings import AXES, Numeric, is_a_scale, sweepable, values_of
from acdm.specs.catalogue import PROBLEM_KEYS

MOST_RUNS = 2500
_OF_THE_WHOLE = {*AXES, *AXES.values(), "resolution", "methods"}
"""The settings on which no single point's runs depend."""
Results = Mapping[tuple[int, str], Measured]
"""The runs that are done, by the number of their point and their method."""


class Dimension(NamedTuple):
    """A swept setting and its values."""

    option: Numeric
    values: Sequence[float]

    @property
    def symbol(self) -> str:
        """Its name in the middle of a sentence."""
        name = self.option.short_label
        return name[0].lower() + name[1:] if name[1:2].islower() else name

    @property
    def swept(self) -> Swept:
        """How an axis shows it."""
        option, places = self.option, np.array(self.values, dtype=float)
        is_log = is_a_scale(option) and min(self.values) > 0
        labels = [number(value, 4) for value in self.values]
        may_be_power = is_log and option.key in PROBLEM_KEYS
        return Swept(option.label, self.symbol, labels, places, is_log, may_be_power)


@dataclass(frozen=True, eq=False)
class Grid:
    """A sweep over one setting or two. Points are numbered along the first."""

    settings: PageSettings
    dimensions: Sequence[Dimension]

    @classmethod
    def of(cls, settings: PageSettings) -> "Grid":
        """The sweep that the lab's settings name. `InputError` says what to change, if any."""
        chosen, options = settings.values, sweepable(settings.options)
        dimensions = [
            Dimension(option, values_of(option, chosen[lister], chosen["resolution"]))
            for picker, lister in AXES.items()
            if (option := options.get(chosen[picker]))
        ]
        grid = cls(settings, dimensions)
        if not grid.methods:
            raise InputError("Choose at least one method.")
        if grid.is_map and len(grid.methods) != 2:
            raise InputError(
                f"A map compares two methods, and {len(grid.methods)} are chosen. Choose two."
            )
        if (runs := math.prod(grid.shape) * len(grid.methods) * chosen["seeds"]) > MOST_RUNS:
            raise InputError(
                f"This sweep has {runs:,} runs, and the lab makes at most {MOST_RUNS:,}. Use fewer "
                "values, seeds or methods."
            )
        return grid

    @property
    def methods(self) -> tuple[str, ...]:
        """The keys of the methods that run at every point."""
        return tuple(self.settings.values["methods"])

    @property
    def is_map(self) -> bool:
        """Whether two settings are swept."""
        return len(self.dimensions) == 2

    @property
    def shape(self) -> tuple[int, ...]:
        """How many values each setting takes, the second setting's count first."""
        return tuple(len(dimension.values) for dimension in self.dimensions[::-1])

    @cached_property
    def places(self) -> list[tuple[float, ...]]:
        """The swept settings' values at each point."""
        return [place[::-1] for place in product(*(d.values for d in self.dimensions[::-1]))]

    def jobs(self) -> Iterator[tuple[int, str]]:
        """Each point's number with each method."""
        return product(range(len(self.places)), self.methods)

    def point(self, at: int) -> PageSettings:
        """The page's settings, with the swept ones as they are at a point."""
        pairs = zip(self.dimensions, self.places[at], strict=True)
        changes = {one.option.key: one.option.spell(value) for one, value in pairs}
        return self.settings.lesson.resolve(self.settings.changed(changes))

    def key(self, at: int, method: str) -> Hashable:
        """All that a point's runs depend on, apart from any upload."""
        texts = self.point(at).texts
        return method, *((key, text) for key, text in texts.items() if key not in _OF_THE_WHOLE)

    def where(self, at: int) -> str:
        """A point in words, such as κ = 100."""
        pairs = zip(self.dimensions, self.places[at], strict=True)
        return ", ".join(f"{one.symbol} = {number(value, 4)}" for one, value in pairs)

    def trends(self, results: Results) -> list[Trend]:
        """Each method's runs so far, at every point."""
        places = np.array([place[0] for place in self.places], dtype=float)
        return [
            Trend(
                method,
                places,
                [
                    done.finishes if (done := results.get((at, method))) else ()
                    for at in range(len(places))
                ],
            )
            for method in self.methods
        ]
