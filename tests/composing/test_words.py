"""Chapters' words and the glossary are Markdown, and a mistake in them names its file and line."""

import os
import re

import pytest

from acdm.composing.outline import WordsError, latest
from acdm.composing.terms import topic_of
from acdm.composing.words import WordsFile

CHAPTER = """\
# Send a scout

## Headline

A headline

## Story

A first line,
{story}

## Prompt

Try it.
"""


@pytest.fixture
def saved(tmp_path):
    def save(text):
        path = tmp_path / "scout.md"
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return path

    return save


@pytest.mark.parametrize(
    ("written", "markup"),
    [
        (r"$L_i$ and $\alpha_{k+1}$", "L_{i} and α_{k+1}"),
        (r"$Ax-b=0$, so $x^* \le -1$", "Ax − b = 0, so x* ≤ −1"),
        (r"$1/k^2$, $10^{-8}$ and $\log^{1.5} n$", "1/k², 10⁻⁸ and log^{1.5} n"),
        (r"$\sqrt{\kappa}$ or $\sqrt{2n\tilde S}$", "√κ or √(2nS̃)"),
        (r"$\frac{\sigma}{L_i}$, $\frac{1}{2n}$", "σ/L_{i}, 1/(2n)"),
        (r"$\max(a, b)$ $\text{for all } i$", "max(a, b) for all i"),
        (r"a [long $v$]{.acdm} and **bold**", "a [acdm|long v] and [ink|bold]"),
        (r"\$5, <b>2 * 3</b>", "$5, <b>2 * 3</b>"),
        ("x_{k} as typed", "x_\u2060{k} as typed"),
    ],
)
def test_markdown_and_mathematics_become_the_players_markup(saved, written, markup):
    words = WordsFile(saved(CHAPTER.format(story=written))).read()
    assert words.story.text == f"A first line, {markup}"


@pytest.mark.parametrize(
    ("written", "line", "cause"),
    [
        ("the $x is open", 10, "no partner"),
        (r"then $\sigmma$", 10, r"\\sigmma is not known"),
        ("$x_{k$", 10, "braces"),
        ("$x^$", 10, "not a whole formula"),
        (r"$\begin{matrix}1\\2\end{matrix}$", 10, "one line"),
        ("[red]{.crimson}", 10, "'crimson' is no colour"),
        ("[cd|parabola]", 10, "like this"),
        ("[red] {.cd}", 10, "like this"),
        ("fine\nand [a link](x.html)", 11, "a link"),
        ("fine\n\nA second paragraph.", 12, "one paragraph"),
        ("fine\n\n- a list", 12, "a list"),
        ("fine\n\n    code", 12, "only headings"),
        ("fine\n\n> a quotation", 12, "only headings"),
        ("fine\n\n### Small", 12, "only headings"),
        ("fine\n\n$$\nx\n$$", 12, "Use one"),
        ("fine\n\n## Formula\n\n$x$", 14, "stands between"),
        ("fine\n\n## Formula\n\n$$\n\\nwo{x}\n$$", 14, "nwo is not known"),
        ("fine\n\n## Formula\n\n$$\n\\textcolor{pink}{x}\n$$", 14, "'pink' is no colour"),
        ("fine\n\n## Formula\n\n$$\n\\frac{x\n$$", 14, "braces"),
        ("fine\n\n## Promt", 12, "'Promt' is not one of"),
        ("fine\n\n## Headline\n\nAgain", 12, "twice"),
    ],
)
def test_a_mistake_is_named_with_its_file_and_line(saved, written, line, cause):
    with pytest.raises(WordsError, match=rf"scout\.md, line {line}: .*{cause}"):
        WordsFile(saved(CHAPTER.format(story=written))).read()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "line 1: .*title"),
        (CHAPTER.replace("## Prompt", "## Derivation"), "line 1: .*no ## Prompt"),
        ("# Title\n\nLoose words", "line 3: .*under a heading"),
        (CHAPTER.format(story="café").encode("cp1252"), "line 10: .*UTF-8"),
    ],
)
def test_so_is_a_file_of_the_wrong_shape(saved, text, cause):
    words = WordsFile(saved(text))
    with pytest.raises(WordsError, match=cause):
        words.read()
    assert words.title == "scout.md"


