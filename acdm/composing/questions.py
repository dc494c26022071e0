"""A question, read from a section of Markdown.

The section has the question as a paragraph, and then either a second paragraph as its reply, or
options: items that begin with ``[ ]`` or ``[x]``, each with its reply as an item within it.
"""

from urllib.parse import parse_qsl

from markdown_it.token import Token

from acdm.composing.outline import Outline, Section
from acdm.player.story import Answer, Question

PREDICT, SKETCH, CHALLENGE = "Predict", "Sketch", "Challenge"
_FIELDS = {PREDICT: ("try", "hide", "revisit"), SKETCH: ("hide",), CHALLENGE: ("met by",)}
_HIDDEN = "formula"
"""All that an item can hide. The scene withholds marks itself."""
_BOXES = {"[ ]": False, "[x]": True}


def question_of(outline: Outline, section: Section) -> Question:
    """The question under the heading Predict, Sketch or Challenge."""
    answers, given = _items(outline, section)
    paragraphs = outline.paragraphs(section, may_list=True)
    if answers and (section.name != PREDICT or sum(answer.is_right for answer in answers) != 1):
        raise outline.mistake(section.heading, "options belong under ## Predict, with one [x]")
    if len(paragraphs) != 2 - bool(answers):
        wanted = "one paragraph, and then options or a second paragraph as its reply"
        raise outline.mistake(section.heading, f"a question has {wanted}")
    if section.name == CHALLENGE and "met by" not in given:
        raise outline.mistake(section.heading, "a challenge needs the item met by: key=value")
    return Question(
        section.name.lower(),
        paragraphs[0],
        tuple(answers),
        "".join(paragraphs[1:]),
        dict(parse_qsl(given.get("try", given.get("met by", "")))) or None,
        "hide" in given,
        given.get("revisit", ""),
    )


def _items(outline: Outline, section: Section) -> tuple[list[Answer], dict[str, str]]:
    answers, given, items = list[Answer](), dict[str, str](), list(section.items)
    while items:
        item = items.pop(0)
        if (box := item.content[:3]) not in _BOXES:
            given.update([_field(outline, item, _FIELDS[section.name])])
        elif items and items[0].level > item.level:
            text = outline.markup(item).partition("]")[2].strip()
            answers.append(Answer(text, outline.markup(items.pop(0)), _BOXES[box]))
        else:
            raise outline.mistake(item, "an option needs its reply, as an item within it")
    return answers, given


def _field(outline: Outline, item: Token, known: tuple[str, ...]) -> tuple[str, str]:
    name, _, value = (part.strip(" `") for part in item.content.partition(":"))
    if name not in known or not value:
        raise outline.mistake(item, f"write an option, or one of {', '.join(known)} and its value")
    if name == "hide" and value != _HIDDEN:
        raise outline.mistake(item, "only the formula can be hidden")
    if name in ("try", "met by") and not parse_qsl(value):
        raise outline.mistake(item, "settings are written as in a link, such as kappa=400")
    return name, value
