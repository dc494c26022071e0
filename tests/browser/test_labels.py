"""No label on any view or preset collides with another, covers its subject, or is out of order."""

import pytest

from acdm.composing.staging import stage
from acdm.lessons.index import LESSONS
from acdm.player.export import to_html
from benchmarks.harness import wait_for_scene
from tests.browser.eyes import label_faults


def openings(lesson):
    for key, view in lesson.views.items():
        opening = lesson.resolve({"view": key} if len(lesson.views) > 1 else {})
        yield key, opening
        for name in view.presets:
            yield name, lesson.resolve(opening.with_preset(name))


@pytest.mark.parametrize("path", LESSONS)
def test_labels_are_clear_in_explore(browser, path):
    # As much room as the player has beside the sidebar, on a screen of 1366×768.
    context, faults = browser.new_context(viewport={"width": 1050, "height": 630}), {}
    for name, settings in openings(LESSONS[path]):
        page = context.new_page()
        page.set_content(to_html(stage(settings).scene, name))
        wait_for_scene(page)
        if found := label_faults(page):
            faults[name] = found
        page.close()
    context.close()
    assert not faults
