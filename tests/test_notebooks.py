"""The solved notebook runs, and the students' one is made from it and fails until it is solved."""

import json

import pytest

from notebooks.make_gaps import FOR_STUDENTS, SOLUTION, SOLVED, with_gaps


def code_in(path):
    cells = json.loads(path.read_text("utf-8"))["cells"]
    return ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]


def run(cells, names):
    for cell in cells:
        exec(cell, names)
    return names


@pytest.fixture(scope="module")
def solved():
    return run(code_in(SOLVED), {})


def test_the_solved_notebook_builds_the_methods_and_finds_the_exponents(solved):
    assert solved["first"].checks[0].startswith("my_cd agrees with CD")
    assert solved["second"].checks[1].startswith("my_acdm agrees with ACDM")
    departure = "almost_acdm departs from ACDM in step k = 1"
    assert solved["third"].checks[0].startswith(f"{departure}: its x[")
    assert departure in solved["third"]._repr_html_()[:200]
    assert solved["result"].slopes == pytest.approx({"cd": 1, "acdm": 0.5}, abs=0.06)


def test_the_students_notebook_is_up_to_date():
    assert FOR_STUDENTS.read_text("utf-8") == with_gaps(SOLVED.read_text("utf-8")), "make notebooks"


def test_the_students_notebook_stops_at_its_first_check():
    with pytest.raises(AssertionError, match=r"my_cd fails .* NotImplementedError \(change s\.x"):
        run(code_in(FOR_STUDENTS), {})


def test_each_gap_is_caught_by_the_next_cell_even_if_all_else_is_solved(solved):
    cells = code_in(FOR_STUDENTS)
    gaps = [place for place, cell in enumerate(cells) if "NotImplementedError" in cell]
    assert len(gaps) == sum("BEGIN SOLUTION" in cell for cell in code_in(SOLVED)) > 0
    for place in gaps:
        with pytest.raises((AssertionError, NotImplementedError)):
            run(cells[place : place + 2], dict(solved))


def test_no_solution_reaches_the_students():
    solutions = [found[0] for cell in code_in(SOLVED) for found in SOLUTION.finditer(cell)]
    lines = {line.strip() for solution in solutions for line in solution.splitlines()}
    assert lines
    assert not [line for line in lines if line in "\n".join(code_in(FOR_STUDENTS))]
    assert "**Answer.**" not in FOR_STUDENTS.read_text("utf-8")


def one_cell(source):
    cell = {"cell_type": "code", "metadata": {}, "outputs": ["42"], "source": [source]}
    return json.dumps({"cells": [cell]})


def test_outputs_are_left_out():
    assert "42" not in with_gaps(one_cell("# BEGIN SOLUTION: answer\nprint(42)\n# END SOLUTION"))


@pytest.mark.parametrize(
    "source", ["# BEGIN SOLUTION: open\nx = 1", "# BEGIN SOLUTION\nx = 1\n# END SOLUTION"]
)
def test_a_solution_that_is_marked_wrongly_is_refused(source):
    with pytest.raises(ValueError, match="A solution must run from"):
        with_gaps(one_cell(source))
