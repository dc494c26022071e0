"""Every problem that the app can build, by the name that links use."""

from acdm.specs.kinds import definite, graphs, systems
from acdm.specs.kinds.kind import Input

KINDS = definite.KINDS | systems.KINDS | graphs.KINDS
PROBLEM_KEYS = frozenset({"problem"} | {o.key for kind in KINDS.values() for o in kind.options})
"""The keys of all settings that describe a problem, and so follow the user between pages."""


def kind_for(given: Input, family: str | None = None) -> str:
    """The name of the kind that takes this input, in the family if several families take it."""
    return next(
        name
        for name, kind in KINDS.items()
        if kind.made_from is given and family in (None, kind.family)
    )
