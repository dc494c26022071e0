"""A table with a target is read as its owner would read it, or a message names the cause."""

import io

import numpy as np
import pandas as pd
import pytest

from acdm.errors import InputError
from acdm.io import Choices, load_matrix
from acdm.io.sources import File
from acdm.io.table import splitting
from compare.dressing import dressed

X = [37, 90, 69, 41, 58, 23]
Y = [89.3, 182.2, 159.2, 98.9, 131.4, 60.5]


def read(content, target="y", **choices):
    data = content.encode() if isinstance(content, str) else content
    return load_matrix(io.BytesIO(data), None, Choices(target=target, **choices))


def table(head="x,y", row="{x},{y}", foot="", **columns):
    cells = [
        {"x": x, "y": y, "at": at} | {key: its[at] for key, its in columns.items()}
        for at, (x, y) in enumerate(zip(X, Y, strict=True))
    ]
    return "\n".join([head, *(row.format(**one) for one in cells), foot])


def said(reading):
    return " ".join(reading.notes)


@pytest.mark.parametrize("habits", range(1, 9))
def test_no_mixture_of_habits_changes_the_fit(habits):
    for seed in range(60):
        file = dressed(np.random.default_rng([habits, seed]), habits)
        reading, case = read(file.data, file.title), f"seed {seed}: {file.habits}"
        np.testing.assert_allclose(reading.matrix, file.features, err_msg=case)
        np.testing.assert_allclose(reading.rhs, file.target, err_msg=case)


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (table("x,y,", "{x},{y},late"), '"column 3"'),
        (table('"x" "y"', '"r{at}" {x} {y}'), "begins with its name"),
        (table("y\t# x", "{y}\t{x}"), "column names"),
        (table("# x,y"), "taken from a comment"),
        (table("'x','y'"), "column names"),
        (table("x,y\nkm/h,kW"), '"km/h kW", was taken for units'),
        (table("Response,y\nRuns,6\n\nx,y"), "2 lines were skipped above"),
        (table("x\ty\tmodel", '{x}   {y}\t"van {at}"'), '"model"'),
        (table("home town   x   y", "New York {at}   {x}   {y}"), '"home town"'),
        (table("order,x,y", "#204{at},{x},{y}"), '"order"'),
        (table("site,x,y", "site {at},{x},{y}", "#site 9,1,2.5"), "1 line was skipped as comm"),
        (table("month,x,y", "0{at}/2023,{x},{y}"), 'dates or times: "month"'),
        (table("day,x,y", "{at}/12,{x},{y}"), "not fractions"),
        (table("w,x,y", "{w},{x},{y}", w=["5 kg", "300 g"] * 3), 'mixes the units "g", "kg"'),
        (table(row="{x}%,$ {y}"), '"x" was read as numbers in "%"'),
        (table(row="{x} sq ft,{y}{m}", m=["", "*", " (p)", "", "", ""]), "footnote's mark"),
        (table("s,x,y", "s{at},{x},{y}", "Alle,318,721.5"), 'summary of others: "Alle"'),
        (table(foot="318,721.5"), 'summary of others: "row 7"'),
        (table("s,x,y", "s{at},{x},{y}", "Avg,53,120.25\nPossible,100,200"), '"Avg", "Possible"'),
        (table(foot="61,n.a.\n–,70.1"), 'In "y", these count as gaps: "n.a."'),
        (table(row="{x},{y}{w}", w=["", ",bubble?", "", "", "", ""]), 'nearly so: "column 3"'),
        (
            table(
                "| s | x | **y** |\n|-|-|-|",
                "| s{at} | {x} | {y} |",
                "| **All** | **318** | **721.5** |",
            ),
            '"All"',
        ),
        (table("   |  x      y |", "{at}. | {x}   {y} |"), "begins with its name"),
        (table("s,x,y\n(1),(2),(3)", "s{at},{x},{y}"), '"(1) (2) (3)", was taken for'),
        (table("s,x,y", "s{at},{x},{y}", "Class avg,55,123"), '"Class avg"'),
        (table(row="{x},{y}{m}", m=["", " p", "", " b", "", ""]), 'ignored: "182.2 p", "98.9 b"'),
        (table("visit,x,y", "1{at}MAR2024,{x},{y}"), 'dates or times: "visit"'),
        (
            table(
                "s,x,y\nNorth,196,430.7",
                "{s},{x},{y}",
                "All,318,721.5",
                s=[*"abc", "South,122,290.8\nd", *"ef"],
            ),
            '"North", "South", "All"',
        ),
        (table("s,x,y", "s{at},{x},{y}", "Min,23,60.5\nMax,90,182.2"), '"Min", "Max"'),
        (table("x y", "{x} {y}", "55\n"), "lacking a cell"),
        (table(foot="\nSource: the lab, 2023"), "skipped below the data"),
    ],
)
def test_what_is_no_data_is_set_aside_with_a_note(text, note):
    reading = read(text)
    assert (reading.matrix.tolist(), reading.rhs.tolist()) == ([[x] for x in X], Y)
    assert note in said(reading)


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        ("680;1.280;860", [680, 1280, 860]),
        ("0.680;1.280;0.860", [0.68, 1.28, 0.86]),
        ("2;1.280;3", [2, 1.28, 3]),
        ("950;1,250;40", [950, 1250, 40]),
        ("1,5;1.280;2", [1.5, 1280, 2]),
        ("$(1,920.50);($3);-$4", [-1920.5, -3, -4]),
        ("$5;$-;$ 2", [5, 0, 2]),
        ("12,34,567;5;12-", [1234567, 5, -12]),
        ("1/2;3/4;2", [0.5, 0.75, 2]),
    ],
)
def test_a_columns_cells_show_how_its_numbers_are_written(cells, values):
    rows = [f"{at};{cell}" for at, cell in enumerate(cells.split(";"))]
    assert read("\n".join(["x;y", *rows])).rhs.tolist() == values


