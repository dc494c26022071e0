"""The plate by hand."""

from acdm.lessons.building.editor import Editor

EDITORS: dict[str, Editor] = {}
