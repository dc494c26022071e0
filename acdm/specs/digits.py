"""A computed number, written with only the digits that it shares with the true one."""

import math


def right_digits(value: float, truth: float, doubt: float, most: int) -> int:
    """The most digits to which ``value`` and all within ``doubt`` of ``truth`` round alike."""
    numbers = (value, truth - doubt, truth + doubt)
    if not all(map(math.isfinite, numbers)):
        return 0
    for count in range(most, 0, -1):
        if len({f"{number + 0.0:.{count - 1}e}" for number in numbers}) == 1:
            return count
    return 0


def written(value: float, digits: int) -> str:
    """The value to so many digits, of which a trailing zero is one; with none, ``nan``."""
    if not digits:
        return "nan"
    return f"{value:#.{digits}g}".replace(".e", "e").removesuffix(".") if value else "0"
