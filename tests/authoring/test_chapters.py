"""Declaring a chapter: its controls are its parameters."""

import pytest

from acdm import authoring as a
from acdm.authoring.pages import Lesson
from acdm.composing.gestures import Gesture, after, toolbar_state
from acdm.lessons.index import LESSONS


def scene_of(verdict, **more):
    return a.Scene([a.Panel("", a.Axis("", 0, 1), a.Axis("", 0, 1), **more)], ["now"], verdict)


def page_with(chapter):
    lesson = Lesson("toy", "", "", "", "", LESSONS["step"].views, chapters=[chapter])
    return lesson.resolve({"chapter": chapter.name})


def shown(settings, *gestures):
    settings, refusal = after(settings, gestures, lambda _: None)
    return refusal or settings.view.compose(settings.request())


@pytest.mark.parametrize(
    ("control", "texts"),
    [
        (a.slider("Size", 2, "", between=(1, 3)), ["1", "2", "3"]),
        (a.slider("Size", 2.0, "", between=(1.0, 2.0), step=0.5), ["1", "1.5", "2"]),
        (a.slider("Size", 2, "", stops=(1, 2)), ["1", "2"]),
        (a.slider("Size", "big", "", stops={"1": "Small", "big": "Large"}), ["1", "big"]),
    ],
)
def test_a_slider_is_a_knob_and_a_parameter_under_one_name(control, texts):
    settings = page_with(a.chapter("sized")(lambda size=control: scene_of(f"{size}")))
    (knob,) = toolbar_state(settings)["knobs"]
    assert (knob["key"], knob["texts"]) == ("size", texts)
    assert shown(settings, Gesture({"size": "1"})).verdict in ("1", "1.0")
    assert "size = '9'" in shown(settings, Gesture({"size": "9"}))


def test_a_handle_stays_within_its_corners():
    @a.chapter("held")
    def held(spot=a.handle("spot", (0.5, 0.5), "", within=((0, 0), (1, 1)), offline={"": "mid"})):
        return scene_of(f"{spot.at.tolist()}", handles=[spot.ring])

    scene = shown(page_with(held), Gesture({}, a.Edit("spot", "drag", points=((0.25, 7),))))
    assert scene.verdict == "[0.25, 1.0]"
    assert scene.panels[0].handles[0][:3] == ("spot", 0.25, 1)


def test_buttons_join_the_scene_and_add_their_letters():
    tools = [a.Tool("u", "Up", ""), a.Tool("twice", "Twice", "")]

    @a.chapter("pressed")
    def pressed(
        moves=a.buttons("Moves", "", tools, most=4, offline=["u"], shortcuts={"twice": str}),
    ):
        return scene_of(moves)

    up, twice = (Gesture({}, a.Edit(tool.key)) for tool in tools)
    scene = shown(page_with(pressed), up, twice, up)
    assert (scene.verdict, scene.buttons) == ("uuu", tools)
    assert "room for 4 moves" in shown(page_with(pressed), up, twice, twice, up)


def test_a_faulty_declaration_says_what_to_write():
    with pytest.raises(TypeError, match="size needs a control"):
        a.chapter("plain")(lambda size=3: None)
    with pytest.raises(ValueError, match="small letters and hyphens"):
        a.chapter("7")
    with pytest.raises(TypeError, match="needs stops"):
        a.slider("Size", 1, "")
    with pytest.raises(TypeError, match="must declare one chapter, not 0"):
        a.chapters_in("acdm.lessons.kaczmarz.chapters", "two_lines")
