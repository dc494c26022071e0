"""A reader who has skipped every question, so that each chapter opens on its picture."""

import json

from acdm.lessons.index import LESSONS

_SKIPPED = {
    f"{path}/{chapter.name}/{question.kind}": {"outcome": "skipped", "words": ""}
    for path, lesson in LESSONS.items()
    for chapter in lesson.chapters
    for question in chapter.questions
}
_PROGRESS = json.dumps({"version": 1, "seen": [], "last": "", "answers": _SKIPPED})
SKIP_QUESTIONS = f"""try {{
  if (!localStorage.getItem("acdm-course")) localStorage.setItem("acdm-course", {_PROGRESS!r});
}} catch {{}}"""
"""A script to run before each page. A blank page has no storage."""
