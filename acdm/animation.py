"""The app's player, for a notebook or a lone HTML file."""

import html
from collections.abc import Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from numpy.typing import ArrayLike

from acdm.errors import InputError
from acdm.methods.settings import RunSettings
from acdm.problems.base import Problem
from acdm.problems.checks import as_vector


@dataclass(frozen=True, repr=False)
class Animation:
    """A race that plays with no server and no network."""

    html: str

    def save(self, path: str | PathLike[str]) -> None:
        """Write the race as one self-contained HTML file."""
        Path(path).write_text(self.html, encoding="utf-8")

    def _repr_html_(self) -> str:
        page = html.escape(self.html)
        look = 'title="ACDM" width="100%" height="640" style="border:0" allow="fullscreen"'
        return f'<iframe srcdoc="{page}" {look}></iframe>'


def animate(
    problem: Problem,
    methods: Sequence[str] = ("cd", "acdm"),
    *,
    x0: ArrayLike | None = None,
    seed: int = 0,
) -> Animation:
    """Race the methods on the problem. A notebook shows the result; ``.save(path)`` writes it."""
    # Imported here, so that solving alone does not load the scenes.
    from acdm.lessons.standalone import race_html

    if not isinstance(problem, Problem):
        raise InputError("animate needs a problem, such as acdm.SPDProblem(A, b).")
    names = dict.fromkeys(
        RunSettings(m, seed=seed).method
        for m in ([methods] if isinstance(methods, str) else methods)
    )
    start = None if x0 is None else tuple(as_vector(x0, None, "x0").tolist())
    return Animation(race_html(problem, tuple(names), start, seed))
