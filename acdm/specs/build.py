"""From settings, and any uploads, to a problem."""

from collections.abc import Hashable
from dataclasses import replace

import numpy as np
from PIL import Image
from scipy import sparse

import acdm.io
from acdm import limits
from acdm.arrays import Floats, Matrix
from acdm.caching import SharedCache
from acdm.errors import InputError, UnsolvableError
from acdm.io import GraphReading, MatrixReading, RhsReading
from acdm.io.choices import NO_CHOICES
from acdm.io.matching import for_rows
from acdm.problems.base import Problem
from acdm.problems.gallery import systems, tomography
from acdm.problems.laplacian import LaplacianProblem
from acdm.problems.rectangular import KaczmarzProblem, LeastSquaresProblem, RectangularProblem
from acdm.problems.sdd import SDDProblem
from acdm.problems.spd import SPDProblem
from acdm.specs.build_graphs import from_graph, with_currents, with_terminals
from acdm.specs.built import BuiltProblem
from acdm.specs.catalogue import KINDS
from acdm.specs.fitting import Fit
from acdm.specs.kinds.kind import GRAPH, SPD, SYSTEM, Input
from acdm.specs.options import SettingValues
from acdm.specs.quoting import arguments_of, call, source_of
from acdm.specs.sizing import read_typed
from acdm.specs.suitability import as_stored
from acdm.specs.uploads import OwnData, square_picture

_BUILT: SharedCache[BuiltProblem] = SharedCache(140, lambda built: built.size)
MOST_FITTED = 500_000
"""The most numbers in a table that the app fits. They are written into the exported script."""
MADE_UP = "No b was given, so b is made up: it is A times a seeded random vector."
_MOVABLE = ("start", "source", "sink")
"""Settings that a drag or a click changes. They reuse the costly part of a problem."""
_NOISELESS = {"noise": 0.0, "draw": 0}
"""The settings under which a problem is built before anything is painted on it."""


def build(values: SettingValues, own: OwnData | None = None) -> BuiltProblem:
    """The problem that ``values["problem"]`` names, with its settings taken from ``values``."""
    kind = KINDS[values["problem"]]
    built = _repainted(_unpainted(values, own), values, own)
    problem = built.problem
    if isinstance(problem, LaplacianProblem):
        has_currents = isinstance(problem, SDDProblem) or (own and own.rhs)
        return built if has_currents else with_terminals(built, problem, values)
    is_planar = len(problem.answer(built.start)) == 2
    x0 = values.get("start") or (kind.usual_start(values) if kind.usual_start else None)
    if not (is_planar and x0):
        return built
    return replace(built, x0=x0, usual_view=kind.usual_view)


def drawn_vector(values: SettingValues, own: OwnData | None = None) -> Floats:
    """What the user draws on, as drawn: b, or a scan's true picture. It may be all zeros."""
    built, repaints = _unpainted(values, own), KINDS[values["problem"]].repaints
    assert repaints is not None
    assert isinstance(built.problem, SPDProblem | RectangularProblem)
    key, replay = repaints
    return np.asarray(
        replay(built.problem.rhs if built.truth is None else built.truth, values[key])
    )


def problem_key(values: SettingValues, own: OwnData | None) -> Hashable:
    """What the costly part of a problem depends on."""
    kind = KINDS[values["problem"]]
    cheap = (*_MOVABLE, *((kind.repaints[0], *_NOISELESS) if kind.repaints else ()))
    fixed = [values[option.key] for option in kind.options if option.key not in cheap]
    return values["problem"], *fixed, own and own.key


def _unpainted(values: SettingValues, own: OwnData | None) -> BuiltProblem:
    """The problem before any drawing, or a scan's noise, which change only b."""
    plain = {**values, **_NOISELESS} if KINDS[values["problem"]].repaints else values
    return _BUILT.get(problem_key(values, own), lambda: _build(plain, own))


