"""A page's scene for use offline: its main control works over values computed beforehand."""

from collections.abc import Iterator, Sequence
from typing import Any

from acdm.composing import knobs
from acdm.composing.page_settings import PageSettings
from acdm.composing.staging import Stager, stage
from acdm.errors import InputError
from acdm.experiments.progress import Report, silent
from acdm.lessons import glossary
from acdm.player.export import Slide, film_of
from acdm.player.story import Story
from acdm.specs.options import Flag, Option
from acdm.specs.sizing import is_heavy
from acdm.specs.uploads import OwnData

MOST_VALUES = 7
MOST_BYTES = 3e6
STAND_IN_PROMPT = "Move the slider, which stands in for the app's own control."


def main_control(settings: PageSettings, wanted: str = "") -> Option[Any] | None:
    """The wanted control, or the page's first slider, or a stand-in for handles or buttons."""
    control, stand_in = settings.control(wanted), settings.view.stand_in
    if control and not (stand_in and stand_in.key == wanted):
        return control
    sliders = map(settings.control, knobs.knob_keys(settings))
    return stand_in or next((o for o in sliders if not isinstance(o, Flag)), None)


def slide_of(
    settings: PageSettings,
    title: str,
    story: Story | None,
    control: Option[Any] | None,
    *,
    own: OwnData | None = None,
    needed: Sequence[str] = (),
    most_bytes: float = MOST_BYTES,
    report: Report = silent,
    stage: Stager = stage,
) -> Slide:
    """The slide. Its present value, its experiment and the ``needed`` ones are always kept."""
    packed, terms = stage(settings, own), glossary.terms_on(settings.lesson.path)
    if story and story.body is None and settings.view.words:
        is_stood_in = control is not None and control is settings.view.stand_in
        prompt = settings.view.words.read().offline_prompt or STAND_IN_PROMPT * is_stood_in
        story = story._replace(prompt=prompt or story.prompt)
    watch, films = "" if story else settings.watch, [film_of(packed.payload)]
    slide = Slide(title, films, None, watch, story, terms, packed.scene.verdict)
    if control is None:
        return slide
    present, tried = (
        settings.texts[control.key],
        [*(story.experiment[2:] if story else ()), *needed],
    )

    def at_value(text: str) -> PageSettings:
        return settings.lesson.resolve(settings.changed({control.key: text}))

    stops, by_text = _stops(control, [present, *tried]), {present: films[0]}
    # A light scene's export must not wait for the heaviest that its slider can reach.
    light = [text for text in stops if not is_heavy(at_value(text).values)]
    for count, text in enumerate(_by_priority(light if present in light else [*stops], [*tried])):
        is_full = len(by_text) >= MOST_VALUES
        if text in by_text or (is_full and text not in tried):
            continue
        report(min(count / MOST_VALUES, 1), f"{title}: {control.short_label} = {stops[text]}")
        try:
            film = film_of(stage(at_value(text), own).payload)
        except InputError:
            continue
        if text not in tried and len(film) + sum(map(len, by_text.values())) > most_bytes:
            break
        by_text[text] = film
    texts = [text for text in stops if text in by_text]
    shown = [stops[text] for text in texts]
    knob = knobs.Knob(control.key, control.label, control.help, texts, shown, texts.index(present))
    films = [by_text[text] for text in texts]
    return slide._replace(films=films, knob=knob._asdict()) if len(texts) > 1 else slide


def _stops(control: Option[Any], needed: list[str]) -> dict[str, str]:
    """The text of each stop in order, the needed ones included, and what the reader sees there."""
    usual = knobs.knob(control, control.default) if knobs.can_be_knob(control) else None
    stops = dict(zip(usual.texts, usual.shown, strict=True)) if usual else {}
    stops |= {text: text[:20] for text in needed if text not in stops}
    try:
        return dict(sorted(stops.items(), key=lambda stop: float(stop[0])))
    except ValueError:
        return stops


def _by_priority(texts: list[str], needed: list[str]) -> Iterator[str]:
    """The needed texts, then both ends, then ever finer divisions between them."""
    yield from needed
    for share in (0, 1, 1 / 2, 1 / 4, 3 / 4, 1 / 8, 7 / 8, 3 / 8, 5 / 8):
        yield texts[round(share * (len(texts) - 1))]
