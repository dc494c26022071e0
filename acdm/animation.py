"""The app's player, for a notebook, a lone HTML file or a figure."""

import html
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from acdm.errors import InputError
from acdm.experiments.homework.rules import Rule
from acdm.methods.settings import RunSettings
from acdm.problems import labels
from acdm.problems.base import Problem
from acdm.problems.checks import as_vector
from acdm.suffixes import check_suffix
from acdm.writing import write_file

if TYPE_CHECKING:
    from acdm.drawing.scene import Scene


@dataclass(frozen=True, repr=False)
class Animation:
    """A race that plays with no server and no network."""

    html: str
    checks: tuple[str, ...]
    """For each rule of your own, a sentence on where it first departs from its method."""
    _scene: "Scene"

    def save(self, path: str | PathLike[str]) -> None:
        """Write the race as one HTML file or, if the name ends in .svg, its last frame.

        The name of another format, such as race.gif, is refused.
        """
        file, text = Path(path), self.html
        check_race_name(file)
        if file.suffix.lower() == ".svg":
            from acdm.player.svg import to_svg  # Slow to import, and rarely needed.

            text = to_svg(self._scene)
        write_file(file, text.encode())

    def _repr_html_(self) -> str:
        from acdm.player.notebook import notebook_html

        checks = "".join(f"<p>{html.escape(check)}</p>" for check in self.checks)
        return checks + notebook_html(self.html, self._scene)


def check_race_name(path: Path) -> None:
    """Refuse the name of a format that `Animation.save` does not write."""
    formats = ".html, which plays and has buttons for PNG and video, and .svg, the last frame"
    check_suffix(path, (".html", ".htm", ".svg"), formats)


def animate(
    problem: Problem,
    methods: Sequence[str | Callable[[Any], object]] = ("cd", "acdm"),
    *,
    x0: ArrayLike | None = None,
    seed: int = 0,
) -> Animation:
    """Race the methods on the problem. A notebook shows the result; ``.save(path)`` writes it.

    A method is a name, or a rule of your own: a function that takes one step by changing its
    argument ``s``. It reads ``s.i``, ``s.k``, ``s.n``, ``s.L``, ``s.S``, ``s.sigma`` and
    ``s.partial(point)``, and sets ``s.x``; with momentum, also ``s.v`` and ``s.gamma``.
    `check_rule` marks such a rule against a method that you name.
    """
    # Imported here, so that solving alone does not load the scenes.
    from acdm.handouts.own_race import own_race
    from acdm.player.export import to_html

    if not isinstance(problem, Problem):
        raise InputError("animate needs a problem, such as acdm.SPDProblem(A, b).")
    entries = [methods] if isinstance(methods, str) or callable(methods) else list(methods)
    names = dict.fromkeys(RunSettings(m, seed=seed).method for m in entries if not callable(m))
    rules = [Rule(entry) for entry in entries if callable(entry)]
    x0, _ = labels.matched(x0, problem.titles, "x0", "the unknowns")
    start = None if x0 is None else tuple(as_vector(x0, None, "x0").tolist())
    race = own_race(problem, tuple(names), start, seed, rules=rules)
    return Animation(to_html(race.scene, race.title), race.checks, race.scene)