def test_a_formula_keeps_its_colours_and_numbers_and_a_derivation_any_markdown(saved):
    more = (
        "\n## Formula\n\n$$\n\\textcolor{v}{\\now{far}{v}}\n$$\n\n## Derivation\n\n> So\n\n1. it\n"
    )
    words = WordsFile(saved(CHAPTER.format(story="fine") + more)).read()
    under = ("munder", {}, (("mi", {}, "v"), ("mtext", {"data-number": "far"}, "")))
    assert words.story.formula[0].parts == (("mrow", {"data-colour": "v"}, (under,)),)
    assert words.below == "### Derivation\n\n> So\n\n1. it"


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(WordsError, match=r"gone\.md, line 1: the file cannot be read"):
        WordsFile(tmp_path / "gone.md").read()


def test_a_file_saved_on_windows_reads_the_same_and_an_edit_shows_at_once(saved):
    words = WordsFile(saved(CHAPTER.format(story="old") + "\n## Derivation\n\nOne.\n\nTwo.\n"))
    before = words.read()
    assert (before.title, before.below) == ("Send a scout", "### Derivation\n\nOne.\n\nTwo.")
    saved("\ufeff" + words.path.read_text().replace("\n", "\r\n"))
    assert words.read() == before
    saved(words.path.read_bytes().replace(b"old", b"new"))
    os.utime(words.path, ns=(0, 0))
    assert words.read().story.text.endswith("new")


def test_a_term_needs_only_its_name_and_meaning(saved):
    text = "# Topic\n\n## lower bowl\n\nIt lies under $f$.\n\n## $L_i$\n\nA curvature.\n\n"
    bowl, curvature = latest(saved(text + "- colour: y\n- pages: /, /spd\n"), topic_of).terms
    assert (bowl.key, bowl.meaning) == ("lower-bowl", "It lies under f.")
    assert all(re.fullmatch(bowl.pattern, word) for word in ("lower bowl", "Lower bowls"))
    assert (curvature.pattern, curvature.colour, curvature.pages) == ("L_i", "y", ("", "spd"))


@pytest.mark.parametrize(
    ("more", "cause"),
    [
        ("- color: y", "write one of"),
        ("- colour: pink", "no colour"),
        ("- matches: `gap(`", "pattern cannot be used"),
        ("- matches: `s?`", "empty text"),
        ("## gap\n\nAgain.", "earlier term"),
        ("## bare", "one paragraph"),
    ],
)
def test_a_mistake_in_the_glossary_is_named_too(saved, more, cause):
    with pytest.raises(WordsError, match=f"line 7: .*{cause}"):
        latest(saved(f"# Topic\n\n## gap\n\nA meaning.\n\n{more}\n"), topic_of)


ASKED = "\n## Predict\n\nWhich?\n\n- [ ] $1$\n  - Tempting.\n- [x] Two\n  - Yes.\n"


def test_a_question_has_its_options_their_replies_and_the_settings_that_it_is_about(saved):
    text = CHAPTER.format(story="fine") + ASKED + "- try: kappa=400\n- hide: formula\n"
    text += "\n## Challenge\n\nGo.\n\nDone.\n\n- met by: a=1&b=2,3\n"
    prediction, challenge = WordsFile(saved(text)).read().questions
    assert prediction.answers == (("1", "Tempting.", False), ("Two", "Yes.", True))
    assert (prediction.tried, prediction.hides_formula) == ({"kappa": "400"}, True)
    assert challenge[:5] == ("challenge", "Go.", (), "Done.", {"a": "1", "b": "2,3"})


@pytest.mark.parametrize(
    ("more", "line", "cause"),
    [
        (ASKED.replace("[x]", "[ ]"), 16, r"with one \[x\]"),
        (ASKED.replace("[ ]", "[x]"), 16, r"with one \[x\]"),
        (ASKED.replace("  - Tempting.\n", ""), 20, "needs its reply"),
        (ASKED.replace("Predict", "Sketch"), 16, "belong under ## Predict"),
        (ASKED + "- try: 400\n", 24, "as in a link"),
        (ASKED + "- hide: picture\n", 24, "only the formula"),
        (ASKED + "- Three\n", 24, "write an option"),
        (ASKED + "\n## Sketch\n\nDraw.\n\nSo.\n", 25, "a prediction or a sketch"),
        ("\n## Sketch\n\nDraw.\n", 16, "second paragraph"),
        ("\n## Challenge\n\nGo.\n\nDone.\n", 16, "met by"),
    ],
)
def test_a_mistake_in_a_question_is_named(saved, more, line, cause):
    with pytest.raises(WordsError, match=f"line {line}: .*{cause}"):
        WordsFile(saved(CHAPTER.format(story="fine") + more)).read()
