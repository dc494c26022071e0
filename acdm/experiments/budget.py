"""How much one scene may compute, in matrix entries touched.

Work is counted and not timed, so that a link gives the same picture on every machine.
"""

WORK = 8e9
"""The work allowed to all of a scene's recorded runs together, which takes several seconds."""
SPARE_WORK = 6e8
"""What a slow method may spend, off screen, to learn when it would have finished."""
