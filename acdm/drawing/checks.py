"""These checks refuse a panel or a scene that the player would draw wrongly without complaint.

A panel checks its own parts, so that an error can name the panel. Only the scene knows the number
of frames, so it checks the rows. No check reads coordinates, which keeps them all cheap.
"""

import math
import re
from collections.abc import Collection, Iterable
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from acdm.drawing.marks import (
    DASHES,
    SYMBOLS,
    Bars,
    Cursor,
    Dots,
    Line,
    Mark,
    MatrixReadout,
    Path,
    Picture,
    Readout,
    Wires,
    Words,
)
from acdm.drawing.palette import COLOURS, RAMPS

if TYPE_CHECKING:
    from acdm.drawing.scene import Axis, Key, Panel, Scene, Sheet, Targets

_COLOURED_TEXT = re.compile(r"\[([\w-]+)\|[^\]]*\]", re.ASCII)
_OPACITY = re.compile(r"0?\.\d+|0|1(\.0+)?")


def check_panel(panel: "Panel") -> None:
    """Raise a ValueError if any part of the plot is wrong whatever the number of frames."""
    where = f"Panel {panel.title!r}"
    _check_markup(f"{where}, title", [panel.title])
    _check_axis(f"{where}, x axis", panel.x)
    _check_axis(f"{where}, y axis", panel.y)
    for at, mark in enumerate(panel.backdrop):
        _check_mark(f"{where}, backdrop {_name(at, mark)}", mark)
        for name, rows in _row_counts(mark).items():
            _check_rows(f"{where}, backdrop {_name(at, mark)}", name, rows, 1)
    if len({handle.key for handle in panel.handles}) < len(panel.handles):
        raise ValueError(f"{where}: two handles have the same key.")
    for at, mark in enumerate(panel.marks):
        _check_mark(f"{where}, {_name(at, mark)}", mark)
    _check_keys(where, panel.keys)
    if panel.targets:
        _check_targets(f"{where}, targets", panel.targets)


def check_sheet(sheet: "Sheet") -> None:
    """Raise a ValueError if the sheet names an unknown colour or lights a row that it lacks."""
    where = f"Panel {sheet.title!r}"
    _check_markup(f"{where}, title", [sheet.title])
    for at, row in enumerate(sheet.lines):
        _check_markup(f"{where}, row {at}", [row.heading, row.formula, *row.values])
    if max(sheet.active, default=-1) >= len(sheet.lines):
        raise ValueError(f"{where}: active names a row beyond its {len(sheet.lines)} rows.")


def check_scene(scene: "Scene") -> None:
    """Raise a ValueError if the scene has no frame, or if its legend is wrong."""
    if not len(scene.captions):
        raise ValueError("The scene has no captions, and so no frames.")
    if scene.moments is not None and np.size(scene.moments) != len(scene.captions):
        raise ValueError("The scene needs one moment for each caption.")
    for name, texts in scene.numbers.items():
        if not isinstance(texts, str):
            _check_rows("The formula", name, len(texts), len(scene.captions))
    if len(scene.lit_lines) not in (0, len(scene.captions)):
        raise ValueError("The scene needs one of lit_lines for each caption.")
    # The server keeps scenes without their panels.
    if scene.truth and scene.panels and not 0 <= scene.truth.panel < len(scene.panels):
        raise ValueError(f"The scene's truth is in panel {scene.truth.panel}, which it lacks.")
    _check_keys("The scene's legend", scene.legend)


def check_panel_frames(panel: "Panel", frames: int) -> None:
    """Raise a ValueError unless each mark has one row in all, or one for each frame."""
    if panel.camera is not None and np.shape(panel.camera) != (frames, 4):
        raise ValueError(f"Panel {panel.title!r}: the camera needs four limits for each frame.")
    for at, mark in enumerate(panel.marks):
        where = f"Panel {panel.title!r}, {_name(at, mark)}"
        if isinstance(mark, Path) and mark.upto is not None and np.size(mark.upto) != frames:
            raise ValueError(f"{where}: upto has {np.size(mark.upto)} entries for {frames} frames.")
        for name, rows in _row_counts(mark).items():
            if not (mark.holds_last_row and 0 < rows < frames):
                _check_rows(where, name, rows, frames)


def check_sheet_frames(sheet: "Sheet", frames: int) -> None:
    """Raise a ValueError unless each row has at most one value, or one for each frame."""
    where = f"Panel {sheet.title!r}"
    for at, row in enumerate(sheet.lines):
        if len(row.values):
            _check_rows(f"{where}, row {at}", "values", len(row.values), frames)
    if len(sheet.active) not in (0, frames):
        raise ValueError(f"{where}: active has {len(sheet.active)} entries for {frames} frames.")


def _name(at: int, mark: Mark) -> str:
    label = f" {mark.label!r}" if mark.label else ""
    return f"mark {at} ({type(mark).__name__}{label})"


def _row_counts(mark: Mark) -> dict[str, int]:
    match mark:
        case Line() | Bars():
            return {"x": _rows(mark.x), "y": _rows(mark.y)}
        case Dots():
            return {"x": _rows(mark.x), "y": _rows(mark.y), "size": _rows(mark.size)}
        case Cursor():
            return {"x": np.size(mark.x)}
        case Picture():
            return {"pixels": len(mark.pixels)}
        case Wires():
            return {"currents": _rows(mark.currents), "voltages": _rows(mark.voltages)}
        case Readout():
            return {"texts": len(mark.texts)}
        case MatrixReadout():
            return {"cells": len(mark.cells)}
        case Words():
            return {"x": _rows(mark.x), "y": _rows(mark.y), "texts": len(mark.texts)}
    return {}


def _rows(table: ArrayLike) -> int:
    shape = np.shape(table)
    return shape[0] if len(shape) > 1 else 1


