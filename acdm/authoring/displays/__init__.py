"""How each kind of problem is shown, by the name that links use."""

from acdm.authoring.displays import definite, formula, table_fit
from acdm.authoring.displays.record import Display
from acdm.authoring.editors import curve_fit, graph, lines, plate, scan, spectrum, string, valley
from acdm.composing.display import OwnScene
from acdm.specs.options import SettingValues

DISPLAYS = {
    "valley": Display(valley.EDITOR, definite.valley_screen, can_show_error=False),
    "spectrum": Display(spectrum.EDITOR, definite.spectrum_screen),
    "skewed": Display(first_screen=definite.sampling_screen),
    "poisson-1d": Display(string.EDITOR, definite.string_screen),
    "poisson-2d": Display(plate.EDITOR, definite.plate_screen, draft_passes=plate.draft_passes),
    "kernel": Display(
        curve_fit.EDITOR, definite.fit_screen, can_show_error=False, curve_basis=curve_fit.bumps
    ),
    "formula": Display(
        own_scene=OwnScene(formula.compose, formula.WATCH),
        can_show_error=False,
        terrain=formula.terrain,
    ),
    "table-file": Display(
        own_scene=OwnScene(table_fit.compose, table_fit.WATCH), can_show_error=False
    ),
    "lines": Display(lines.EDITOR, can_show_error=False),
    "scan": Display(scan.EDITOR),
    "scan-file": Display(scan.EDITOR),
    **dict.fromkeys(graph.EDITABLE_KINDS, Display(graph.EDITOR)),
}
"""A kind that is not listed gets its page's usual picture, and no editor."""


def display_of(values: SettingValues) -> Display:
    """How to show the problem that these settings describe."""
    return DISPLAYS.get(values.get("problem", ""), Display())
