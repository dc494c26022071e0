"""The table of formats is the one source of what is read, and of what is said to be read."""

import gzip
import re
from pathlib import Path

import numpy as np
import pytest

from acdm import InputError
from acdm.io import formats
from acdm.io.readings import MatrixReading

DOC = (Path(__file__).parents[2] / "docs" / "input-formats.md").read_text(encoding="utf-8")
NO_FORMAT = bytes(range(256))
TOY = formats.Format(
    names=("Toy diagonal",),
    endings=(".toy",),
    holds="matrix",
    knows=lambda it: it.data.startswith(b"\0TOY"),
    read=lambda it: MatrixReading(np.diag([float(byte) for byte in it.data[4:]]), None, "toy"),
)


def documented(heading):
    """The names and the endings in each row of the table under a heading."""
    section = DOC.partition(f"\n## {heading}\n")[2].partition("\n## ")[0]
    rows = [line.split("|") for line in section.splitlines() if line.startswith("| ")][1:]
    return [
        (set(row[1].strip().lower().split(", ")), re.findall("`(.*?)`", row[2])) for row in rows
    ]


@pytest.mark.parametrize(
    ("heading", "contents"), [("Matrices and vectors", {"matrix", "files"}), ("Graphs", {"graph"})]
)
def test_the_doc_lists_exactly_the_formats_of_the_table(heading, contents):
    rows = documented(heading)
    table = [
        (set(map(str.lower, one.names)), one.endings)
        for one in formats.FORMATS
        if one.holds in contents
    ]
    for these, those in ((rows, table), (table, rows)):
        for names, endings in these:
            assert names <= {name for others, _ in those for name in others}
            assert set(endings) <= {end for others, ends in those if names & others for end in ends}


def test_a_format_added_to_the_table_alone_is_read_and_listed(files, monkeypatch):
    toy = b"\0TOY\2\3"
    with pytest.raises(InputError, match="neither text"):
        files.rows(toy)
    monkeypatch.setattr(formats, "FORMATS", (TOY, *formats.FORMATS))
    for content in (toy, gzip.compress(toy), files.zip({"a.toy": toy})):
        assert files.rows(content) == [[2, 0], [0, 3]]
    assert "Toy diagonal (.toy)" in formats.list_of_formats(with_endings=True)
    with pytest.raises(InputError, match=r"neither text.*Toy diagonal.*For a graph only"):
        files.rows(NO_FORMAT)


def test_a_file_in_no_format_is_refused_with_every_name_once(files):
    with pytest.raises(InputError) as refusal:
        files.rows(gzip.compress(NO_FORMAT))
    listed = re.findall(r"(?:[:,]| in) ([\w -]+)(?=[,.])", str(refusal.value).partition("here.")[2])
    assert sorted(listed) == sorted({name for one in formats.FORMATS for name in one.names})
