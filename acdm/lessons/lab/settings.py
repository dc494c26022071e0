"""The settings of /lab, and the values through which a swept one goes."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from acdm.authoring.race_settings import METHOD_PICKER
from acdm.composing.run_options import ALPHA, BITS, SIGMA_FACTOR, Rounded, Tuned
from acdm.errors import InputError
from acdm.specs.catalogue import KINDS, PROBLEM_KEYS
from acdm.specs.options import (
    Choice,
    Ladder,
    Number,
    NumberOrAuto,
    Option,
    Text,
    decades,
    setting,
)

Numeric = Number[Any] | NumberOrAuto | Ladder[Any]
NOTHING = "none"
MOST_VALUES = 25
AXES = {"vary": "values", "second": "second_values"}
"""For the key of each setting that picks what is swept, that of the one that lists its values."""
_USUAL_RANGES = {ALPHA.key: "0 to 1.5", SIGMA_FACTOR.key: "0.001 to 100", BITS.key: "10 to 52"}
_HOW_TO_LIST = "A range, such as 30 to 10000, or a list, such as 1, 2, 5."


def sweepable(options: Iterable[Option[Any]]) -> dict[str, Numeric]:
    """Those of a page's settings that can be swept: the problem's numbers, then the run's."""
    return {
        option.key: option
        for option in options
        if isinstance(option, Number | NumberOrAuto | Ladder)
        and (option.key in PROBLEM_KEYS or option.key in _USUAL_RANGES)
        and not (isinstance(option, Number) and option.typed)
    }


_EVERY_OPTION = [option for kind in KINDS.values() for option in kind.options]
_EVERY_CHOICE = {key: key for key in sweepable([*_EVERY_OPTION, ALPHA, SIGMA_FACTOR, BITS])}


@dataclass(frozen=True)
class LabSettings(Rounded, Tuned):
    """What is swept, who runs, and how far."""

    vary: str = setting(
        Choice(
            "vary",
            "Sweep",
            "kappa",
            "The setting on the horizontal axis.",
            _EVERY_CHOICE,
            implies=lambda _: {"values": ""},
        )
    )
    values: str = setting(Text("values", "through", "", _HOW_TO_LIST))
    second: str = setting(
        Choice(
            "second",
            "Map against",
            NOTHING,
            "With a second setting, the chart is a map of one method's passes over the other's.",
            {NOTHING: NOTHING} | _EVERY_CHOICE,
            implies=lambda _: {"second_values": ""},
        )
    )
    second_values: str = setting(Text("second_values", "through", "", _HOW_TO_LIST))
    methods: tuple[str, ...] = setting(METHOD_PICKER)
    resolution: int = setting(
        Number("resolution", "Values in a range", 7, "A range is cut into so many.", 2, MOST_VALUES)
    )
    seeds: int = setting(
        Number("seeds", "Seeds", 5, "Each point is run with the seeds 0, 1, 2 and so on.", 1, 20)
    )
    rtol: float = setting(
        Ladder(
            "rtol",
            "Finish at a relative residual of",
            1e-8,
            "For A x = b, the length of A x − b over that of b, or over the first if b = 0.",
            decades(-14, -2, (1,)),
        )
    )
    cap: int = setting(
        Ladder(
            "cap",
            "Give up after so many passes",
            0,
            "To fit, a run gets four times as long as its theorem asks.",
            (0, 10, 100, 1000, 10_000, 100_000, 1_000_000),
            zero="to fit",
        )
    )


def bounds(option: Numeric) -> tuple[float, float]:
    """The least and the greatest value of a setting."""
    if isinstance(option, Ladder):
        return option.rungs[0], option.rungs[-1]
    return option.low, option.high


def is_whole(option: Numeric) -> bool:
    """Whether a setting takes only whole numbers."""
    return isinstance(option.parse(str(bounds(option)[1])), int)


def is_a_scale(option: Numeric) -> bool:
    """Whether a setting's values are compared by their ratios, as sizes are, and not as angles."""
    return isinstance(option, Ladder) or (option.key in PROBLEM_KEYS and option.low > 0)


def usual_range(option: Numeric, value: Any) -> str:
    """A range around a setting's present value, small enough to be quick."""
    if option.key in _USUAL_RANGES:
        return _USUAL_RANGES[option.key]
    low, high = bounds(option)
    if is_a_scale(option) and value:
        quarter = max(low, value // 4)
        under, over = (quarter, 4 * quarter) if is_whole(option) else (value / 10, value * 10)
        low, high = max(low, under), min(high, over)
    if isinstance(option, Ladder) and low < option.rungs[1] and not option.rungs[0]:
        low = option.rungs[1]
    return f"{option.spell(low)} to {option.spell(high)}"


def values_of(option: Numeric, text: str, resolution: int) -> list[float]:
    """The rising values that a range or a list names. `InputError` says what is wrong with it."""
    ends = re.split(r"\s+to\s+|\s*(?:\.\.+|…|–)\s*", text.strip())
    parts = ends if len(ends) > 1 else re.split(r"[\s,;]+", text.strip(" ,;"))
    has_thousands = len(ends) == 1 and re.search(r"\d,0\d\d\b", text)
    if len(ends) > 2 or has_thousands:
        raise InputError(f"The values of {option.label} are unclear. {_HOW_TO_LIST}")
    values = [_value(option, part) for part in parts]
    if len(ends) == 2:
        is_geometric = is_a_scale(option) and min(values) > 0
        space = np.geomspace if is_geometric else np.linspace
        spaced = space(values[0], values[1], resolution)[1:-1]
        # Two digits read best, but ends that lie close together need more.
        is_wide = is_geometric and max(values) / min(values) > 1.3 ** (resolution - 1)
        digits = 2 if is_wide else 4
        values += [
            round(value) if is_whole(option) else float(f"{value:.{digits}g}") for value in spaced
        ]
        values = [value for value in values if min(values[:2]) <= value <= max(values[:2])]
        values = [value for value in values if _is_allowed(option, value)]
    if len(values := sorted(set(values))) < 2:
        raise InputError(f"{option.label} needs at least two values. {_HOW_TO_LIST}")
    if len(values) > MOST_VALUES:
        raise InputError(f"{option.label} has {len(values)} values. List at most {MOST_VALUES}.")
    return values


def _value(option: Numeric, text: str) -> float:
    # In a range a comma can only group thousands.
    plain = re.sub(r"(?<=\d),(?=\d{3}\b)", "", text).replace("−", "-")
    plain = re.sub(r"^10\^", "1e", plain)
    if isinstance(option, NumberOrAuto):
        option = Number(option.key, option.label, 0, "", option.low, option.high, option.step)
    try:
        return float(option.parse(plain)) if not is_whole(option) else int(option.parse(plain))
    except InputError as error:
        raise InputError(f"{option.label} cannot be {text[:20]!r}: {error}.") from None


def _is_allowed(option: Numeric, value: float) -> bool:
    """A ladder that starts at 0 has a gap above it."""
    return not (isinstance(option, Ladder) and not option.rungs[0] and 0 < value < option.rungs[1])


def hidden(option: Option[Any]) -> Option[Any]:
    """The same setting with no control, as while it is swept."""
    return replace(option, only_if=(option.key, ()))
