import json

import numpy as np
import pytest

import acdm
from acdm.cli import main


def test_a_command_gives_the_same_summary_and_files(enter_inputs, command, tmp_path, capsys):
    enter_inputs("commands")
    assert main(command["text"].split()) == command["exit"]
    printed = capsys.readouterr().out
    if "--json" in command["text"] and command["exit"] < 2:
        summary = json.loads(printed)
        assert {key: type(summary[key]).__name__ for key in command["types"]} == command["types"]
        assert {key: summary[key] for key in command["values"]} == pytest.approx(command["values"])
    else:
        assert set(command["types"]) <= {line.split()[0] for line in printed.splitlines() if line}
    for name, x in command["solutions"].items():
        np.testing.assert_allclose(acdm.read_rhs(name), x, rtol=1e-6)
    for name, opening in command["texts"].items():
        assert (tmp_path / name).read_text(encoding="utf-8").startswith(opening)
