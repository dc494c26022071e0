"""Contact sheets: each chapter and preset, mid-play and at the end, in both themes."""

from collections.abc import Iterator
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

from acdm.composing.lesson import Lesson
from gallery.camera import THEMES, Camera

MOMENTS = (0.4, 1)
CELL, MARGIN, ROWS = (800, 450), 30, 5


def addresses(lesson: Lesson) -> Iterator[tuple[str, str]]:
    """The name and the address of each chapter, view and preset of a page."""
    for number, chapter in enumerate(lesson.chapters, 1):
        yield f"Chapter {number}: {chapter.title}", f"{lesson.path}?chapter={chapter.name}"
    for key, view in lesson.views.items():
        opening = lesson.resolve({"view": key} if len(lesson.views) > 1 else {})
        for name in view.presets or [""]:
            settings = lesson.resolve(opening.with_preset(name)) if name else opening
            yield (
                f"Explore: {name or view.label or lesson.title}",
                f"{lesson.path}?{settings.query}",
            )


def _in_latin(name: str) -> str:
    """Pillow's own font has no Greek letters."""
    return name.replace("σ", "sigma").replace("γ", "gamma").replace("×", "x")


def draw_sheets(camera: Camera, lesson: Lesson, folder: Path) -> None:
    """Write a page's sheets, with a row for each scene."""
    scenes, pitch = list(addresses(lesson)), CELL[1] + MARGIN
    for first in range(0, len(scenes), ROWS):
        rows = scenes[first : first + ROWS]
        sheet = Image.new("RGB", (4 * (CELL[0] + 4), len(rows) * pitch), "#667085")
        for row, (name, address) in enumerate(rows):
            font = ImageFont.load_default(20)
            ImageDraw.Draw(sheet).text((8, row * pitch + 4), _in_latin(name), "white", font)
            camera.open(address)
            shots = []
            for theme in THEMES:
                camera.dress(theme)
                shots += [camera.shoot(share) for share in MOMENTS]
            for column, shot in enumerate(shots):
                corner = (column * (CELL[0] + 4), row * pitch + MARGIN)
                sheet.paste(shot.resize(CELL, Image.Resampling.LANCZOS), corner)
        sheet.save(folder / f"{lesson.path or 'home'}-{first // ROWS + 1}.png")
