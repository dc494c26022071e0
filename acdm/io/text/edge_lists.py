"""Edge lists, as SNAP, KONECT, NetworkX, DIMACS, Gephi and people write them."""

import re
from functools import partial
from itertools import chain

import numpy as np

from acdm import limits
from acdm.arrays import Floats
from acdm.errors import InputError
from acdm.io.choices import Choices, in_force, weight_among
from acdm.io.graphs import INVERTED, Edges, build_graph, conductance, numbered_names
from acdm.io.numerals import as_indices, number, real, whole_numbers
from acdm.io.readings import GraphReading, MatrixReading
from acdm.io.sources import File
from acdm.io.table.cells import (
    cell_values,
    column_values,
    is_numeral,
    is_word,
    measure,
    tables_mark,
)
from acdm.io.table.edge_roles import EdgeRoles, edge_roles
from acdm.io.table.record import Table
from acdm.io.table.splitting import Cells, usual_width
from acdm.io.table.summaries import without_total
from acdm.io.wording import counted, listed, quoted, were

_ATTRIBUTES = re.compile(r"(?<=[ \t,;])\{(?:['\"][^\n]*+|\}[ \t]*+)$", re.MULTILINE)
_ATTRIBUTE = re.compile(r"['\"](\w++)['\"]: ?(?:np\.\w++\()?['\"]?([^,'\")}]++)")
_ARROW = re.compile(r" (?:--|<?->|[-–—→↔]) |(?<=\w)(?:--|<?->|[→↔])(?=\w)")
_HYPHENATED = re.compile(r"(?!\d++[eEdD]-)\w++-\w++|[A-Za-z]-[A-Za-z] [\d.]++")
_DIMACS = re.compile(r"^p[ \t]+(?:edges?|col|sp|max)[ \t]+\d+[ \t]+\d+[ \t]*$", re.MULTILINE)
_TUPLES = re.compile(r"\s*+(?:\w++ ?= ?)?\[(?=\s*+[(\[]['\"])")
_TUPLE = re.compile(r"""[(\[]((?:'[^'"\n]{0,200}+'|"[^"\n]{0,200}+"|[^'"()\[\]{}]){1,80}+)[)\]]""")
_TUPLE_NODE = re.compile(r'(?<![^\s,;])\([^()"\n]{1,200}+\)(?![^\s,;])')
_TUPLE_EDGE = re.compile(
    r"\([^()]*+\)[ \t,;]\([^()]*,[^()]*+\)(?:[ \t,;](?:\{.*\}|[\d.eE+-]++))?\s*+"
)
_PROMISE = re.compile(r"#.*?Edges: (\d{1,12})|% ?(\d{1,12}) \d+ \d+$")
_PREFIXES = {"m": -3, "": 0, "R": 0, "k": 3, "K": 3, "M": 6}
_OHMS = re.compile(r"^(\d++(?:\.\d++)?) ?([mRkKM]|(?=[ΩΩoO]))(\d{0,2}) ?(?:[ΩΩ]|[oO]hms?)?$")
_BIPARTITE = re.compile(r"% ?bip\b")

_Rows = list[list[str]]


def has_tuple_nodes(text: str, file: File) -> bool:
    """Whether the nodes are Python's tuples, as NetworkX names those of a grid."""
    first = next((line for line in text[:5_000].splitlines() if line.strip()[:1] not in "#%"), "")
    has_two = _TUPLE_EDGE.fullmatch(first) is not None
    return has_two or ("adjlist" in file.suffixes and first.startswith("("))


def with_quoted_tuples(text: str) -> str:
    """The text with quotes round each tuple that stands as a field."""
    return _TUPLE_NODE.sub(r'"\g<0>"', text)


def plain_edges(text: str, notes: list[str]) -> str | None:
    """The text as bare columns, if it is in a dialect that only edge lists use."""
    if _DIMACS.search(text, 0, 20_000):
        return "\n".join(re.findall(r"^[ea][ \t](.*)", text, re.MULTILINE))
    if start := _TUPLES.match(text):
        return _tuples_as_lines(text[start.end() :])
    lines = [line for line in text[:5_000].splitlines()[:50] if line.strip()[:1] not in "#%"]
    has_tuples = bool(lines) and _TUPLE_EDGE.fullmatch(lines[0]) is not None
    if any(_ATTRIBUTES.search(line) for line in lines):
        text = _ATTRIBUTES.sub(partial(_weight_in, notes), text)
        return with_quoted_tuples(text) if has_tuples else text
    if has_tuples:
        return with_quoted_tuples(text)
    if lines and all(_HYPHENATED.fullmatch(line.strip()) for line in lines):
        return re.sub(r"(?m)^( *+\w++)-", r"\1 ", text)
    if lines and all(len(_ARROW.findall(line)) == 1 for line in lines[:-1] or lines):
        is_arithmetic = all(" - " in line and len(line.split()) > 3 for line in lines)
        if not is_arithmetic and not any(mark in lines[0] for mark in ",\t"):
            has_spaced_names = any(" " in _ARROW.split(line.strip())[0] for line in lines)
            return _ARROW.sub("\t" if has_spaced_names else " ", text)
    return None


