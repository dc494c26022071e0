"""From a table with a target to a regression problem, and from its answer back to the table."""

from dataclasses import dataclass

import numpy as np

from acdm.arrays import Floats, as_dense
from acdm.caching import cached_property
from acdm.errors import InputError
from acdm.io import MatrixReading
from acdm.problems import dependence
from acdm.problems.base import Problem
from acdm.problems.gallery import regression
from acdm.specs.quoting import call, source_of


@dataclass(frozen=True, eq=False)
class Fit:
    """A model of a table's target."""

    table: MatrixReading
    model: str
    ridge: float
    is_standardised: bool = True

    @property
    def features(self) -> Floats:
        """The table's columns of numbers, less the target."""
        return self._cleaned[0]

    @cached_property
    def _cleaned(self) -> tuple[Floats, list[dependence.Relation]]:
        """The features with redundancies made exact. Standardising would hide their digits."""
        features = np.asarray(as_dense(self.table.matrix))
        sizes = np.abs(features).max(axis=0, initial=0)
        is_in_range = np.all((sizes == 0) | ((sizes > 1e-100) & (sizes < 1e100)))
        if self.model != "least-squares" or self.table.rhs is None or not is_in_range:
            return features, []  # A penalty settles how dependent columns share the fit.
        with_ones = np.column_stack([np.ones(len(features)), features])
        cleaned, relations = dependence.without_rounding(with_ones, self.table.rhs)
        return cleaned[:, 1:], relations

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
        if len(self.target) < len(self.names) and self.model == "least-squares":
            notes.append("There are more coefficients than rows, so many fits are equally good.")
        return (*notes, *dependence.sentences(self._cleaned[1], ["intercept", *self.names[:-1]]))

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
