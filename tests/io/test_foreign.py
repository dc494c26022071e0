"""Graph formats that would pass for edge lists are known by their content."""

import pytest

from acdm.errors import InputError

MANY_NODES = "".join(f"{at} node {at}\n" for at in range(2000))


@pytest.mark.parametrize("name", ["", "graph.csv", "graph.edges"])
@pytest.mark.parametrize(
    ("text", "format"),
    [
        ("nodedef>name VARCHAR,label VARCHAR\na,A\nb,B\nedgedef>node1,node2\na,b\n", "GDF"),
        ("\ufeff# made by hand\nNODEDEF> name\na\nb\n", "GDF"),
        ("edgedef>node1,node2\na,b\n", "GDF"),
        ("1 ash\n2 birch\n3 cedar\n#\n1 2\n2 3\n3 1\n", "TGF"),
        ("1 1\r\n2 2\r\n3 3\r\n# \r\n1 2\r\n2 3\r\n", "TGF"),
        ("a\nb\nc\n\n#\n\na b likes it\nb\tc 2.5", "TGF"),
        ("1 ash\n2 birch\n#", "TGF"),
        pytest.param(MANY_NODES + "#\n0 1999\n", "TGF", id="many nodes"),
    ],
)
def test_gdf_and_tgf_are_refused_by_name(files, text, format, name):
    with pytest.raises(InputError, match=format):
        files.edges(text.encode(), name)


@pytest.mark.parametrize(
    "text",
    ["#\n1 2\n2 3\n", "# title\n#\n1 2\n2 3\n", "1 2\n#\n2 3\n", "1 2\n2 3\n#\n", "\n#\n1 2\n2 3"],
)
def test_an_empty_comment_does_not_make_tgf(files, text):
    assert files.edges(text) == {"1-2": 1, "2-3": 1}


def test_an_empty_comment_among_rows_of_numbers(files):
    assert files.rows("1 0 0\n0 1 0\n#\n0 0 1\n") == [[1, 0, 0], [0, 1, 0], [0, 0, 1]]
    assert files.rows("1\n2\n#\n1\n") == [[1], [2], [1]]
