"""Formats that are not read. Each is refused by name, so that none can pass for a plain table."""

import re
from itertools import islice

from acdm import limits
from acdm.errors import InputError
from acdm.io.sources import File

_AS_EDGES = "Save it as GraphML, or as lines of node, node, weight"
_AS_MATRIX = "Save it in Matrix Market format"
_TGF = f"a TGF graph: nodes, a line with only #, and edges. {_AS_EDGES}"
_BY_SIGNATURE = {
    rb"\x89HDF": "an HDF5 file. Save the matrix as .npy, .mtx or CSV",
    rb"\x80[\x02-\x05]": "a Python pickle, which is never loaded. Save it as .npy or .npz",
    rb"%PDF|\x89PNG|\xff\xd8\xff": "a document or a picture. Paste the numbers as text",
    rb"7z\xbc\xaf|Rar!|\x28\xb5\x2f\xfd": "a 7z, RAR or Zstandard archive. Unpack it first",
    rb"\{\\rtf": "rich text. Save it as plain text",
    rb"PAR1|ARROW1|FEA1": "a Parquet or Feather table. Save it as CSV",
    rb"RD[AX][23]\n|X\n\x00\x00\x00[\x02\x03]": "R's own data format. Save it with write.csv",
    rb"SQLite format 3": "a database. Export the table as CSV",
    rb"\x00\x12\x7b[\x4e\x50]": f"a PETSc binary file. {_AS_MATRIX}",
    rb"version https://git-lfs": "a Git LFS pointer. Download the file that it stands for",
}
_BY_TEXT = {
    r"\A(?:\s|/\*.{0,900}?\*/|(?://|#)[^\n]*+){0,200}+"
    r"(?:strict )?(?:di)?graph\b[^\n\[{]{0,80}+\s{0,9}\{": f"Graphviz DOT. {_AS_EDGES}",
    r"^(?:Mat|Vec) Object:": f"PETSc's printout. {_AS_MATRIX}",
    r"sparse Matrix of class": "R's printout of a sparse matrix. Save it with Matrix::writeMM",
    r"^# type: (?!(?:sparse |complex |float |bool |u?int\d+ )*(?:matrix|scalar|bool|complex)$)": (
        "an Octave variable that is not stored as a plain matrix. Save full(x) with save -v7"
    ),
    r"^[-+]?[\d.]++(?: qid:\d++)?(?: \d++:[-+\d.eE]++){2}": (
        "LIBSVM data. Save it as CSV with a header, and name the target column"
    ),
    r"^@(?i:relation) ": "Weka's ARFF. Save it as CSV with a header",
    r"\A\s{0,9}(?i:dl)\b\s*+,?\s*+(?i:n ?=)": f"UCINET's DL. {_AS_EDGES}",
    r"^[ \t]*+(?i:nodedef|edgedef) ?>": f"a GDF graph. {_AS_EDGES}",
    r"^LEDA\.GRAPH": f"a LEDA graph. {_AS_EDGES}",
    r"\A>>(?:graph|sparse)6<<": f"graph6. {_AS_EDGES}",
    r"\A(?:# \S++\n(?:[^\W\d]\S*+(?: [\d.eE+-]++)?\n)++){2}": f"an LGL graph. {_AS_EDGES}",
    r"^\S++ \d++\n\S++ \{[^\n]*\}$": (
        "NetworkX's multiline adjacency list. Save it with write_weighted_edgelist"
    ),
}
_BY_SUFFIX = {
    "lgl": f"an LGL graph. {_AS_EDGES}",
    "sif": f"Cytoscape's SIF. {_AS_EDGES}",
    "tgf": _TGF,
    "g6": f"graph6. {_AS_EDGES}",
    "s6": f"sparse6. {_AS_EDGES}",
}
_FIVE_COLUMNS = re.compile(r"(?: *+\d++ *+,){4} *+[-+.\d]")
_LONE_HASH = re.compile(r"\n[ \t]?#[ \t]*+$", re.MULTILINE)
_WORD_AND_REST = re.compile(r"(\S++)[ \t]*+(.*)")
_SEVERAL_NUMBERS = re.compile(r"[-+.\d][-+.\deE]*+[ \t]++[-+.\d][-+.\deE \t]*+")


def refuse_foreign_bytes(file: File) -> None:
    """Raise `InputError` if the file's first bytes name a format that is not read."""
    for signature, description in _BY_SIGNATURE.items():
        if re.match(signature, file.data, re.DOTALL):
            raise InputError(f"This is {description}.")


def refuse_foreign_text(text: str, file: File) -> None:
    """Raise `InputError` if the text, or the file's name, is of a format that is not read."""
    head, flags = text[:5_000], re.MULTILINE | re.DOTALL
    found = [said for pattern, said in _BY_TEXT.items() if re.search(pattern, head, flags)]
    found += [_BY_SUFFIX[suffix] for suffix in sorted(file.suffixes & _BY_SUFFIX.keys())]
    if "mtx" in file.suffixes and _FIVE_COLUMNS.match(head):
        found.append(f"a listing with no Matrix Market banner, and five columns. {_AS_MATRIX}")
    if _is_tgf(text):
        found.append(_TGF)
    if found:
        raise InputError(f"This is {found[0]}.")


def _is_tgf(text: str) -> bool:
    """A lone # may also be an empty comment. In TGF, the lines above it declare the ends below."""
    if not (divider := _LONE_HASH.search(text)):
        return False
    labels: dict[str, str] = {}
    for line in islice(_WORD_AND_REST.finditer(text, 0, divider.start()), limits.MAX_NODES):
        if line[1] in labels or line[1].startswith(("#", "%")):
            return False
        labels[line[1]] = line[2]
    if all(map(_SEVERAL_NUMBERS.fullmatch, labels.values())):  # Rows of a table, or nothing.
        return False
    edges = islice(_WORD_AND_REST.finditer(text, divider.end()), 100)
    if pairs := [edge[0].split(maxsplit=2)[:2] for edge in edges if edge[1][0] != "#"]:
        return all(len(ends) == 2 and set(ends) <= labels.keys() for ends in pairs)
    return all(node.isdigit() and label[:1].isalpha() for node, label in labels.items())