def test_years_over_other_numbers_are_titles():
    reading = read(table("site,2021,2022", "s{at},{x},{y}"), "3")
    assert (reading.titles, reading.target, reading.rhs.tolist()) == (("2021",), "2022", Y)
    assert len(read(table("site,2021,2022", "s{at},{x},{y}"), "3", has_header=False).rhs) == 7


@pytest.mark.parametrize("first", ["1950,2010", "2000,2001"])
def test_two_numbers_that_happen_to_look_like_years_are_data(first):
    assert len(read(table(first), "2").rhs) == 7


def test_merged_titles_go_on_in_the_next_line():
    reading = read(table("Inputs,,y\ncement,water,MPa", "{x},{at},{y}"))
    assert (reading.titles, reading.rhs.tolist()) == (("cement", "water"), Y)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (table(foot="1,250,4.9"), "Data row 7.*1 cell more"),
        (table("x,y", "{y},{x},{at}"), "2 titles, but the rows have 3"),
        (table(foot="\nload,wear\n1,2\n3,4\n5,7"), "titles of a second table"),
        (table(row="{x},{w}", w="abcabc"), "numbers or two classes"),
    ],
)
def test_a_file_that_is_not_one_table_is_refused(text, words):
    with pytest.raises(InputError, match=words):
        read(text)


@pytest.mark.parametrize(
    ("cells", "warning"),
    [
        ("1 2 3 4 5 6", "counts the rows"),
        ("02134 10001 94110 02134 60601 10001", "leading zeros"),
        ("20240105 20240106 20240211 20240302 20240303 20240401", "dates"),
        ("5.0 2.4 -999 6.7 7.6 3.1", "holds -999"),
        ("35 17 74 9999 50 13", "holds 9999"),
        ("12 99 16 98 8 18", "holds 99 and 98"),
        ("35 17 74 99 50 13", None),
        ("-1 0 1 -1 1 0", None),
    ],
)
def test_suspect_numbers_are_used_with_a_warning(cells, warning):
    reading = read(table("w,y", "{w},{y}", w=cells.split()))
    assert reading.matrix[:, 0].tolist() == list(map(float, cells.split()))
    assert warning in said(reading) if warning else len(reading.notes) == 1


def test_a_column_whose_gaps_cost_many_rows_is_named_and_can_be_ignored():
    text = table("x,retest,y", "{x},{w},{y}", w=["5", "", "", "9", "", "7"])
    assert 'The gaps in "retest" alone cost 3 of the 6 rows' in said(read(text))
    assert read(text, ignored=("retest",)).rhs.tolist() == Y


def test_a_row_named_total_that_is_no_sum_stays_in_the_middle_of_a_table():
    firms = ["Shell", "Eni", "Total", "BP", "Repsol", "Equinor"]
    reading = read(table("firm,x,y", "{w},{x},{y}", w=firms))
    assert reading.rhs.tolist() == Y
    assert 'do not add up: "Total"' in said(reading)


