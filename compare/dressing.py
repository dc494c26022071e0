"""A known table, written to a file with some of the habits of people and programs."""

import csv
import io
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from compare.case import Floats, Random

NUMERIC = ("area", "share", "price")
TREES = ("alder", "birch", "cedar", "damson", "elm", "fir", "gorse", "hazel")


class Dressed(NamedTuple):
    """A file, and what a fit of its column ``title`` must use."""

    data: bytes
    title: str
    features: Floats
    target: Floats
    habits: list[str]


@dataclass
class Draft:
    """A table on its way to a file. A row maps a column's key to its cell."""

    random: Random
    values: Floats
    rows: list[dict[str, str]]
    titles: dict[str, str]
    is_whole: list[bool]
    separator: str = ","
    has_decimal_commas: bool = False
    quoting: int = csv.QUOTE_MINIMAL
    encoding: str = "utf-8"
    line_end: str = "\n"
    above: list[list[str]] = field(default_factory=list)
    below: list[list[str]] = field(default_factory=list)
    inserted: list[tuple[int, dict[str, str]]] = field(default_factory=list)
    """Rows that are no data, each with the row of data that it stands before."""

    def pick(self, *options: str) -> str:
        """One of the options, at random."""
        return options[self.random.integers(len(options))]

    def add(self, title: str, cell: Callable[[int], str]) -> None:
        """Put a column that is not to be fitted first or last."""
        new = {title: title}
        self.titles = new | self.titles if self.random.random() < 0.7 else self.titles | new
        for at, row in enumerate(self.rows):
            row[title] = cell(at)

    def rewrite(self, key: str, form: Callable[[str], str]) -> None:
        """Write every number of a column in another way."""
        for row in [*self.rows, *(row for _, row in self.inserted)]:
            row[key] = form(row[key]) if row.get(key, "")[-1:].isdigit() else row.get(key, "")

    def summary(self, before: int, label: str, values: Floats) -> None:
        """Insert a row that summarises others."""
        cells = {key: f"{value:.10g}" for key, value in zip(NUMERIC, values.round(2), strict=True)}
        self.inserted.append((before, cells | {"site": label}))


def _sites(draft: Draft) -> None:
    if "site" not in draft.titles:
        draft.add("site", lambda at: f"{TREES[at % 8]}{draft.pick(' ', ' & ', ', ')}lot {at}")


def _totals(draft: Draft) -> None:
    _sites(draft)
    before = len(draft.rows) * (draft.random.random() < 0.8)
    draft.summary(
        before, draft.pick("Total", "All", "Gesamt", "合計", ""), draft.values.sum(axis=0)
    )


def _means(draft: Draft) -> None:
    _sites(draft)
    draft.summary(len(draft.rows), draft.pick("Average", "Moyenne"), draft.values.mean(axis=0))


def _subtotals(draft: Draft) -> None:
    _sites(draft)
    for start, end in ((0, 5), (5, len(draft.rows))):
        draft.summary(end, draft.pick("Subtotal", "Zwischen"), draft.values[start:end].sum(axis=0))


def _units_row(draft: Draft) -> None:
    units = draft.pick("m² % EUR", "(sqft) (-) (USD)", "ha pc pounds").split()
    draft.inserted.insert(0, (0, dict(zip(NUMERIC, units, strict=True))))


def _repeated_titles(draft: Draft) -> None:
    draft.inserted.append((6, {"": "titles"}))


def _thousands(draft: Draft) -> None:
    sign = draft.pick(",", "'", " ")
    draft.rewrite("area", lambda cell: f"{float(cell):,.10g}".replace(",", sign))


def _units(draft: Draft) -> None:
    money, share = draft.pick("${}", "{} €", "£ {}"), draft.pick("{}%", "{} %")
    draft.rewrite("price", money.format)
    draft.rewrite("share", share.format)


def _gaps(draft: Draft) -> None:
    # Totals were taken before these cells were lost, and would no longer add up.
    for at in draft.random.choice(len(draft.rows), 0 if draft.inserted else 2, replace=False):
        word = draft.pick("", "NA", "n.a.", "–", "#N/A", "?", "missing", "k.A.", "..", "NaN")
        draft.rows[at][draft.pick(*NUMERIC)], draft.is_whole[at] = word, False


