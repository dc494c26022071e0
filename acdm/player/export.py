"""Scenes can be saved as HTML that plays with no server and no network, or as CSV."""

import base64
import csv
import html
import io
import json
import zlib
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from acdm.drawing.scene import Scene
from acdm.player import source
from acdm.player.packing import pack
from acdm.player.story import Cue, Question, Route, Story, Term
from acdm.spreadsheets import as_cell

_PAGE = """<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{title}</title>
{style}
</head>
<body class="acdm-page">
<h1>{title}</h1>
{body}
</body>
</html>
"""
SHARED_SCRIPT, SHARED_STYLE = "player.js", "player.css"


class Slide(NamedTuple):
    """A scene with its words, and with its variants under one slider."""

    title: str
    films: Sequence[str]
    """The scene at each stop of the knob, as `film_of` gives it; just one if there is no knob."""
    knob: Mapping[str, Any] | None = None
    watch: str = ""
    story: Story | None = None
    terms: Sequence[Term] = ()
    verdict: str = ""
    frame: int | None = None
    """The slide opens paused at this frame."""


class SitePage(NamedTuple):
    """What makes a page one of a site: the way to its neighbours, and shared scripts."""

    names: Sequence[str] = ()
    """The chapters beside it."""
    at: int = 0
    links: Sequence[str] = ()
    """The site's first page, and then each chapter's file."""
    below: str = ""
    """Trusted HTML to stand under the player."""
    numbers: Sequence[int] = ()
    """Each chapter's place in the course; 0 for a side trip."""
    route: Route | None = None
    questions: Sequence[Question] = ()


def film_of(payload: bytes) -> str:
    """Return a packed scene as compressed text."""
    return base64.b64encode(zlib.compress(payload)).decode()


def to_html(scene: Scene, title: str, watch: str = "") -> str:
    """Return one HTML page that holds the scene and the player."""
    slide = Slide(title, [film_of(pack(scene))], watch=watch, verdict=scene.verdict)
    return slides_html([slide])


def slides_html(
    slides: Sequence[Slide], *, cues: Sequence[Cue] = (), site: SitePage | None = None
) -> str:
    """Return a page that plays the slides. Unless it is part of a site, it needs no other file.

    With a cue for each slide, it is a talk.
    """
    records = [
        slide._asdict()
        | {
            "story": slide.story and slide.story._asdict(),
            "terms": [t._asdict() for t in slide.terms],
        }
        for slide in slides
    ]
    book, route, first = None, site.route.as_json() if site and site.route else None, slides[0]
    if site and site.names:
        book = {"names": site.names, "at": site.at, "links": site.links, "numbers": site.numbers}
    deck = {
        "slides": records,
        "cues": [cue._asdict() for cue in cues],
        "book": book,
        "route": route,
    }
    deck["questions"] = [question.as_json() for question in site.questions] if site else []
    parts = [
        '<div id="player"></div>',
        f'<p id="verdict">{"" if first.story else html.escape(first.verdict)}</p>',
        f'<main class="acdm-prose">{site.below}</main>' if site else "",
        _data("deck", deck),
        f'<script src="{SHARED_SCRIPT}"></script>'
        if site
        else f"<script>{offline_script()}</script>",
    ]
    return page_html(first.title, "\n".join(parts), is_in_site=site is not None)


def course_html(title: str, page: Mapping[str, Any]) -> str:
    """Return the site's page of the whole course, or of the end of a part."""
    script = offline_script("course-standalone")
    body = f'<div id="course"></div>\n{_data("page", page)}\n<script>{script}</script>'
    return page_html(title, body, is_in_site=True)


def _data(name: str, value: object) -> str:
    # With no "<" in it, nothing that a user wrote can end the element.
    text = json.dumps(value).replace("<", "\\u003c")
    return f'<script id="{name}" type="application/json">{text}</script>'


def page_html(title: str, body: str, *, is_in_site: bool) -> str:
    """Return a page in the player's style, round trusted HTML."""
    link = f'<link rel="stylesheet" href="{SHARED_STYLE}">'
    style = link if is_in_site else f"<style>{source.stylesheet()}</style>"
    return _PAGE.format(title=html.escape(title), style=style, body=body)


def offline_script(entry: str = "standalone") -> str:
    """Return the player as a plain script, since a page on disk may load no module."""
    return f'"use strict";\n(() => {{\n{source.script(entry)}\n}})();\n'


def to_csv(scene: Scene) -> str:
    """Return the scene's curves as CSV, with a row for each point of each curve."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(["curve", *scene.curve_axes])
    for name, (x, y) in scene.curves.items():
        pairs = zip(np.asarray(x).tolist(), np.asarray(y).tolist(), strict=True)
        writer.writerows([as_cell(name), *pair] for pair in pairs)
    return text.getvalue()
