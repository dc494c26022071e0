"""CSV and its relatives, in the encodings and layouts that programs and people give them."""

import pytest

from acdm.errors import InputError
from acdm.io import read_rhs

A = [[4.5, 1], [-1, 3.25]]
SQUARE = [[1, 2, 3], [2, 5, 1], [3, 1, 9]]


@pytest.mark.parametrize(
    "text",
    [
        "4.5,1\n-1,3.25",
        "4.5 1\r-1 3.25\r",
        "4.5\t1\t\r\n\r\n-1\t3.25\t\r\n",
        "4.5\t1\n-1 3.25\n",
        " 4.5 ,  1,\n-1 , 3.25,\n,,\n",
        "4,5;1\n-1;3,25\n",
        "4,5 1\n-1 3,25\n",
        "4,5\t1\n-1\t3,25\n",
        '"4,5","1"\n"-1","3,25"\n',
        "4.5 1;\n-1 3.25;\n",
        "sep=|\n4.5|1\n-1|3.25\n",
        "9/2\u00a01\n−1 0.325D+01\n",
        "４.５ 1\n-1 3.25\n",
        "# made by a script\n4.5 1 # first\n% more\n-1 3.25\n",
        "```csv\n4.5,1\n-1,3.25\n```\n",
        "| a | b |\n|---|--:|\n| 4.5 | 1 |\n| -1 | 3.25 |\n",
        "\tx\tcol 2\nfirst\t4.5000\t1.0000\nsecond\t-1.0000\t3.2500\n",
        "x1,x2\n4.5,1\n-1,3.25\n",
        "x,y\n(m),(kg)\n4.5,1\n-1,3.25\n",
        "Stiffness, 2 by 2; final\n\n4.5,1\n-1,3.25\nSource: the lab\n",
        "Exported,2024-01-05\nRows,2\n\nx,y\n4.5,1\n-1,3.25\n",
        "\ufeffStiffness;;\n\n;x1;x2\nx1;4,5;1\nx2;-1;3,25\n",
        ",0,1\n0,4.5,1\n1,-1,3.25\n",
        "     0     1\n0  4.5  1.00\n1 -1.0  3.25\n",
        '"V1" "V2"\n"1" 4.5 1\n"2" -1 3.25\n',
        "0,1\n4.5,1.0\n-1.0,3.25\n",
        "id,x,y\n1,4.5,1\n2,-1,3.25\n",
        "#,x,y\n1,4.5,1\n2,-1,3.25\n",
        "first row,4.5,1\nsecond row,-1,3.25\n",
        ",q,p\np,1,4.5\nq,3.25,-1\n",
        ",x,y,Total\na,4.5,1,5.5\nb,-1,3.25,2.25\nTotal,3.5,4.25,7.75\n",
        ",,\n,,4.5,1\n,,-1,3.25\n",
        "2\n4.5 1\n-1 3.25\n",
    ],
)
def test_reads_the_same_matrix(files, text):
    assert files.rows(text) == A


@pytest.mark.parametrize(
    "above", ["", "Stiffness matrix\n", "A =\n\n", "3×3 Matrix{Int64}:\n", "3 3\n", "0 1 2\n"]
)
def test_a_title_never_costs_a_column(files, above):
    assert files.rows(above + "1 2 3\n2 5 1\n3 1 9\n") == SQUARE


