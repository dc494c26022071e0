"""From a table with a target to a regression problem, and from its answer back to the table."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from acdm.arrays import Floats, as_dense
from acdm.caching import cached_property
from acdm.errors import InputError
from acdm.io import MatrixReading
from acdm.problems import dependence
from acdm.problems.base import Problem
from acdm.problems.gallery import regression
from acdm.problems.reference_fit import ReferenceFit, reference_fit
from acdm.specs import fit_notes
from acdm.specs.quoting import call, source_of


class _Cleaned(NamedTuple):
    features: Floats
    relations: list[dependence.Relation]
    """Among the columns that vary."""
    moves: Floats
    """How far each of those was moved, as a root mean square."""


@dataclass(frozen=True, eq=False)
class Fit:
    """A model of a table's target."""

    table: MatrixReading
    model: str
    ridge: float
    is_standardised: bool = True

    @property
    def features(self) -> Floats:
        """The table's columns of numbers, less the target. A constant one is all zeros."""
        return self._cleaned.features

    @cached_property
    def _cleaned(self) -> _Cleaned:
        """The features with redundancies made exact. Standardising would hide their digits."""
        features = np.array(as_dense(self.table.matrix), dtype=float)
        features[:, [dependence.is_constant(column) for column in features.T]] = 0
        varying = np.flatnonzero(features.any(axis=0))
        sizes = np.abs(features[:, varying]).max(axis=0, initial=0)
        units = np.where((sizes > 1e-100) & (sizes < 1e100), 1, sizes)  # Squares must be in range.
        given = np.column_stack([np.ones(len(features)), features[:, varying] / units])
        cleaned, found = dependence.without_rounding(given, self.target)
        relations = [
            one._replace(columns=tuple(int(varying[at - 1]) for at in one.columns))
            for one in found
            if one.is_redundant
        ]
        alone = [one.columns[0] for one in relations if not one.columns[1:]]
        # Whole numbers, such as two dates in a row, differ by more than rounding.
        constants = [at for at in alone if np.any(features[:, at] % 1)]
        moves = np.zeros(features.shape[1])
        # A penalty settles how dependent columns share the fit, so they need not be moved.
        if self.model == "least-squares" and cleaned is not given:
            shifts = (cleaned - given)[:, 1:] * ~np.isin(varying, alone)
            features[:, varying] += shifts * units
            moves[varying] = np.sqrt(np.mean(shifts**2, axis=0)) * units
        features[:, constants] = 0
        return _Cleaned(features, [one for one in relations if one.columns[1:]], moves)

    @cached_property
    def reference(self) -> ReferenceFit | None:
        """The best fit by a direct solve, unless the table is too large."""
        return reference_fit(
            self.features, self.target, self.model, self.ridge, self._cleaned.moves
        )

    @property
    def target(self) -> Floats:
        """The values to predict."""
        if self.table.rhs is None or not self.table.target:
            raise InputError("This file has no target. Choose one among its columns.")
        return self.table.rhs

    @property
    def names(self) -> list[str]:
        """What each coefficient multiplies."""
        return [*(self.table.titles or ()), "intercept"]

    @property
    def classes(self) -> tuple[str, ...]:
        """What 0 and 1 stand for, in a target with two values."""
        return self.table.classes or (f"{self.target.min():g}", f"{self.target.max():g}")

    @property
    def notes(self) -> tuple[str, ...]:
        """What a reader of the coefficients needs to know."""
        notes = []
        if self.model == "logistic" or self.table.classes:
            no, yes = self.classes
            notes.append(f"The model predicts {yes!r} as 1, against {no!r} as 0.")
        notes += fit_notes.on_constants(np.ptp(self.features, axis=0) == 0, self.names)
        notes += self._on_dependence()
        if self.model != "least-squares":
            notes.append(fit_notes.on_penalty(self.model, self.ridge))
        if self.model == "logistic" and (best := self.reference):
            design, is_one = self._standardised, self.target == self.target.max()
            notes += fit_notes.on_chances(design, is_one, best.unknowns, self.classes[1])
        return tuple(notes)

    def _on_dependence(self) -> list[str]:
        named = fit_notes.on_dependence(self._cleaned.relations, self.names, self.model)
        if named or self.model != "least-squares":
            return named
        if len(self.target) <= np.count_nonzero(self.features.any(axis=0)):
            return [f"There are more coefficients than rows. {fit_notes.MANY_FITS}"]
        is_free = self.reference is not None and self.reference.free.size > 0
        return [f"Some columns are dependent. {fit_notes.MANY_FITS}"] * is_free

    @property
    def advice(self) -> list[str]:
        """What to tell a user whose run, on standardised columns, did not converge."""
        if self.reference is None:
            return []
        nullity = self.reference.free.shape[1]
        return fit_notes.on_slowness(self._standardised, self.names, self.model, nullity)

    @property
    def _standardised(self) -> Floats:
        return regression.design_of(self.features, True)

    def problem(self) -> Problem:
        """The function to minimise."""
        problem = regression.regression(
            self.features, self.target, self.model, self.ridge, self.is_standardised
        )
        problem.titles = self.names
        return problem

    def coefficients(self, answer: Floats) -> Floats:
        """A method's answer in the table's own units, with the intercept last."""
        *slopes, intercept = regression.in_own_units(self.features, answer, self.is_standardised)
        return np.array([*slopes, intercept + self.baseline])

    def shortest(self, answer: Floats) -> Floats:
        """The least standardised answer with this one's predictions. No seed changes its limit."""
        if self.reference is None or not self.is_standardised:
            return answer
        return np.asarray(answer - self.reference.free @ (answer @ self.reference.free))

    @property
    def baseline(self) -> float:
        """The prediction of an answer that is all zeros, before any logistic curve."""
        return regression.baseline(self.target, self.model, self.is_standardised)

    @property
    def code(self) -> str:
        """Python that holds the rows that were used, and assigns the problem to ``problem``."""
        data = f"features = np.array({self.features.tolist()})\n"
        data += f"target = np.array({self.target.tolist()})\n"
        posed = call(
            "regression",
            "features",
            "target",
            model=self.model,
            ridge=self.ridge,
            standardised=self.is_standardised,
        )
        return f"{source_of(regression.regression)}{data}problem = {posed}\n"
