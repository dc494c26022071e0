"""A scene can be saved as HTML that plays with no server and no network, or as CSV."""

import base64
import csv
import html
import io
import json
from collections.abc import Sequence

import numpy as np

from acdm.drawing.scene import Scene
from acdm.player import source
from acdm.player.packing import pack
from acdm.player.story import Story, Term
from acdm.spreadsheets import as_cell

_PAGE = """<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{title}</title>
<style>{style}</style>
</head>
<body class="acdm-page">
<h1>{title}</h1>
<div id="player"></div>
<p>{verdict}</p>
<script id="words" type="application/json">{words}</script>
<script id="scene" type="application/octet-stream">{scene}</script>
<script type="module">{player}</script>
</body>
</html>
"""


def to_html(
    scene: Scene,
    title: str,
    watch: str = "",
    story: Story | None = None,
    terms: Sequence[Term] = (),
) -> str:
    """Return one HTML page that holds the scene, its words and the player."""
    words = {
        "watch": watch,
        "story": story and story._asdict(),
        "terms": [term._asdict() for term in terms],
    }
    return _PAGE.format(
        title=html.escape(title),
        words=json.dumps(words).replace("<", "\\u003c"),
        verdict="" if story else html.escape(scene.verdict),
        style=source.stylesheet(),
        scene=base64.b64encode(pack(scene)).decode(),
        player=source.script("standalone"),
    )


def to_csv(scene: Scene) -> str:
    """Return the scene's curves as CSV, with a row for each point of each curve."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(["curve", *scene.curve_axes])
    for name, (x, y) in scene.curves.items():
        pairs = zip(np.asarray(x).tolist(), np.asarray(y).tolist(), strict=True)
        writer.writerows([as_cell(name), *pair] for pair in pairs)
    return text.getvalue()
