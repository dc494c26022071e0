"""A right-hand side's names are matched as written, and a chosen table loses no meaning."""

import io

import numpy as np
import pandas as pd
import pytest

import acdm
from acdm.io import Choices, load_matrix, load_rhs
from acdm.io.matching import for_nodes, for_rows


def currents(text, names):
    return for_nodes(load_rhs(io.StringIO(text)), names.split()).vector.tolist()


@pytest.mark.parametrize(
    ("text", "names", "expected"),
    [
        ("30,3\n10,1\n20,2", "10 20 30", [1, 2, 3]),
        (",0\n0,1\n1,2\n2,3", "0 1 2", [1, 2, 3]),
        ("current,node\n-1,c\n1,a\n0,b", "a b c", [1, 0, -1]),
        ("current,node\n2,1\n1,2", "1 2 3", [2, 1, 0]),
        ("node,current\n01,1\n03,-1", "01 1 03 3", [1, 0, -1, 0]),
        ("node,current\n1.10,1\n1.2,-1", "1.1 1.10 1.2", [0, 1, -1]),
        (",node,current\n0,c,-1\n1,a,1", "a b c", [1, 0, -1]),
        ("02134;1,5\n10001;-1,5", "10001 02134", [-1.5, 1.5]),
        ("10,5\n20,25\n30,5", "a b c", [10.5, 20.25, 30.5]),
    ],
)
def test_names_are_matched_as_written(text, names, expected):
    assert currents(text, names) == expected


def test_a_wrong_or_missing_name_is_an_error_in_any_layout():
    with pytest.raises(acdm.InputError, match='no node "z"'):
        currents("current,node\n-1,z\n1,a\n0,b", "a b c")
    with pytest.raises(acdm.InputError, match='"1x", which is not a number'):
        currents("a,1x\nb,1\nc,-1", "a b c")
    for damaged in ("", "about 1"):
        with pytest.raises(acdm.InputError, match=r'line for "a"|"about 1"'):
            currents(f"node,current\na,{damaged}\nb,1\nc,-1", "a b c")
    with pytest.raises(acdm.InputError, match="no entry for the rows"):
        for_rows(load_rhs(io.StringIO(",0\n10,1\n20,2")), ["10", "20", "30"])
    with pytest.raises(acdm.InputError, match="not a number"):
        for_rows(load_rhs(io.StringIO(",node,current\n0,c,-1\n1,a,1")), None)


@pytest.mark.parametrize(
    ("text", "header"),
    [
        ("x;y\n0,5;950\n1,5;1.950\n2,5;2.950", None),
        ("n,x,y\na,0.5,950\nb,1.5,1950\nc,2.5,2950\nTotal,4.5,5850", None),
        ("# x,y\n0.5,950\n1.5,1950\n2.5,2950", None),
        ("# from the lab\n# x y\n0.5 950\n1.5 1950\n2.5 2950", True),
    ],
)
def test_a_table_with_a_target_is_read_whole_and_no_more(text, header):
    table = load_matrix(io.StringIO(text), None, Choices(target="y", has_header=header))
    assert table.matrix.tolist() == [[0.5], [1.5], [2.5]]
    assert table.rhs.tolist() == [950, 1950, 2950]


@pytest.mark.parametrize(("b", "expected"), [({"q": 2, "p": 1}, [1, 2]), ({"p": 1, "z": 2}, None)])
def test_a_workbooks_sheet_b_is_used_or_a_note_says_why_not(b, expected):
    with pd.ExcelWriter(book := io.BytesIO()) as writer:
        pd.DataFrame([[4, 1], [1, 3]], ["p", "q"], ["p", "q"]).to_excel(writer, sheet_name="A")
        pd.Series(b, name="load").to_excel(writer, sheet_name="b")
    reading = load_matrix(io.BytesIO(book.getvalue()))
    np.testing.assert_equal(reading.rhs, expected)
    assert ("was not used" in " ".join(reading.notes)) == (expected is None)
