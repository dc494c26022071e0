"""Panels arranged so that a scene opens on the few that make its point."""

from collections.abc import Sequence
from dataclasses import replace

from acdm.drawing.scene import Panel, Scene


def opening_on(scene: Scene, main: Sequence[Panel]) -> Scene:
    """The scene with two or three of its panels filling the first screen, and the rest folded."""
    rest = [panel for panel in scene.panels if panel not in main]
    across = 2 if len(rest) in (2, 4) else 3
    panels = [
        *(replace(panel, columns=12 // len(main), rows=6) for panel in main),
        *(replace(panel, columns=12 // min(across, len(rest)), rows=4) for panel in rest),
    ]
    return replace(scene, panels=panels, opens_on=len(main))
