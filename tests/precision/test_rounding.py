import ml_dtypes
import mpmath
import numpy as np
import pytest

import acdm
from acdm.methods.families import METHODS
from acdm.methods.plan import Plan
from acdm.methods.settings import RunSettings
from acdm.precision.formats import FORMATS, Format
from acdm.precision.injection import InjectedError
from acdm.precision.rounding import rounded
from acdm.problems.gallery import definite

TYPES = {"float32": np.float32, "float16": np.float16, "bfloat16": ml_dtypes.bfloat16}


def same_bits(ours, theirs):
    np.testing.assert_array_equal(ours, theirs)
    np.testing.assert_array_equal(np.signbit(ours), np.signbit(theirs))


@pytest.mark.parametrize("name", TYPES)
def test_rounding_matches_the_real_type_bit_for_bit(name):
    random, info = np.random.default_rng(0), ml_dtypes.finfo(TYPES[name])
    exponents = random.uniform(
        np.log2(float(info.smallest_subnormal)) - 3, info.maxexp + 1, 200_000
    )
    values = random.choice([-1, 1], 200_000) * 2.0**exponents
    with np.errstate(over="ignore"):
        if name == "bfloat16":  # ml_dtypes goes through float32, which would round twice.
            values = values.astype(np.float32).astype(float)
        grid = values.astype(TYPES[name])
        ties = (grid.astype(float) + np.nextafter(grid, np.zeros_like(grid)).astype(float)) / 2
        overflow = float(info.max) + 2.0 ** (info.maxexp - info.nmant - 2)
        values = np.concatenate(
            [values, ties, [0.0, -0.0, np.inf, np.nan, float(info.max), overflow]]
        )
        same_bits(
            rounded(values, FORMATS[name].rounding()), values.astype(TYPES[name]).astype(float)
        )


@pytest.mark.parametrize("bits", [2, 3, 17, 40, 51])
def test_any_mantissa_matches_mpmath(bits):
    values = np.random.default_rng(0).standard_normal(500)
    with mpmath.workprec(bits + 1):
        same_bits(rounded(values, Format(bits).rounding()), [float(+mpmath.mpf(v)) for v in values])


@pytest.mark.parametrize("value", [1 + 0.3 * 2**-10, -2.3 * 2**-24])
def test_stochastic_rounding_is_unbiased_between_the_two_neighbours(value):
    results = rounded(np.full(100_000, value), FORMATS["float16"].rounding("stochastic"))
    low, high = np.unique(results)
    assert np.nextafter(np.float16(low), np.float16(9)) == high
    assert abs(results.mean() - value) < 0.01 * (high - low)


def scalar_run(kind, plan, indices, form):
    """The methods again, in the hardware's own scalar arithmetic."""
    problem, schedule, one = plan.problem, plan.schedule, kind(1)
    matrix, rhs, sizes = (
        array.astype(kind) for array in (problem.matrix, problem.rhs, plan.step_sizes)
    )

    def read(row, vector):
        return sum((a * z for a, z in zip(matrix[row], vector, strict=True)), kind(0))

    x, v = np.zeros(problem.n, kind), np.zeros(problem.n, kind)
    top, bottom = np.eye(2, dtype=kind)
    reach = kind(schedule.first_reach) if schedule else None
    for row in indices:
        if form == "cd":
            x[row] -= (read(row, x) - rhs[row]) * sizes[row]
            continue
        half = kind(0.5 / schedule.span) - reach * reach * kind(schedule.ratio / 2)
        reach = min(half + np.sqrt(half * half + reach * reach), kind(schedule.final_reach))
        keep = one - reach * kind(schedule.ratio)
        stay = one - keep / (keep + (kind(schedule.span) * reach - one))
        if form == "plain":
            x = (one - stay) * v + stay * x
            v = keep * v + (one - keep) * x
            length = (read(row, x) - rhs[row]) * sizes[row]
            x[row] -= length
            v[row] -= reach * length
        else:
            top = (one - stay) * bottom + stay * top
            bottom = keep * bottom + (one - keep) * top
            length = (top[0] * read(row, x) + top[1] * read(row, v) - rhs[row]) * sizes[row]
            scale = length / (top[0] * bottom[1] - top[1] * bottom[0])
            x[row] -= scale * (bottom[1] - top[1] * reach)
            v[row] -= scale * (top[0] * reach - bottom[0])
    return top[0] * x + top[1] * v


@pytest.mark.parametrize("form", ["cd", "plain", "lazy-literal"])
@pytest.mark.parametrize("name", ["float32", "float16"])
def test_a_short_run_equals_real_scalar_arithmetic(name, form):
    problem = definite.spectrum("even", 4, 10, 0, 0)
    indices = np.random.default_rng(0).integers(4, size=15)
    options = {"method": "cd"} if form == "cd" else {"form": form}
    run = acdm.solve(problem, indices=indices, rtol=0, precision=name, **options)
    same_bits(
        run.x,
        scalar_run(TYPES[name], Plan(problem, RunSettings(**options)), indices, form).astype(float),
    )


@pytest.mark.parametrize("method", METHODS)
def test_every_method_stalls_at_the_formats_floor(make_problem, relative_gap, method):
    problem = make_problem("spd")
    steps = 20_000 if "cd" in method else 5000
    run = acdm.solve(problem, method, precision="float32", rtol=0, max_steps=steps)
    np.testing.assert_array_equal(run.x, run.x.astype(np.float32))
    assert 1e-18 < relative_gap(problem, run.x) < 1e-9


@pytest.mark.parametrize("family", ["kaczmarz", "graph"])
def test_other_families_run_in_a_narrow_format(make_problem, family):
    floors = [
        acdm.solve(make_problem(family), precision=bits, rtol=0, max_steps=5000).trace.residuals[-1]
        for bits in (16, 36)
    ]
    assert 2**15 < floors[0] / floors[1] < 2**25


@pytest.mark.parametrize("method", ["cd", "acdm", "cg"])
def test_overflow_is_a_status(method):
    run = acdm.solve(acdm.SPDProblem([[1e6, 0], [0, 1e6]]), method, precision="float16")
    assert (run.status, run.steps) == ("breakdown", 0)


@pytest.mark.parametrize("kind", ["random", "constant"])
def test_an_injected_error_has_the_stated_norm(make_problem, kind):
    problem = make_problem("spd")
    kicks = InjectedError(1e-3, kind, problem.lipschitz, problem.writes, 0).take(4)
    np.testing.assert_allclose(np.sqrt(kicks**2 @ problem.lipschitz), 1e-3)
    assert len(kicks) == (4 if kind == "random" else 1)


def test_an_injected_error_sets_a_floor_in_proportion(make_problem):
    problem = make_problem("spd")
    floors = [
        acdm.solve(problem, rtol=0, max_steps=5000, error=size).trace.residuals[-1]
        for size in (1e-4, 1e-8)
    ]
    assert floors[0] / floors[1] == pytest.approx(1e4, rel=1e-3)
