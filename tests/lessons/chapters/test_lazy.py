"""The claims of /lazy's chapters, checked on what is drawn."""

import numpy as np
import pytest

from acdm.drawing.marks import Dots, Picture
from acdm.lessons.lazy.chapters import cells, flattening, mixing
from tests.lessons.chapters.reading import chapter_scene


def lit_cells(panel):
    lit = [mark for mark in panel.marks if isinstance(mark, Picture) and mark.colour == "lit"]
    return [set((mark.pixels[3::4] > 0).sum(axis=(1, 2)).tolist()) for mark in lit]


def dots(panel):
    x, v = (mark.y for mark in panel.marks if isinstance(mark, Dots) and mark.symbol != "ring")
    return np.stack([x, v], axis=-1)


def areas(outline):
    x, y = outline.x, outline.y
    return (x[:, :-1] * y[:, 1:] - x[:, 1:] * y[:, :-1]).sum(axis=1) / 8


@pytest.mark.parametrize("n", [10, 40, 90, 160, 360, 1000])
def test_cells_all_light_up_in_the_plain_form_and_six_in_the_lazy_one(n):
    plain, lazy = chapter_scene("lazy", "cells", cells=n).panels
    assert lit_cells(plain) == [{n}, {n}]
    assert lit_cells(lazy) == [{1}, {1}, {4}]
    assert cells.run(n, "lazy-literal").states == pytest.approx(cells.run(n, "plain").states)


def test_mixing_moves_one_stored_dot_a_step_and_means_what_the_plain_form_holds():
    stored, meant = map(dots, chapter_scene("lazy", "mixing", blends=12).panels)
    assert (np.diff(stored, axis=0).any(axis=2).sum(axis=1) == [0, 0, 1] * 12).all()
    assert meant[::3] == pytest.approx(mixing.run(12, "plain").stored.reshape(13, -1, 2))


def test_mixing_shortens_every_rod_to_the_share_that_it_reports():
    scene = chapter_scene("lazy", "mixing")
    stored, meant = (np.diff(dots(panel))[..., 0] for panel in scene.panels)
    told = np.array(scene.numbers["determinant"], dtype=float)
    assert np.abs(meant / stored - told[:, None]).max() <= 0.005
    assert f"det B is {told[-1]}" in scene.verdict


def test_mixing_shows_the_slope_and_the_write_of_the_four_lines():
    scene, plain = chapter_scene("lazy", "mixing"), mixing.run(8, "plain")
    stored, meant = map(dots, scene.panels)
    for step, i in enumerate(plain.indices[1:]):
        read = 3 * step + 2
        slope = 2 * (meant[read, i, 0] - plain.states[step + 1, i])
        assert float(scene.numbers["slope"][read].replace("−", "-")) == pytest.approx(slope, 0.05)
        told = scene.numbers["write"][read + 1].replace("−", "-").strip("()").split(",")
        assert stored[read + 1, i] - stored[read, i] == pytest.approx(
            [*map(float, told)], abs=0.005
        )
        rings = scene.panels[1].marks[-2].y[read]
        assert np.flatnonzero(np.isfinite(rings)).tolist() == [
            j for j in range(6) if abs(j - i) < 2
        ]


@pytest.mark.parametrize("flattest", [1e-6, 0.001, 0.1, 0.5])
def test_flattening_never_passes_the_threshold_unless_b_is_never_reset(flattest):
    _, rebased, literal, *_ = chapter_scene("lazy", "flattening", flattest=flattest).panels[0].marks
    assert flattest <= areas(rebased).min() < 1.1 * flattest
    assert (np.diff(areas(literal)) < 0).all()
    assert areas(literal)[-1] < 1e-6


@pytest.mark.parametrize("seed", range(8))
def test_flattening_further_swells_the_stored_numbers_and_leaves_the_answer_alone(seed):
    runs = [flattening.run("lazy", flattest, seed) for flattest in (0.1, 0.001, 1e-6)]
    small, larger, largest = (np.abs(run.stored).max() for run in runs)
    assert small < larger < largest
    assert largest > 30 * small
    assert runs[0].rebases[-1] > runs[1].rebases[-1] > runs[2].rebases[-1]
    assert runs[2].states == pytest.approx(runs[0].states, abs=1e-8)
