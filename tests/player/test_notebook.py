"""A notebook's output where the figure's engine cannot run."""

import pytest

import acdm
from acdm.player.notebook import HOW_TO_PLAY


@pytest.mark.parametrize("fault", ["import os; os._exit(133)", "raise ImportError('no wheel')"])
def test_the_words_show_alone_if_the_engine_dies(fault, tmp_path, monkeypatch):
    (tmp_path / "py_mini_racer.py").write_text(fault)
    monkeypatch.syspath_prepend(tmp_path)
    animation = acdm.animate(acdm.SPDProblem([[9, 2], [2, 1]], [1, 2]))
    rest = animation._repr_html_().partition("</iframe>")[2]
    assert "<img" not in rest
    assert HOW_TO_PLAY[:40] in rest
    with pytest.raises(OSError, match=r"draws SVG failed: .*(133|no wheel)"):
        animation.save(tmp_path / "race.svg")
    assert not (tmp_path / "race.svg").exists()
