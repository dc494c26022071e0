from urllib.parse import parse_qsl

import pytest

from acdm.composing.staging import stage
from acdm.errors import InputError
from acdm.lessons.index import LESSONS
from acdm.specs.uploads import read_upload

HUGE_MATRIX = (
    "%%MatrixMarket matrix coordinate real general\n2000000 2000000 3\n1 1 1\n2 1 1\n2 2 2"
)
HUGE_GRAPH = "*Vertices 1000000\n*Edges\n1 2\n2 3\n3 1"


@pytest.mark.parametrize(
    ("path", "texts"),
    [
        ("precision", {"problem": "system-typed", "by": "columns", "matrix": HUGE_MATRIX}),
        ("spd", {"problem": "spd-typed", "matrix": HUGE_MATRIX}),
        ("spd", {"problem": "spd-typed", "rhs": HUGE_MATRIX.replace("000 2000000", "000 2")}),
        ("graphs", {"problem": "graph-typed", "edges": HUGE_GRAPH}),
        ("graphs", {"problem": "graph-typed", "edges": "900000 2\n1 2 1\n2 3 1"}),
    ],
)
def test_a_short_text_cannot_promise_a_huge_problem(path, texts):
    with pytest.raises(InputError, match="limit of 20,000 for text of this length"):
        stage(LESSONS[path].resolve(texts))


@pytest.mark.parametrize(("text", "kind"), [(HUGE_MATRIX, "spd-file"), (HUGE_GRAPH, "graph-file")])
def test_nor_can_a_short_file(text, kind):
    with pytest.raises(InputError, match="00,000 in the app"):
        read_upload("huge", text.encode(), kind)


def test_a_link_is_measured_once_escaped_and_as_a_whole():
    graphs, spd = LESSONS["graphs"], LESSONS["spd"]
    cyrillic = graphs.resolve({"problem": "graph-typed", "edges": "да нет\n" * 200})
    assert "edges" not in dict(parse_qsl(cyrillic.query))
    assert "too long for a link" in cyrillic.link_caveat
    assert not spd.resolve({"problem": "spd-typed", "matrix": "1 " * 700}).link_caveat
