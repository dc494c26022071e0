"""What a scene opens on, what its timeline marks, and what it says of its panels."""

import numpy as np
import pytest

from acdm.composing.staging import stage
from acdm.drawing.describing import description
from acdm.drawing.marks import Path
from acdm.drawing.scene import Axis, Panel
from acdm.lessons.index import LESSONS


def scene_of(path, **texts):
    return stage(LESSONS[path].resolve(texts)).scene


@pytest.mark.parametrize(
    ("path", "texts", "wanted"),
    [
        ("coefficients", {}, ["reach", "Bound on the gap"]),
        ("coefficients", {"length": "1000000"}, ["reach", "Bound on the gap", "Rounding error"]),
        ("lazy", {}, ["Plain", "Lazy", "B:"]),
        ("lazy", {"form": "lazy-literal", "length": "24"}, ["B:", "area", "differ"]),
        ("limits", {"view": "map", "size": "50"}, ["Without CG", "With CG"]),
    ],
)
def test_a_dense_view_opens_on_the_panels_that_make_its_point(path, texts, wanted):
    scene = scene_of(path, **texts)
    opening = scene.panels[: scene.opens_on]
    assert all(words in panel.title for words, panel in zip(wanted, opening, strict=True))
    assert sum(panel.columns for panel in opening) == 12
    assert len(scene.panels) > len(opening)


@pytest.mark.parametrize("clock", ["passes", "steps", "iterations"])
def test_a_finish_is_marked_where_its_curve_meets_the_target(clock):
    scene = scene_of("spd", n="10", methods="acdm,cg", clock=clock, target="1e-8")
    per_unit = 10 if clock == "passes" else 1
    for event, (name, (times, gaps)) in zip(scene.events, scene.curves.items(), strict=True):
        assert (event.kind, event.label) == ("finish", f"{name} reaches the target")
        assert event.moment == pytest.approx(per_unit * times[np.argmax(gaps <= 1e-8)])


def test_rebases_and_blow_ups_are_marked():
    lazy = scene_of("lazy")
    assert lazy.captions[-1].endswith(f" {len(lazy.events)} rebases")
    steps, determinants = lazy.curves["det B"]
    assert (determinants[np.isin(steps, [event.moment for event in lazy.events])] == 1).all()
    (event,) = scene_of("precision", view="formats").events
    assert (event.kind, event.label.split()[0]) == ("blow-up", "Literal")


def test_a_panel_is_told_in_plain_words():
    curve = Path([0, 1, 2], [1, 0.25, np.nan], colour="cd", label="[cd|CD]")
    panel = Panel("The gap at x_{k}", Axis("steps", 0, 2), Axis("‖x‖^{2}", 0, 1), marks=[curve])
    told = "The gap at x k. A plot of ‖x‖^2 against steps. CD goes from 1 to 0.25."
    assert description(panel) == told
