"""All pages, by address and in the order of the menu."""

from acdm.composing.lesson import Lesson, Page
from acdm.lessons import (
    coefficients,
    course,
    estimate_sequences,
    graphs,
    home,
    kaczmarz,
    lab,
    lazy,
    limits,
    precision,
    reference,
    spd,
    step,
)

MENU: dict[str, list[Page]] = {
    "": [
        home.LESSON,
        course.PAGE,
        Page("tour", "Tour", "The whole story in ten stops"),
        step.LESSON,
    ],
    "Problems": [spd.LESSON, kaczmarz.LESSON, graphs.LESSON, lab.LESSON],
    "Proof": [estimate_sequences.LESSON, coefficients.LESSON, limits.LESSON, reference.PAGE],
    "Arithmetic": [lazy.LESSON, precision.LESSON],
}
"""Every page, under its heading in the menu."""
PAGES = {page.path: page for pages in MENU.values() for page in pages}
WITH_SETTINGS = {path: page for path, page in PAGES.items() if isinstance(page, Lesson)}
LESSONS = {path: lesson for path, lesson in WITH_SETTINGS.items() if lesson.plays}
"""The pages that show scenes."""
