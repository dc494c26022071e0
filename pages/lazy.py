import streamlit as st

from acdm.lessons.lazy.timing import compose_timing
from acdm.player.packed import PackedScene
from acdm.ui import player
from acdm.ui.page import show_lesson
from acdm.ui.progress import waiting
from acdm.work.pool import Task
from acdm.work.service import POOL


def offer_timing() -> None:
    """A button that times the three forms on the server, and the plot of its last result."""
    if st.button("Measure the time per step on this machine", icon=":material/timer:"):
        with waiting("timing-progress") as wait:
            scene = POOL.run(Task(compose_timing, "timing"), wait.watch)
            st.session_state["timing"] = PackedScene.of(scene)
    if timing := st.session_state.get("timing"):
        player.show(timing, "timing")
        st.markdown(timing.scene.verdict)


show_lesson("lazy", before_prose=offer_timing)