def _tuples_as_lines(text: str) -> str:
    """[('a', 'b', 2.5), ('b', 'c', 1)], as Python prints a graph's edges."""
    if _TUPLE.sub("", text).strip(", \t\n;") != "]":
        raise InputError("Each item of the list must be (node, node) or (node, node, weight).")
    items = (" ".join(item.split()) for item in _TUPLE.findall(text))
    return "\n".join(re.sub("""'([^']*+)'|"([^"]*+)\"""", r'"\1\2"', item) for item in items)


def _weight_in(notes: list[str], attributes: re.Match[str]) -> str:
    """NetworkX writes each edge's attributes as a Python dict, which is matched, not evaluated."""
    if not attributes[0].rstrip().endswith("}"):
        raise InputError(f"The edge attributes {quoted(attributes[0])} are cut short.")
    values = {key.lower(): value for key, value in _ATTRIBUTE.findall(attributes[0])}
    name, is_resistance = weight_among(values)
    unused = sorted(
        key for key in values if key != name and number(values[key].strip()) is not None
    )
    said = [INVERTED] * is_resistance
    said += [f"Edge attributes not taken as the weight: {listed(unused)}."] * bool(unused)
    said += ["Edges that lack the chosen attribute were given weight 1."] * (
        not name and bool(in_force().weight or in_force().resistance)
    )
    if len(notes) < 3:
        notes += [note for note in said if note not in notes]
    if is_resistance:
        where = f"The edge with {quoted(attributes[0])}"
        return repr(conductance(real(values[name].strip(), where), where))
    return values[name].strip() if name else "1"


def read_edge_list(table: Table, choices: Choices) -> GraphReading:
    """The graph whose edges are the table's rows."""
    limits.check_count(len(table.rows), limits.MAX_LISTED_EDGES + 100, "listed edges")
    if not table.rows:
        raise InputError("The edge list has a header but no edges.")
    rows, notes, declared, comments = table.rows, table.notes, 0, table.source.comments
    if len(rows[-1]) < len(rows[0]) or "" in rows[-1][:2]:
        rows = without_total(rows, notes)
    if table.header is None and not choices.is_about_columns:
        rows = [_without_comment(row) if len(row) > 2 else row for row in rows]
        if declared := _declared_nodes(rows):
            notes.append("The first line was read as the numbers of nodes and edges.")
            rows = rows[1:]
        _check_bare_rows(rows, notes)
    table.keep(rows)
    columns = edge_roles(table, choices)
    for at, row in enumerate(rows, 1):
        needed, most = max(columns[:2]) + 1, len(table.header or row)
        if len(row) < needed or not (row[columns.source] and row[columns.target]):
            raise InputError(f"Edge {at}, {quoted(' '.join(row[:20]))}, does not name two nodes.")
        if len(row) > most and table.uneven.get(at - 1, 0) > 0:
            raise _too_long(at, row)
    weights = _weights(table, columns)
    ends = list(chain.from_iterable((row[columns.source], row[columns.target]) for row in rows))
    if any(map(_BIPARTITE.match, comments[:1])):
        notes.append(
            'The two sides are numbered separately, so nodes are named "left 1", "right 1".'
        )
        ends = [f"{'right' if at % 2 else 'left'} {name}" for at, name in enumerate(ends)]
    for promise in filter(None, map(_PROMISE.match, comments[:10])):
        if (promised := int(promise[1] or promise[2])) > len(rows):
            notes.append(f"A comment promises {promised:,} edges, but {len(rows):,} are listed.")
    return build_graph(_edges(ends, weights, declared, notes), "edge list", notes)


def read_edge_array(reading: MatrixReading) -> GraphReading:
    """Rows (tail, head) or (tail, head, weight) that came as numbers."""
    values, notes = reading.matrix, [*reading.notes, "Each row was read as an edge."]
    if values.dtype.kind == "c":
        raise InputError("The array has complex entries, so it does not describe a graph.")
    limits.check_count(len(values), limits.MAX_LISTED_EDGES, "listed edges")
    ends = list(map(str, as_indices(values[:, :2], "The nodes of an edge list").ravel().tolist()))
    weights = values[:, 2] if values.shape[1] == 3 else np.ones(len(values))
    return build_graph(_edges(ends, weights, 0, notes), reading.format, notes)


def read_adjacency_list(cells: Cells) -> GraphReading:
    """NetworkX's .adjlist: a node, then its neighbours."""
    places = {name: at for at, name in enumerate(dict.fromkeys(chain.from_iterable(cells.rows)))}
    pairs = [(places[row[0]], places[name]) for row in cells.rows for name in row[1:]]
    edges = Edges(list(places), np.array(pairs, dtype=int).reshape(-1, 2), np.ones(len(pairs)))
    return build_graph(edges, "adjacency list", [])


def _without_comment(row: list[str]) -> list[str]:
    if row[2][:1] == "#" and is_word(row[2]):
        return row[:2]
    return row[:3] if len(row) > 3 and row[3][:1] == "#" else row


