import io
from dataclasses import replace

import numpy as np
import pytest
from PIL import Image, ImageDraw

from acdm.errors import InputError
from acdm.io import GraphReading, MatrixReading
from acdm.io.table.record import TableError
from acdm.specs import roles, suitability, uploads


@pytest.mark.parametrize(
    ("text", "reading"),
    [
        (b"3,1\n1,3\n", MatrixReading),
        (b"1,-1\n-1,1\n", GraphReading),
        (b"0,2\n2,0\n", GraphReading),
    ],
)
def test_the_graph_page_tells_an_sdd_system_from_a_graph(text, reading):
    assert isinstance(uploads.read_upload("a.csv", text, "graph-file").content, reading)


@pytest.mark.parametrize(
    ("text", "kind"),
    [(b"4,1\n1,3\n", "spd-file"), (b"1,2\n3,4\n", "system-file"), (b"1,-1\n-1,1\n", "graph-file")],
)
def test_each_matrix_is_offered_the_page_that_suits_it(text, kind):
    assert suitability.suited_kind(uploads.read_upload("a.csv", text, "spd-file"))[0] == kind


def preview(text):
    try:
        table = uploads.read_upload("t.csv", text.encode(), "system-file").content.table
    except TableError as error:
        table = error.table
    return roles.preview_of("t.csv", text.encode(), table)


def as_png(picture):
    file = io.BytesIO()
    picture.save(file, "PNG")
    return file.getvalue()


def test_a_black_drawing_on_a_clear_ground_stays_visible():
    drawing = Image.new("RGBA", (40, 40))
    ImageDraw.Draw(drawing).rectangle((0, 0, 19, 39), "black")
    pixels = uploads.square_picture(
        uploads.read_upload("a.png", as_png(drawing), "scan-file").content, 4
    )
    assert pixels[0].round().tolist() == [0, 0, 1, 1]


@pytest.mark.parametrize(
    "data",
    [as_png(Image.new("L", (9, 9))), as_png(Image.radial_gradient("L"))[:200]],
    ids=["blank", "cut"],
)
def test_a_useless_picture_is_refused(data):
    with pytest.raises(InputError, match="picture is"):
        uploads.read_upload("a.png", data, "scan-file")


def picture_read(picture):
    picture.save(file := io.BytesIO(), "PNG")
    return np.array(uploads.read_upload("picture.png", file.getvalue(), "scan-file").content)


def test_a_picture_uses_its_real_range():
    levels = np.repeat([[0, 2048, 4095]], 30, axis=1).repeat(90, axis=0).astype(np.uint16)
    assert picture_read(Image.fromarray(levels))[128, [20, 128, 230]].tolist() == [0, 128, 255]


def test_what_is_drawn_stands_out_from_a_transparent_background():
    thirds = np.array([[[0, 0, 0, 0], [0, 0, 0, 255], [255, 0, 0, 255]]], dtype=np.uint8)
    grey = picture_read(Image.fromarray(thirds.repeat(30, axis=1).repeat(90, axis=0))).astype(int)
    clear, black, red = grey[128, [20, 128, 230]]
    assert min(abs(clear - black), abs(clear - red)) > 50


@pytest.mark.parametrize(
    ("text", "proposed"),
    [
        ("a,b,c\n1,2,3\n4,,6\n7,8,8\n1,1,1\n2,5,1", ["feature", "feature", "target"]),
        ("Y,b,c\n1,2,3\n4,5,6\n7,8,8\n1,1,1", ["target", "feature", "feature"]),
        ("a,b,c\n1,2,ill\n4,5,well\n7,8,ill\n1,1,ill", ["feature", "feature", "target"]),
        ("a,b,c\n1,2,p\n4,5,q\n7,8,r\n1,1,s", ["feature", "target", "ignored"]),
        ("a,b,c\n1,2,3\n4,,6\n7,8,8", None),
        ("1,2,3\n4,5,6\n7,8,8\n1,1,1", None),
    ],
)
def test_a_target_is_proposed_only_for_a_titled_table_of_many_rows(text, proposed):
    assert preview(text).fit == proposed


def test_a_column_of_few_words_is_proposed_as_a_category_and_works_as_a_feature_too():
    rows = [f"h{at},{'ns'[at % 2]},{at * at}%,{3 * at + 1}" for at in range(8)]
    text = "\n".join(["home,district,share,rent", *rows])
    shown = preview(text)
    assert shown.types == ["text", "category", "number in %", "number"]
    assert shown.fit == ["label", "category", "feature", "target"]
    for role in ("category", "feature"):
        choices = roles.choices_from(replace(shown, roles=["label", role, "feature", "target"]))
        table = uploads.read_upload("t.csv", text.encode(), "table-file", choices).content
        assert table.titles == ("district: s", "share")


@pytest.mark.parametrize(
    ("row", "is_data"),
    [
        ("#20{0},0{0}/2023,{1},{2}", True),
        ("shop {0},town {3},{1},{2}", True),
        ("n{0},n{3},{1},{2}", False),
    ],
)
def test_two_columns_of_words_are_a_graph_only_if_they_name_the_same_nodes(row, is_data):
    rows = [row.format(at, at * at, 7 * at + 1, at % 3) for at in range(1, 9)]
    assert bool(preview("\n".join(["p,q,area,rent", *rows])).fit) == is_data
