import json
from pathlib import Path

import pytest

RELEASE = Path(__file__).parent / "eb6f6fd"


def pytest_generate_tests(metafunc):
    """A test's argument ``call``, ``link`` or ``command`` takes each recorded case in turn."""
    for name in {"call", "link", "command"} & set(metafunc.fixturenames):
        cases = json.loads((RELEASE / f"{name}s.json").read_text(encoding="utf-8"))["cases"]
        metafunc.parametrize(name, cases, ids=[case["text"] for case in cases])


@pytest.fixture
def released():
    """The path of one of the release's files."""
    return RELEASE.joinpath
