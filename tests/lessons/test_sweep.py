"""Every view with every preset and every problem, and every control at both of its ends."""

import pickle
import re

import pytest

from acdm.composing.staging import stage
from acdm.drawing.scene import Panel
from acdm.errors import InputError
from acdm.experiments import budget
from acdm.lessons.index import LESSONS
from acdm.methods.families import METHODS
from acdm.methods.record import Sigma
from acdm.player.packing import pack
from acdm.specs.catalogue import PROBLEM_KEYS
from acdm.specs.options import Choice, Flag, Ladder, Number, Several

RACES = ("", "step", "spd", "kaczmarz", "graphs")


def has_bad_plane(page):
    values = page.values
    if values.get("iterates", "solution") == "solution":
        return False
    n, directions = page.request().built.problem.n, {values["across"], values["up"]}
    return n > 2 and (len(directions) == 1 or max(directions) > n)


def lacks_needed_sigma(page):
    methods = page.values.get("methods", [page.values.get("method")])
    return page.values.get("sigma_factor") == 0 and any(
        METHODS[method].sigma is Sigma.POSITIVE for method in methods if method
    )


def is_too_large_to_average(page):
    averages = page.lesson.path == "estimate-sequences" or page.values.get("view") == "injected"
    return averages and page.request().built.problem.n > 400


EXPECTED_REFUSALS = {
    "Upload a file": lambda page: page.values.get("problem", "").endswith("-file"),
    "keeps falling to the edge": lambda page: page.values.get("reach") == 0.5,
    "at least one method": lambda page: page.values.get("methods") == (),
    "two different directions": has_bad_plane,
    "needs sigma > 0": lacks_needed_sigma,
    "need between 1 and 400 coordinates": is_too_large_to_average,
}
"""The words of each refusal, and the settings that must get it. All others must give a scene."""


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
        key, values = option.only_if or ("", ())
        needed = {
            o.key: o.spell(values[0])
            for o in choices.options
            if o.key == key and not option.matters(choices.values)
        }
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
    monkeypatch.setattr("acdm.composing.staging._SCENES.get", lambda key, compose: compose())
    choices = LESSONS[path].resolve(texts)
    assert not choices.notices
    for words, is_warranted in EXPECTED_REFUSALS.items():
        if is_warranted(choices):
            with pytest.raises(InputError, match=words):
                stage(choices)
            return
    packed = stage(choices)
    assert len(packed.payload) < 3e6
    assert not {"nan", "inf", "undefined"} & set(packed.scene.verdict.replace(".", " ").split())
    for panel in packed.scene.panels:
        if isinstance(panel, Panel):
            assert panel.x.low < panel.x.high
            assert panel.y.low < panel.y.high


PRESETS = [
    pytest.param(opening, name, id=f"/{opening.lesson.path} {opening.view.label} {name}")
    for opening in openings()
    for name in opening.view.presets or [None]
]


@pytest.mark.parametrize(("opening", "name"), PRESETS)
def test_each_preset_is_small_and_comes_back_from_its_link(opening, name):
    choices = opening.lesson.resolve(opening.with_preset(name)) if name else opening
    assert not choices.notices
    assert choices.preset == name
    assert opening.lesson.resolve(choices.link_texts).values == choices.values
    packed = stage(choices)
    assert len(packed.payload) < 3e6
    assert not packed.scene.trouble
    assert pack(pickle.loads(pickle.dumps(packed.scene))) == packed.payload  # As a worker sends it.


SCENE = None
OUT_OF_RANGE = "outside 1e-80 to 1e80"
NOT_SQUARE = "A is not square"
SOLVED = "The start already solves this problem"
NEED_NO_GAP = ("coefficients/problem", "precision/injected", "precision/coefficients")
AT_THE_SOLUTION = {"*": SOLVED, "step": SCENE} | dict.fromkeys(NEED_NO_GAP, SCENE)
ON_A_TREE = {"*": SOLVED, "graphs": SCENE} | dict.fromkeys(NEED_NO_GAP, "has no cycle")

TYPED = [  # A, b, and the outcomes as a definite system and as a rectangular one.
    ("5", "", SCENE, SCENE),
    ("1 0; 0 1", "0 0", AT_THE_SOLUTION, AT_THE_SOLUTION),
    ("1 0; 0 1", "1 2", SCENE, SCENE),
    ("1 1; 1 1", "", SCENE, SCENE),
    ("1 0; 0 1e-14", "", SCENE, SCENE),
    ("2e90 1e90; 1e90 2e90", "1e-90 0", OUT_OF_RANGE, OUT_OF_RANGE),
    ("1e300 0; 0 1e300", "1e300 1", OUT_OF_RANGE, "The largest entry of A is 1e+300"),
    ("1e-200 0; 0 1e-200", "1e200 1", OUT_OF_RANGE, "The largest entry of A is 1e-200"),
    ("[1; 2; 3]", "1 1 1", NOT_SQUARE, SCENE),
    # With no brackets, this is one line of a file whose separator is the semicolon.
    ("1; 2; 3", "1 1 1", NOT_SQUARE, "b has 3 entries"),
    ("1 2 3", "", NOT_SQUARE, SCENE),
    ("0 0; 1 2; 0 0", "1 1 0", NOT_SQUARE, SCENE),
]
AWKWARD = [
    *(
        ({"problem": kind, "matrix": matrix, "rhs": rhs}, outcome)
        for matrix, rhs, *outcomes in TYPED
        for kind, outcome in zip(("spd-typed", "system-typed"), outcomes, strict=True)
    ),
    ({"problem": "system-typed", "matrix": "1 0; 2 0; 3 0", "by": "columns"}, SCENE),
    ({"problem": "valley", "start": "0,0"}, AT_THE_SOLUTION | {"": SCENE, "spd": SCENE}),
    ({"problem": "valley", "start": "1e12,-1e12"}, SCENE),
    ({"problem": "graph-typed", "edges": "a a"}, "the node 'a' has no edge"),
    ({"problem": "graph-typed", "edges": "a b"}, ON_A_TREE),
    ({"problem": "graph-typed", "edges": "a b\nb c\nc a\nx y"}, SCENE),
    ({"problem": "graph-typed", "edges": "a b 1e-90\nb c 1e90\nc a 1"}, SCENE),
]
"""Settings with their outcome: a scene, a refusal's words, or one by view with "*" for the rest."""


@pytest.mark.parametrize(
    ("texts", "outcome"), [pytest.param(*case, id=" | ".join(case[0].values())) for case in AWKWARD]
)
def test_awkward_input_gives_the_stated_scene_or_refusal_on_every_page(monkeypatch, texts, outcome):
    monkeypatch.setattr(budget, "WORK", 2e7)
    monkeypatch.setattr(budget, "SPARE_WORK", 1e6)
    by_view = outcome if isinstance(outcome, dict) else {"*": outcome}
    pages = [opening for opening in openings() if texts["problem"] in opening.view.kinds]
    assert pages
    for opening in pages:
        view = "/".join([opening.lesson.path, *opening.view_texts.values()])
        choices = opening.lesson.resolve(opening.changed(texts))
        assert not choices.notices
        expected = by_view.get(view, by_view["*"])
        if expected is SCENE:
            said = stage(choices).scene.verdict
        else:
            with pytest.raises(InputError, match=re.escape(expected)) as refusal:
                stage(choices)
            said = str(refusal.value)
        assert said.endswith("."), view
        assert "nan" not in said.split(), view
