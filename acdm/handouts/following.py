"""The scene that a link leads to, on a page or at a stop of the tour."""

from typing import NamedTuple
from urllib.parse import parse_qsl, urlsplit

from acdm.composing.links import FRAME, MINE, NOT_SETTINGS
from acdm.composing.page_settings import PageSettings
from acdm.errors import InputError
from acdm.handouts.tour import place_of
from acdm.handouts.tour_file import read_tour
from acdm.lessons.index import LESSONS
from acdm.player.story import Story
from acdm.specs.options import Number


class Linked(NamedTuple):
    """What a link shows."""

    settings: PageSettings
    title: str
    story: Story | None
    frame: int | None


def follow(link: str) -> Linked:
    """The scene of a whole link, or of an address such as ``spd?problem=valley``."""
    try:
        parts = urlsplit(link)
    except ValueError as error:
        raise InputError(f"{link[:60]!r} is not a link: {error}.") from None
    page, query = parts.path.rpartition("/")[2], dict(parse_qsl(parts.query, True))
    frame = _number(FRAME, query[FRAME.key]) if FRAME.key in query else None
    texts = {key: text for key, text in query.items() if key not in NOT_SETTINGS}
    if page == "tour" and MINE in query:
        raise InputError("That tour is kept in a browser. Download its file, and export that.")
    if page == "tour":
        stops = read_tour()
        # A bare link to the tour has always given the picture of stop 1.
        number = _number(Number("stop", "", 1, "", 1, len(stops)), texts.pop("stop", "1"))
        stop = stops[place_of(stops, str(number)) - 1]
        settings = stop.resolve(texts)
        title, story = stop.heading, stop.story(settings)
        story = story and story._replace(experiment=())
    elif page in LESSONS:
        settings = LESSONS[page].resolve(texts or LESSONS[page].opening)
        title, story = settings.lesson.title, settings.view.story
    else:
        pages = ", ".join(f"/{path}" for path in LESSONS)
        raise InputError(f"{page[:60]!r} is no page with a scene. The pages are {pages}.")
    if settings.notices:
        raise InputError(settings.notices[0].replace("was ignored", "cannot be used"))
    return Linked(settings, title, story, frame)


def _number(option: Number[int], text: str) -> int:
    try:
        return option.parse(text)
    except InputError as error:
        raise InputError(f"{option.key} = {text[:40]!r} cannot be used: {error}.") from None
