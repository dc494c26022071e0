"""The table of formats. A file is read by the first that knows it, mostly by its content."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from scipy import sparse

from acdm.errors import InputError
from acdm.io.archived import read_archive
from acdm.io.binary import archives, matlab, matlab_hdf5, numpy_files, workbooks
from acdm.io.candidate import Candidate
from acdm.io.choices import NO_CHOICES, Want, in_force
from acdm.io.decoding import NotTextError
from acdm.io.foreign import refuse_foreign_bytes
from acdm.io.graph_formats import gml, metis, node_link, pajek, xml_graphs
from acdm.io.harwell_boeing import is_harwell_boeing, read_harwell_boeing
from acdm.io.matrix_market import is_matrix_market, read_matrix_market
from acdm.io.readings import MatrixReading, Reading
from acdm.io.sources import File
from acdm.io.table import meaning
from acdm.io.text import augmented, literals, printouts
from acdm.io.text.edge_lists import has_tuple_nodes, read_edge_array


@dataclass(frozen=True, kw_only=True)
class Format:
    """One way to know a file, and to read it."""

    names: tuple[str, ...]
    """What users call it. The versions of a format are records that share a name."""
    endings: tuple[str, ...]
    """The usual ones, to show to users. They play no part in knowing a file."""
    holds: Literal["matrix", "graph", "files"]
    """Whatever holds a matrix can also hold a vector, or a graph as its adjacency matrix."""
    knows: Callable[[Candidate], bool]
    read: Callable[[Candidate], Reading | None]
    """A format with no signature may return None, which leaves the file to those after it."""


def read_file(file: File, want: Want) -> Reading:
    """What the file holds, in whichever format it is."""
    try:
        return _read(Candidate(file, want))
    except NotTextError as error:
        raise InputError(f"{error} {list_of_formats()}") from None


def list_of_formats(*, with_endings: bool = False) -> str:
    """Sentences that name every format, by what it holds."""

    def holding(content: str) -> str:
        endings: dict[str, set[str]] = {}
        for one in FORMATS:
            if one.holds == content:
                endings.setdefault(", ".join(one.names), set()).update(one.endings)
        return ", ".join(
            f"{name} ({' '.join(sorted(usual))})" if with_endings and usual else name
            for name, usual in sorted(endings.items(), key=lambda item: item[0].lower())
        )

    return (
        f"Formats for a matrix or a graph: {holding('matrix')}. "
        f"For a graph only: {holding('graph')}. Any may be packed in {holding('files')}."
    )


def _read(candidate: Candidate) -> Reading:
    refuse_foreign_bytes(candidate.file)
    readings = (one.read(candidate) for one in FORMATS if one.knows(candidate))
    reading = next(filter(None, readings))
    # A guessed encoding can change names, but not numbers.
    has_names = not isinstance(reading, MatrixReading) or reading.labels or reading.target
    return reading.noting(*candidate.encoding_notes) if has_names else reading


def _array_or_edges(reading: MatrixReading, want: Want) -> Reading:
    """Where a graph is wanted, an array of two or three columns lists its edges."""
    values = reading.matrix
    if want != "graph" or sparse.issparse(values) or values.shape[1] not in (2, 3):
        return reading
    return reading if meaning.is_square_graph(values) else read_edge_array(reading)


def _read_augmented(candidate: Candidate) -> Reading | None:
    if joined := augmented.without_bar(candidate.text):
        whole = _read(candidate.with_text(joined.text, "matrix"))
        return augmented.split_off(whole, joined.columns)
    return None


# The order matters. Binary formats come before text, since asking for the text refuses a binary
# file. Those that are zip files inside come before zip. Text with a signature comes before text
# that is known by its shape, and the last record takes whatever is left.
FORMATS = (
    Format(
        names=("MATLAB",),
        endings=(".mat",),
        holds="matrix",
        knows=lambda it: matlab_hdf5.is_matlab_hdf5(it.data),
        read=lambda it: _array_or_edges(matlab_hdf5.read_matlab_hdf5(it.data, it.want), it.want),
    ),
    Format(
        names=("Excel",),
        endings=(".xls",),
        holds="matrix",
        knows=lambda it: workbooks.is_old_excel(it.data),
        read=lambda it: workbooks.read_old_excel(it.file, it.want),
    ),
    Format(
        names=("gzip", "bzip2", "xz"),
        endings=(".gz", ".bz2", ".xz"),
        holds="files",
        knows=lambda it: archives.is_compressed(it.data),
        read=lambda it: _read(it.inner(archives.decompressed(it.file, it.allowance), it.want)),
    ),
    Format(
        names=("Excel",),
        endings=(".xlsx",),
        holds="matrix",
        knows=lambda it: workbooks.is_workbook(it.members),
        read=lambda it: workbooks.read_workbook(it.file, it.members, it.want),
    ),
    Format(
        names=("OpenDocument",),
        endings=(".ods",),
        holds="matrix",
        knows=lambda it: workbooks.is_open_document(it.members),
        read=lambda it: workbooks.read_open_document(it.file, it.members, it.want),
    ),
    Format(
        names=("NumPy",),
        endings=(".npz",),
        holds="matrix",
        knows=lambda it: numpy_files.is_npz(it.members),
        read=lambda it: _array_or_edges(numpy_files.read_npz(it.members, it.want), it.want),
    ),
    Format(
        names=("tar", "zip"),
        endings=(".tar", ".zip"),
        holds="files",
        knows=lambda it: it.is_archive,
        read=lambda it: read_archive(
            it.members, it.want, lambda file, want: _read(it.inner(file, want))
        ),
    ),
    Format(
        names=("NumPy",),
        endings=(".npy",),
        holds="matrix",
        knows=lambda it: it.data.startswith(numpy_files.NPY_SIGNATURE),
        read=lambda it: _array_or_edges(numpy_files.read_npy(it.data), it.want),
    ),
    # Versions 4 to 7. The first record is for 7.3.
    Format(
        names=("MATLAB",),
        endings=(".mat",),
        holds="matrix",
        knows=lambda it: matlab.is_matlab(it.data),
        read=lambda it: _array_or_edges(
            matlab.read_matlab(it.data, it.want, it.allowance), it.want
        ),
    ),
    Format(
        names=("node-link JSON",),
        endings=(".json",),
        holds="graph",
        knows=lambda it: node_link.is_json_object(it.text),
        read=lambda it: node_link.read_node_link(it.text),
    ),
    Format(
        names=("GraphML", "GEXF"),
        endings=(".graphml", ".gexf"),
        holds="graph",
        knows=lambda it: xml_graphs.is_xml(it.text),
        read=lambda it: xml_graphs.read_xml_graph(it.text),
    ),
    Format(
        names=("Matrix Market",),
        endings=(".mtx",),
        holds="matrix",
        knows=lambda it: is_matrix_market(it.text),
        read=lambda it: read_matrix_market(it.text),
    ),
    Format(
        names=("Harwell-Boeing", "Rutherford-Boeing"),
        endings=(".rb", ".rsa", ".rua"),
        holds="matrix",
        knows=lambda it: is_harwell_boeing(it.text),
        read=lambda it: read_harwell_boeing(it.text),
    ),
    Format(
        names=("Pajek",),
        endings=(".net", ".paj"),
        holds="graph",
        knows=lambda it: pajek.is_pajek(it.text),
        read=lambda it: pajek.read_pajek(it.text),
    ),
    Format(
        names=("GML",),
        endings=(".gml",),
        holds="graph",
        knows=lambda it: gml.is_gml(it.text),
        read=lambda it: gml.read_gml(it.text),
    ),
    # Tuples as nodes would pass for a typed matrix. Other such lists fall to the last record.
    Format(
        names=("edge list", "adjacency list"),
        endings=(".edges", ".adjlist"),
        holds="graph",
        knows=lambda it: it.may_be_graph and has_tuple_nodes(it.text, it.file),
        read=lambda it: meaning.read_delimited(it.text, it.file, "graph"),
    ),
    Format(
        names=("augmented matrix",),
        endings=(),
        holds="matrix",
        knows=lambda it: it.want != "graph",
        read=_read_augmented,
    ),
    Format(
        names=("console output",),
        endings=(),
        holds="matrix",
        knows=lambda it: True,
        read=lambda it: printouts.try_printout(it.text),
    ),
    Format(
        names=("typed matrix",),
        endings=(),
        holds="matrix",
        knows=lambda it: literals.is_bracketless(it.text, it.want),
        read=lambda it: _read(it.with_text(f"[{it.text}]", it.want)),
    ),
    Format(
        names=("typed matrix",),
        endings=(),
        holds="matrix",
        knows=lambda it: literals.is_literal(it.text),
        read=lambda it: _array_or_edges(literals.read_literal(it.text, it.want), it.want),
    ),
    Format(
        names=("METIS",),
        endings=(".graph", ".metis"),
        holds="graph",
        knows=lambda it: it.may_be_graph and in_force() == NO_CHOICES,
        read=lambda it: metis.try_metis(
            it.text, is_named_so=bool(it.file.suffixes & {"graph", "metis"})
        ),
    ),
    Format(
        names=("CSV", "TSV", "spaced text", "Markdown table", "triplets"),
        endings=(".csv", ".tsv", ".txt"),
        holds="matrix",
        knows=lambda it: True,
        read=lambda it: meaning.read_delimited(it.text, it.file, it.want),
    ),
)
