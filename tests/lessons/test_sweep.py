"""Every view with every preset and every problem, and every control at both of its ends."""

import plotly.graph_objects as go
import pytest

from acdm.drawing import figures
from acdm.drawing.scene import Panel
from acdm.errors import InputError
from acdm.experiments import budget
from acdm.lessons.index import LESSONS, stage
from acdm.specs.catalogue import PROBLEM_KEYS
from acdm.specs.options import Choice, Flag, Ladder, Number, Several

RACES = ("", "step", "spd", "kaczmarz", "graphs")
EXPECTED_REFUSALS = (
    "Upload a file",
    "need between 1 and 400 coordinates",
    "at least one method",
    "two different directions",
    "needs sigma > 0",
)


def ends(option):
    match option:
        case Number():
            return [option.low, option.high]
        case Ladder():
            return [option.rungs[0], option.rungs[-1]]
        case Choice():
            return list(option.choices)
        case Several():
            return [(), tuple(option.choices)]
        case Flag():
            return [True]
    return []


def openings():
    for lesson in LESSONS.values():
        for key in lesson.views:
            yield lesson.resolve({"view": key} if len(lesson.views) > 1 else {})


def pushed(choices, options):
    for option in options:
        needed = {option.only_if[0]: option.only_if[1][0]} if option.only_if else {}
        for value in ends(option):
            if option.key not in ("view", "problem") and value != choices.values[option.key]:
                changes = needed | {option.key: option.spell(value)}
                yield (
                    choices.lesson.path,
                    choices.changed(changes),
                    f"{choices.values.get('problem')} {changes}",
                )


def cases():
    for opening in openings():
        lesson = opening.lesson
        yield from pushed(opening, [o for o in opening.options if o.key not in PROBLEM_KEYS])
        for kind in opening.view.kinds:
            choices = lesson.resolve(opening.changed({"problem": kind}))
            yield lesson.path, choices.texts, kind
            if lesson.path in RACES and not kind.endswith("-file"):
                yield from pushed(choices, [o for o in choices.options if o.key in PROBLEM_KEYS])


@pytest.mark.parametrize(
    ("path", "texts"),
    [
        pytest.param(path, texts, id=f"/{path} {texts.get('view', '')} {name}")
        for path, texts, name in cases()
    ],
)
def test_a_scene_or_a_clear_refusal(monkeypatch, path, texts):
    # A smaller allowance keeps the sweep short, and takes more runs to the end of their budget.
    monkeypatch.setattr(budget, "WORK", 1e8)
    monkeypatch.setattr(budget, "SPARE_WORK", 1e7)
    monkeypatch.setattr("acdm.lessons.index._SCENES.get", lambda key, compose: compose())
    choices = LESSONS[path].resolve(texts)
    assert not choices.notices
    try:
        packed = stage(choices)
    except InputError as error:
        if any(words in str(error) for words in EXPECTED_REFUSALS):
            return
        raise
    assert len(packed.payload) < 3e6
    assert not {"nan", "inf", "undefined"} & set(packed.scene.verdict.replace(".", " ").split())
    for panel in packed.scene.panels:
        if isinstance(panel, Panel):
            assert panel.x.low < panel.x.high
            assert panel.y.low < panel.y.high


def without_palette(value):
    if isinstance(value, dict):
        return {key: without_palette(item) for key, item in value.items()}
    if isinstance(value, list):
        return [without_palette(item) for item in value]
    return "black" if isinstance(value, str) and value.startswith("@") else value


PRESETS = [
    pytest.param(opening, name, id=f"/{opening.lesson.path} {opening.view.label} {name}")
    for opening in openings()
    for name in opening.view.presets or [None]
]


@pytest.mark.parametrize(("opening", "name"), PRESETS)
def test_each_preset_is_valid_plotly_and_comes_back_from_its_link(opening, name):
    choices = opening.lesson.resolve(opening.with_preset(name)) if name else opening
    assert not choices.notices
    assert choices.preset == name
    assert opening.lesson.resolve(choices.link_texts).values == choices.values
    packed = stage(choices)
    assert len(packed.payload) < 3e6
    for panel in packed.scene.panels:
        if isinstance(panel, Panel):
            go.Figure(without_palette(figures.figure(panel)))


AWKWARD = [
    *(
        {"problem": kind, "matrix": matrix, "rhs": rhs}
        for kind in ("spd-typed", "system-typed")
        for matrix, rhs in [
            ("5", ""),
            ("1 0; 0 1", "0 0"),
            ("1 0; 0 1", "1 2"),
            ("1 1; 1 1", ""),
            ("1 0; 0 1e-14", ""),
            ("2e90 1e90; 1e90 2e90", "1e-90 0"),
            ("1e300 0; 0 1e300", "1e300 1"),
            ("1e-200 0; 0 1e-200", "1e200 1"),
            ("1; 2; 3", "1 1 1"),
            ("1 2 3", ""),
            ("0 0; 1 2; 0 0", "1 1 0"),
        ]
    ),
    {"problem": "system-typed", "matrix": "1 0; 2 0; 3 0", "by": "columns"},
    {"problem": "valley", "start": "0,0"},
    {"problem": "valley", "start": "1e12,-1e12"},
    *(
        {"problem": "graph-typed", "edges": edges}
        for edges in ("a a", "a b", "a b\nb c\nc a\nx y", "a b 1e-90\nb c 1e90\nc a 1")
    ),
]


@pytest.mark.parametrize("texts", AWKWARD, ids=lambda texts: " | ".join(texts.values()))
def test_awkward_input_gives_a_scene_or_an_input_error_on_every_page(monkeypatch, texts):
    monkeypatch.setattr(budget, "WORK", 2e7)
    monkeypatch.setattr(budget, "SPARE_WORK", 1e6)
    outcomes = []
    for opening in openings():
        if texts["problem"] in opening.view.kinds:
            choices = opening.lesson.resolve(opening.changed(texts))
            try:
                outcomes.append(stage(choices).scene.verdict)
            except InputError as error:
                outcomes.append(str(error))
    assert all(outcome.endswith(".") and "nan" not in outcome.split() for outcome in outcomes)
