"""The player's typedefs name the same kinds of mark and the same fields as Python does."""

import re
from dataclasses import fields

import pytest

from acdm.assets import ASSETS
from acdm.composing.editor import Edit
from acdm.composing.knobs import Knob
from acdm.drawing.asking import Goal, Truth
from acdm.drawing.handles import Brush, Handle, Tool
from acdm.drawing.marks import DASHES, SYMBOLS, Mark
from acdm.drawing.scene import Event, Key, SheetRow, Targets
from acdm.player.story import Answer, Cue, Question, Route, Story, Term, Way

TYPES = (ASSETS / "player" / "types.js").read_text(encoding="utf-8")
KINDS = Mark.__subclasses__()


def properties(name):
    block = re.search(rf"@typedef \{{object\}} {name}\b(.*?)\*/", TYPES, re.DOTALL)[1]
    return {name: kind for kind, name in re.findall(r"@property \{(.*)\} (\w+)", block)}


def alias(name):
    return re.search(rf"@typedef \{{(.*)\}} {name}\b", TYPES)[1]


def test_the_union_holds_every_kind_of_mark():
    assert set(alias("Mark").split(" | ")) == {kind.__name__ for kind in KINDS}


@pytest.mark.parametrize("kind", KINDS)
def test_a_mark_has_the_fields_of_its_dataclass(kind):
    typed = {}
    for part in alias(kind.__name__).split(" & "):
        typed |= properties(part)
    assert typed.pop("kind") == f'"{kind.__name__.lower()}"'
    assert set(typed) == {field.name for field in fields(kind)} - {"holds_last_row"}


@pytest.mark.parametrize(
    ("name", "record"),
    [
        ("Key", Key),
        ("SceneEvent", Event),
        ("HandleSpec", Handle),
        ("TargetsSpec", Targets),
        ("SheetRow", SheetRow),
        ("BrushSpec", Brush),
        ("ToolSpec", Tool),
        ("KnobSpec", Knob),
        ("Edit", Edit),
        ("Story", Story),
        ("Term", Term),
        ("Answer", Answer),
        ("Question", Question),
        ("Truth", Truth),
        ("Goal", Goal),
        ("Cue", Cue),
        ("Way", Way),
        ("Route", Route),
    ],
)
def test_a_record_has_the_fields_of_its_tuple(name, record):
    assert tuple(properties(name)) == record._fields


@pytest.mark.parametrize(("name", "values"), [("Dash", DASHES), ("SymbolName", SYMBOLS)])
def test_both_sides_know_the_same_dashes_and_symbols(name, values):
    assert alias(name).split(" | ") == [f'"{value}"' for value in values]
