"""A draft shows the same run as the whole scene, to its end."""

import threading

import numpy as np
import pytest

from acdm.composing.staging import stage
from acdm.drawing import stills
from acdm.experiments import budget, first_kernel
from acdm.lessons.index import LESSONS
from acdm.player.packing import pack


@pytest.mark.parametrize("is_paused", [False, True])
@pytest.mark.parametrize(
    "path", ["", "step", "estimate-sequences", "coefficients", "limits", "lazy", "precision"]
)
def test_a_default_scene_s_draft_gives_the_same_still(path, is_paused):
    settings = LESSONS[path].resolve({})
    whole = stage(settings).scene
    moment = float(whole.moments[13]) if is_paused else None
    with budget.drafting(moment):
        draft = settings.view.compose(settings.request(None))
    first, second = (pack(stills.still(s, stills.frame_at(s, moment))) for s in (whole, draft))
    assert first == second


def test_the_home_page_drafts_the_same_run_once_the_kernel_is_loaded(monkeypatch):
    monkeypatch.setattr(first_kernel, "IS_LOADED", threading.Event())
    first_kernel.load_kernel()
    settings = LESSONS[""].resolve({"kappa": "5000"})
    with budget.drafting():
        draft = settings.view.compose(settings.request(None))
    for name, curve in stage(settings).scene.curves.items():
        np.testing.assert_allclose(draft.curves[name], curve, rtol=1e-6)