def _declared_nodes(rows: _Rows) -> int:
    """The n of a first line 'n m' that is followed by m edges on the nodes up to n."""
    counts = whole_numbers(" ".join(rows[0][:4])) or []
    if len(counts) != 2 or counts[1] != len(rows) - 1 or len(rows) < 2:
        return 0
    nodes, edges = counts
    names = {name for row in rows[1:] for name in row[:2]}
    if not all(name.isdecimal() and len(name) < 10 and int(name) <= nodes for name in names):
        return 0
    if len(names) > nodes:
        return 0
    if edges > nodes or all(len(row) > 2 for row in rows[1:]):
        return nodes
    if len(names) >= nodes - 1:
        raise InputError(
            f'The first line, "{nodes} {edges}", may be an edge or the numbers of nodes and '
            'edges. Remove it if it is a count; put "source target" above it if it is an edge.'
        )
    return 0


def _check_bare_rows(rows: _Rows, notes: list[str]) -> None:
    """Refuse rows with no header that are no edges, and doubt a first one that is like a header."""
    if all(re.match(r"[^\s:]+:(?: |$)", row[0]) for row in rows[:100]):
        raise InputError('Lines such as "a: b c" are not read. Write one edge on each line.')
    widest = max(usual_width(rows), 3)
    for at, row in enumerate(rows, 1):
        if len(row) > widest:
            raise _too_long(at, row)
    if widest > 4 and not any(map(is_word, rows[0][2:])):
        raise InputError(
            f"The table has {len(rows):,} rows of {widest} entries: too wide for an edge list "
            "without a header, and not a square matrix."
        )
    first = set(rows[0][:2])
    if len(rows) > 2 and all(map(is_word, rows[0])) and all(first.isdisjoint(r) for r in rows[1:]):
        notes.append(
            f"The first line, {quoted(' '.join(rows[0][:20]))}, was read as an edge, though its "
            "nodes have no other. If it holds titles, say --header yes."
        )


def _too_long(at: int, row: list[str]) -> InputError:
    return InputError(
        f"Edge {at}, {quoted(' '.join(row[:20]))}, has {counted(len(row), 'field')}, more than "
        "the others. Put quotes around names that hold spaces or commas."
    )


def _weights(table: Table, columns: EdgeRoles) -> Floats:
    rows, notes, separator = table.rows, table.notes, table.source.separator
    cells = [] if columns.weight is None else table.cells(columns.weight)
    if columns.is_resistance:
        cells = [_OHMS.sub(_in_ohms, cell) for cell in cells]
    if columns.weight is not None and cells and (measure(cells[0]) or ("", ""))[1]:
        column = table.column(columns.weight)
        cells = [column.numerals.get(cell, cell) for cell in cells]
        notes += [f"The weights were read as numbers in {quoted(column.unit)}."] * bool(column.unit)
    if not any(cells):
        return np.ones(len(rows))
    if missing := cells.count(""):
        notes.append(were(missing, "edge", "given weight 1, having none"))
        cells = [cell or "1" for cell in cells]
    role = "resistance" if columns.is_resistance else "weight"
    if any("," in cell for cell in cells) and all(map(is_numeral, distinct := set(cells))):
        weights = column_values(cells, tables_mark([[*distinct]], separator), f"A {role}", notes)
    else:
        weights = cell_values(cells, separator, lambda at: f"The {role} of edge {at + 1}", notes)
    if weights.dtype.kind == "c":
        raise InputError("Some weights are complex; conductances must be real.")
    if columns.is_resistance:
        return np.array([conductance(ohms, f"Edge {at}") for at, ohms in enumerate(weights, 1)])
    return weights


def _in_ohms(written: re.Match[str]) -> str:
    """A resistor's value, such as 4.7k or 4k7, as a number."""
    whole, prefix, decimals = written.groups()
    return f"{whole}{f'.{decimals}' * bool(decimals)}e{_PREFIXES[prefix]}"


def _edges(ends: list[str], weights: Floats, declared: int, notes: list[str]) -> Edges:
    distinct = list(dict.fromkeys(ends))
    limits.check_count(len(distinct), limits.MAX_NODES, "nodes")
    names = _as_integers(distinct, notes)
    places = {name: at for at, name in enumerate(dict.fromkeys(names))}
    place_of = {written: places[name] for written, name in zip(distinct, names, strict=True)}
    if declared:
        numbered = numbered_names(declared)
        for name in ["0", *numbered[:-1]] if "0" in places else numbered:
            places.setdefault(name, len(places))
    indices = np.fromiter(map(place_of.__getitem__, ends), np.int64, len(ends))
    return Edges(list(places), indices.reshape(-1, 2), weights)


def _as_integers(names: list[str], notes: list[str]) -> list[str]:
    """np.savetxt and pandas write node 1 as 1.000e+00 or 1.0."""
    if not any("." in name or "+" in name for name in names):
        return names
    values = map(number, names)
    whole = [
        str(int(v)) for v in values if isinstance(v, float) and v.is_integer() and abs(v) < 1e15
    ]
    if len(whole) < len(names):
        return names
    notes.append("Node numbers such as 1.0 were read as whole numbers.")
    return whole
