"""The record of how one kind of problem is shown."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from acdm.arrays import Floats
from acdm.composing.display import OwnScene
from acdm.composing.editor import Editor
from acdm.composing.request import Request
from acdm.drawing.scene import Panel, Scene
from acdm.experiments.race import Race
from acdm.experiments.terrain import Terrain
from acdm.specs.options import SettingValues


@dataclass(frozen=True)
class RaceParts:
    """A finished race, with the panels that its page can draw for any kind of problem."""

    race: Race
    values: SettingValues
    shows_error: bool
    """Whether the user asks for each method's error, in place of its answer."""
    gap: Panel
    sampling: Panel
    """How often each coordinate is drawn. It goes below the first screen, unless used in it."""
    plane: Panel | None
    """The paths in a plane, if there are two unknowns or the user has chosen two directions."""

    def left_over(self, first_screen: list[Panel]) -> list[Panel]:
        """The sampling's panel, unless the first screen has it already."""
        is_used = any(panel.identity == self.sampling.identity for panel in first_screen)
        return [] if is_used else [self.sampling]


@dataclass(frozen=True)
class Display:
    """How one kind of problem is shown. Its `Kind`, in `acdm.specs`, says how it is built.

    Pages ask this record what they need to know, and never compare the kind's name.
    """

    editor: Editor | None = None
    """How it is built by hand."""
    first_screen: Callable[[RaceParts], list[Panel]] | None = None
    """The panels at the top of its race, in place of the page's usual ones. Not for graphs."""
    own_scene: OwnScene | None = None
    """A whole scene in place of the page's, if other panels at the top are not enough."""
    can_show_error: bool = True
    """Whether the switch "Show the error" is offered. Graphs always offer it."""
    curve_basis: Callable[[SettingValues], Floats] | None = None
    """If x stands for a curve, the matrix that turns it into one: each lane's ``curve`` view.

    Only for the `SPD` family, as is the next field.
    """
    draft_passes: Callable[[SettingValues], int | None] = lambda _: None
    """How long a race must be, if that is known. A draft then skips the run that finds out."""
    terrain: Callable[[Request[Any]], Terrain] | None = None
    """The plane under its surface, if its own scene has another than `Terrain.of` gives."""

    def with_handles(self, plane: Panel, values: SettingValues) -> Panel:
        """The panel of the plane, with any handles that the editor has there."""
        add = self.editor and self.editor.with_handles
        return add(plane, values) if add else plane

    def with_tools(self, scene: Scene) -> Scene:
        """The scene, with any tools and buttons that the editor has."""
        editor = self.editor
        return replace(scene, tools=editor.tools, buttons=editor.buttons) if editor else scene
