"""All lessons by address, and the cache of their scenes."""

import hashlib
from dataclasses import dataclass, replace

import numpy as np

from acdm.caching import SharedCache
from acdm.lessons import arithmetic, proofs, races
from acdm.lessons.lesson import PageSettings
from acdm.player.packing import pack
from acdm.experiments.race import Report, silent
from acdm.lessons.request import Request
from acdm.drawing.scene import Scene
from acdm.specs.uploads import OwnData

LESSONS = {
    lesson.path: lesson
    for lesson in (
        races.HOME,
        races.STEP,
        races.SPD_RACE,
        races.KACZMARZ,
        races.GRAPHS,
        proofs.ESTIMATE_SEQUENCES,
        proofs.COEFFICIENTS,
        proofs.LIMITS,
        arithmetic.LAZY,
        arithmetic.PRECISION,
    )
}


@dataclass(frozen=True, eq=False)
class PackedScene:
    """A scene, packed for the browser."""

    scene: Scene
    payload: bytes
    digest: str

    @classmethod
    def of(cls, scene: Scene) -> "PackedScene":
        """Pack it."""
        payload = pack(scene)
        return cls(scene, payload, hashlib.sha1(payload).hexdigest())


# A scene's own arrays are up to a few times the size of its payload.
_SCENES: SharedCache[PackedScene] = SharedCache(200, lambda packed: 4 * len(packed.payload))


def stage(choices: PageSettings, own: OwnData | None = None, report: Report = silent) -> PackedScene:
    """The scene for these settings. Uploads enter the key by their bytes, so none can leak."""

    def compose() -> PackedScene:
        # A run that blows up is a result here, and its infinities are drawn as such.
        with np.errstate(all="ignore"):
            request = Request(choices.values, own, report)
            scene = choices.view.compose(request)
            if reason := request.exponent.reason:
                scene = replace(scene, notes=[*scene.notes, reason])
            return PackedScene.of(scene)

    return _SCENES.get((choices.lesson.path, *choices.values.items(), own and own.key), compose)
