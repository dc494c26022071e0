"""Tell a file's format, by its content first, and hand it to that format's reader."""

from dataclasses import replace

from scipy import sparse

from acdm import limits
from acdm.io.binary import archives, matlab, matlab_hdf5, numpy_files, workbooks
from acdm.io.choices import NO_CHOICES, Want, in_force
from acdm.io.decoding import decode
from acdm.io.foreign import refuse_foreign_bytes, refuse_foreign_text
from acdm.io.graph_formats import gml, metis, node_link, pajek, xml_graphs
from acdm.io.harwell_boeing import is_harwell_boeing, read_harwell_boeing
from acdm.io.matrix_market import is_matrix_market, read_matrix_market
from acdm.io.readings import MatrixReading, Reading
from acdm.io.sources import File
from acdm.io.text import augmented, literals, meaning, printouts
from acdm.io.text.edge_lists import has_tuple_nodes, read_edge_array
from acdm.io.variables import as_positions, first_column
from acdm.io.wording import quoted

_MAX_WRAPPINGS = 3


def read_file(file: File, want: Want) -> Reading:
    return _read(file, want, archives.Allowance(), 0)


def _read(file: File, want: Want, allowance: archives.Allowance, depth: int) -> Reading:
    limits.check_count(depth, _MAX_WRAPPINGS, "archives inside one another")
    refuse_foreign_bytes(file)
    if matlab_hdf5.is_matlab_hdf5(file.data):
        return _array_or_edges(matlab_hdf5.read_matlab_hdf5(file.data, want), want)
    if file.data.startswith(workbooks.OLD_EXCEL_SIGNATURE):
        return workbooks.read_old_excel(file, want)
    if inner := archives.decompressed(file, allowance):
        return _read(inner, want, allowance, depth + 1)
    parts = archives.members(file.data, allowance)
    if parts is not None:
        if workbooks.is_workbook(parts):
            return workbooks.read_workbook(file, parts, want)
        if workbooks.is_open_document(parts):
            return workbooks.read_open_document(file, parts, want)
        is_npz = all(part.data.startswith(numpy_files.NPY_SIGNATURE) for part in parts)
        if parts and is_npz:
            return _array_or_edges(numpy_files.read_npz(parts, want), want)
        return _read_archive(parts, want, allowance, depth + 1)
    if file.data.startswith(numpy_files.NPY_SIGNATURE):
        return _array_or_edges(numpy_files.read_npy(file.data), want)
    if matlab.is_matlab(file.data):
        return _array_or_edges(matlab.read_matlab(file.data, want, allowance), want)
    notes: list[str] = []
    text = decode(file.data, notes)
    reading = _read_text(text, file, want)
    # A guessed encoding can change names, but not numbers.
    has_names = not isinstance(reading, MatrixReading) or reading.labels
    return reading.noting(*notes) if has_names else reading


def _read_text(text: str, file: File, want: Want) -> Reading:
    refuse_foreign_text(text, file)
    if node_link.is_json_object(text):
        return node_link.read_node_link(text)
    if xml_graphs.is_xml(text):
        return xml_graphs.read_xml_graph(text)
    if is_matrix_market(text):
        return read_matrix_market(text)
    if is_harwell_boeing(text):
        return read_harwell_boeing(text)
    if pajek.is_pajek(text):
        return pajek.read_pajek(text)
    if gml.is_gml(text):
        return gml.read_gml(text)
    if want in ("graph", "any") and has_tuple_nodes(text, file):
        return meaning.read_delimited(text, file, "graph")
    if want != "graph" and (joined := augmented.without_bar(text)):
        return augmented.split_off(_read_text(joined.text, file, "matrix"), joined.columns)
    if printed := printouts.try_printout(text):
        return printed
    if literals.is_bracketless(text, want):
        text = f"[{text}]"
    if literals.is_literal(text):
        return _array_or_edges(literals.read_literal(text, want), want)
    if want in ("graph", "any") and in_force() == NO_CHOICES:
        graph = metis.try_metis(text, is_named_so=bool(file.suffixes & {"graph", "metis"}))
        if graph:
            return graph
    return meaning.read_delimited(text, file, want)


def _array_or_edges(reading: MatrixReading, want: Want) -> Reading:
    """Where a graph is wanted, an array of two or three columns lists its edges."""
    values = reading.matrix
    if want != "graph" or sparse.issparse(values) or values.shape[1] not in (2, 3):
        return reading
    return reading if meaning.is_square_graph(values) else read_edge_array(reading)


def _read_archive(
    parts: list[File], want: Want, allowance: archives.Allowance, depth: int
) -> Reading:
    contents = archives.sort_out(parts)
    main = contents.rhs if want == "vector" and contents.rhs else contents.main
    reading = _read(main, want, allowance, depth)
    if len(parts) > 1:
        reading = reading.noting(f"{quoted(main.base_name)} was read from the archive.")
    if want == "vector" and isinstance(reading, MatrixReading) and main is contents.rhs:
        return _first_column(reading)
    if not isinstance(reading, MatrixReading) or want == "vector":
        return reading
    rows = reading.matrix.shape[0]
    if contents.coordinates and want != "matrix":
        places = _read(contents.coordinates, "matrix", allowance, depth)
        if isinstance(places, MatrixReading):
            reading = replace(reading, positions=as_positions(places.matrix, rows))
    if contents.rhs and want != "graph":
        side, name = _read(contents.rhs, "vector", allowance, depth), quoted(contents.rhs.base_name)
        if not isinstance(side, MatrixReading) or (b := _first_column(side)).matrix.size != rows:
            return reading.noting(f"{name} does not fit the matrix and was not used as b.")
        notes = (*reading.notes, f"{name} was taken as the right-hand side.", *b.notes)
        reading = replace(reading, rhs=b.matrix.ravel(), notes=notes)
    return reading


def _first_column(side: MatrixReading) -> MatrixReading:
    notes: list[str] = []
    column = first_column("b", side.matrix, notes)
    return replace(side, matrix=column[:, None], notes=(*side.notes, *notes))
