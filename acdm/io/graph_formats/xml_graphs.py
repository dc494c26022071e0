"""GraphML and GEXF, streamed through expat so that no tree is built and no entity expanded."""

import re
from xml.parsers import expat

from acdm import limits
from acdm.errors import InputError
from acdm.io.graphs import Records
from acdm.io.readings import GraphReading
from acdm.io.wording import quoted

_START = re.compile(r"\s*+<(?:\?xml|!--|!DOCTYPE|(?:\w+:)?(?:graphml|gexf)\b|html)", re.IGNORECASE)
_FORMATS = {"graphml": "GraphML", "gexf": "GEXF"}
_STRUCTURAL = ("id", "source", "target")
_PLACES = ("label", "name", "x", "y", "longitude", "latitude", "lon", "lat")
"""A default for one of these would give every node the same name or place."""
_MAX_TAGS = 12_000_000


def is_xml(text: str) -> bool:
    return _START.match(text) is not None


def read_xml_graph(text: str) -> GraphReading:
    limits.check_count(text.count("<"), _MAX_TAGS, "XML tags")
    handler, parser = _Handler(), expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler = handler.start
    parser.EndElementHandler = handler.end
    parser.CharacterDataHandler = handler.characters
    parser.StartDoctypeDeclHandler = _refuse_declarations
    try:
        parser.Parse(text.lstrip(), True)
    except expat.ExpatError as error:
        raise InputError(f"The XML is damaged or cut short ({error}).") from error
    return handler.records.reading(handler.format, [])


def _refuse_declarations(name: str, system: str | None, public: str | None, inner: int) -> None:
    if inner:
        raise InputError("The XML has a DOCTYPE that may declare entities; remove it.")


class _Handler:
    """Gathers the attributes of each node and edge, in whichever way the format spells them."""

    def __init__(self) -> None:
        self.records = Records()
        self.format = ""
        self._depth = self._graphs = 0
        self._open: list[dict[str, str]] = []
        """The nodes and edges being read; a node may hold a graph of its own."""
        self._titles: dict[tuple[str, str], str] = {}
        self._defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
        self._kinds: tuple[str, ...] = ()
        """What the attribute being declared, or the element being read, belongs to."""
        self._title = ""
        self._text: list[str] = []

    def characters(self, text: str) -> None:
        self._text.append(text)

    def start(self, tag: str, written: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2].lower()
        given = {key.lower(): value for key, value in written.items()}
        self._text.clear()
        self._depth += 1
        limits.check_count(self._depth, limits.MAX_NESTING, "levels of XML elements")
        if self._depth == 1:
            if tag not in _FORMATS:
                raise InputError(f"The file is {quoted(tag)} markup, not GraphML or GEXF.")
            self.format = _FORMATS[tag]
        elif tag in ("node", "edge"):
            self._kinds = (tag,)
            self._open.append(given)
        elif tag == "hyperedge":
            raise InputError("The graph has hyperedges; an edge must join exactly two nodes.")
        elif self._open:
            self._start_inside(tag, given)
        elif tag == "graph":
            self._graphs += 1
            if self._graphs > 1:
                raise InputError("The file holds several graphs; keep one.")
        else:
            self._declare(tag, given)

    def end(self, tag: str) -> None:
        tag = tag.rpartition(":")[2].lower()
        self._depth -= 1
        if tag == "node":
            self.records.add_node(self._defaults[tag] | self._open.pop())
        elif tag == "edge":
            self.records.add_edge(self._defaults[tag] | self._open.pop())
        elif tag == "default" and self._title not in (*_STRUCTURAL, *_PLACES):
            for kind in self._kinds:
                self._defaults[kind][self._title] = "".join(self._text).strip()
        elif tag in ("data", "nodelabel") and self._open:
            self._set(self._title if tag == "data" else "label", "".join(self._text).strip())
        self._text.clear()

    def _declare(self, tag: str, given: dict[str, str]) -> None:
        if tag in ("key", "attributes"):
            owner = given.get("for", given.get("class", "all")).lower()
            self._kinds = tuple(kind for kind in self._defaults if owner in (kind, "all"))
        if tag in ("key", "attribute"):
            key = given.get("id", "")
            self._title = given.get("attr.name", given.get("title", key)).strip().lower()
            self._titles.update({(kind, key): self._title for kind in self._kinds})

    def _start_inside(self, tag: str, given: dict[str, str]) -> None:
        if tag in ("data", "attvalue"):
            key = given.get("key", given.get("for", given.get("id", "")))
            kind = "edge" if "source" in self._open[-1] else "node"
            self._title = self._titles.get((kind, key), key.lower())
            if tag == "attvalue":
                if self._title == "weight" and given.keys() & {"start", "end", "timestamp"}:
                    raise InputError("The edge weights change over time; export a static graph.")
                self._set(self._title, given.get("value", ""))
        elif tag in ("position", "geometry"):
            for axis in "xy":
                self._set(axis, given.get(axis, ""))

    def _set(self, title: str, value: str) -> None:
        attributes = self._open[-1]
        if value and title not in _STRUCTURAL and (title == "weight" or title not in attributes):
            attributes[title] = value
