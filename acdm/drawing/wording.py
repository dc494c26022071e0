"""Numbers as a reader expects them."""

import math
from collections.abc import Iterable, Sequence

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def number(value: float, digits: int = 3) -> str:
    """1,234 or 0.0123 or 1.23×10⁻⁹, with a true minus sign."""
    if not math.isfinite(value):
        return "∞" if value > 0 else "−∞" if value < 0 else "undefined"
    lead, power = f"{abs(value):.{digits - 1}e}".split("e")
    if value == 0 or -3 <= int(power) < 6:
        text = f"{abs(value):,.0f}" if int(power) >= digits - 1 else f"{abs(value):.{digits}g}"
    else:
        factor = "" if float(lead) == 1 else f"{float(lead):g}×"
        text = f"{factor}10{raised(int(power))}"
    return f"−{text}" if value < 0 else text


def numbers(values: Iterable[float], digits: int = 2) -> list[str]:
    """Each value as a `number`, such as one for each frame."""
    return [number(value, digits) for value in values]


def raised(power: int) -> str:
    """A whole power in raised digits, such as ⁻¹²."""
    return str(power).translate(_RAISED)


def percent(share: float, least: float = 0) -> str:
    """A share to two digits, such as 4.2%; if it is less than ``least``, such as under 0.1%."""
    return f"under {percent(least)}" if 0 <= share < least else f"{number(100 * share, 2)}%"


def roughly(value: float) -> str:
    """A `number` rounded to two digits, however large: 1,234 becomes 1,200."""
    return number(float(f"{value:.2g}"))


def with_unit(value: float, plural: str) -> str:
    """A number with its noun: 1 pass, 2.5 passes."""
    text = number(value)
    singular = plural.removesuffix("es" if plural.endswith("sses") else "s")
    return f"{text} {singular if text == '1' else plural}"


def listed(items: Sequence[str]) -> str:
    """The items as a sentence lists them: a, b and c."""
    return " and ".join(filter(None, [", ".join(items[:-1]), items[-1]]))
