"""How much one scene may compute, in matrix entries touched.

Work is counted and not timed, so that a link gives the same picture on every machine.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

import numpy as np

from acdm.arrays import Ints

WORK = 8e9
"""The work of all of a scene's recorded runs together: several seconds."""
SPARE_WORK = 6e8
"""What a slow method may spend, off screen, to learn when it would have finished."""
DRAFT_WORK = 5e7
"""The work of a draft, which is drawn while the user drags: a few hundredths of a second."""

_IS_DRAFT = ContextVar("is_draft", default=False)
_MOMENT = ContextVar[float | None]("moment", default=None)


@contextmanager
def drafting(moment: float | None = None) -> Iterator[None]:
    """In this context, scenes are drafts: the same runs, perhaps shorter and more coarsely sampled.

    If the player is paused at a ``moment``, a draft keeps the frame that it will show there.
    """
    tokens = _IS_DRAFT.set(True), _MOMENT.set(moment)
    try:
        yield
    finally:
        _IS_DRAFT.reset(tokens[0])
        _MOMENT.reset(tokens[1])


def is_draft() -> bool:
    """Whether the scene being composed is a draft."""
    return _IS_DRAFT.get()


def kept_frames(moments: Ints, in_draft: int) -> Ints:
    """The numbers of the frames to compose: all, or about ``in_draft`` of them in a draft."""
    last, paused = len(moments) - 1, _MOMENT.get()
    if not is_draft() or last < in_draft:
        return np.arange(last + 1)
    shown = last if paused is None else min(int(np.searchsorted(moments, paused)), last)
    return np.union1d(np.arange(in_draft) * last // (in_draft - 1), [shown])


def work() -> float:
    """What the scene being composed may spend on its recorded runs."""
    return min(WORK, DRAFT_WORK) if is_draft() else WORK


def spare_work() -> float:
    """What a slow method in the scene being composed may spend off screen."""
    return 0 if is_draft() else SPARE_WORK
