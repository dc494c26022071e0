"""A scene together with the bytes that the browser gets."""

import hashlib
from dataclasses import dataclass

from acdm.drawing.scene import Scene
from acdm.player.packing import pack


@dataclass(frozen=True, eq=False)
class PackedScene:
    """A scene, packed for the browser."""

    scene: Scene
    payload: bytes
    digest: str

    @classmethod
    def of(cls, scene: Scene) -> "PackedScene":
        """Pack a scene, and fingerprint the bytes so that the player can tell a new scene."""
        payload = pack(scene)
        return cls(scene, payload, hashlib.sha1(payload).hexdigest())