def _repainted(built: BuiltProblem, values: SettingValues, own: OwnData | None) -> BuiltProblem:
    """The problem with b as drawn. Uncached, or one stroke's many drafts would fill the cache."""
    kind, problem = KINDS[values["problem"]], built.problem
    if kind.repaints is None or not (values[kind.repaints[0]] or values.get("noise")):
        return built
    (key, replay), vector = kind.repaints, drawn_vector(values, own)
    if not vector.any():
        raise UnsolvableError(kind.when_blank)
    code = f"{built.code}\n\n{source_of(replay)}strokes = {values[key]!r}\n"
    if isinstance(problem, SPDProblem):
        code += f"problem = SPDProblem(problem.matrix, {replay.__name__}(problem.rhs, strokes))\n"
        return replace(built, problem=problem.with_rhs(vector), code=code)
    assert isinstance(problem, KaczmarzProblem | LeastSquaresProblem)
    noise = {name: values[name] for name in _NOISELESS}
    code += (
        f"A, b, truth = {call('measured', 'A', f'{replay.__name__}(truth, strokes)', **noise)}\n"
    )
    code += f"problem = acdm.{type(problem).__name__}(A, b)\n"
    rhs = systems.measured(problem.matrix, vector, **noise)[1]
    # with_rhs computes A's constants in order to share them, which costs too much in a large scan.
    painted = type(problem)(problem.matrix, rhs) if problem.is_estimated else problem.with_rhs(rhs)
    return replace(built, problem=painted, code=code, truth=vector, is_noisy=values["noise"] > 0)


def _build(values: SettingValues, own: OwnData | None) -> BuiltProblem:
    kind, built = KINDS[values["problem"]], _from_source(values, own)
    return replace(
        built,
        image_side=values[kind.image_side] if kind.image_side else None,
        scan=(values[kind.scan[0]], values[kind.scan[1]]) if kind.scan else None,
    )


def _from_source(values: SettingValues, own: OwnData | None) -> BuiltProblem:
    kind = KINDS[values["problem"]]
    if isinstance(kind.made_from, Input):
        return _from_user(values, own)
    is_drawn = kind.when_drawn is not None and values[kind.when_drawn[0]]
    generator = kind.when_drawn[1] if kind.when_drawn and is_drawn else kind.made_from
    arguments = arguments_of(generator, values)
    if kind.respells:
        key, respelled = kind.respells
        arguments[key] = respelled(arguments[key])
    made, expression = generator(**arguments), call(generator.__name__, **arguments)
    if made is None:
        raise UnsolvableError(kind.when_blank)
    source = source_of(generator)
    if kind.family == SPD:
        return BuiltProblem(made, f"{source}problem = {expression}\n")
    if kind.family == SYSTEM:
        return _from_system(made, values, f"{source}A, b, truth = {expression}\n")
    if sparse.issparse(made):
        return _from_matrix(made, None, values, f"{source}A, b = {expression}, None\n")
    return from_graph(made, values, f"{source}graph = {expression}\n")


