import csv
import io
import re
import runpy

import numpy as np
import pytest
from PIL import Image

import acdm
from acdm.composing.staging import stage
from acdm.handouts.slides import main_control, slide_of
from acdm.io import Choices
from acdm.lessons.index import LESSONS
from acdm.methods.driver import Goal
from acdm.methods.solve import run_to
from acdm.player import export
from acdm.specs.build import build
from acdm.specs.catalogue import KINDS
from acdm.specs.uploads import OwnData, read_upload

PAGES = {"spd": "spd", "system": "kaczmarz", "graph": "graphs"}
AWKWARD = "it's \"</script><b>\\n"


def run_script(tmp_path, monkeypatch, scene):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "script.py").write_text(scene.script, encoding="utf-8")
    return runpy.run_path("script.py")


def own_file(tmp_path, kind):
    data = {
        "spd-file": b"4,1\n1,3\n",
        "system-file": b"1,2\n3,4\n5,7\n",
        "graph-file": b"a b 1\nb c 2\nc a 3\n",
    }
    if kind == "table-file":
        table = b"age,dose,y\n31,2,1.5\n45,1,2.5\n52,4,2\n38,3,4\n60,2,3\n"
        return OwnData(read_upload("it's mine.txt", table, kind, Choices(target="y")))
    if kind == "scan-file":
        picture = io.BytesIO()
        Image.radial_gradient("L").save(picture, "PNG")
        data[kind] = picture.getvalue()
    (tmp_path / "it's mine.txt").write_bytes(data[kind])
    return OwnData(read_upload("it's mine.txt", data[kind], kind))


@pytest.mark.parametrize("kind", KINDS)
def test_the_script_repeats_the_run_through_the_public_api(tmp_path, monkeypatch, capsys, kind):
    texts = {"problem": kind, "seed": "3", "passes": "3", "alpha": "0.5", "sigma_factor": "0.3"}
    texts |= {"side": "8"} if kind.startswith("scan") else {}
    choices = LESSONS[PAGES[KINDS[kind].family]].resolve(texts)
    own = own_file(tmp_path, kind) if kind.endswith("-file") else None
    scene, built = stage(choices, own).scene, build(choices.values, own)
    assert set(re.findall(r"acdm\.(\w+)", scene.script)) <= set(acdm.__all__)
    runs, problem = run_script(tmp_path, monkeypatch, scene)["runs"], built.problem
    printed = [float(gap) for gap in re.findall(r"relative gap (.*)", capsys.readouterr().out)]
    plotted = [gaps[-1] for _, gaps in scene.curves.values()][: len(runs)]
    assert printed == pytest.approx(plotted, rel=1e-6, abs=1e-25)
    for run, (_, gaps) in zip(runs, list(scene.curves.values())[: len(runs)], strict=True):
        if isinstance(problem, acdm.LaplacianProblem):
            # Voltages do not give the flow's gap, so repeat the run on the app's own problem.
            settings = choices.request(own).run_settings("cd" if run is runs[0] else "acdm")
            again = run_to(
                problem, settings, Goal(0, 3 * problem.n if gaps[-1] > 1e-12 else run.steps)
            )
            np.testing.assert_allclose(run.x, again.x, atol=1e-12)
        else:
            gap = problem.gaps(run.state[None], built.optimum)[0] / built.first_gap
            assert gap == pytest.approx(gaps[-1], rel=1e-6, abs=1e-25)


@pytest.mark.parametrize(
    ("path", "view"), [(path, view) for path, lesson in LESSONS.items() for view in lesson.views]
)
def test_every_view_has_a_script_that_runs_and_curves_that_parse(tmp_path, monkeypatch, path, view):
    scene = stage(LESSONS[path].resolve({"view": view})).scene
    results = run_script(tmp_path, monkeypatch, scene)
    if path == "coefficients":
        assert results["alpha"] == pytest.approx(scene.curves["alpha"][1][-1])
    else:
        assert all(run.steps > 0 for run in results["runs"])
    rows = list(csv.reader(io.StringIO(export.to_csv(scene))))[1:]
    for name, (x, y) in scene.curves.items():
        np.testing.assert_array_equal(
            [[float(cell) for cell in row[1:]] for row in rows if row[0] == name],
            np.column_stack([x, y]),
        )


def test_a_users_words_stay_text_in_the_html_and_the_script(tmp_path, monkeypatch, scene):
    name = AWKWARD.replace(" ", "_").replace('"', "")
    graph = scene("graphs", problem="graph-typed", edges=f"{name} b\nb c\nc {name}")
    assert name in run_script(tmp_path, monkeypatch, graph)["graph"]
    assert "</script><b>" not in export.to_html(graph, AWKWARD, AWKWARD)


@pytest.mark.parametrize("family", ["spd", "kaczmarz", "columns", "graph"])
def test_animate_shows_in_a_notebook_and_saves_the_same_page(tmp_path, make_problem, family):
    animation = acdm.animate(make_problem(family), ("cd", "acdm", "cg"))
    animation.save(tmp_path / "race.html")
    assert (tmp_path / "race.html").read_text(encoding="utf-8") == animation.html
    assert "CG is first" in animation.html
    assert animation._repr_html_().startswith('<iframe srcdoc="&lt;!doctype html&gt;')


def test_a_large_scans_script_measures_against_the_true_image_as_its_plot_does(
    tmp_path, monkeypatch, capsys, scene
):
    scan = scene("kaczmarz", problem="scan", side=72, angles=10, rays=20, passes=2)
    run_script(tmp_path, monkeypatch, scan)
    printed = re.findall(r"relative gap (.*)", capsys.readouterr().out)
    assert float(printed[1]) == pytest.approx(scan.curves["ACDM"][1][-1])


def test_a_light_scenes_slider_is_exported_without_its_heavy_values():
    settings, staged = LESSONS["graphs"].resolve({}), []

    def note(one, own):
        staged.append(one.values["side"])
        return stage(settings)

    slide = slide_of(settings, "", None, main_control(settings), stage=note)
    assert len(slide.films) == len(staged) == 7
    assert 50 < max(staged) < 100
