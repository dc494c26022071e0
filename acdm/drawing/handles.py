"""Handles, brushes and tools are the parts of a picture that the user can take hold of.

The player reports what was done with them, by key and in the panel's own coordinates. What that
means for the problem is for a lesson to decide.
"""

from typing import Literal, NamedTuple


class Handle(NamedTuple):
    """A handle is a point that can be dragged, nudged with the arrow keys, tapped or removed."""

    key: str
    x: float
    y: float
    about: str
    """A screen reader says this, and so does the tip under the pointer."""
    label: str = ""
    look: Literal["ring", "dot", "hidden"] = "dot"
    """A hidden handle lies on a mark that shows where it is, and lights up under the pointer."""
    moves: Literal["xy", "x", "y", ""] = "xy"
    span: tuple[float, float, float, float] | None = None
    """The handle can also be taken anywhere on this segment (x, y, x, y)."""
    tools: tuple[str, ...] = ()
    """The handle is offered only under these tools, or always if there are none."""
    is_tappable: bool = False
    is_removable: bool = False
    """If this is true, the Delete key acts on the handle."""


class Brush(NamedTuple):
    """A brush makes a whole panel a surface to draw on."""

    key: str
    about: str
    radius: float = 0
    """The tip's radius is in the units of x; 0 gives a small ring."""
    is_straight: bool = False
    """If this is true, a stroke has only its first and its last point."""
    tools: tuple[str, ...] = ()


class Tool(NamedTuple):
    """A tool is a button over the picture: one of a choice of modes, or one that acts at once."""

    key: str
    label: str
    about: str
