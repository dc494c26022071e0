"""Building problems by hand. Each module has one kind's handles, and what moving them means."""

from acdm.authoring.editors import curve_fit, graph, lines, plate, scan, spectrum, string, valley
from acdm.composing.editor import Editor

EDITORS: dict[str, Editor] = {
    kind: editor
    for module in (valley, spectrum, string, plate, curve_fit, lines, scan, graph)
    for kind, editor in module.EDITORS.items()
}
"""The editor of each kind of problem that has one."""
