"""Every chapter as a static site, whose pages link by relative names and share their scripts."""

import html

from acdm.composing.lesson import Lesson
from acdm.composing.page_settings import CHAPTER, PageSettings
from acdm.experiments.progress import Report, part_of, silent
from acdm.handouts.slides import main_control, slide_of
from acdm.lessons import course, glossary, home, reference
from acdm.lessons.course.routes import Signposts, numbers_of
from acdm.lessons.index import LESSONS
from acdm.player import export, source
from acdm.player.prose import prose_html
from acdm.player.story import Question

FIRST_PAGE, REFERENCE = "index.html", "reference.html"


def site_files(report: Report = silent) -> dict[str, str]:
    """The text of each of the site's files, by its name."""
    books = [lesson for lesson in LESSONS.values() if lesson.chapters]
    chapters = [(book, at) for book in books for at in range(1, len(book.chapters) + 1)]
    signposts = Signposts(_file)
    contents = (
        "".join(_contents(book) for book in books) + f'<h3><a href="{REFERENCE}">Reference</a></h3>'
    )
    below = f'{prose_html(home.LESSON.main_view.prose)}<nav class="acdm-contents">{contents}</nav>'
    opening = export.SitePage(below=below, route=signposts.route("", ""))
    files = {
        export.SHARED_SCRIPT: export.offline_script(),
        export.SHARED_STYLE: source.stylesheet(),
        FIRST_PAGE: _page(home.LESSON.resolve({}), opening, silent),
        REFERENCE: _reference(signposts),
    }
    for part in range(len(course.PARTS) + 1):
        name = _file(course.PAGE.path, str(part or ""))
        files[name] = export.course_html(home.LESSON.title, signposts.page(part))
    for done, (book, at) in enumerate(chapters):
        links = [FIRST_PAGE, *(_file(book.path, chapter.name) for chapter in book.chapters)]
        settings = book.resolve({CHAPTER: book.chapters[at - 1].name})
        route = signposts.route(book.path, settings.chapter)
        below = prose_html(settings.view.words.read().below if settings.view.words else "")
        place = export.SitePage(
            book.chapter_titles, at, links, below, numbers_of(book), route, _questions(settings)
        )
        files[links[at]] = _page(settings, place, part_of(report, done, len(chapters)))
    for book in books:
        for number, name in enumerate(book.numbered, 1):
            files[_file(book.path, str(number))] = _forwarding(_file(book.path, name))
    return files


def _file(page: str, chapter: str) -> str:
    return f"{page}-{chapter}.html" if chapter else f"{page}.html"


def _forwarding(target: str) -> str:
    """A page that sends the reader on, with the query that they came with."""
    return (
        f'<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n<title>{target}</title>\n'
        f'<link rel="icon" href="data:,">\n<link rel="canonical" href="{target}">\n'
        f'<script>location.replace("{target}" + location.search + location.hash)</script>\n'
        f'<a href="{target}">This chapter is at {target}.</a>\n</html>\n'
    )


def _page(settings: PageSettings, place: export.SitePage, report: Report) -> str:
    title, story = settings.lesson.title, settings.view.story
    control = main_control(settings)
    needed = [text for question in place.questions for text in (question.tried or {}).values()]
    slide = slide_of(settings, title, story, control, needed=needed, report=report)
    return export.slides_html([slide], site=place)


def _questions(settings: PageSettings) -> list[Question]:
    """The chapter's questions. No settings meet a challenge whose handles need the server."""
    return [
        one._replace(tried=None) if one.kind == "challenge" and settings.view.stand_in else one
        for one in settings.view.questions
    ]


def _contents(book: Lesson) -> str:
    items = [
        f'<li><a href="{_file(book.path, chapter.name)}">{html.escape(chapter.title)}</a></li>'
        for chapter in book.chapters
    ]
    return f"<section><h3>{html.escape(book.title)}</h3><ul>{''.join(items)}</ul></section>"


def _reference(signposts: Signposts) -> str:
    topics = [
        f"### {topic}\n\n{reference.glossary_table(terms, signposts.way)}"
        for topic, terms in glossary.topics()
    ]
    algorithm = reference.ALGORITHM.partition("Beside it is")[0]
    text = "\n\n".join([f"[All pages]({FIRST_PAGE})", algorithm, *topics, reference.MISPRINTS])
    body = f'<main class="acdm-prose">{prose_html(text)}</main>'
    return export.page_html("Reference", body, is_in_site=True)
