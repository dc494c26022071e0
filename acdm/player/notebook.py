"""A scene as a notebook's output, whether or not the notebook is trusted."""

import base64
import html

from acdm.drawing.scene import Scene
from acdm.player.svg import to_svg

HOW_TO_PLAY = (
    "To play this race, run the cell again, or trust the notebook (in Jupyter, Trust Notebook). "
    'Or write it with .save("race.html"), and open that file.'
)
# Wherever the frame is stripped, this rule no longer matches.
_HIDE_STILL = "<style>iframe.acdm-race + .acdm-still { display: none; }</style>"


def notebook_html(page: str, scene: Scene) -> str:
    """Return the page in a frame, then a still that shows only if the frame is stripped."""
    look = 'title="ACDM" width="100%" height="640" style="border:0" allow="fullscreen"'
    frame = f'<iframe srcdoc="{html.escape(page)}" class="acdm-race" {look}></iframe>'
    words = "".join(f"<p>{html.escape(text)}</p>" for text in (scene.verdict, HOW_TO_PLAY))
    return f'{frame}<div class="acdm-still">{_still(scene)}{words}</div>{_HIDE_STILL}'


def _still(scene: Scene) -> str:
    try:
        figure = base64.b64encode(to_svg(scene).encode()).decode()
    except OSError:
        return ""
    return f'<img src="data:image/svg+xml;base64,{figure}" alt="The last frame of the race">'
