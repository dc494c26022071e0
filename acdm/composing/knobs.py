"""Knobs are a page's main settings, as sliders and switches in the picture."""

import math
import threading
from collections.abc import Callable
from functools import lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

from cachetools import LRUCache, cached

from acdm.composing.page_settings import PageSettings
from acdm.drawing.wording import number
from acdm.specs.options import Choice, Flag, Ladder, Number, NumberOrAuto, Option

MOST_SLIDERS = 3
STOPS_A_DECADE = 24


class Knob(NamedTuple):
    """A slider or a switch, as the player takes it."""

    key: str
    label: str
    about: str
    texts: list[str]
    """The setting's text at each stop."""
    shown: list[str]
    """What the user reads at each stop."""
    at: int
    first: float = 0
    stride: float = 1
    """The input's own value is ``first + stride * at``: the number itself, on an even scale."""
    is_switch: bool = False


def knob_keys(settings: PageSettings) -> list[str]:
    """The keys of the settings that stand in the picture: the problem's first, switches last."""
    options = {o.key: o for o in settings.options if o.matters(settings.values)}
    own = [key for key in settings.view.knobs if key in options]
    if settings.view.words or not settings.lesson.plays:
        return own
    switches = [key for key in own if isinstance(options[key], Flag)]
    sliders = [key for key in own if key not in switches]
    its_own = [key for key in settings.kind.knobs if key in options] if settings.kind else []
    if settings.own_scene:
        return its_own
    return [*its_own[: MOST_SLIDERS - len(sliders)], *sliders, *switches]


def knob(option: Option[Any], value: Any) -> Knob:
    """The knob of a number, a choice or a flag, standing at ``value``."""
    stops, words = _stops(option, value), _words_for(option)
    texts, shown = map(list, zip(*map(words, stops), strict=True))
    if isinstance(option, Number):
        at = round((value - option.low) / option.step)
        return Knob(
            option.key, option.label, option.help, texts, shown, at, option.low, option.step
        )
    at, is_switch = stops.index(value), isinstance(option, Flag)
    return Knob(option.key, option.label, option.help, texts, shown, at, is_switch=is_switch)


def can_be_knob(option: Option[Any]) -> bool:
    """Whether the setting has few enough values, in an order, for a slider or a switch."""
    is_typed = isinstance(option, Number) and option.typed
    return isinstance(option, Number | NumberOrAuto | Ladder | Choice | Flag) and not is_typed


def shown_value(option: Option[Any], value: Any, *, named: bool = False) -> str:
    """A setting's value as a reader expects it; with ``named``, so that it makes sense alone."""
    if isinstance(option, Choice):
        return option.choices[value]
    if isinstance(value, bool):
        text = "on" if value else "off"
    elif isinstance(value, int | float):
        text = number(value, 4) if value or not isinstance(option, Ladder) else option.zero
    else:
        text = option.spell(value)[:20] or "usual"
    # These go into markup, where a user's brackets and braces would mean something.
    plain = text.translate(str.maketrans("[]{}", "()()"))
    return f"{option.short_label} = {plain}" if named else plain


@cached(LRUCache(256), key=repr, lock=threading.Lock())
def _words_for(option: Option[Any]) -> Callable[[Any], tuple[str, str]]:
    """A stop's text and what the user reads there, remembered: every reply needs every stop."""
    return lru_cache(512, typed=True)(lambda stop: (option.spell(stop), shown_value(option, stop)))


def _stops(option: Option[Any], value: Any) -> list[Any]:
    match option:
        case Choice():
            return list(option.choices)
        case Flag():
            return [False, True]
        case Number() | NumberOrAuto():
            count = round((option.high - option.low) / option.step)
            even = [round(option.low + at * option.step, 10) for at in range(count + 1)]
            return (
                even if isinstance(option, Number) else ["auto", *sorted({*even, value} - {"auto"})]
            )
        case Ladder():
            return sorted({value, *option.rungs, *_between(option.rungs)})
    raise TypeError(f"The setting {option.key} cannot be a knob.")


@lru_cache(maxsize=200)
def _between(rungs: tuple[float, ...]) -> list[float]:
    """Round values between the rungs, close enough for a drag to look continuous."""
    decades = math.log10(rungs[-1] / (rungs[0] or rungs[1]))
    density, is_whole = min(STOPS_A_DECADE, 100 / decades), all(isinstance(r, int) for r in rungs)
    values = []
    for low, high in pairwise(rung for rung in rungs if rung):
        count = round(density * math.log10(high / low))
        values += [float(f"{low * (high / low) ** (at / count):.2g}") for at in range(1, count)]
    return [round(value) for value in values] if is_whole else values
