"""The claims of /step's chapters, checked on what is drawn."""

import numpy as np
import pytest

from acdm.lessons.step.chapters import safe_step
from tests.lessons.chapters.reading import chapter_scene


def drawn(bend):
    panel = chapter_scene("step", 1, bend=bend).panels[0]
    (f,), (*_, parabolas, _, x) = panel.backdrop, panel.marks
    return f, parabolas.y[1::4], x.x[3::4, 0], x.y[3::4, 0]


def test_safe_step_uses_the_greatest_curvature_of_f():
    f, *_ = drawn(1)
    curvatures = np.diff(f.y, 2) / (f.x[1] - f.x[0]) ** 2
    assert curvatures.max() == pytest.approx(safe_step.GREATEST_CURVATURE, rel=1e-3)


@pytest.mark.parametrize("bend", [1, 2, 4])
def test_safe_step_goes_to_the_bottom_of_a_parabola_above_f_and_so_downhill(bend):
    f, parabolas, places, heights = drawn(bend)
    assert (parabolas >= f.y - 1e-12).all()
    assert f.x[parabolas.argmin(axis=1)] == pytest.approx(places, abs=0.03)
    assert (np.diff(heights) < 0).all()


def test_safe_step_with_too_flat_a_parabola_goes_uphill():
    *_, heights = drawn(0.12)
    assert (np.diff(heights) > 0).any()
