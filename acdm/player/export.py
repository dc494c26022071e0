"""A scene can be saved as HTML that plays with no server and no network, or as CSV."""

import base64
import csv
import html
import io

import numpy as np

from acdm.drawing.scene import Scene
from acdm.player import source
from acdm.player.packing import pack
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
<p>{watch}</p>
<div id="player"></div>
<p>{verdict}</p>
<script id="scene" type="application/octet-stream">{scene}</script>
<script type="module">{player}</script>
</body>
</html>
"""


def to_html(scene: Scene, title: str, watch: str = "") -> str:
    """Return one HTML page that holds the scene and the player."""
    return _PAGE.format(
        title=html.escape(title),
        watch=html.escape(watch),
        verdict=html.escape(scene.verdict),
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
