"""A descent as a Plotly surface, with all its frames: the ``Film`` of ``surface.js``."""

import json
import math
from typing import Any

import numpy as np

from acdm.arrays import Floats
from acdm.charts import style, surface_words
from acdm.drawing.palette import LOOKS
from acdm.experiments.descent import Descent
from acdm.experiments.framing import Box
from acdm.experiments.meshes import Meshes

Json = dict[str, Any]
_MATTE = {"ambient": 0.85, "diffuse": 0.25, "specular": 0, "fresnel": 0}
_SOLID_SYMBOLS = {"triangle-up-open": "diamond-open", "star-open": "diamond-open"}
"""Stand-ins for the symbols that Plotly lacks in three dimensions."""
_WIDTHS, _HEAD_SIZES = (2.5, 7), (6, 9)
"""For the last path and the first. Methods share their first steps and their end, so each path
runs inside the one before, which lets it show through, and their heads nest."""


def film(descent: Descent, box: Box, meshes: Meshes) -> str:
    """The JSON of the layers, the two layouts, and the words."""
    layers = [*_ground(box, meshes), *_bowl(box, meshes), *_paths(box, descent, meshes)]
    places = {"x*": np.append(descent.terrain.lowest, 0), "start": meshes.trails[0].points[0]}
    dots = {"color": style.colour("ink"), "symbol": "diamond"}
    layers.append(_dots(_listed(box, places["x*"]), dots, "x*, the lowest point"))
    whole = {
        "layers": layers,
        "solid": _solid_layout(descent, box, places),
        "flat": _flat_layout(descent, box, places),
        "steps": [f"Step {tick:,}" for tick in descent.ticks],
        "readings": [
            surface_words.readings(descent, meshes, frame) for frame in range(len(descent.ticks))
        ],
        "caption": surface_words.caption(descent),
        "notes": surface_words.notes(descent, box),
    }
    return json.dumps(whole, separators=(",", ":"), allow_nan=False, ensure_ascii=False)


def _ranges(box: Box) -> list[list[float]]:
    return [*box.corners.T.tolist(), [box.floor, box.top]]


def _listed(box: Box, points: Floats, digits: int = 4) -> Json:
    """The x, y and z of a trace, to so many digits of the box's size. A gap is null."""
    lists = {}
    columns = np.moveaxis(np.atleast_2d(points), -1, 0)
    for name, values, (low, high) in zip("xyz", columns, _ranges(box), strict=True):
        decimals = digits - math.floor(math.log10(high - low))
        short = [round(z, decimals) if math.isfinite(z) else None for z in values.ravel().tolist()]
        lists[name] = np.array(short, dtype=object).reshape(values.shape).tolist()
    return lists


def _sheet(points: Json, colour: str, opacity: float) -> Json:
    """A layer that only three dimensions have."""
    quiet = {"highlight": False}
    trace = points | {
        "type": "surface",
        "colorscale": [[0, style.colour(colour)], [1, style.colour(colour)]],
        "opacity": opacity,
        "lighting": _MATTE,
        "contours": dict.fromkeys("xyz", quiet),
        "showscale": False,
        "hoverinfo": "skip",
    }
    return {"trace": trace, "flat": None}


def _scatter(points: Json, mode: str, name: str, **look: Any) -> Json:
    shown = {"name": style.literal(name), "showlegend": True, "hoverinfo": "skip"}
    return points | shown | {"type": "scatter3d", "mode": mode, **look}


def _line(points: Json, line: Json, name: str) -> Json:
    # Lines and dots of one size come out unequal in the two kinds of plot.
    trace = _scatter(points, "lines", name, line=line | {"width": 2 * line["width"]})
    return {"trace": trace, "flat": {"type": "scatter", "line": line}}


def _dots(points: Json, marker: Json, name: str, size: float = 4) -> Json:
    symbol = _SOLID_SYMBOLS.get(marker["symbol"], marker["symbol"])
    trace = _scatter(points, "markers", name, marker=marker | {"symbol": symbol, "size": size})
    return {"trace": trace, "flat": {"type": "scatter", "marker": marker | {"size": size + 6}}}


def _ground(box: Box, meshes: Meshes) -> list[Json]:
    line = {"color": style.colour("level"), "width": 1}
    return [
        _sheet(_listed(box, meshes.ground), "level", 0.3),
        _line(_listed(box, meshes.contours), line, "f"),
    ]


