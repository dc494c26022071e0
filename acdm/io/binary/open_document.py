"""The cells of an .ods file. A short tag can repeat a cell a billion times, so all are counted."""

from xml.parsers import expat

from acdm import limits
from acdm.errors import InputError

_Row = list[str | float]
_Attributes = dict[str, str]

_CELL_TAGS = ("table:table-cell", "table:covered-table-cell")
_SPACE_TAGS = ("text:p", "text:s", "text:tab", "text:line-break")
_COMMENTS_AND_DRAWINGS = ("office:annotation", "draw:")


def visible_sheets(content: bytes) -> dict[str, list[_Row]]:
    """The rows of each sheet in content.xml, without the empty columns on the left."""
    walk, parser = _Walk(), expat.ParserCreate()
    parser.StartElementHandler, parser.EndElementHandler = walk.start, walk.end
    parser.CharacterDataHandler, parser.EntityDeclHandler = walk.text, _refuse_entity
    parser.buffer_text = True
    try:
        parser.Parse(content, True)
    except InputError:
        raise
    except (expat.ExpatError, ValueError, LookupError) as error:
        raise InputError("The OpenDocument file is damaged or cut short.") from error
    return walk.sheets


def _refuse_entity(*_: object) -> None:
    raise InputError("The workbook declares XML entities, which are not expanded.")


class _Walk:
    def __init__(self) -> None:
        self.sheets: dict[str, list[_Row]] = {}
        self._hidden_styles: set[str] = set()
        self._open_elements: list[_Attributes] = []
        self._skipped: _Attributes | None = None
        self._rows: list[_Row] = []
        self._row: _Row = []
        self._shown: list[str] = []
        self._column = self._row_letters = self._cells = self._letters = 0

    def start(self, tag: str, attributes: _Attributes) -> None:
        self._open_elements.append(attributes)
        if len(self._open_elements) > 10 * limits.MAX_NESTING:  # Grouped drawings go deep.
            raise ValueError
        if self._skipped is not None:
            return
        if tag in _CELL_TAGS:
            self._shown = []
        elif tag in _SPACE_TAGS:
            self._shown.append(" ")
        elif tag == "style:table-properties" and attributes.get("table:display") == "false":
            self._hidden_styles.add(self._open_elements[-2]["style:name"])
        elif tag.startswith(_COMMENTS_AND_DRAWINGS) or (
            tag == "table:table" and not self._is_visible(attributes)
        ):
            self._skipped = attributes

    def _is_visible(self, table: _Attributes) -> bool:
        return "table:name" in table and table.get("table:style-name") not in self._hidden_styles

    def text(self, piece: str) -> None:
        if self._shown and self._skipped is None:
            self._shown.append(piece)

    def end(self, tag: str) -> None:
        attributes = self._open_elements.pop()
        if self._skipped is not None:
            self._skipped = None if attributes is self._skipped else self._skipped
        elif tag in _CELL_TAGS:
            value = _value(attributes, "".join(self._shown))
            self._add_cells(value, _repeats(attributes, "table:number-columns-repeated"))
        elif tag == "table:table-row":
            self._add_rows(_repeats(attributes, "table:number-rows-repeated"))
        elif tag == "table:table":
            starts = (next(at for at, v in enumerate(row) if v != "") for row in self._rows if row)
            margin = min(starts, default=0)
            self.sheets[attributes["table:name"]] = [row[margin:] for row in self._rows]
            self._rows = []

    def _add_cells(self, value: str | float, times: int) -> None:
        start, self._column = self._column, self._column + times
        if value != "":  # Empty cells pad a row to the sheet's edge.
            _check_cells(self._cells + self._column)
            self._row += [""] * (start - len(self._row)) + [value] * times
            self._row_letters += times * len(value) if isinstance(value, str) else 0

    def _add_rows(self, times: int) -> None:
        times = times if self._row else 1  # One empty row marks a gap as well as many.
        self._cells += times * (len(self._row) or 1)
        self._letters += times * self._row_letters
        _check_cells(self._cells)
        limits.check_unpacked(self._letters)
        self._rows += [self._row] * times
        self._row, self._column, self._row_letters = [], 0, 0


def _check_cells(count: int) -> None:
    limits.check_count(count, limits.MAX_WORKBOOK_CELLS, "cells in the workbook")


def _repeats(attributes: _Attributes, name: str) -> int:
    if (times := int(attributes.get(name, 1))) < 1:
        raise ValueError
    return times


def _value(cell: _Attributes, shown: str) -> str | float:
    """What is stored, since what is shown is rounded. An error is stored as 0 or as nothing."""
    if cell.get("calcext:value-type") == "error":
        return shown.strip() or "#N/A"
    if "office:value" in cell:
        return float(cell["office:value"])
    if "office:boolean-value" in cell:
        return str(cell["office:boolean-value"].lower() == "true")
    if "office:date-value" in cell:
        return cell["office:date-value"].replace("T", " ")
    if "office:time-value" in cell:  # Such as PT03H04M00S.
        return cell["office:time-value"].strip("PTS").replace("H", ":").replace("M", ":")
    if shown or "office:value-type" in cell:
        return (cell.get("office:string-value") or shown).strip()
    return cell.get("table:formula", "")  # One that was never computed is no empty cell.