@pytest.mark.parametrize("is_labelled", [False, True])
def test_a_long_table_under_a_header(files, is_labelled):
    rows = [[n + 0.5, -n] for n in range(150)]
    lines = [f"{n}," * is_labelled + f"{x},{y}" for n, (x, y) in enumerate(rows)]
    assert files.rows("\n".join(["Title", "," * is_labelled + "x,y", *lines])) == rows


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1.234,5;2\n1.000;0,5\n", [[1234.5, 2], [1000, 0.5]]),
        ('"1,234.5",2\n"1,000",0.5\n', [[1234.5, 2], [1000, 0.5]]),
        ("1 234,5;2\n1'000;0,5\n", [[1234.5, 2], [1000, 0.5]]),
        ("1,234;2\n3;4\n", [[1.234, 2], [3, 4]]),
        ("1.234;2\n3;4\n", [[1.234, 2], [3, 4]]),
        ("1+2i,0\n0,1\n", [[1 + 2j, 0], [0, 1]]),
        ("7", [[7]]),
        ("1\n2.0\n3.5", [[1], [2], [3.5]]),
        ("   a  b\n0  1  2\n1  3  4\n2  5  7", [[1, 2], [3, 4], [5, 7]]),
        ("0 1\n0.5 1.5\n2.5 3.5", [[0, 1], [0.5, 1.5], [2.5, 3.5]]),
    ],
)
def test_number_styles(files, text, expected):
    assert files.rows(text) == expected


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings(files, encoding):
    assert files.rows("Größe,Maß\n4.5,1\n-1,3.25\n".encode(encoding)) == A
    assert files.edges("Zürich,Genève\n".encode(encoding)) == {"Genève-Zürich": 1}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("4,1,0\n1,3\n0,1,2\n", "row 2 has 2 entries, the others 3"),
        ("4,1\n1,3,0\n0,1,2\n", "row 1 has 2 entries"),
        ("4,1,0\n1,3,1\n0", "row 3 has 1 entry"),
        ("a,4\nb,1,3\nc,1,2\n", "row 1 has"),
        ("4,,0\n1,3,1\n", "Row 1, column 2 is empty"),
        (",1,5\n1,3,1\n2,0,1\n", "Row 1, column 1 is empty"),
        (",3,1\n3,9,2\n1,2,7\n", "Row 1, column 1 is empty"),
        ("about 1.5\n2\n3\n", "row 1 has 2"),
        ("A = 4 1\n1 3\n1 2\n", "row 1 has 4"),
        ("4,x\n1,3\n", 'Row 1, column 2 is "x"'),
        ("x,1\n1,3\n2,5\n", 'Row 1, column 1 is "x"'),
        ("#DIV/0!,1\n1,3\n", "#DIV/0!"),
        ("n/a\n1\n2\n", "n/a"),
        ("(4),1\n(1),3\n", "not a number"),
        ("4 kg,1\n1 kg,3\n", "4 kg"),
        ("1_0,1\n1,3\n", "1_0"),
        ("10²,1\n1,3\n", "10²"),
        ("1/0,1\n1,3\n", "finite"),
        ("1,234\t2\n3\t4\n", "decimals or thousands"),
        ('1,"2\n3,4\n', "quote"),
        ("x,y\n", "No numbers"),
        ("# nothing\n", "no data"),
        (" \n", "empty"),
    ],
)
def test_refuses(files, text, cause):
    with pytest.raises(InputError, match=cause):
        files.rows(text)


@pytest.mark.parametrize(
    "text",
    [
        "1.5\n-2\n3\n",
        "1.5 -2 3",
        "1.5, -2, 3",
        "1,5;-2;3",
        "1.5; -2; 3",
        "b\n1,5\n-2\n3\n",
        "1,5\n-2,0\n3,0\n",
        "Load vector\n1.5\n-2\n3\n",
        ",0\n0,1.5\n1,-2\n2,3\n",
        "a,1.5\nb,-2\nc,3\n",
        "b = [1.5; -2; 3];",
        "[ 1.5 -2.   3. ]",
        "[1.5,\n -2, 3]",
        "A = [1 0 0; 0 1 0; 0 0 1]; b = [1.5 -2 3]';",
        "[1]  1.5 -2.0\n[3]  3.0\n",
        r"b = \begin{bmatrix} 1.5 & -2 & 3 \end{bmatrix}^T",
    ],
)
def test_vectors(files, text):
    assert read_rhs(files.stream(text)).tolist() == [1.5, -2, 3]


@pytest.mark.parametrize(
    ("text", "cause"),
    [("1 2\n3 4\n", "2 × 2 matrix"), ("1,2\n3,4\n", "two columns"), ("1,7\n2,9\n3,4\n", "two col")],
)
def test_a_matrix_is_not_a_vector(files, text, cause):
    with pytest.raises(InputError, match=cause):
        read_rhs(files.stream(text))
