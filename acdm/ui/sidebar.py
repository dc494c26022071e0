"""The controls of a page: a few in sight, the rest folded away."""

from collections.abc import Iterable
from functools import partial
from typing import Any

import streamlit as st

from acdm.composing.knobs import knob_keys
from acdm.composing.page_settings import PageSettings
from acdm.specs.catalogue import KINDS, PROBLEM_KEYS
from acdm.specs.options import Option
from acdm.ui import matrix_grid, state, uploading, widgets

OWN = "Your own settings"
MOST_IN_SIGHT = 4
"""So many controls stand unfolded in the sidebar, not counting the preset."""


def show(settings: PageSettings) -> None:
    """Fill the sidebar with the page's presets, controls and upload boxes."""
    elsewhere = {"view", *knob_keys(settings)}
    options = [
        option
        for option in settings.options
        if option.key not in elsewhere and not option.is_drawn and option.matters(settings.values)
    ]
    if len(settings.view.kinds) == 1:
        options = options[1:]
    wanted = [option for option in options if option.in_sight]
    # The page's own controls are its point, so the problem's give way first.
    own = [option for option in wanted if option.key not in PROBLEM_KEYS]
    in_sight = [option for option in wanted if option not in own][
        : max(MOST_IN_SIGHT - len(own), 2)
    ] + own
    folded = [option for option in options if option not in in_sight]
    with st.sidebar:
        _presets(settings)
        controls(settings, in_sight)
        if "matrix" in settings.values:
            matrix_grid.show(settings)
        for title, is_problem in (("More about the problem", True), ("More about the run", False)):
            group = [option for option in folded if (option.key in PROBLEM_KEYS) == is_problem]
            if not group:
                continue
            # A closed expander is left empty: its controls are a quarter of the server's work.
            fold = st.expander(
                title, key=f"fold:{'problem' if is_problem else 'run'}", on_change="rerun"
            )
            if fold.open:
                with fold:
                    controls(settings, group)
        if any(KINDS[name].is_uploaded for name in settings.view.kinds):
            uploading.show(settings)


def controls(settings: PageSettings, options: Iterable[Option[Any]]) -> None:
    """Widgets that edit the page's settings."""
    lesson, values = settings.lesson, settings.values
    for option in options:
        # The same key has another range under another problem or view, so it is another widget.
        is_choice_of_problem = option.key in PROBLEM_KEYS - {"problem"}
        scope = f"{lesson.path}:{values['problem'] if is_choice_of_problem else ''}"
        widgets.control(option, values[option.key], scope, partial(state.change, lesson))


def _presets(settings: PageSettings) -> None:
    if not settings.view.presets:
        return
    key = f"{settings.lesson.path}:preset"

    def choose(name: str) -> None:
        state.replace_settings(settings.lesson, settings.with_preset(name))

    preset = settings.preset
    st.session_state[key] = preset or OWN
    about = "Ready-made settings that each make one point."
    st.selectbox(
        "Preset",
        [*settings.view.presets, *[OWN] * (preset is None)],
        help=about,
        key=key,
        on_change=widgets.on_choice(key, settings.view.presets, choose),
    )
