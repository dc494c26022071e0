import json
from pathlib import Path

import pytest

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/calls.json"))
KINDS = ("animation", "call", "chapter", "command", "export", "expression", "link", "site", "visit")


def read(path):
    return json.loads(path.read_text(encoding="utf-8"))


def pytest_generate_tests(metafunc):
    """An argument such as ``call`` takes each case in each release's ``calls.json`` in turn.

    ``release`` is that case's folder; in a test with no case, it takes each folder in turn.
    """
    kind = next((name for name in KINDS if name in metafunc.fixturenames), None)
    if kind:
        names = [name for name in ("release", kind) if name in metafunc.fixturenames]
        cases = [
            pytest.param(
                *({"release": release, kind: case}[name] for name in names),
                id=f"{release.name}-{at}-{case['text'][:80]}",
            )
            for release in RELEASES
            for file in release.glob(f"{kind}s.json")
            for at, case in enumerate(read(file)["cases"], 1)
        ]
        metafunc.parametrize(names, cases)
    elif "release" in metafunc.fixturenames:
        metafunc.parametrize("release", RELEASES, ids=lambda release: release.name)


@pytest.fixture
def recorded(release):
    """The contents of one of the release's JSON files, by its stem."""
    return lambda stem: read(release / f"{stem}.json")


@pytest.fixture
def evaluate(recorded):
    """The value of a case's text, after the setup of the file that holds it."""

    def value_of(stem, case):
        names = {}
        exec(recorded(stem)["setup"], names)
        return eval(case["text"], names)

    return value_of


@pytest.fixture
def enter_inputs(recorded, tmp_path, monkeypatch):
    """Make the current folder one that holds the inputs of a file of commands."""

    def enter(stem):
        monkeypatch.chdir(tmp_path)
        for name, text in recorded(stem)["files"].items():
            Path(name).write_text(text, encoding="utf-8")

    return enter