def _check_rows(where: str, name: str, rows: int, frames: int) -> None:
    if rows not in (1, frames):
        raise ValueError(f"{where}: {name} has {rows} rows for {frames} frames.")


def _check_mark(where: str, mark: Mark) -> None:
    _check_colour(where, mark.colour)
    _check_known(where, "dash", mark.dash, DASHES)
    _check_markup(where, [mark.label])
    match mark:
        case Path():
            points = _count_points(where, mark.x, mark.y, dimensions=1)
            _check_known(where, "symbol", mark.symbol, SYMBOLS)
            _check_markup(where, [mark.failure])
            if mark.upto is not None:
                _width(where, "upto", mark.upto, dimensions=1)
                if not _are_indices(mark.upto, points):
                    raise ValueError(f"{where}: upto is outside the path's {points} points.")
        case Line() | Bars():
            _count_points(where, mark.x, mark.y, dimensions=2)
        case Dots():
            points = _count_points(where, mark.x, mark.y, dimensions=2)
            _check_known(where, "symbol", mark.symbol, SYMBOLS)
            if (sizes := _width(where, "size", mark.size, dimensions=2)) not in (1, points):
                raise ValueError(f"{where}: size has {sizes} entries for {points} points.")
        case Cursor():
            _width(where, "x", mark.x, dimensions=1)
        case Picture():
            _check_known(where, "ramp", mark.ramp, RAMPS)
            if mark.pixels.ndim != 3:
                shape = mark.pixels.shape
                raise ValueError(f"{where}: pixels has shape {shape}, not (frames, rows, columns).")
        case Wires():
            _check_wires(where, mark)
        case Readout():
            _check_markup(where, mark.texts)
        case MatrixReadout():
            _check_markup(where, [mark.heading, *(cell for row in mark.cells[0] for cell in row)])
        case Words():
            points = _count_points(where, mark.x, mark.y, dimensions=2)
            for row in mark.texts:
                if len(row) != points:
                    raise ValueError(f"{where}: texts has {len(row)} entries for {points} points.")
                _check_markup(where, () if mark.is_plain else row)


def _check_wires(where: str, wires: Wires) -> None:
    nodes = _count_points(where, wires.x, wires.y, dimensions=1)
    edges = _width(where, "tails", wires.tails, dimensions=1)
    for name, dimensions, count, unit in (
        ("heads", 1, edges, "edges"),
        ("in_tree", 1, edges, "edges"),
        ("currents", 2, edges, "edges"),
        ("voltages", 2, nodes, "nodes"),
    ):
        if (width := _width(where, name, getattr(wires, name), dimensions)) != count:
            raise ValueError(f"{where}: {name} has {width} entries for {count} {unit}.")
    for ends in (wires.tails, wires.heads):
        if not _are_indices(ends, nodes) or np.any(np.mod(ends, 1)):
            raise ValueError(f"{where}: an edge names none of the {nodes} nodes.")


def _are_indices(values: ArrayLike, count: int) -> bool:
    array = np.asarray(values)
    return not array.size or bool(array.min() >= 0 and array.max() <= count - 1)


def _width(where: str, name: str, table: ArrayLike, dimensions: int) -> int:
    """Return the length of one row of the table, which may have up to ``dimensions`` axes."""
    shape = np.shape(table)
    if len(shape) > dimensions:
        wanted = "a flat list" if dimensions == 1 else "(frames, points)"
        raise ValueError(f"{where}: {name} has shape {shape}, not {wanted}.")
    return shape[-1] if shape else 1


def _count_points(where: str, x: ArrayLike, y: ArrayLike, dimensions: int) -> int:
    points = _width(where, "x", x, dimensions)
    if points != _width(where, "y", y, dimensions):
        raise ValueError(f"{where}: x of shape {np.shape(x)} does not fit y of {np.shape(y)}.")
    return points


def _check_axis(where: str, axis: "Axis") -> None:
    if not -math.inf < axis.low < axis.high < math.inf:
        raise ValueError(f"{where}: from {axis.low} to {axis.high} is not a finite, rising range.")
    if axis.log and axis.low <= 0:
        raise ValueError(f"{where}: a log axis must be positive, but starts at {axis.low}.")


def _check_keys(owner: str, keys: Iterable["Key"]) -> None:
    for key in keys:
        where = f"{owner}, key {key.label!r}"
        _check_colour(where, key.colour)
        _check_known(where, "dash", key.dash, DASHES)
        _check_known(where, "symbol", key.symbol, SYMBOLS)
        _check_markup(where, [key.label])


def _check_targets(where: str, targets: "Targets") -> None:
    points = _count_points(where, targets.x, targets.y, dimensions=1)
    if len(targets.names) != points:
        raise ValueError(f"{where}: names has {len(targets.names)} entries for {points} points.")
    for option, values in targets.changes.items():
        if len(values) not in (1, points):
            raise ValueError(f"{where}: {option!r} has {len(values)} entries for {points} points.")


def _check_colour(where: str, colour: str) -> None:
    name, slash, opacity = colour.partition("/")
    _check_known(where, "colour", name, COLOURS)
    if slash and not _OPACITY.fullmatch(opacity):
        raise ValueError(f"{where}: the opacity in {colour!r} is not a number from 0 to 1.")


def _check_markup(where: str, texts: Iterable[str]) -> None:
    for text in texts:
        if "|" in text:
            for name in _COLOURED_TEXT.findall(text):
                _check_known(where, "colour", name, COLOURS)


def _check_known(where: str, what: str, name: str | None, known: Collection[str]) -> None:
    if name is not None and name not in known:
        raise ValueError(f"{where}: unknown {what} {name!r}; choose from {', '.join(known)}.")
