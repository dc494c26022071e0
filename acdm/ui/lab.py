"""The lab's page: what to sweep, the chart as it fills, then the result and the exports."""

from functools import partial

import streamlit as st

from acdm.composing.page_settings import PageSettings
from acdm.errors import InputError
from acdm.lessons.course.routes import Signposts
from acdm.lessons.index import LESSONS
from acdm.lessons.lab import LESSON, exports, findings
from acdm.lessons.lab.grid import Grid
from acdm.lessons.reference import glossary_table
from acdm.ui import chart, navigation, player, sidebar, state, uploading
from acdm.ui.handouts import download
from acdm.ui.page import heading, prose
from acdm.ui.progress import waiting, words_for
from acdm.ui.text import plain
from acdm.work.sweeps import SweepJob

FIRST_WAIT, REFRESH_SECONDS = 0.8, 0.5
"""A sweep that ends within the first wait appears whole. A longer one is redrawn so often."""


def show_lab() -> None:
    """Show the page. In presenter mode it has only the chart."""
    settings = state.current_settings(LESSON)
    uploading.collect()
    if not state.is_only_picture():
        sidebar.show(settings)
    with st.container(key="screen"):
        with heading(LESSON.title):
            pass
        with st.container():
            uploading.show_outcome(settings)
            for notice in settings.notices:
                st.warning(plain(notice))
        with waiting() as wait:
            uploading.take_in(LESSON, wait)
        if not state.is_figure():
            with st.container(horizontal=True, key="swept"):
                options = [o for o in settings.options if o.key in settings.view.knobs]
                sidebar.controls(settings, [o for o in options if o.matters(settings.values)])
        with st.container():
            job = _job_for(settings)
        if job:
            job.look(FIRST_WAIT)
            every = REFRESH_SECONDS if job.is_running else None
            st.fragment(_show_chart, run_every=every)(job, job.is_running)
    uploading.forget_outcome()
    if not state.is_only_picture():
        if job:
            _show_result(job)
        prose(settings.view.prose)
    player.keep_theme()


def _job_for(settings: PageSettings) -> SweepJob | None:
    """The visitor's sweep for these settings; None, with the reason shown, if they name none."""
    visitor, own = state.visitor(), state.own_data(settings)
    job = visitor.sweep
    if job and job.grid.settings.texts == settings.texts and job.own is own:
        return job
    if job:
        job.is_cancelled, visitor.sweep = True, None
    try:
        visitor.sweep = SweepJob(Grid.of(settings), own)
    except InputError as error:
        st.error(plain(str(error)))
    return visitor.sweep


def _show_chart(job: SweepJob, was_running: bool) -> None:
    job.look()
    if was_running and not job.is_running:
        st.rerun()  # The whole page, which shows the result and ends the refreshing.
    grid, results = job.grid, job.results
    with st.container():
        _show_status(job)
    if job.error and not results:
        return
    figure = findings.figure(grid, results)
    # A finger that is drawn across the chart must scroll the page. The toolbar can still zoom.
    figure.update_layout(uirevision=grid.settings.query, dragmode=False)
    description = " ".join(findings.sentences(grid, results)) if job.is_complete else "The sweep"
    picked = chart.show(figure, description, "lab-chart", state.pending_address(grid.settings))
    if race := findings.race_at(grid, results, picked):
        state.replace_settings(LESSONS[race[0]], race[1])
        st.switch_page(navigation.page(race[0]), query_params=state.modes())


def _show_status(job: SweepJob) -> None:
    if isinstance(job.error, InputError):
        st.error(plain(str(job.error)))
        state.visitor().sweep = None  # The cause may pass, as a lack of memory can.
    elif job.error:
        raise job.error
    with st.container(horizontal=True, vertical_alignment="center", key="sweep-status"):
        if job.is_running:
            st.progress(min(job.status.progress.share, 1.0), words_for(job.status))
            st.button("Cancel", on_click=setattr, args=(job, "is_cancelled", True))
        elif job.is_complete:
            question = f"**{preset}** " if (preset := job.grid.settings.preset) else ""
            st.markdown(question + plain(findings.introduction(job.grid)))
        elif not job.error:
            st.caption("You cancelled this sweep. The chart has the runs that were done.")
            if st.button("Go on with it"):
                job.is_cancelled = False
                st.rerun()


def _show_result(job: SweepJob) -> None:
    grid, results, settings = job.grid, job.results, job.grid.settings
    if job.is_complete:
        found = [plain(sentence) for sentence in findings.sentences(grid, results)]
        st.markdown("**Result.** " + "  \n".join(found))
    if own := state.own_data(settings):
        uploading.show_understanding(own, settings)
    if settings.link_caveat:
        st.caption(plain(settings.link_caveat.partition(":")[0] + "."))
    with st.container(horizontal=True):
        with st.popover("Link", icon=":material/link:"):
            st.code(f"{st.context.url or ''}?{settings.query}", language=None, wrap_lines=True)
        if results and not job.is_running:
            table = partial(exports.table, grid, results)
            download("Table as CSV", table, "acdm_lab.csv", "text/csv")
        if job.is_complete:
            script = partial(exports.script, grid, results)
            download("Python script", script, "acdm_lab.py", "text/x-python")
    prose(glossary_table(findings.terms(grid, results), Signposts().way), key="terms")
