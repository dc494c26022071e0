import plotly.graph_objects as go
import pytest

import acdm
from acdm.charts import style
from acdm.drawing.palette import COLOURS
from acdm.problems.gallery import definite

PROBLEM = definite.poisson_line(8)


def test_a_run_is_drawn_as_it_was_measured_in_its_methods_colour():
    run = acdm.solve(PROBLEM, "cg")
    figure = acdm.plot(run)
    assert isinstance(figure, go.Figure)
    (trace,) = figure.data
    assert (trace.name, trace.line.color) == ("CG", COLOURS["cg"][0])
    assert list(trace.x) == run.trace.passes.tolist()
    assert list(trace.y) == run.trace.residuals.tolist()
    assert figure.layout.yaxis.type == "log"


def test_runs_of_one_method_can_be_told_apart():
    runs = [acdm.solve(PROBLEM, "cd"), *(acdm.solve(PROBLEM, seed=seed) for seed in range(3))]
    traces = acdm.plot(iter(runs)).data
    assert [trace.name for trace in traces] == ["CD", "ACDM 1", "ACDM 2", "ACDM 3"]
    assert len({(trace.line.color, trace.line.dash) for trace in traces}) == 4


def test_labels_stay_text():
    run = acdm.solve(PROBLEM)
    names = [trace.name for trace in acdm.plot({0.5: run, "<a href='x'>$1$": run}).data]
    assert names == ["0.5", "&lt;a href='x'&gt;&#36;1&#36;"]


@pytest.mark.parametrize("given", [[], {}, PROBLEM, [1.0, 0.1], {"a": None}, "run"])
def test_anything_else_is_refused(given):
    with pytest.raises(acdm.InputError, match="run"):
        acdm.plot(given)


def test_no_two_colours_share_a_light_form_and_differ_in_the_dark():
    for name, (light, dark) in COLOURS.items():
        assert name == "glow" or style.ON_DARK[light] == dark
