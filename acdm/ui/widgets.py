"""A control for each kind of setting."""

from collections.abc import Callable, Collection
from typing import Any

import streamlit as st

from acdm.composing.view import Texts
from acdm.drawing.wording import number
from acdm.specs.options import (
    Choice,
    Flag,
    Ladder,
    Number,
    NumberOrAuto,
    Option,
    Point,
    Several,
    Text,
)
from acdm.ui.method_picker import pick_methods

OnChange = Callable[[Texts], None]


def control(option: Option[Any], value: Any, scope: str, on_change: OnChange) -> None:
    """Show ``value``, and pass any edit on as text. The widget itself remembers nothing."""
    key = f"{scope}:{option.key}"
    if isinstance(option, Several):
        pick_methods(option, value, key, on_change)
        return

    def edited() -> None:
        new = st.session_state[key]
        on_change({option.key: new if isinstance(new, str) else option.spell(new)})

    common: dict[str, Any] = {"key": key, "help": option.help or None, "on_change": edited}
    st.session_state[key] = option.spell(value) if isinstance(option, Point) else value
    match option:
        case Number():
            widget = st.number_input if option.typed else st.slider
            whole = type(option.step)
            st.session_state[key] = whole(value)
            widget(option.label, whole(option.low), whole(option.high), step=option.step, **common)
        case NumberOrAuto():
            count = round((option.high - option.low) / option.step)
            stops = {option.low + at * option.step for at in range(count + 1)} | {value}
            stops_in_order = ["auto", *sorted(stops - {"auto"})]
            st.select_slider(option.label, stops_in_order, format_func=option.spell, **common)
        case Ladder():
            zero = option.zero
            rungs = sorted({*option.rungs, value})
            st.select_slider(
                option.label, rungs, format_func=lambda x: number(x, 4) if x else zero, **common
            )
        case Choice() if option.key == "view" or _is_short(option):
            visibility: Any = "collapsed" if option.key == "view" else "visible"
            st.segmented_control(
                option.label,
                list(option.choices),
                format_func=option.choices.__getitem__,
                required=True,
                wrap=True,
                label_visibility=visibility,
                **common,
            )
        case Choice():
            st.selectbox(
                option.label, list(option.choices), format_func=option.choices.__getitem__, **common
            )
        case Flag():
            st.checkbox(option.label, **common)
        case Text() if option.lines > 1:
            st.text_area(option.label, height=30 + 22 * option.lines, **common)
        case _:
            st.text_input(option.label, **common)


def on_choice(key: str, options: Collection[Any], act: Callable[[Any], None]) -> Callable[[], None]:
    """A callback that acts on the option chosen in the list with this key.

    A browser names an option by its label. If the labels have changed since it drew them,
    Streamlit reports the old label as a new choice, which must be ignored.
    """

    def chosen() -> None:
        if (option := st.session_state[key]) in options:
            act(option)

    return chosen


def _is_short(option: Choice) -> bool:
    return sum(len(label) + 4 for label in option.choices.values()) <= 38
