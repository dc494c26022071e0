"""A scene together with the bytes that the browser gets."""

from dataclasses import dataclass

from acdm.drawing.scene import Scene
from acdm.player.packing import pack


@dataclass(frozen=True, eq=False)
class PackedScene:
    """A scene, packed for the browser."""

    scene: Scene
    payload: bytes

    @property
    def size(self) -> int:
        """Roughly the bytes that it holds: the panels' arrays are up to twice the payload."""
        copies = 3 if self.scene.panels else 1
        return copies * len(self.payload) + len(self.scene.script) + 300 * len(self.scene.captions)

    @classmethod
    def of(cls, scene: Scene) -> "PackedScene":
        """Pack a scene, and keep it beside its bytes."""
        return cls(scene, pack(scene))
