"""How many digits of the answer each lane of a race has right, as bars."""

import numpy as np

from acdm.authoring.race_panels import look_of
from acdm.drawing.marks import Line, Mark, Words
from acdm.drawing.scene import Axis, Panel
from acdm.experiments.race import Race

MOST_DIGITS = 16


def digits_panel(race: Race) -> Panel:
    """A bar for each lane. The gap is a squared error, so a digit is two of its decades."""
    marks: list[Mark] = []
    with np.errstate(all="ignore"):
        counts = [
            np.clip(np.nan_to_num(-np.log10(lane.gaps) / 2), 0, MOST_DIGITS) for lane in race.lanes
        ]
    most = max(4.0, *(count.max() for count in counts))
    for row, (lane, count) in enumerate(zip(race.lanes, counts, strict=True)):
        colour, key = look_of(lane).colour, lane.entrant.key
        has_failed = bool(lane.failure) & (lane.at_frame == len(count) - 1)
        digits = np.where(has_failed, 0, count[lane.at_frame])
        bar = digits[:, None] * [0, 1, 1, 0], np.array([-0.3, -0.3, 0.3, 0.3]) - row
        texts = [
            [lane.failure if failed else f"{value:.1f}"]
            for value, failed in zip(digits, has_failed, strict=True)
        ]
        beside = digits[:, None] + most * np.where(has_failed, 0.2, 0.1)[:, None]
        marks += [
            Line(*bar, 0.85, colour=colour, width=1, group=key, glides=True),
            Words([-0.3 * most], [-row], [[lane.entrant.name]], colour=colour, group=key),
            Words(beside, [-row], texts, colour=colour, group=key),
        ]
    x, y = Axis("", -0.6 * most, 1.22 * most), Axis("", 0.4 - len(counts), 0.6)
    return Panel("Digits of accuracy gained", x, y, marks=marks, columns=5, rows=3, name="digits")
