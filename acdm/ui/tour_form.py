"""The editor's form for one stop. A field is saved when it is left, unless it is at fault."""

import secrets
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from acdm.handouts.own_tour import edition_of
from acdm.handouts.stop_form import LINK, Revision, controls_of, revise, values_of
from acdm.handouts.tour import Stop
from acdm.player.story import MOST_CHOICES
from acdm.ui import room_address, slide, state
from acdm.ui.text import plain

_MARKDOWN = "Markdown, with `$x^2$` for mathematics."
_FIELDS = {
    "title": ("Title", "The slide's headline. Without one, a picture's own name serves."),
    LINK: (
        "Link to the picture",
        "Set up any page, choose **Export**, then **Copy link**, and paste it here. Or press "
        "**Add to my tour** there. Leave this empty for a slide of text.",
    ),
    "text": (
        "Text",
        f"{_MARKDOWN} A formula between `$$` stands alone. It replaces a chapter's own words.",
    ),
    "notes": ("Speaker's notes", f"{_MARKDOWN} They are not on the slide."),
    "control": ("Control", "The one setting that the slide lets you move."),
    "question": ("Question", f"What the room is asked. {_MARKDOWN}"),
    "choices": ("Choices, one on a line", f"None, or 2 to {MOST_CHOICES}. {_MARKDOWN}"),
    "right": ("Right choice", "It is ticked when you show the answer."),
    "mark": ("The room marks its guess in the picture", "In place of choices."),
    "experiment": ("Experiment", "The value that the control takes to answer the question."),
    "answer": ("Answer", f"It is shown last. {_MARKDOWN}"),
    "claim": ("Claim", f"One line that says what the slide shows. {_MARKDOWN}"),
    "short": ("Keep in the short talk", "With `short=1` in the address, the others are skipped."),
    "name": ("Name", "What error messages call this stop."),
    "number": (
        "Number in links",
        "`stop=` with this number opens the stop wherever it stands. 0 takes the first free one.",
    ),
    "fallback": ("Fallback", "A page that serves links whose settings this picture cannot take."),
}
"""Each field's label and help."""


@dataclass
class _Form:
    stop: Stop | None = None
    place: int = 0
    token: str = ""
    """Part of each widget's key, so that another stop gets fresh widgets."""
    faulty: dict[Stop, Revision] = field(default_factory=dict)
    """What was typed and could not be saved, by the stop as it is saved."""


def _form() -> _Form:
    form: _Form = st.session_state.setdefault("tour-form", _Form())
    return form


def is_faulty(stop: Stop) -> bool:
    """Whether the stop has an edit that waits to be mended."""
    return stop in _form().faulty


def save() -> None:
    """Save what the fields hold. Every action does so first: its click may outrun a field's own."""
    form, history = _form(), state.visitor().tour.history
    stops, place = history.now.stops, form.place
    if form.stop is None or stops[place - 1 : place] != (form.stop,):
        return
    keys = {name: f"{form.token}-{name}" for name in _FIELDS}
    typed = {name: st.session_state[key] for name, key in keys.items() if key in st.session_state}
    if typed.get("control", "") not in {"", *controls_of(form.stop)}:
        del typed["control"]  # It is a label from before the picture changed.
    before, revision = values_of(form.stop), revise(stops, place, typed)
    form.faulty.pop(form.stop, None)
    if revision.fault:
        form.faulty[revision.stop] = revision
    if revision.stop == form.stop:
        return
    form.stop = revision.stop
    edition = edition_of([*stops[: place - 1], revision.stop, *stops[place:]])
    history.change(edition, f"the edit of stop {place}", place)
    slide.go(edition.stops, place)
    for name, value in values_of(revision.stop).items():
        # Only a field that the edit has changed is written to: the user may be typing in another.
        if name not in revision.unsaved and value != before[name] and value != typed.get(name):
            st.session_state[keys[name]] = value


def show(stop: Stop, place: int) -> None:
    """The fields of the stop at a place."""
    form = _form()
    if (form.stop, form.place) != (stop, place):
        form.stop, form.place, form.token = stop, place, secrets.token_hex(4)
    revision = form.faulty.get(stop, Revision(stop, {}))
    values, fault = values_of(stop) | dict(revision.unsaved), revision.fault

    def put(name: str, widget: Callable[..., Any], **options: Any) -> None:
        label, about = _FIELDS[name]
        start = {"value": values[name]}
        if listed := options.get("options"):
            start = {"index": listed.index(values[name]) if values[name] in listed else 0}
        with st.container(gap="xsmall"):  # A message that comes must not move the later fields.
            widget(label, key=f"{form.token}-{name}", help=about, on_change=save, **start | options)
            if fault and fault.field == name:
                st.error(f"**{label}:** {plain(fault.cause)}")

    controls = {"": "The picture's own"} | controls_of(stop)
    is_text = stop.page is None
    put("title", st.text_input)
    put(LINK, st.text_input, placeholder="None. Paste a link to add a picture")
    put("text", st.text_area, height=150)
    put("notes", st.text_area, height=110)
    put("control", st.selectbox, options=[*controls], format_func=controls.get, disabled=is_text)
    put("question", st.text_input)
    put("choices", st.text_area, height=100)
    rights = ["None", *(f"Choice {at}" for at in range(1, MOST_CHOICES + 1))]
    put("right", st.selectbox, options=[*range(len(rights))], format_func=rights.__getitem__)
    put("mark", st.checkbox, disabled=is_text)
    with st.container():
        if values["choices"] or values["mark"]:
            st.markdown(voting_sentence(st.context.headers.get("origin", "")))
    put("experiment", st.text_input, disabled=is_text, placeholder=_present_value(stop))
    put("answer", st.text_input)
    put("claim", st.text_input)
    put("short", st.checkbox)
    put("name", st.text_input)
    put("number", st.number_input, min_value=0, step=1)
    put("fallback", st.text_input, disabled=is_text)


def show_unsaved(stop: Stop) -> None:
    """Say what is not saved. The field at fault may be scrolled out of sight."""
    revision = _form().faulty.get(stop)
    if revision is None or revision.fault is None:
        return
    labels = ", ".join(_FIELDS[name][0] for name in revision.unsaved)
    at_fault, cause = _FIELDS[revision.fault.field][0], plain(revision.fault.cause)
    mend = cause if at_fault == labels else f"{at_fault}: {cause}"
    with st.container(horizontal=True, vertical_alignment="center"):
        st.warning(f"**Not saved yet ({labels}).** {mend}")
        st.button("Discard this edit", on_click=_discard, args=(stop,))


def _discard(stop: Stop) -> None:
    form = _form()
    form.faulty.pop(stop, None)
    form.stop = None


def _present_value(stop: Stop) -> str:
    if not stop.control:
        return "Choose a control first"
    return f"A value in place of {stop.resolve({}).texts[stop.control][:30]}"


def voting_sentence(page: str) -> str:
    """How a room can answer a speaker who has the app open at this URL."""
    if room_address.is_on_network(page):
        return (
            "Voting by phone is on, since the app is served on a network; in an exported file "
            "the choices show for a show of hands."
        )
    return (
        "On 127.0.0.1 or in an exported file the choices show for a show of hands, and "
        "`acdm --server.address 0.0.0.0` gives voting by phone."
    )
