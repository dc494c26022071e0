"""Which kind of problem a user's data can make, and how to describe it."""

import numpy as np
from PIL import Image
from scipy import sparse

from acdm.arrays import Matrix
from acdm.errors import InputError
from acdm.io import GraphReading, MatrixReading
from acdm.problems.sdd import is_diagonally_dominant
from acdm.problems.spd import SPDProblem
from acdm.specs.catalogue import kind_for
from acdm.specs.kinds.kind import GRAPH, SPD, SYSTEM, Input
from acdm.specs.uploads import Upload


def as_stored(reading: MatrixReading) -> Matrix:
    """The matrix, in float32 again if a binary file held it so. The readers widen it."""
    matrix = reading.matrix
    values = matrix.data if sparse.issparse(matrix) else matrix
    if np.iscomplexobj(values) or not reading.format.startswith(("NumPy", "MATLAB")):
        return matrix
    with np.errstate(over="ignore"):
        # Whole numbers and short fractions fit float32 too, but were not rounded to it.
        is_single = np.array_equal(values, values.astype(np.float32)) and np.any(values % 2**-8)
    return matrix.astype(np.float32) if is_single else matrix


def matrix_family(matrix: Matrix) -> tuple[str, str]:
    """The most special family that the matrix fits, and its name for a sentence."""
    rows, columns = matrix.shape
    if rows != columns:
        return SYSTEM, "a tall system" if rows > columns else "a wide system"
    try:
        is_singular = SPDProblem(matrix).null_space is not None
    except InputError:
        return SYSTEM, "a square system that is not symmetric positive definite"
    if is_singular and is_diagonally_dominant(matrix):
        return GRAPH, "a singular, diagonally dominant system"
    return SPD, f"a symmetric positive {'semi' * is_singular}definite system"


def suited_kind(upload: Upload) -> tuple[str, str] | None:
    """The kind of problem for an upload, and what it is; None if no page can solve it."""
    content = upload.content
    if isinstance(content, Image.Image):
        return kind_for(Input.PICTURE), "a picture"
    if isinstance(content, GraphReading):
        return kind_for(Input.FILE, GRAPH), "a graph"
    if not isinstance(content, MatrixReading) or np.iscomplexobj(content.matrix):
        return None
    if content.target:
        return kind_for(Input.TABLE), "a data table"
    family, name = matrix_family(as_stored(content))
    return kind_for(Input.FILE, family), name


def describe(upload: Upload) -> tuple[str, Matrix | None]:
    """What was understood, in a sentence, and the matrix whose pattern shows it."""
    content = upload.content
    if isinstance(content, GraphReading):
        graph = content.graph
        numbers = {name: at for at, name in enumerate(graph)}
        ends = np.array([(numbers[a], numbers[b]) for a, b in graph.edges], dtype=int).reshape(
            -1, 2
        )
        upper = sparse.coo_array((np.ones(len(ends)), tuple(ends.T)), shape=(len(graph),) * 2)
        return (
            f"{content.format}: a graph of {len(graph):,} nodes and {len(ends):,} edges.",
            upper + upper.T,
        )
    if not isinstance(content, MatrixReading):
        return "a picture: its central square, in grey.", None
    if content.target:
        rows, features = content.matrix.shape
        inputs = f"{features:,} feature{'s' * (features != 1)}"
        return f"data: {rows:,} rows, with {inputs} to predict {content.target!r}.", None
    matrix, suited = content.matrix, suited_kind(upload)
    size = "{:,} × {:,}".format(*matrix.shape)
    count = sparse.coo_array(matrix).count_nonzero()
    return (
        f"{content.format}: {size} with {count:,} non-zeros; {suited[1] if suited else 'complex'}.",
        matrix,
    )
