"""Formulas as people write them. Python's own arithmetic is the reference for their values."""

import ast
import math
import random
import re

import pytest

from acdm.errors import InputError
from acdm.player.formula import math_of
from acdm.problems.gallery.formula import along
from acdm.problems.notation.grammar import spelled_out, understood
from acdm.problems.notation.latex import typeset

X, Y = 0.7, -1.3
VALUES = {
    "x²²+y²": 1.690390982105,
    "x⁴+y⁴": 3.0962,
    "x²+y⁶": 5.316809,
    "(2-x)^2+50(y-x^2)^2": 161.895,
    "x^2+x y+y^2": 1.27,
    "x(x+1)+y^2": 2.88,
    "(x-1)(x+2)+y^2": 0.88,
    "g(x,y) = x^2+3*y^2": 5.56,
    "F(x,y)=x^2+y^2": 2.18,
    "x^2 + y^2": 2.18,
    "(x–1)^2+y^2": 1.78,
    "π*x^2+y^2": 3.229380400259,
    "𝑥^2+𝑦^2": 2.18,
    "pow(x,2)+pow(y,2)": 2.18,
    "x.^2+4*y.^2": 7.25,
    "x^{2}+y^{2}": 2.18,
    "X^2+Y^2": 2.18,
    "x^2+cos²(y)": 0.5615556233155,
    "arctan(x)+x^2+y^2": 2.790725964389,
    (
        "(1+(x+y+1)^2*(19-14*x+3*x^2-14*y+6*x*y+3*y^2))*(30+(2*"
        "x-3*y)^2*(18-32*x+12*x^2+48*y-36*x*y+27*y^2))"
    ): 2893.60524464,
    (
        "x^2+y^2-3*exp(-(x-1)^2-(y-1)^2)-2*exp(-(x+1)^2-(y+1)^2"
        ")-4*exp(-(x-1)^2-(y+1)^2)-5*exp(-(x+1)^2-(y-1)^2)"
    ): -1.277890988866,
}
SPELLINGS = {
    "2*x*y": ["2xy", "2 x y", "2·x×y", "2 .* x .* y", r"2\cdot x\times y", "(2)(x)[y]", "2x1x2"],
    "x**2+y": [
        *("x1^2+x2", "x_1^2+x_{2}", "x₁²+x₂", "x[0]**2+x[1]", "x(1)^2+x(2)", "Power[x,2]+y"),
        *("z = x^2+y", "$$x^2+y$$", r"\[ f(x,y) := x^2+y \]", "f = @(x,y) x.^2+y;", "x^2\n+\ty"),
        *("lambda x, y: x**2+y", "lambda p: p[0]**2+p[1]", "def f(x, y): return x**2+y"),
        *("(x, y) => Math.pow(x,2)+y", "f[x_, y_] := x^2+y", "f(u, v) = u^2+v", "f(y,x)=x^2+y"),
        *("z = f(x,y) = x^2+y", r"{\displaystyle f(x_1,x_2)=x_1^{2}+x_2.}", "ｘ＾２＋\u200bｙ"),
    ],
    "x**2*y": ["x^2y", "x²y", "x^{2}y"],
    "x/2": ["1/2x", "1/2 x", "½x", r"\frac12x", r"\dfrac{x}{2}", "0,5x", "0{,}5x", "x÷2", ".5x"],
    "x/1000": ["1e-3x", "1E−3 x", "10^-3x", "10⁻³x", r"1\times10^{-3}x"],
    "2*e-x": ["2e-x"],
    "exp(-x)*y": ["e^-x y", "e^-x*y", "e⁻ˣy", r"\mathrm{e}^{-x}y", "E^(-x) y", "y np.exp(-x)"],
    "exp(-x**2)": ["e^(-x^2)", "e^-x²", "Exp[-x^2]", r"\exp\left\{-x^2\right\}"],
    "sqrt(x)*y": ["√x y", "y√(x)", r"\sqrt{x}y", r"\sqrt[2]{x}y", "y Sqrt[x]"],
    "sin(x)*cos(y)": ["sin x cos y", "sinxcosy", r"\sin x\,\cos y", "math.sin(x)Cos[y]"],
    "sin(x)**2": ["sin^2 x", "sin²x", "sin(x)^2", r"\sin^{2}{\left(x \right)}"],
    "sin(x**2)": ["sin x^2", "sin x²"],
    "sin(2*pi*x)+y": ["sin 2πx + y", r"\sin 2\pi x + y", "Sin[2 Pi x]+y", "sin(2*np.pi*x)+y"],
    "log10(x)": ["log10(x)", r"\log_{10} x", "log₁₀(x)"],
    "atan(x)": [r"\operatorname{atan}(x)", "ArcTan[x]"],
    "(x+1)**2": ["pow(x+1,2)", r"\bigl(x+1\bigr)^2"],
    "(1.5-x+x*y)**2+(2.25-x+x*y**2)**2+(2.625-x+x*y**3)**2": [
        r"\left(1.5-x+xy\right)^{2}+\left(2.25-x+xy^{2}\right)^{2}+\left(2.625-x+xy^{3}\right)^{2}"
    ],
    "(4-2.1*x**2+x**4/3)*x**2+x*y+(4*y**2-4)*y**2": ["(4−2,1x²+x⁴/3)x²+xy+(−4+4y²)y²"],
    "(y-5.1/(4*pi**2)*x**2+5/pi*x-6)**2+10*(1-1/(8*pi))*cos(x)+10": [
        "(x2 - 5.1/(4π²) x1² + 5/π x1 - 6)² + 10(1 - 1/(8π)) cos x1 + 10"
    ],
}
MISTAKES = {
    "x^2 + ►z": "The unknowns are x and y",
    "x²²+𝑦² + ►foo(x)": "foo is not known. The functions are exp",
    "►(x + y": "never closed",
    "x + y►)": "never opened",
    "(x + y►]": "does not match",
    "x^2 +►": "missing at the end",
    "x + ►* y": "missing before this *",
    "►|x| + y": "corner",
    r"\left►|x\right|": "corner",
    "np.►abs(x)": "corner",
    "►max(x, y)": "corner",
    "►tan(x)": "poles",
    "x/2►y": "above or below",
    "1/2►π": "above or below",
    "e^2►x": "in the exponent",
    "e^-0.5►(x+y)": "in the exponent",
    "sin 2x ►y": "inside the function",
    "sin x►/2": "inside the function",
    "sin^►-1 x": "inverse",
    "►cos2(x)": "cos(x)^2",
    "►x2 + y^2": "an index, a power or a product",
    "x0 + x1 + ►x2": "third unknown",
    "f(►x,y,z) = x": "two unknowns",
    "(x-1)►2": "a sign is missing",
    "1►½x": "mixed number",
    "►1,000x": "1000 or 1.000",
    "log(x+1►,2)": "only pow",
    "pow(x►)": "an exponent",
    "x^2+y^2 ►= 1": "may stand before an =",
    "sin(x) ►= y^2": "may stand before an =",
    "x►.real": "no meaning",
    "__►import__('os')": "not known",
    "x + ►<b>y</b>": "no meaning",
}


