"""All that is known about a kind of problem is in its two records."""

import ast
import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

from acdm.authoring.displays import DISPLAYS
from acdm.specs.catalogue import KINDS

ROOT = Path(__file__).parents[2]
RECORDS = ("acdm/specs/kinds/", "acdm/authoring/displays/__init__.py")
KNOW_OF_KINDS = (
    "specs",
    "experiments",
    "composing",
    "authoring",
    "lessons",
    "handouts",
    "work",
    "ui",
)
NAMESAKES = re.compile(r"\bmodel$|^edit\.key$")
"""A table's model may be "logistic", and a brush may be named as its kind is."""
THE_NAME = re.compile(r"""(\['problem'\]|\.get\('problem'.*\))$""")


def texts_in(node):
    parts = node.elts if isinstance(node, ast.Tuple | ast.List | ast.Set) else [node]
    return [p.value for p in parts if isinstance(p, ast.Constant) and isinstance(p.value, str)]


def decides_by_name(node):
    match node:
        case ast.Compare(left, operators, others):
            sides = [left, *others]
            spelled = [ast.unparse(side) for side in sides]
            if any(KINDS.keys() & texts_in(side) for side in sides):
                return not any(map(NAMESAKES.search, spelled))
            is_equality = isinstance(operators[0], ast.Eq | ast.NotEq)
            has_constant = any(side.isidentifier() and side.isupper() for side in spelled)
            return is_equality and has_constant and any(map(THE_NAME.search, spelled))
        case ast.MatchValue(value):
            return bool(KINDS.keys() & texts_in(value))
        case ast.Call(ast.Attribute(_, "startswith" | "endswith" as test), [affix]):
            affixes = tuple(text for text in texts_in(affix) if len(text) > 2)
            return any(getattr(name, test)(affixes) for name in KINDS)
        case ast.JoinedStr([*_, ast.Constant(ending)]):
            return ending.startswith("-") and any(name.endswith(ending) for name in KINDS)
        case ast.Dict(keys) | ast.Tuple(keys) | ast.List(keys) | ast.Set(keys):
            names = [text for key in keys for text in texts_in(key)]
            return len(names) == len(keys) and len(set(names)) > 1 and set(names) <= KINDS.keys()
    return False


def decisions_by_name(source):
    return [node for node in ast.walk(ast.parse(source)) if decides_by_name(node)]


def test_no_code_outside_the_records_compares_the_name_of_a_kind():
    files = [file for layer in KNOW_OF_KINDS for file in (ROOT / "acdm" / layer).rglob("*.py")]
    assert len(files) > 100
    found = [
        f"{path}:{node.lineno}: {ast.unparse(node)}"
        for file in files
        if not (path := file.relative_to(ROOT).as_posix()).startswith(RECORDS)
        for node in decisions_by_name(file.read_text(encoding="utf-8"))
    ]
    assert found == []


@pytest.mark.parametrize(
    "source",
    [
        "kind == 'scan'",
        "name in ('valley', other)",
        "values['problem'] != DRAWN",
        "name.endswith('-file')",
        "name.startswith('scan')",
        "f'{family}-file'",
        "TOOLS = {'kernel': 1, 'lines': 2}",
        "WITH_ERRORS = ('scan', 'random')",
        "match name:\n case 'grid': pass",
    ],
)
def test_each_way_of_deciding_by_name_is_noticed(source):
    assert decisions_by_name(source)


def test_the_records_name_only_kinds_and_settings_that_exist():
    assert DISPLAYS.keys() <= KINDS.keys()
    for name, kind in KINDS.items():
        pairs = filter(None, (kind.heavy_from, kind.when_drawn, kind.repaints))
        keys = [*kind.knobs, *(key for key, _ in pairs), *(kind.scan or ()), kind.image_side]
        assert all(kind.has_option(key) for key in keys if key), name


def test_a_new_kind_needs_only_its_two_records():
    command = [sys.executable, "-m", "tests.authoring.toy_kind"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=300)
    assert done.returncode == 0, done.stderr
    page = json.loads(done.stdout)
    assert page["first_panel"] == "A ladder of 7 rungs"
    assert page["knobs"] == ["rungs", "sigma_factor"]
    assert page["is_heavy"] == [False, True]
    within, beyond = page["notices"]
    assert not within
    assert "from 3 to 50" in beyond[0]
    names = {}
    exec(page["script"], names)
    assert names["problem"].n == 7
    assert len(names["runs"]) == 2
