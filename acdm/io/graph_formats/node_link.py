"""NetworkX's node-link JSON, which D3 uses too."""

import json
import re
from typing import Any

from acdm import limits
from acdm.errors import InputError
from acdm.io.graphs import Records
from acdm.io.readings import GraphReading

_OBJECT = re.compile(r'\s{0,80}\[?\s{0,80}\{\s{0,80}"')
_OTHER_JSON = (
    "This is a JSON object, and not a node-link graph. Give the rows alone, or an edge list."
)


def is_json_object(text: str) -> bool:
    return _OBJECT.match(text) is not None


def read_node_link(text: str) -> GraphReading:
    limits.check_count(
        sum(map(text.count, "{[")), limits.MAX_NODES + limits.MAX_LISTED_EDGES, "items"
    )
    try:
        whole = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"The JSON object is damaged: {error}.") from error
    edges = whole.get("edges", whole.get("links")) if isinstance(whole, dict) else None
    if not isinstance(edges, list) or not isinstance(nodes := whole.get("nodes"), list):
        raise InputError(_OTHER_JSON)
    if not all(isinstance(item, dict) for item in (*nodes, *edges)):
        raise InputError(_OTHER_JSON)
    records = Records()
    for at, node in enumerate(nodes):
        place = node.get("pos")
        where = dict(zip("xy", place, strict=False)) if isinstance(place, list) else {}
        records.add_node(_attributes({"id": at} | where | node))  # D3 may link by position.
    for edge in edges:
        records.add_edge(_attributes(edge))
    return records.reading("node-link JSON", [])


def _attributes(item: dict[str, Any]) -> dict[str, str]:
    """The values as text. JSON has no tuples, so a list is spelled as the tuple that it was."""
    return {
        key.lower(): str(tuple(value) if isinstance(value, list) else value)
        for key, value in item.items()
        if value is not None
    }
