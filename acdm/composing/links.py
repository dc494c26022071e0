"""The query parameters that say how a picture is shown, and not what it shows."""

from acdm.specs.options import Number

PRESENT, FIGURE = "present", "figure"
FRAME = Number("frame", "Frame", 0, "The picture opens paused here.", 0, 10**6)
NOT_SETTINGS = (PRESENT, FIGURE, FRAME.key)
