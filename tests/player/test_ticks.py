"""The player's own ticks and number spelling, run under node."""

import json
import subprocess

import pytest

from acdm.assets import ASSETS


@pytest.fixture
def ticks(node):
    def run(low, high, most, is_log=False):
        module = (ASSETS / "player" / "ticks.js").as_uri()
        call = f"ticksOf({{log: {json.dumps(is_log)}}}, {low}, {high}, {most})"
        code = (
            f"const {{ ticksOf }} = await import('{module}'); console.log(JSON.stringify({call}))"
        )
        printed = subprocess.check_output([node, "--input-type=module", "--eval", code])
        return {label: value for value, label in json.loads(printed)}

    return run


@pytest.mark.parametrize(
    ("axis", "expected"),
    [
        ((-0.31, 0.5, 5), {"−0.2": -0.2, "0": 0, "0.2": 0.2, "0.4": 0.4}),
        ((0, 2400, 3), {"0": 0, "1,000": 1000, "2,000": 2000}),
        ((0, 5e6, 3), {"0": 0, "2×10^{6}": 2e6, "4×10^{6}": 4e6}),
        ((1.00001, 1.00005, 3), {"1.00002": 1.00002, "1.00004": 1.00004}),
        ((1e-13, 5, 4, True), {"10^{−12}": 1e-12, "10^{−8}": 1e-8, "10^{−4}": 1e-4, "1": 1}),
        ((0.5, 2000, 9, True), {"1": 1, "10": 10, "100": 100, "1,000": 1000}),
        ((1.5, 30, 9, True), {"2": 2, "5": 5, "10": 10, "20": 20}),
    ],
)
def test_ticks_are_round_and_their_labels_are_their_values(ticks, axis, expected):
    assert ticks(*axis) == pytest.approx(expected, rel=1e-12)
