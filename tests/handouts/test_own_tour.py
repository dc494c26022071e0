"""A speaker's own tour: its list, its form, its history, and the session's copy of it."""

import random
import tomllib

import pytest

from acdm.errors import InputError
from acdm.handouts import own_tour
from acdm.handouts.mirror import ELSEWHERE, Mirror
from acdm.handouts.own_tour import History, edition_of, inserted, moved, stops_in, without
from acdm.handouts.stop_form import controls_of, revise, values_of
from acdm.handouts.tour import Stop
from acdm.handouts.tour_file import parse_tour, read_tour

BOWL = Stop("bowl", "spd", "chapter=bowl", control="kappa", experiment="100", number=2)
WORDS = Stop("words", title="Words")
TWO = edition_of([WORDS, BOWL])


def names(text):
    return [entry["name"] for entry in tomllib.loads(text).get("stop", [])]


def report(revision, text):
    return {"revision": revision, "text": text, "isRefused": False}


def test_any_changes_leave_a_valid_file_and_undo_retraces_them():
    draw, history = random.Random(0), History()
    history.change(edition_of([Stop(f"s{n}", title="T", number=7 - n) for n in range(1, 7)]), "")
    texts = [history.now.text]
    for _ in range(60):
        stops = history.now.stops
        at, to = draw.randint(1, len(stops)), draw.randint(1, len(stops))
        ways = [moved(stops, at, to), inserted(stops, stops[at - 1], to), without(stops, at)]
        history.change(edition_of(draw.choice(ways) or stops), "")
        assert tuple(parse_tour(history.now.text)) == history.now.stops
        assert len(set(names(history.now.text))) == len(history.now.stops)
        texts += [history.now.text] * (history.now.text != texts[-1])
    for text in reversed(texts):
        assert history.now.text == text
        history.undo(1)
    history.redo(1)
    assert history.now.text == texts[0]


def test_a_number_goes_only_when_no_stop_could_have_it():
    assert [stop.number for stop in edition_of(moved(TWO.stops, 2, 1)).stops] == [2, 0]
    assert [stop.number for stop in inserted(TWO.stops, BOWL, 3)] == [0, 2, 0]
    assert edition_of(without(TWO.stops, 1)).stops[0].number == 0


def test_our_tour_is_copied_whole_and_its_forms_change_nothing():
    ours = read_tour()
    assert parse_tour(edition_of(ours).text) == ours
    for place, stop in enumerate(ours, 1):
        assert revise(ours, place, values_of(stop)) == (stop, {}, None)
        assert stop.control in ("", *controls_of(stop))


def test_words_of_version_1_stay_literal():
    (stop,) = stops_in(b'[[stop]]\npage = "spd"\nquestion = "Is a*b*c $5?"')
    assert tomllib.loads(edition_of([stop]).text)["stop"][0]["question"] == r"Is a\*b\*c \$5?"


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"#" * (own_tour.MOST_BYTES + 1), "200 kB"),
        (b"version = 2\n" + b'[[stop]]\ntitle = "T"\n' * 101, "101 stops"),
        (b"\xff\xfe", "UTF-8"),
        (b"version = " + b"9" * 5000, "not TOML"),
    ],
    ids=["size", "count", "encoding", "integer"],
)
def test_a_file_is_refused_with_its_cause(data, cause):
    with pytest.raises(InputError, match=cause):
        stops_in(data)


@pytest.mark.parametrize(
    ("typed", "field"),
    [
        ({"experiment": "lots"}, "experiment"),
        ({"link": "/sdp"}, "link"),
        ({"link": "/spd?n=-4"}, "link"),
        ({"link": "/tour?mine=1&stop=2"}, "link"),
        ({"choices": "Yes\nNo"}, "question"),
        ({"name": "words"}, "name"),
        ({"number": 3}, "number"),
        ({"text": "![](http://example.org/a.png)"}, "text"),
        ({"notes": "word " * 41_000}, "notes"),
    ],
)
def test_a_faulty_edit_names_its_field_and_holds_back_no_other(typed, field):
    revision = revise(TWO.stops, 2, typed | {"title": "New"})
    assert (revision.fault.field, revision.unsaved) == (field, typed)
    assert values_of(revision.stop) == values_of(BOWL) | {"title": "New"}


def test_a_pasted_link_brings_its_picture_and_its_control():
    link = "http://127.0.0.1:8501/base/step?chapter=scout&reach=2&present=1&frame=3"
    stop = revise(TWO.stops, 2, {"link": link}).stop
    assert (stop.page, stop.settings) == ("step", "chapter=scout&reach=2")
    assert (stop.control, stop.experiment) == ("reach", "")
    assert revise(TWO.stops, 1, {"link": "/tour?stop=2"}).stop.resolve({}).chapter == "bowl"


def test_a_new_session_writes_nothing_until_it_has_read_and_then_appends():
    mirror = Mirror()
    mirror.add(Stop("", "spd"))
    assert mirror.request()["write"] is None
    mirror.hear(report("old", TWO.text))
    request = mirror.request()
    assert (request["base"], names(request["write"]["text"])) == (
        "old",
        ["words", "bowl", "stop-3"],
    )


def test_a_stale_session_takes_the_newer_tour_and_can_undo_that():
    mirror = Mirror()
    mirror.hear(report("old", TWO.text))
    mirror.history.change(edition_of([WORDS]), "deleting")
    mirror.request()
    mirror.hear(report("newer", edition_of([BOWL]).text))
    assert mirror.request()["write"] is None
    assert (names(mirror.history.now.text), mirror.history.past[-1].what) == (["bowl"], ELSEWHERE)
    mirror.history.undo(1)
    assert names(mirror.request()["write"]["text"]) == ["words"]


def test_an_unreadable_text_is_kept_and_not_appended_to():
    mirror = Mirror()
    mirror.add(WORDS)
    for junk in (None, [], {"revision": 1, "text": 2}, report("old", "[[stop")):
        mirror.hear(junk)
    assert mirror.request()["write"] is None
    assert (mirror.history.now.text, mirror.waiting) == ("[[stop", [WORDS])
    assert "not TOML" in mirror.history.now.fault
