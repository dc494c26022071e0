import mpmath
import numpy as np
import pytest

import acdm
from acdm.composing.staging import stage
from acdm.errors import InputError
from acdm.io import Choices
from acdm.lessons.index import LESSONS
from acdm.problems.gallery import formula
from acdm.problems.notation.grammar import spelled_out, understood
from acdm.specs.uploads import OwnData, read_upload

FORMULAS = {
    "log(1+exp(x+y)) + x^2/20 + y²": lambda x, y, m: m.log(1 + m.exp(x + y)) + x**2 / 20 + y**2,
    "f(x, y) = sqrt(1+x^2)*cosh(y) − sin(x)": lambda x, y, m: m.hypot(1, x) * m.cosh(y) - m.sin(x),
    "2^x/(1+y^2) + atan(x*y)": lambda x, y, m: 2**x / (1 + y**2) + m.atan(x * y),
    "-tanh(x)*sinh(y) + cos(pi*x)": lambda x, y, m: m.cos(m.pi * x) - m.tanh(x) * m.sinh(y),
    "softplus(x-2*y)^3": lambda x, y, m: m.log(1 + m.exp(x - 2 * y)) ** 3,
}


@pytest.mark.parametrize("text", FORMULAS)
def test_derivatives_agree_with_mpmath(text):
    for x, y, across, up in np.random.default_rng(0).uniform(-2, 2, (5, 4)):
        ours = formula.along(understood(text), (x, y), (across, up))

        def on_line(t, x=x, y=y, across=across, up=up):
            return FORMULAS[text](x + t * across, y + t * up, mpmath)

        assert ours == pytest.approx([float(mpmath.diff(on_line, 0, k)) for k in range(3)])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("9^9^9^9 + x^2 + y^2", "undefined or huge"),
        ("9" * 190 + "*x", "undefined or huge"),
        ("log(x) + y^2", "undefined or huge"),
        ("x^2 + y", "does not curve along y"),
    ],
)
def test_a_bad_formula_is_refused_with_its_cause(text, words):
    with pytest.raises(InputError, match=words):
        formula.typed_function(spelled_out(text), 4.0)


def test_a_quadratic_gets_its_own_curvatures_and_minimum():
    problem = formula.typed_function(spelled_out("2(x-1)^2 + (x-1)y + y^2"), 4.0)
    assert problem.lipschitz == pytest.approx([4, 2])
    assert acdm.solve(problem).x == pytest.approx([1, 0], abs=1e-7)


def test_a_long_pasted_formula_is_typeset_and_its_script_runs_alone(scene):
    pasted = r"$f(x, y) = " + " + ".join([r"\frac{1}{2} \left( x - y \right)^{2}"] * 9) + " + y²$"
    assert len(pasted) > 300
    shown = scene("spd", problem="formula", formula=pasted, passes=3)
    assert shown.definition[1] == r"\frac{1}{2} (x{} - y)^{2}"
    exec(shown.script, names := {})
    assert names["problem"].value(np.array([3.0, 1.0])) == pytest.approx(19)


def test_the_page_says_what_is_estimated_and_when_f_is_not_convex(scene):
    convex = scene("spd", problem="formula")
    assert "estimates" in " ".join(convex.notes)
    assert "not convex" not in convex.verdict
    assert "not convex" in scene("spd", problem="formula", formula="(x^2-1)^2 + y^2").verdict
    with pytest.raises(InputError, match="keeps falling"):
        scene("spd", problem="formula", formula="exp(x) + y^2")


@pytest.mark.parametrize("model", ["least-squares", "ridge", "logistic"])
def test_standardising_changes_the_way_but_not_the_best_fit(model):
    random = np.random.default_rng(0)
    columns = random.normal([40, 5], [8, 1], (60, 2))
    wins = columns @ [0.1, -1] + random.normal(1, 1, 60) > 0
    rows = [f"{age},{dose},{int(won)}" for (age, dose), won in zip(columns, wins, strict=True)]
    data = "\n".join(["age,dose,won", *rows]).encode()
    own = OwnData(read_upload("trial.csv", data, "table-file", Choices(target="won")))
    texts = {"problem": "table-file", "model": model, "passes": "40"}
    on, off = (
        stage(LESSONS["spd"].resolve(texts | {"standardise": flag}), own).scene for flag in "10"
    )
    best = [[float(row["Best fit"].replace("−", "-")) for row in s.table] for s in (on, off)]
    assert best[0] == pytest.approx(best[1], rel=1e-4)
    assert on.curves["ACDM"][1][-1] < 1e-4 * off.curves["ACDM"][1][-1]


@pytest.mark.parametrize("standardise", "01")
def test_the_page_shows_the_fits_notes_and_no_digit_of_rounding(standardise):
    rows = [f"{x},{x * x % 7},{10 * x},5,{1234567 - 4 * x}" for x in (3, 1, 4, 15, 9, 2, 6, 5)]
    data = "\n".join(["cm,idle,mm,five,y", *rows]).encode()
    own = OwnData(read_upload("t.csv", data, "table-file", Choices(target="y")))
    texts = {"problem": "table-file", "standardise": standardise, "passes": "40"}
    shown = stage(LESSONS["spd"].resolve(texts), own).scene
    best = [row["Best fit"] for row in shown.table]
    assert best == ["−2.0000", "0", "−0.20000", "0", "1.2346×10⁶"]
    for part in ("equally good", '"five" is constant', "Indistinguishable from 0"):
        assert part in " ".join(shown.notes)


@pytest.mark.parametrize(
    ("preset", "least", "most"),
    [("Your own formula", 2, 10), ("A formula with little to gain", 0.7, 1.4)],
)
def test_acdm_gains_on_the_slanted_formula_and_hardly_on_the_upright(scene, preset, least, most):
    texts = LESSONS["spd"].main_view.presets[preset]
    runs = [scene("spd", **texts, seed=seed).curves for seed in range(7)]
    assert least < np.median([run["CD"][0][-1] / run["ACDM"][0][-1] for run in runs]) < most


@pytest.mark.parametrize("text", ["x^2 - y^2", "x^3 + y^2", "x*y + x^2/10 + y^2/10"])
def test_a_saddle_is_no_bottom(scene, text):
    with pytest.raises(InputError, match="keeps falling"):
        scene("spd", problem="formula", formula=text)


def test_a_run_that_ends_in_a_higher_dip_keeps_its_height(scene):
    tilted = scene(
        "spd", problem="formula", formula="(x^2-1)^2 - x/4 + y^2", reach=2, start="-1.1,0"
    )
    lower, _, higher = sorted(np.roots([4, 0, -4, -1 / 4]), reverse=True)
    bottom, dip, start = ((x**2 - 1) ** 2 - x / 4 for x in (lower, higher, -1.1))
    assert tilted.curves["CD"][1][-1] == pytest.approx((dip - bottom) / (start - bottom))
