"""Painting on a scan's true picture."""

import io

import numpy as np
import pytest
from PIL import Image

from acdm.problems.gallery import tomography
from acdm.specs.build import build
from acdm.specs.uploads import OwnData, read_upload
from tests.authoring.editors import by_hand
from tests.authoring.editors.by_hand import edited, opened, problem_of

SMALL = {"side": "16", "angles": "24", "rays": "23"}


@pytest.mark.parametrize("by", ["rows", "columns"])
@pytest.mark.parametrize("noise", [0, 0.01])
def test_a_painted_scan_is_the_scan_of_the_painted_picture(by, noise):
    before = opened("kaczmarz", problem="scan", by=by, noise=noise, **SMALL)
    assert problem_of(before).best_fit
    after = edited(before, "paint", (-0.8, 0.81), (0.8, 0.81), tool="white")
    built = build(after.values)
    picture = built.truth.reshape(16, 16)
    assert picture[1, 2:14].min() == 1
    np.testing.assert_array_equal(picture[3:], tomography.head_phantom(16)[3:])
    fresh = type(built.problem)(*tomography.scan(picture, 24, 23, noise, 0)[:2])
    for name in ("rhs", "offsets", "residual_scale"):
        np.testing.assert_allclose(getattr(built.problem, name), getattr(fresh, name))
    np.testing.assert_allclose(built.problem.best_fit.x, fresh.best_fit.x, atol=1e-9)
    assert built.problem.pseudoinverse is problem_of(before).pseudoinverse
    by_hand.assert_travels(after)


def test_an_upload_can_be_painted_on_and_blacked_out():
    file = io.BytesIO()
    Image.new("L", (20, 20), 51).save(file, "PNG")
    own = OwnData(read_upload("grey.png", file.getvalue(), "scan-file"))
    before = opened("kaczmarz", problem="scan-file", **SMALL)
    after = edited(before, "paint", (-0.9, 0.06), (0.9, 0.06), tool="grey", own=own)
    truth = build(after.values, own).truth
    assert (truth.min(), truth.max()) == pytest.approx((0.2, 0.5))
    by_hand.assert_travels(after, own)
    by_hand.assert_blank(edited(after, "clear", own=own), "black picture", own)


def test_damaged_drawings():
    by_hand.assert_survives_damage("kaczmarz", "paint", "xbwg", problem="scan", **SMALL)
