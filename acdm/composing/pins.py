"""Pins keep earlier runs in the picture as labelled ghosts."""

from collections.abc import Sequence
from dataclasses import replace
from urllib.parse import parse_qsl, urlencode

import numpy as np
from numpy.typing import ArrayLike

from acdm.composing.knobs import shown_value
from acdm.composing.page_settings import MOST_PINS, PINS, PageSettings
from acdm.drawing.marks import Line, Path
from acdm.drawing.scene import Axis, Panel, Scene
from acdm.errors import InputError

DASHES = ("dash", "dot", "dashdot", "solid")
"""The dash of each pin's ghosts. A ghost keeps its method's colour."""


def pinned(settings: PageSettings) -> list[PageSettings]:
    """The settings of each pinned run."""
    queries = (
        dict(parse_qsl(q, keep_blank_values=True)) for q in settings.values.get(PINS.key, ())
    )
    fixed = {**settings.view_texts, PINS.key: ""}
    return [settings.lesson.resolve(texts | fixed) for texts in queries]


def with_pin(settings: PageSettings) -> str:
    """The text of ``pins`` once the present run is added to it."""
    unusual = [o.key for o in settings.options if settings.values[o.key] != o.default]
    query = urlencode({key: settings.texts[key] for key in unusual if key != PINS.key})
    queries = settings.values[PINS.key]
    if query in queries:
        raise InputError("This run is pinned already. Change something, to compare.")
    if len(queries) == MOST_PINS:
        raise InputError(f"There is room for {MOST_PINS} pins. Remove one first.")
    return PINS.spell((*queries, query))


def without_pin(settings: PageSettings, at: int) -> str:
    """The text of ``pins`` once the pin at that place is taken out."""
    return PINS.spell(tuple(q for place, q in enumerate(settings.values[PINS.key]) if place != at))


def labels(settings: PageSettings) -> list[str]:
    """A name for each pin: the settings in which the pins and the present run differ."""
    pins = pinned(settings)
    varied = {
        key
        for pin in pins
        for key, text in pin.texts.items()
        if key != PINS.key and settings.texts.get(key, text) != text
    }
    if "format" in varied:
        is_named = all(pin.values["format"] != "custom" for pin in pins)
        varied.discard("bits" if is_named else "format")  # Either one tells the other.
    if "problem" in varied:
        varied = {"problem"}
    names = []
    for at, pin in enumerate(pins, 1):
        parts = [
            f"drawing {at}"
            if option.is_drawn
            else shown_value(option, pin.values[option.key], named=True)
            for option in pin.options
            if option.key in varied
        ]
        names.append(", ".join(parts[:2]) + ", …" * (len(parts) > 2) or f"pin {at}")
    return names


def with_ghosts(scene: Scene, pins: Sequence[tuple[str, Scene | None]]) -> Scene:
    """The scene with the paths of each labelled scene behind its own, in the panels that match."""
    panels, notes = list(scene.panels), list(scene.notes)
    for (label, other), dash in zip(pins, DASHES, strict=False):
        twins = {p.identity: p for p in (other.panels if other else ()) if isinstance(p, Panel)}
        is_drawn = False
        for at, panel in enumerate(panels):
            if isinstance(panel, Panel) and (twin := twins.get(panel.identity)):
                ghosts = _ghosts(twin, label, dash)
                if ghosts and not panel.to_scale:
                    panel = replace(panel, x=_widened(panel.x, twin.x), y=_widened(panel.y, twin.y))
                panels[at] = replace(panel, backdrop=[*panel.backdrop, *ghosts])
                is_drawn |= bool(ghosts)
        if not is_drawn:
            cause = "it shares no axes with this picture" if other else "it cannot be run"
            notes.append(f"The pin “{label}” is not drawn, because {cause}.")
    curves = {**scene.curves, **_pinned_curves(scene, pins)}
    return replace(scene, panels=panels, notes=notes, curves=curves)


def _pinned_curves(
    scene: Scene, pins: Sequence[tuple[str, Scene | None]]
) -> dict[str, tuple[ArrayLike, ArrayLike]]:
    """The curves of the pins whose numbers fit the CSV's columns. Two pins may share a label."""
    return {
        f"pin {number} ({label}): {name}": curve
        for number, (label, other) in enumerate(pins, 1)
        if other and other.curve_axes == scene.curve_axes
        for name, curve in other.curves.items()
    }


def _ghosts(panel: Panel, label: str, dash: str) -> list[Line]:
    ghosts: list[Line] = []
    for path in panel.marks:
        if isinstance(path, Path):
            end = np.size(path.x) if path.upto is None else int(np.max(path.upto)) + 1
            x, y = (np.asarray(values)[:end] for values in (path.x, path.y))
            name = " · ".join(filter(None, [path.label, label]))
            is_labelled = (path.label or not ghosts) and not panel.to_scale
            ghosts.append(
                Line(
                    x,
                    y,
                    colour=path.colour,
                    group=path.group,
                    dash=dash,
                    width=1.6,
                    opacity=0.6,
                    name=name,
                    label=name if is_labelled else "",
                )
            )
    return ghosts


def _widened(axis: Axis, other: Axis) -> Axis:
    return replace(axis, low=min(axis.low, other.low), high=max(axis.high, other.high))