@pytest.mark.parametrize("kind", ["scores", "counts", "skewed", "doubling", "linear"])
def test_no_row_of_a_clean_table_passes_for_a_summary(kind):
    for seed in range(60):
        random = np.random.default_rng(seed)
        shape = random.choice([5, 8, 12, 30]), random.integers(2, 6)
        values = {
            "scores": random.integers(1, 6, shape),
            "counts": random.poisson(1.5, shape),
            "skewed": np.sort(random.lognormal(3, 2, shape), axis=0).round(2),
            "linear": np.outer(range(shape[0]), random.integers(1, 9, shape[1])),
            "doubling": np.outer(2 ** np.arange(shape[0]), random.integers(1, 9, shape[1])),
        }[kind]
        frame = pd.DataFrame(
            values, [f"item {at}" for at in range(shape[0])], [*"yabcd"][: shape[1]]
        )
        np.testing.assert_array_equal(read(frame.to_csv()).rhs, values[:, 0], f"seed {seed}")


def test_categories_are_encoded_as_pandas_does_and_only_when_asked():
    districts, floors = ["north", "None", "east", "north", "None", "east"], [2, 10, 2, 1, 10, 1]
    text = table("district,x,floor,y", "{d},{x},{f},{y}", d=districts, f=floors)
    assert read(text).titles == ("x", "floor")
    assert '"district"' in next(note for note in read(text).notes if "--categories" in note)
    reading = read(text, categories=("district", "floor"))
    theirs = pd.get_dummies(
        pd.DataFrame({"district": districts, "floor": pd.Categorical(floors), "x": X}),
        prefix_sep=": ",
    )
    assert set(theirs) - set(reading.titles) == {"district: east", "floor: 1"}
    np.testing.assert_array_equal(reading.matrix, theirs[list(reading.titles)].astype(float))
    assert 'its baseline is "east"' in said(reading)
    assert read(text, encodes_text=True).titles[:3] == reading.titles[:3]


@pytest.mark.parametrize(
    ("choices", "words"),
    [
        ({"categories": ("x",)}, "too many for a coefficient each"),
        ({"categories": ("x",), "ignored": ("x",)}, "two roles"),
        ({"ignored": ("y",)}, "two roles"),
        ({"ignored": ("z",)}, 'no column "z"'),
        ({"sheet": "Data"}, "no workbook"),
    ],
)
def test_a_choice_that_cannot_be_met_is_refused(choices, words):
    with pytest.raises(InputError, match=words):
        read(table(), **choices)


@pytest.mark.parametrize(
    ("cells", "classes"),
    [
        ("TRUE FALSE TRUE NA FALSE FALSE", ("FALSE", "TRUE")),
        ("+ - + NA - -", ("+", "-")),
        ("Yes no yes ? No no", ("no", "Yes")),
    ],
)
def test_two_words_and_a_gap_are_two_classes(cells, classes):
    reading = read(table(row="{x},{w}", w=cells.split()))
    assert (reading.classes, len(reading.rhs)) == (classes, 5)


def test_the_sheet_is_the_one_with_the_target_unless_another_is_named(files):
    notes = [["name", "meaning"], ["x", "the area"], ["y", "the crop"], ["z", "unused"]]
    first, second = ([["x", "y"], *zip(X, ys, strict=True)] for ys in (Y, Y[::-1]))
    book = files.xlsx(Codebook=notes, Spring=first, Autumn=second)
    assert read(book).rhs.tolist() == Y
    assert read(book).table.sheets == ("Spring", "Codebook", "Autumn")
    for name in ("Autumn", "autumn", "3"):
        assert read(book, sheet=name).rhs.tolist() == Y[::-1]
    with pytest.raises(InputError, match=r'no sheet "Winter"\. It has "Codebook"'):
        read(book, sheet="Winter")


def test_a_file_that_is_read_in_two_ways_is_split_once(monkeypatch):
    calls, split = [], splitting.Delimited.cells
    monkeypatch.setattr(splitting.Delimited, "cells", lambda cut: calls.append(1) or split(cut))
    file = File(table().encode())
    assert load_matrix(file).matrix.shape == (6, 2)
    assert load_matrix(file, None, Choices(target="y")).rhs.tolist() == Y
    assert len(calls) == 1


@pytest.mark.parametrize(("title", "encoding"), [("売上", "cp932"), ("цена", "cp1251")])
def test_the_targets_name_shows_the_encoding(title, encoding):
    assert read(table(f"x,{title}").encode(encoding), title).rhs.tolist() == Y


def test_a_row_of_full_marks_is_used_with_a_warning():
    text = table("pupil,x,essay,y\nOut of,100,10,200", "p{at},{x},{at},{y}")
    assert '"Out of" is highest in every column' in said(read(text))
