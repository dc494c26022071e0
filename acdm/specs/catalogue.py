"""Every problem that the app can build, by the name that links use."""

from acdm.specs.kinds import definite, graphs, systems

KINDS = definite.KINDS | systems.KINDS | graphs.KINDS
PROBLEM_KEYS = frozenset({"problem"} | {o.key for kind in KINDS.values() for o in kind.options})
"""The keys of all settings that describe a problem, and so follow the user between pages."""