def value_of(text):
    return along(ast.parse(spelled_out(text), mode="eval").body, (X, Y), (0, 0))[0]


def in_python(text):
    return eval(text, vars(math) | {"x": X, "y": Y})


def generated(draw, depth):
    """A formula in Python's spelling, whose brackets fall by chance."""
    if not depth:
        return draw.choice(["x", "y", "x", "y", "pi", "e", "2", "3", "0.5", "2e-7"])
    a, b = generated(draw, depth - 1), generated(draw, draw.randrange(depth))
    function = draw.choice(["sin", "cos", "tanh", "atan", "exp", "sqrt", "log"])
    joined = f"{a}{draw.choice(['+', '-', '*', '*', '/'])}{b}"
    return draw.choice([joined, joined, f"({joined})", f"-{a}", f"{function}({a})", f"({a})**2"])


@pytest.mark.parametrize("text", VALUES)
def test_a_formula_has_its_known_value(text):
    assert value_of(text) == pytest.approx(VALUES[text], rel=1e-11)


@pytest.mark.parametrize("meant", SPELLINGS)
def test_every_spelling_means_the_same(meant):
    values = {text: value_of(text) for text in SPELLINGS[meant]}
    assert values == pytest.approx(dict.fromkeys(values, in_python(meant)), rel=1e-12)


def test_a_formula_and_its_typeset_form_have_the_value_that_python_gives():
    draw, compared = random.Random(0), 0
    for _ in range(300):
        text = generated(draw, 4)
        try:
            expected = in_python(text)
        except (ValueError, ArithmeticError):
            continue
        pieces = typeset(understood(text))
        assert all(map(math_of, pieces))
        values = [value_of(text), value_of("".join(pieces))]
        assert values == pytest.approx([expected] * 2, rel=1e-6), text
        compared += 1
    assert compared > 200


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("1/2x", r"\frac{1}{2}x"),
        ("x^2y", "x^{2}y"),
        ("sin 2x cos y", r"\sin(2x)\,\cos(y)"),
        ("sin²x", r"(\sin(x))^{2}"),
        ("2*3*-x", r"2\cdot3({-x})"),
        ("log x_2", r"\ln(y)"),
    ],
)
def test_the_typeset_form_makes_the_reading_plain(text, latex):
    assert re.sub(r" |\{\}", "", "".join(typeset(understood(text))[1:])) == latex


@pytest.mark.parametrize("marked", MISTAKES)
def test_a_mistake_is_named_and_pointed_at(marked):
    with pytest.raises(InputError, match=re.escape(MISTAKES[marked])) as refusal:
        understood(marked.replace("►", ""))
    place = marked.index("►") + 1
    assert str(refusal.value).startswith(f"At character {place} of the formula, “{marked}”: ")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (" ", "empty"),
        ("x" * 1001, "at most 1,000"),
        ("+".join(["(x+y+x+y)"] * 60), "at most 400"),
        *((part * 140 + "x", "at most 100") for part in ("(", "-", "x^", "x+", "sin ", "√")),
        *((part * 140 + "x", "at most 100") for part in (r"\frac{", "log_", "sin^(", r"\sqrt[")),
    ],
    ids=lambda text: text[:12],
)
def test_length_and_depth_are_bounded(text, words):
    with pytest.raises(InputError, match=words) as refusal:
        understood(text)
    assert len(str(refusal.value)) < 200


@pytest.mark.parametrize("nest", ["({})", "sin({})", "x^{}", "1/({})", "√({})", "{}+x", "-{}"])
def test_the_deepest_formula_can_be_walked_and_typeset(nest):
    text = "x"
    for _ in range(99):
        text = nest.format(text)
    assert math.isfinite(value_of(text))
    assert all(map(math_of, typeset(understood(text))))


def test_any_jumble_is_read_or_refused():
    draw = random.Random(0)
    parts = [*"xye12.,()[]{}^_+-*/\\=$√²½ \0\ud800", "sin", "log", "pow", r"\frac", r"\sqrt", "f("]
    for _ in range(3000):
        try:
            tree = understood("".join(draw.choices(parts, k=draw.randint(1, 7))))
        except InputError as refusal:
            message = str(refusal)
        else:
            message = "".join(typeset(tree))
        assert message.isprintable()
