"""The course is one path, on which no word is used before it is taught."""

import re

import pytest

from acdm.lessons import course, glossary
from acdm.lessons.course.routes import OVERVIEW, STOPS, Signposts, numbers_of
from acdm.lessons.index import LESSONS
from acdm.lessons.numbers import NUMBERED

TRIPS = [trip for trips in course.SIDE_TRIPS.values() for trip in trips]
CHAPTERS = {
    f"{path}/{one.name}": one for path, lesson in LESSONS.items() for one in lesson.chapters
}
PREVIEWS = {("spd/flat-directions", "acdm")}
"""Methods that a chapter names before their time, on purpose."""


def route(stop):
    return Signposts().route(*stop.split("/"))


def test_every_chapter_is_on_the_path_or_a_side_trip_from_it():
    assert sorted([*course.PATH, *TRIPS]) == sorted(CHAPTERS)
    assert set(course.SIDE_TRIPS) <= set(course.PATH)


def test_next_leads_from_the_home_page_through_every_stop_and_back_leads_back():
    walked = [route("/").onward.stop]
    while walked[-1] != OVERVIEW:
        onward = route(walked[-1]).onward.stop
        assert onward == OVERVIEW or route(onward).back.stop == walked[-1]
        walked.append(onward)
    assert walked == [*STOPS, OVERVIEW]
    assert [stop for stop in walked if stop in CHAPTERS] == list(course.PATH)


@pytest.mark.parametrize("trip", TRIPS)
def test_a_side_trip_leads_back_into_the_course(trip):
    ahead = behind = trip
    for _ in range(3):
        ahead = route(ahead).onward.stop if ahead in TRIPS else ahead
        behind = route(behind).back.stop if behind in TRIPS else behind
    assert route(behind).onward.stop == ahead


@pytest.mark.parametrize("path", NUMBERED)
def test_a_page_lists_the_course_first_and_its_bare_address_opens_what_it_did(path):
    numbers, lesson = numbers_of(LESSONS[path]), LESSONS[path]
    assert numbers == sorted(numbers, key=lambda number: number or 99)
    assert lesson.resolve(lesson.opening).chapter in ("", NUMBERED[path][0])


def test_each_link_opens_its_own_chapter():
    for way in route("/").ways:
        page, _, query = way.href.partition("?")
        if page != course.PAGE.path:
            settings = LESSONS[page].resolve(dict([query.split("=")]))
            assert (settings.view, settings.notices) == (CHAPTERS[way.stop], ())


def symbols(math):
    """A formula's tokens, spelled as the glossary matches them."""
    if isinstance(math.parts, str):
        return math.parts
    parts = [symbols(part) for part in math.parts]
    if math.tag == "mover" and parts[1] == "~":
        return parts[0] + "\N{COMBINING TILDE}"
    return {"msub": "_", "msup": "" if parts[-1] == "*" else " "}.get(math.tag, " ").join(parts)


@pytest.mark.parametrize("stop", CHAPTERS)
def test_a_chapter_uses_only_terms_that_the_course_has_taught(stop):
    story = CHAPTERS[stop].story
    words = " ".join([story.claim, story.text, story.prompt, *map(symbols, story.formula)])
    words = re.sub(r"\[[\w-]+\||[]{}]", "", words)
    stem = next((stem for stem, trips in course.SIDE_TRIPS.items() if stop in trips), stop)
    trips = course.SIDE_TRIPS[stem] if stop != stem else ()
    known = {"", *course.PATH[: course.PATH.index(stem) + 1], *trips}
    terms = glossary.terms_on(stop.partition("/")[0])
    any_term = "|".join(f"(?P<t{at}>{term.pattern})" for at, term in enumerate(terms))
    found = re.finditer(rf"(?<![^\W\d]|['’-])(?:{any_term})(?![\w\u0303]|-\w)", words)
    used = {terms[int(match.lastgroup[1:])] for match in found}
    early = {term.key for term in used if term.taught not in known}
    assert not early - {key for where, key in PREVIEWS if where == stop}


def test_terms_are_taught_in_chapters_that_exist_and_parts_end_in_theorems():
    assert {term.taught for topic in glossary.topics() for term in topic.terms} <= {"", *CHAPTERS}
    for part in course.PARTS:
        assert not all(isinstance(block, str) for block in part.words.theorem)
