"""Settings that several pages share."""

from dataclasses import replace

from acdm.authoring.displays import DISPLAYS
from acdm.authoring.displays.record import Display
from acdm.authoring.race_settings import SHOW_ERROR
from acdm.methods.families import METHODS
from acdm.specs.catalogue import KINDS
from acdm.specs.kinds.kind import GRAPH, SPD, SYSTEM
from acdm.specs.options import Choice, Flag, Ladder


def kinds_of(*families: str) -> tuple[str, ...]:
    """The names of all kinds of problem in the given families."""
    return tuple(name for name, kind in KINDS.items() if kind.family in families)


def error_switch(family: str) -> Flag:
    """The switch "Show the error", offered for those kinds of the family that can show it."""
    able = tuple(name for name in kinds_of(family) if DISPLAYS.get(name, Display()).can_show_error)
    return replace(SHOW_ERROR, only_if=("problem", able))


def method_choice(default: str, about: str, *methods: str) -> Choice:
    """The setting ``method``, which picks one of the given methods."""
    each = [f"{METHODS[key].name}. {METHODS[key].about}" for key in methods]
    return Choice(
        "method",
        "Method",
        default,
        "\n\n".join([about, *each]),
        {m: METHODS[m].name for m in methods},
        in_sight=True,
    )


RACE_PAGES = {SPD: "spd", SYSTEM: "kaczmarz", GRAPH: "graphs"}
"""The address of the page on which each family of problems is raced."""
LINEAR_KINDS = tuple(name for name, kind in KINDS.items() if kind.is_quadratic)

SCHEDULE = replace(
    method_choice(
        "acdm", "§4.2's coefficients change with k; §4.1's are constant.", "acdm", "acdm-simple"
    ),
    in_sight=False,
)
REBASE = Ladder(
    "rebase",
    "Rebase when det B is under",
    0.1,
    "A rebase costs one sweep over the stored vectors. Waiting longer costs digits.",
    (1e-12, 1e-9, 1e-6, 1e-4, 0.001, 0.01, 0.1, 0.5),
    in_sight=True,
)
