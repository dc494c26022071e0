"""The choice of methods for a race. Each says what it is when pointed at."""

from collections.abc import Callable, Sequence

import streamlit as st

from acdm.composing.view import Texts
from acdm.methods.families import METHODS
from acdm.specs.options import Several


def pick_methods(
    option: Several, chosen: Sequence[str], scope: str, on_change: Callable[[Texts], None]
) -> None:
    """Show a button for each method, with the rarer ones folded away unless one is racing."""

    def buttons(keys: list[str]) -> None:
        for key in keys:
            is_racing = key in chosen
            after = tuple(one for one in option.choices if (one in chosen) != (one == key))
            action = "Click to take it out of the race." if is_racing else "Click to let it race."
            st.button(
                METHODS[key].name,
                key=f"{scope}:{key}",
                help=f"{METHODS[key].about} {action}",
                type="primary" if is_racing else "secondary",
                on_click=on_change,
                args=({option.key: option.spell(after)},),
            )

    rare = [key for key in option.choices if not METHODS[key].is_well_known]
    st.markdown(f":small[{option.label}]", help=option.help)
    with st.container(horizontal=True, key="methods"):
        buttons([key for key in option.choices if key not in rare])
    if rare:
        is_open = any(key in chosen for key in rare)
        with (
            st.expander("More methods", is_open),
            st.container(horizontal=True, key="rare-methods"),
        ):
            buttons(rare)
