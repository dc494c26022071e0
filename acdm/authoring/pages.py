"""What a page is declared with."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from acdm.authoring.displays import DISPLAYS
from acdm.composing import lesson
from acdm.composing.display import KindDisplay


@dataclass(frozen=True, eq=False)
class Lesson(lesson.Lesson):
    """A page that shows scenes, and knows how each kind of problem is shown."""

    displays: Mapping[str, KindDisplay] = field(default_factory=lambda: DISPLAYS)


def words_beside(module_file: str, name: str = "prose.md") -> str:
    """The text of a Markdown file in the folder of the module whose ``__file__`` is given."""
    return Path(module_file).with_name(name).read_text(encoding="utf-8")