def _bowl(box: Box, meshes: Meshes) -> list[Json]:
    if not meshes.bowls:
        return []
    teal, bowls = style.colour("v"), meshes.bowls
    posts = [np.array([bowl.over_lowest * [1, 1, 0], bowl.over_lowest]) for bowl in bowls]
    post = _line({}, {"color": style.colour("lit"), "width": 2.5}, "its height at x*")
    return [
        _sheet({}, "v", 0.25) | {"frames": [_listed(box, bowl.sheet, 3) for bowl in bowls]},
        _line({}, {"color": teal, "width": 1.5}, "estimate bowl φ")
        | {"frames": [_listed(box, bowl.rings, 3) for bowl in bowls]},
        _dots({}, {"color": teal, "symbol": "square"}, "its bottom")
        | {"frames": [_listed(box, bowl.bottom) for bowl in bowls]},
        post | {"flat": None, "frames": [_listed(box, ends) for ends in posts]},
    ]


def _paths(box: Box, descent: Descent, meshes: Meshes) -> list[Json]:
    layers, shares = [], np.linspace(0, 1, len(descent.paths))[::-1]
    for path, (points, counts), share in zip(descent.paths, meshes.trails, shares, strict=True):
        width, size = (a + share * (b - a) for a, b in (_WIDTHS, _HEAD_SIZES))
        look = LOOKS[path.entrant.key]
        if len(descent.paths) == 1:  # Dashes are faint in space, and here tell nothing apart.
            look = look._replace(dash="solid")
        line = _line(_listed(box, points), style.line(look, width), path.entrant.name)
        head = _dots({}, style.marker(look, size, is_open=True), path.entrant.name, size)
        # The head stands for both in the legend. Its one point draws no line in the picture.
        line["trace"] |= {"showlegend": False, "opacity": 0.38 if share else 1}
        head["trace"] |= {"mode": "lines+markers", "line": style.line(look)}
        heads = [_listed(box, points[count - 1]) for count in counts]
        layers += [line | {"counts": counts.tolist()}, head | {"frames": heads}]
    return layers


def _label(text: str, place: Floats) -> Json:
    arrow = {"arrowcolor": style.colour("muted"), "arrowwidth": 1, "arrowhead": 0, "standoff": 4}
    offset = {"ax": 22, "ay": 24} if place[2] == 0 else {"ax": -24, "ay": -24}
    return {"text": text, "x": place[0], "y": place[1], **arrow, **offset}


def _layout(**layout: Any) -> Json:
    legend = {"y": 1, "yanchor": "top", "yref": "container", "bgcolor": "rgba(0,0,0,0)"}
    made: Json = style.new_figure(legend=legend, **layout).to_plotly_json()["layout"]
    return made | {"hovermode": False}


def _solid_layout(descent: Descent, box: Box, places: dict[str, Floats]) -> Json:
    axes = {
        f"{name}axis": {
            "title": {"text": style.literal(title), "font": {"size": 14}},
            "range": limits,
            "nticks": 5,
            "tickfont": {"size": 11, "color": style.colour("muted")},
            "gridcolor": style.colour("grid"),
            "zeroline": name == "z",
            "zerolinecolor": style.colour("muted"),
            "exponentformat": "e",
            "showspikes": False,
        }
        for name, title, limits in zip(
            "xyz", [*descent.terrain.titles, "f − f*"], _ranges(box), strict=True
        )
    }
    scene = axes | {
        "aspectmode": "manual",
        "aspectratio": {"x": 1.25, "y": 1.25, "z": 0.8},
        "annotations": [_label(text, at) | {"z": at[2]} for text, at in places.items()],
    }
    return _layout(scene=scene, margin=dict.fromkeys("lrtb", 0))


def _flat_layout(descent: Descent, box: Box, places: dict[str, Floats]) -> Json:
    x, y = (
        style.axis(style.literal(title)) | {"range": limits, "constrain": "domain"}
        for title, limits in zip(descent.terrain.titles, _ranges(box), strict=False)
    )
    width, height = box.corners[1] - box.corners[0]
    square = {"scaleanchor": "x", "scaleratio": width / height}
    labels = [_label(text, at) for text, at in places.items()]
    return _layout(xaxis=x, yaxis=y | square, annotations=labels, margin={"t": 56})
