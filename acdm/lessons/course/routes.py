"""The ways through the course, for the app and for the static site."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from acdm.composing.lesson import Lesson
from acdm.composing.page_settings import CHAPTER
from acdm.composing.view import View
from acdm.drawing.palette import COLOURS
from acdm.lessons.course import PAGE, PARTS, PATH, SIDE_TRIPS
from acdm.lessons.index import LESSONS
from acdm.player.story import Question, Route, Way

PART = "part"
"""The query parameter of /course that opens the end of a part."""
OVERVIEW = f"{PAGE.path}/"
STOPS = tuple(
    stop
    for number, part in enumerate(PARTS, 1)
    for stop in (*part.chapters, f"{PAGE.path}/{number}")
)
"""Where Next leads, in order: each part's chapters, and then its theorem."""
_BRANCHES = {trip: stem for stem, trips in SIDE_TRIPS.items() for trip in trips}


def address_in_app(page: str, name: str) -> str:
    """The address of a chapter, of a part's end, or with no name of a page."""
    return f"{page}?{PART if page == PAGE.path else CHAPTER}={name}" if name else page


def numbers_of(lesson: Lesson) -> list[int]:
    """The place in the course of each of a page's chapters; 0 for a side trip."""
    return [_number(f"{lesson.path}/{chapter.name}") for chapter in lesson.chapters]


@dataclass(frozen=True)
class Signposts:
    """Links between the course's stops. A stop is "page/chapter", or "course/2" for a theorem."""

    address: Callable[[str, str], str] = address_in_app

    def way(self, stop: str) -> Way:
        """The link to a stop."""
        page, _, name = stop.partition("/")
        if page == PAGE.path:
            title = f"The theorem of Part {name}" if name else "The course"
        else:
            title = _chapter(stop).title
        return Way(stop, title, self.address(page, name), _number(stop))

    def route(self, page: str, name: str) -> Route:
        """The ways on from a chapter, a theorem or the home page. Explore has only the map."""
        stop, overview = f"{page}/{name}", self.way(OVERVIEW)
        place, back, onward = "", "", ""
        if stop in STOPS:
            back, _, onward = (OVERVIEW, *STOPS, OVERVIEW)[STOPS.index(stop) :][:3]
            part = next((at for at, one in enumerate(PARTS, 1) if stop in one.chapters), name)
            count = f", chapter {_number(stop)} of {len(PATH)}" * (stop in PATH)
            place = f"Part {part}{count}"
        elif stem := _BRANCHES.get(stop):
            trip = (stem, *SIDE_TRIPS[stem], STOPS[STOPS.index(stem) + 1])
            back, _, onward = trip[trip.index(stop) - 1 :][:3]
            place = "A side trip from the course"
        elif not page:
            onward = STOPS[0]
        return Route(
            stop if place else "",
            place,
            overview,
            self.way(back) if back else None,
            self.way(onward) if onward else None,
            [self.way(one) for one in (*STOPS, *_BRANCHES)],
        )

    def page(self, part: int = 0) -> dict[str, Any]:
        """What assets/player/course.js shows: the end of a part, or with 0 the whole course."""
        parts = [
            {name: part for name, part in one.words._asdict().items() if name != "questions"}
            | {"minutes": one.minutes, "stops": [*one.chapters, f"{PAGE.path}/{number}"]}
            for number, one in enumerate(PARTS, 1)
        ]
        return {
            "part": part,
            "parts": parts,
            "sideTrips": SIDE_TRIPS,
            "questions": {
                stop: [question.as_json() for question in questions]
                for stop in ((f"{PAGE.path}/{part}",) if part else (*STOPS, *_BRANCHES))
                if (questions := questions_at(stop))
            },
            "route": self.route(PAGE.path, str(part or "")).as_json(),
            "colours": COLOURS,
        }


def questions_at(stop: str) -> Sequence[Question]:
    """What is asked in a chapter, or at the end of a part."""
    page, _, name = stop.partition("/")
    return PARTS[int(name) - 1].words.questions if page == PAGE.path else _chapter(stop).questions


def _chapter(stop: str) -> View[Any]:
    page, _, name = stop.partition("/")
    return next(chapter for chapter in LESSONS[page].chapters if chapter.name == name)


def _number(stop: str) -> int:
    return PATH.index(stop) + 1 if stop in PATH else 0
