"""METIS: a line 'nodes edges [fmt [ncon]]', then the neighbours of each node on a line."""

import re
from array import array

import numpy as np

from acdm import limits
from acdm.errors import InputError
from acdm.io.decoding import first_lines
from acdm.io.graphs import Edges, build_graph, numbered_names
from acdm.io.numerals import as_indices, check_word_count, real
from acdm.io.readings import GraphReading
from acdm.io.wording import counted

_COMMENT_LINE = re.compile(r"^[ \t]*+[%#].*\n?", re.MULTILINE)
_HEADER = re.compile(
    r"\s*+(\d{1,18})[ \t]++(\d{1,18})(?:[ \t]++([01]{1,3})(?:[ \t]++(\d{1,3}))?)?[ \t]*+\n"
)


def try_metis(text: str, is_named_so: bool) -> GraphReading | None:
    """The graph, or None. METIS has no signature, so the file must fit its own header.

    If it does not fit, it is refused only when it is named as METIS and is not an edge list.
    """
    text = _COMMENT_LINE.sub("", text) if "%" in text or "#" in text else text
    header = _HEADER.match(text)
    if header is None:
        return None
    body = text[header.end() :]
    widths = {len(line[:1000].split()) for line in first_lines(body, 1000)}
    is_ragged = len(widths) > 1 and not widths <= {2, 3}
    filled = body.rstrip().count("\n") + 1
    is_claimed = (is_named_so and len(widths) > 1) or (is_ragged and filled == int(header[1]))
    if not is_claimed and not is_ragged and filled > 2 * int(header[1]):
        return None
    try:
        return _read(header, body)
    except InputError:
        if is_claimed:
            raise
        return None


def _read(header: re.Match[str], body: str) -> GraphReading:
    nodes, promised = int(header[1]), int(header[2])
    limits.check_count(nodes, limits.MAX_NODES, "nodes")
    limits.check_count(promised, limits.MAX_EDGES, "edges")
    check_word_count(body, limits.MAX_TABLE_CELLS)
    has_size, has_node_weights, has_weights = (flag == "1" for flag in (header[3] or "").zfill(3))
    skipped = has_size + has_node_weights * int(header[4] or 1)
    lines = body.rstrip().split("\n", 2 * nodes)
    if len(lines) > nodes:  # A blank line is a node without neighbours, unless there are too many.
        lines = [line for line in lines if line.strip()]
    if len(lines) > nodes:
        raise InputError(f"The METIS header promises {counted(nodes, 'node')}, but more follow.")
    numbers, degrees = array("d"), []
    for node, line in enumerate(lines, 1):
        words = line.split()[skipped:]
        if has_weights and len(words) % 2:
            raise InputError(f"The METIS line of node {node} has a neighbour without a weight.")
        numbers.extend(_numbers(words, node))
        degrees.append(len(words) // (1 + has_weights))
    listed = np.array(numbers).reshape(-1, 1 + has_weights)
    heads = as_indices(listed[:, 0], "METIS neighbours") - 1
    tails = np.repeat(np.arange(len(lines)), degrees)
    if len(heads) and not 0 <= heads.min() <= heads.max() < nodes:
        raise InputError(f"A METIS neighbour is not among the nodes 1 to {nodes}.")
    loops = int(np.sum(heads == tails))
    if not len(heads) or len(heads) - loops not in (2 * promised, 2 * (promised - loops), promised):
        raise InputError(
            f"The METIS header promises {counted(promised, 'edge')}, each listed from both ends, "
            f"but {len(heads):,} ends were found."
        )
    weights = listed[:, 1] if has_weights else np.ones(len(heads))
    forward = np.lexsort((weights, tails * nodes + heads))
    backward = np.lexsort((weights, heads * nodes + tails))
    differ = (tails[forward] != heads[backward]) | (heads[forward] != tails[backward])
    if np.any(differ | (weights[forward] != weights[backward])):
        raise InputError(
            "METIS lists each edge from both ends with one weight; this file does not."
        )
    once = tails <= heads
    edges = Edges(numbered_names(nodes), np.column_stack([tails, heads])[once], weights[once])
    return build_graph(edges, "METIS", ["The node weights were ignored."] if skipped else [])


def _numbers(words: list[str], node: int) -> list[float]:
    try:
        return list(map(float, words))
    except ValueError:
        return [real(word, f"The METIS line of node {node}") for word in words]
