"""The controls of a page: a few in sight, the rest folded away."""

from collections.abc import Iterable
from functools import partial

import streamlit as st

from acdm.lessons.lesson import PageSettings
from acdm.specs.catalogue import PROBLEM_KEYS
from acdm.specs.options import Option
from acdm.ui import matrix_grid, state, uploading, widgets

OWN = "Your own settings"
MOST_IN_SIGHT = 4
"""Beside the preset."""


def show(choices: PageSettings) -> None:
    """Fill the sidebar."""
    options = [o for o in choices.options if o.key != "view" and o.matters(choices.values)]
    if len(choices.view.kinds) == 1:
        options = options[1:]
    wanted = [option for option in options if option.in_sight]
    # The page's own controls are its point, so the problem's give way first.
    own = [option for option in wanted if option.key not in PROBLEM_KEYS]
    in_sight = [option for option in wanted if option not in own][
        : max(MOST_IN_SIGHT - len(own), 2)
    ] + own
    folded = [option for option in options if option not in in_sight]
    with st.sidebar:
        _presets(choices)
        controls(choices, in_sight)
        if "matrix" in choices.values:
            matrix_grid.show(choices)
        for title, is_problem in (("More about the problem", True), ("More about the run", False)):
            group = [option for option in folded if (option.key in PROBLEM_KEYS) == is_problem]
            if group:
                with st.expander(title):
                    controls(choices, group)
        if any(name.endswith("-file") for name in choices.view.kinds):
            uploading.show(choices)


def controls(choices: PageSettings, options: Iterable[Option]) -> None:
    """Widgets that edit the page's settings."""
    lesson, values = choices.lesson, choices.values
    for option in options:
        # The same key has another range under another problem or view, so it is another widget.
        is_choice_of_problem = option.key in PROBLEM_KEYS - {"problem"}
        scope = f"{lesson.path}:{values['problem'] if is_choice_of_problem else ''}"
        widgets.control(option, values[option.key], scope, partial(state.change, lesson))


def _presets(choices: PageSettings) -> None:
    if not choices.view.presets:
        return
    key = f"{choices.lesson.path}:preset"

    def chosen() -> None:
        if st.session_state[key] in choices.view.presets:
            state.replace_settings(choices.lesson, choices.with_preset(st.session_state[key]))

    preset = choices.preset
    st.session_state[key] = preset or OWN
    about = "Ready-made settings that each make one point."
    st.selectbox(
        "Preset",
        [*choices.view.presets, *[OWN] * (preset is None)],
        help=about,
        key=key,
        on_change=chosen,
    )
