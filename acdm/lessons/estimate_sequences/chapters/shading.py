"""The patch where a bowl pokes through f."""

import numpy as np

from acdm import authoring as a

POKE_KEY = a.Key("pokes through", "alert", None, "square")


def poke(across: a.Floats, f: a.Floats, bowls: a.Floats, colour: str = "alert") -> a.Line:
    """Shade what lies above f and under the bowl, of which each frame has a row."""
    outline = np.hstack([np.maximum(bowls, f), np.broadcast_to(f[::-1], bowls.shape)])
    there_and_back = np.append(across, across[::-1])
    return a.Line(there_and_back, outline, 0.35, colour=colour, opacity=0, glides=True)
