"""``frame=`` and ``figure=`` in the app itself, which reads them apart from the settings."""

import json
from pathlib import Path
from urllib.parse import parse_qsl

from streamlit.testing.v1 import AppTest

import acdm
from acdm.ui import player, startup

SHELL = Path(acdm.__file__).parent / "ui" / "shell.py"


def test_the_app_shows_a_link_in_the_same_way(visit, monkeypatch):
    headers, framed = [], player.framed

    def overheard(header, payload):
        headers.append(json.loads(header))
        return framed(header, payload)

    monkeypatch.setattr(player, "framed", overheard)
    monkeypatch.setattr(startup, "prepare_process", lambda: None)
    page, _, query = visit["text"][1:].partition("?")
    app = AppTest.from_file(SHELL, default_timeout=120).run()
    app.switch_page(str(SHELL.parents[2] / "pages" / f"{page}.py"))
    app.query_params.clear()
    app.query_params.update(parse_qsl(query))
    app.run()
    assert not [*app.exception, *app.error, *app.warning]
    assert (headers[-1]["frame"], headers[-1]["isFigure"]) == (visit["frame"], visit["is_figure"])
    assert bool(app.sidebar.children) == visit["has_sidebar"]
