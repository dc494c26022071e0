"""All lessons by address, and the cache of their scenes."""

import hashlib
from dataclasses import dataclass, replace

import numpy as np

from acdm.caching import SharedCache
from acdm.lessons import arithmetic, proofs, races
from acdm.lessons.lesson import Choices
from acdm.scenes.packing import pack
from acdm.scenes.race import Report, silent
from acdm.scenes.request import Request
from acdm.scenes.scene import Scene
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
class Staged:
    """A scene, packed for the browser."""

    scene: Scene
    payload: bytes
    digest: str

    @classmethod
    def of(cls, scene: Scene) -> "Staged":
        """Pack it."""
        payload = pack(scene)
        return cls(scene, payload, hashlib.sha1(payload).hexdigest())


# A scene's own arrays are up to a few times the size of its payload.
_SCENES: SharedCache[Staged] = SharedCache(200, lambda staged: 4 * len(staged.payload))


def stage(choices: Choices, own: OwnData | None = None, report: Report = silent) -> Staged:
    """The scene for these settings. Uploads enter the key by their bytes, so none can leak."""

    def compose() -> Staged:
        # A run that blows up is a result here, and its infinities are drawn as such.
        with np.errstate(all="ignore"):
            request = Request(choices.values, own, report)
            scene = choices.view.compose(request)
            if reason := request.exponent.reason:
                scene = replace(scene, notes=[*scene.notes, reason])
            return Staged.of(scene)

    return _SCENES.get((choices.lesson.path, *choices.values.items(), own and own.key), compose)
