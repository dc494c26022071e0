"""The query parameters that say how a picture is shown, and not what it shows."""

from acdm.specs.options import Number

PRESENT, FIGURE, SURFACE, SHORT = "present", "figure", "surface", "short"
MINE, EDIT = "mine", "edit"
"""On the tour's page: the tour that the browser stores, and its editor."""
MODES = (PRESENT, FIGURE, SURFACE, SHORT, MINE, EDIT)
"""The switches that stay as they are while the settings change."""
FRAME = Number("frame", "Frame", 0, "The picture opens paused here.", 0, 10**6)
NOT_SETTINGS = (*MODES, FRAME.key)
