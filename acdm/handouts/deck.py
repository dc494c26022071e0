"""A whole tour as one HTML file."""

from collections.abc import Sequence

from acdm.composing.staging import Stager, stage
from acdm.errors import InputError
from acdm.experiments.progress import Report, part_of, silent
from acdm.handouts.slides import MOST_BYTES, main_control, slide_of
from acdm.handouts.tour import NO_PICTURE, Stop, cues_of
from acdm.player.export import Slide, film_of, slides_html

LARGEST_DECK = 25_000_000


def deck_html(stops: Sequence[Stop], report: Report = silent, stage: Stager = stage) -> str:
    """The stops as slides, each with as many values of its control as there is room for."""
    slides, share = [], min(0.9 * LARGEST_DECK / len(stops), MOST_BYTES)
    for at, stop in enumerate(stops):
        if stop.page is None:
            slides.append(
                Slide(stop.heading, [film_of(NO_PICTURE.payload)], story=stop.story(None))
            )
            continue
        settings = stop.resolve({})
        within = part_of(report, at, len(stops))
        within(0, stop.heading)
        try:
            slides.append(
                slide_of(
                    settings,
                    stop.heading,
                    stop.story(settings),
                    main_control(settings, stop.control),
                    most_bytes=share,
                    report=within,
                    stage=stage,
                )
            )
        except InputError as error:
            raise InputError(f"The stop {stop.name!r} cannot be exported: {error}") from error
    page = slides_html(slides, cues=cues_of(stops))
    if (size := len(page.encode())) > LARGEST_DECK:
        raise InputError(
            f"These {len(stops)} stops need {size / 1e6:.0f} MB, and a talk may have "
            f"{LARGEST_DECK / 1e6:.0f}. Split the tour in two."
        )
    return page