def _dates(draft: Draft) -> None:
    form = draft.pick("{:02}/2023", "2023-{:02}-05", "{}/14/23", "05.{:02}.2023 10:30", "{}/24")
    draft.add("when", lambda at: form.format(at % 12 + 1))


def _codes(draft: Draft) -> None:
    forms = ("#20{:02}",) if draft.random.random() < 0.6 else ("QX {}", "B-{}", "55{}", "RT/{}")
    draft.add("order", lambda at: forms[at % len(forms)].format(at))


def _remarks(draft: Draft) -> None:
    words = ("", "", "ok", 'a "new" roof', "x | y; z", "flat # 4", "50% sold")
    draft.add("remark", lambda at: words[at % len(words)])


def _signs_in_titles(draft: Draft) -> None:
    draft.titles["share"] = draft.pick("share %", "% share", "share, net", "'share'")
    draft.titles["area"] = draft.pick("# area", "area #", "'area'", "area (m²)", "area\nused")


def _index(draft: Draft) -> None:
    draft.titles = {"index": ""} | draft.titles
    for at, row in enumerate(draft.rows):
        row["index"] = str(at)


def _preamble(draft: Draft) -> None:
    lines = [["Survey of homes, 2023"], ["Response", "price"], ["Runs", "12"], ["# by a script"]]
    draft.above = [line for line in lines if draft.random.random() < 0.6]
    draft.above += [[]] * int(draft.random.integers(2))


def _footer(draft: Draft) -> None:
    lines = [["Source: the land registry"], ["(12 rows)"], ["* Figures for 2023 are estimates"]]
    draft.below = [[]] * int(draft.random.integers(2)) + lines[draft.random.integers(3) :]


def _dialect(draft: Draft) -> None:
    draft.separator = draft.pick(";", "\t", "|")
    draft.has_decimal_commas = draft.separator == ";" or draft.random.random() < 0.3


def _saving(draft: Draft) -> None:
    draft.encoding, draft.line_end = draft.pick("utf-8-sig", "utf-16"), draft.pick("\r\n", "\r")
    draft.quoting = csv.QUOTE_ALL if draft.random.random() < 0.5 else draft.quoting


HABITS = (
    *(_subtotals, _totals, _means, _gaps, _thousands, _units, _units_row, _repeated_titles),
    *(_dates, _codes, _remarks, _sites, _signs_in_titles, _index, _preamble, _footer),
    *(_dialect, _saving),
)
"""In the order in which they are applied."""


def dressed(random: Random, habits: int, rows: int = 12) -> Dressed:
    """A table of so many rows, with so many habits."""
    area, share = random.permutation(np.linspace(300, 2400, rows).round()), random.random(rows)
    area, share = area + random.integers(0, 90, rows), (9 * share + 0.5).round(1)
    values = np.column_stack([area, share, (area / 9 - 3 * share + random.normal(60, 4, rows))])
    values = values.round(1)
    cells = [dict(zip(NUMERIC, (f"{v:g}" for v in row), strict=True)) for row in values]
    draft = Draft(random, values, cells, {key: key for key in NUMERIC}, [True] * rows)
    chosen = [HABITS[at] for at in sorted(random.choice(len(HABITS), habits, replace=False))]
    for habit in chosen:
        habit(draft)
    whole, names = values[draft.is_whole], [habit.__name__[1:] for habit in chosen]
    return Dressed(_written(draft), "price", whole[:, :-1], whole[:, -1], names)


def _written(draft: Draft) -> bytes:
    swap = str.maketrans(".,", ",.") if draft.has_decimal_commas else {}

    def line(row: dict[str, str]) -> list[str]:
        if "" in row:
            return list(draft.titles.values())
        return [row.get(key, "").translate(swap if key in NUMERIC else {}) for key in draft.titles]

    lines = [*draft.above, list(draft.titles.values())]
    for at in range(len(draft.rows) + 1):
        lines += [line(row) for before, row in draft.inserted if before == at]
        lines += map(line, draft.rows[at : at + 1])
    text = io.StringIO()
    writer = csv.writer(text, delimiter=draft.separator, quoting=draft.quoting)  # type: ignore[arg-type]
    writer.writerows([*lines, *draft.below])
    return text.getvalue().replace("\r\n", draft.line_end).encode(draft.encoding)