def _from_user(values: SettingValues, own: OwnData | None) -> BuiltProblem:
    kind = KINDS[values["problem"]]
    if kind.is_uploaded and own is None:
        raise InputError("Upload a file in the sidebar. A link holds settings, but not files.")
    if own is not None:
        content, origin = own.main.content, repr(own.main.name)
    elif kind.made_from is Input.TYPED_EDGES:
        content = read_typed(acdm.io.load_graph, values["edges"])
        origin = f"io.StringIO({values['edges']!r})"
    else:
        content = read_typed(acdm.io.load_matrix, values["matrix"])
        origin = f"io.StringIO({values['matrix']!r})"
    code = "" if own else "import io\n\n"

    if isinstance(content, Image.Image):
        picture = square_picture(content, values["side"])
        arguments = {key: values[key] for key in ("angles", "rays", "noise", "draw")}
        pixels = f"np.array({np.rint(picture * 255).astype(int).tolist()}) / 255"
        code = f"{source_of(tomography.scan)}A, b, truth = {call('scan', pixels, **arguments)}\n"
        return _from_system(tomography.scan(picture, **arguments), values, code)
    if isinstance(content, GraphReading):
        if kind.family != GRAPH:
            raise InputError("This file holds a graph, not the matrix of a linear system.")
        reading = call("acdm.read_graph", origin, **(own.main.graph_arguments if own else {}))
        built = replace(
            from_graph(content.graph, values, f"{code}graph = {reading}\n"), notes=content.notes
        )
        given = own and own.rhs and own.rhs.content
        return with_currents(built, given, values) if isinstance(given, RhsReading) else built

    assert isinstance(content, MatrixReading)
    if kind.made_from is Input.TABLE:
        limits.check_count(content.matrix.size, MOST_FITTED, "numbers to fit in the app")
        fit = Fit(content, values["model"], values["ridge"], values["standardise"])
        return BuiltProblem(fit.problem(), fit.code, notes=(*content.notes, *fit.notes), fit=fit)
    rhs, rhs_code, notes = _right_hand_side(values, own, content, origin)
    matrix = as_stored(content)
    narrowing = '.astype("float32")' * (matrix.dtype == np.float32)
    is_chosen = own is not None and own.main.choices != NO_CHOICES
    reading = f"np.array({matrix.tolist()})" if is_chosen else f"acdm.read_matrix({origin})"
    code += f"A = {reading}{narrowing}\nb = {rhs_code}\n"
    built = _from_matrix(matrix, rhs, values, code)
    return replace(built, notes=(*content.notes, *notes, *built.notes))


def _right_hand_side(
    values: SettingValues, own: OwnData | None, reading: MatrixReading, origin: str
) -> tuple[Floats | None, str, tuple[str, ...]]:
    """b, the Python for it, and what to say about it."""
    if own and own.rhs and isinstance(own.rhs.content, RhsReading):
        given, origin = own.rhs.content, repr(own.rhs.name)
    elif values.get("rhs", "").strip():
        given = read_typed(acdm.io.load_rhs, values["rhs"])
        origin = f"io.StringIO({values['rhs']!r})"
    elif reading.rhs is None:
        return None, "None", (MADE_UP,)
    else:
        is_arranged = reading.labels or (own is not None and own.main.choices != NO_CHOICES)
        code = f"np.array({reading.rhs.tolist()})" if is_arranged else f"acdm.read_rhs({origin})"
        return reading.rhs, code, ("b is the right-hand side stored in the file.",)
    rhs, notes, is_by_name = for_rows(given, reading.labels, reading.has_borrowed_labels)
    replaced = ("The b in the matrix's own file was not used.",) * (reading.rhs is not None)
    code = f"np.array({rhs.tolist()})" if is_by_name else f"acdm.read_rhs({origin})"
    return rhs, code, (*notes, *replaced)


def _from_matrix(
    matrix: Matrix, rhs: Floats | None, values: SettingValues, code: str
) -> BuiltProblem:
    family = KINDS[values["problem"]].family
    if family == GRAPH:
        code += f"problem = {call('acdm.SDDProblem', 'A', 'b', tree=values['tree'])}\n"
        return BuiltProblem(SDDProblem(matrix, rhs, values["tree"]), code)
    by_rows = KaczmarzProblem if values.get("by") == "rows" else LeastSquaresProblem
    problem: Problem = (SPDProblem if family == SPD else by_rows)(matrix, rhs)
    notes: tuple[str, ...] = ()
    if isinstance(problem, SPDProblem) and problem.asymmetry:
        notes = (f"Asymmetry at rounding level ({problem.asymmetry:.1g}) was averaged away.",)
    if isinstance(problem, SPDProblem) and problem.null_space:
        notes += ("A is singular, so the part of x that A does not see is left out.",)
    code += f"problem = acdm.{type(problem).__name__}(A, b)\n"
    return BuiltProblem(problem, code, notes=notes)


def _from_system(
    system: tuple[Matrix, Floats, Floats | None], values: SettingValues, code: str
) -> BuiltProblem:
    matrix, rhs, truth = system
    return replace(
        _from_matrix(matrix, rhs, values, code),
        truth=truth,
        is_noisy=truth is not None and values.get("noise", 0) > 0,
    )
