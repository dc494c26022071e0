"""How much one scene may compute, in matrix entries touched.

Work is counted and not timed, so that a link gives the same picture on every machine.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

WORK = 8e9
"""The work of all of a scene's recorded runs together: several seconds."""
SPARE_WORK = 6e8
"""What a slow method may spend, off screen, to learn when it would have finished."""
DRAFT_WORK = 5e7
"""The work of a draft, which is drawn while the user drags: a few hundredths of a second."""

_IS_DRAFT = ContextVar("is_draft", default=False)


@contextmanager
def drafting() -> Iterator[None]:
    """Within this, scenes are drafts: the same runs, perhaps shorter and more coarsely sampled."""
    token = _IS_DRAFT.set(True)
    try:
        yield
    finally:
        _IS_DRAFT.reset(token)


def is_draft() -> bool:
    """Whether the scene being composed is a draft."""
    return _IS_DRAFT.get()


def work() -> float:
    """What the scene being composed may spend on its recorded runs."""
    return min(WORK, DRAFT_WORK) if is_draft() else WORK


def spare_work() -> float:
    """What a slow method in the scene being composed may spend off screen."""
    return 0 if is_draft() else SPARE_WORK
