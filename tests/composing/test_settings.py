import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from acdm.lessons.index import LESSONS
from acdm.specs.options import Flag, options_of, setting


@pytest.mark.parametrize("text", ["1e9", "nan", "-1", "2.5", "many", ""])
def test_a_bad_value_falls_back_with_a_notice_that_gives_the_range(text):
    choices = LESSONS["spd"].resolve({"problem": "spectrum", "n": text})
    assert choices.values["n"] == 100
    assert "from 2 to 2,000" in choices.notices[0]


@given(st.sampled_from(list(LESSONS)), st.data())
def test_any_query_resolves_and_its_link_is_then_clean(path, data):
    lesson = LESSONS[path]
    keys = st.sampled_from([*lesson.resolve({}).values, "nonsense"])
    values = st.text(max_size=8) | st.floats().map(str) | st.integers(-2, 99).map(str)
    choices = lesson.resolve(data.draw(st.dictionaries(keys, values, max_size=4)))
    again = lesson.resolve(choices.link_texts)
    assert not again.notices
    assert again.texts == choices.texts


def test_another_problem_starts_from_its_own_defaults_and_keeps_the_run():
    lesson = LESSONS["kaczmarz"]
    choices = lesson.resolve(
        lesson.resolve({"seed": "4", "noise": "0.1"}).changed({"problem": "scan"})
    )
    assert (choices.values["seed"], choices.values["noise"], choices.values["passes"]) == (4, 0, 30)


def test_a_field_that_is_not_named_as_its_option_is_refused():
    @dataclass(frozen=True)
    class Misnamed:
        bands: bool = setting(Flag("band", "Band", False, ""))

    with pytest.raises(TypeError, match=r"Misnamed\.bands is not named as its option"):
        options_of(Misnamed)


FAULTY_VIEW = """
from acdm.composing.request import Request
from acdm.lessons.step.settings import StepSettings

def view(request: Request[StepSettings]) -> None:
    count: int = request.settings.iterations
    misspelt = request.settings.iteratoins
    mistyped: int = request.settings.method
"""


def test_mypy_reports_a_misspelt_and_a_mistyped_setting_in_a_view(tmp_path):
    view = tmp_path / "faulty_view.py"
    view.write_text(FAULTY_VIEW)
    report = subprocess.run(
        [sys.executable, "-m", "mypy", "--no-color-output", view],
        cwd=Path(__file__).parents[2],
        capture_output=True,
        text=True,
        check=False,
    ).stdout
    errors = [line for line in report.splitlines() if view.name in line]
    assert len(errors) == 2, report
    assert '"StepSettings" has no attribute "iteratoins"' in errors[0]
    assert 'expression has type "str", variable has type "int"' in errors[1]


def test_the_format_and_the_mantissa_move_together():
    opening = LESSONS["precision"].resolve({})
    assert opening.changed({"bits": "12"})["format"] == "custom"
    assert opening.changed({"format": "bfloat16"})["bits"] == "7"


def test_a_link_says_what_it_cannot_carry():
    lesson = LESSONS["spd"]
    assert "file does not travel" in lesson.resolve({"problem": "spd-file"}).link_caveat
    long = lesson.resolve({"problem": "spd-typed", "matrix": "1 " * 2000})
    assert "too long" in long.link_caveat
    assert "matrix" not in long.link_texts
