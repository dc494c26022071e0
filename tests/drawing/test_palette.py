"""The colours can be read as text, and the methods' told apart."""

import itertools

import numpy as np
import pytest

from acdm.drawing.palette import COLOURS
from acdm.methods.families import METHODS

each_theme = pytest.mark.parametrize("theme", [0, 1], ids=["light", "dark"])
TO_XYZ = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])


def xyz(name, theme):
    """The colour in CIE XYZ, with white at (1, 1, 1)."""
    parts = np.array(list(bytes.fromhex(COLOURS[name][theme][1:]))) / 255
    linear = np.where(parts <= 0.04045, parts / 12.92, ((parts + 0.055) / 1.055) ** 2.4)
    return TO_XYZ @ linear / TO_XYZ.sum(axis=1)


def lab(name, theme):
    x, y, z = np.cbrt(xyz(name, theme))
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


@each_theme
@pytest.mark.parametrize("ink", sorted(COLOURS.keys() - {"grid", "page", "glow"}))
def test_a_coloured_word_has_the_contrast_that_wcag_asks(ink, theme):
    darker, lighter = sorted(xyz(name, theme)[1] + 0.05 for name in (ink, "page"))
    assert lighter / darker >= 4.5


@each_theme
def test_no_two_methods_have_nearly_the_same_colour(theme):
    for one, other in itertools.combinations(METHODS, 2):
        assert np.linalg.norm(lab(one, theme) - lab(other, theme)) > 15, (one, other)
