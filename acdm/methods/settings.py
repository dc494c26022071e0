"""Everything that decides a run, checked once."""

import math
from collections.abc import Collection
from dataclasses import dataclass
from numbers import Integral, Real

from acdm.errors import InputError
from acdm.methods.families import METHODS
from acdm.precision.formats import ROUNDINGS, Rounding, parse_format
from acdm.precision.injection import ERROR_KINDS

FORMS = ("lazy", "lazy-literal", "plain")


@dataclass(frozen=True)
class RunSettings:
    """The arguments of `acdm.solve` that choose the iteration, under the same names."""

    method: str = "acdm"
    alpha: float = 1.0
    sigma: float | None = None
    seed: int = 0
    form: str = "lazy"
    precision: str | int = "float64"
    rounding: str = "nearest"
    rebase_below: float = 0.1
    error: float = 0.0
    error_kind: str = "random"

    def __post_init__(self) -> None:
        _check_choice("method", self.method, METHODS)
        _check_choice("form", self.form, FORMS)
        _check_choice("rounding", self.rounding, ROUNDINGS)
        _check_choice("error_kind", self.error_kind, ERROR_KINDS)
        parse_format(self.precision)
        check_size("alpha", self.alpha)
        check_size("sigma", 0 if self.sigma is None else self.sigma)
        check_size("rebase_below", self.rebase_below)
        check_size("error", self.error)
        if not isinstance(self.seed, Integral) or self.seed < 0:
            raise InputError(f"seed must be a whole number, 0 or more; it is {self.seed!r}.")
        if self.error and not METHODS[self.method].has_lazy_form:
            raise InputError(f"error perturbs x and v, so it needs ACDM, not {self.method!r}.")

    def make_rounding(self) -> Rounding | None:
        """A fresh rounding for one run; None in float64."""
        return parse_format(self.precision).rounding(self.rounding, self.seed)


def check_size(name: str, value: object) -> None:
    """Refuse anything but a finite number that is not negative."""
    if not isinstance(value, Real) or not 0 <= float(value) < math.inf:
        raise InputError(f"{name} must be a finite number, 0 or more; it is {value!r}.")


def _check_choice(name: str, value: object, choices: Collection[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"{name} must be one of {', '.join(choices)}; it is {value!r}.")
