"""All pages, by address and in the order of the menu."""

from acdm.composing.lesson import Lesson, Page
from acdm.lessons import (
    coefficients,
    estimate_sequences,
    graphs,
    home,
    kaczmarz,
    lazy,
    limits,
    precision,
    reference,
    spd,
    step,
)

MENU: dict[str, list[Page]] = {
    "": [home.LESSON, Page("tour", "Tour", "The whole story in ten stops"), step.LESSON],
    "Problems": [spd.LESSON, kaczmarz.LESSON, graphs.LESSON],
    "Proof": [estimate_sequences.LESSON, coefficients.LESSON, limits.LESSON, reference.PAGE],
    "Arithmetic": [lazy.LESSON, precision.LESSON],
}
"""Every page, under its heading in the menu."""
PAGES = {page.path: page for pages in MENU.values() for page in pages}
LESSONS = {path: page for path, page in PAGES.items() if isinstance(page, Lesson)}
