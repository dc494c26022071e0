"""Tour files: both versions open, what is written reads back, and a fault gets its mend."""

import pytest

from acdm.cli import main
from acdm.errors import InputError
from acdm.handouts.tour import Stop
from acdm.handouts.tour_file import parse_tour, read_tour, tour_text
from acdm.player.rich_text import tree_of

AWKWARD = r"*a* [b](c) [cd|d] [e]{.cd} $5 and $6 x_{k} \alpha <b> &amp; `f` ~~g~~"
TWO, PICTURE = "version = 2\n[[stop]]\n", 'page = "spd"\n'


def story(stop):
    return stop.story(None if stop.page is None else stop.resolve({}))


def tags(trees):
    for tree in trees:
        yield tree.tag, tree.attributes
        yield from () if isinstance(tree.parts, str) else tags(tree.parts)


def test_a_file_with_no_version_has_literal_words_and_keeps_them_when_it_is_written_again():
    words = "".join(f"{field} = '{AWKWARD}'\n" for field in ("claim", "question", "answer"))
    (old,) = parse_tour(f"[[stop]]\nname = 'a'\npage = 'step'\nsettings = 'chapter=2'\n{words}")
    (new,) = parse_tour(tour_text([old]))
    assert story(old).question.replace("\N{WORD JOINER}", "") == AWKWARD
    assert story(new) == story(old)
    assert story(old).text
    assert not new.is_literal


def test_version_2_has_markdown_and_formulas_and_reads_back_as_it_was_written():
    stops = read_tour()
    assert parse_tour(tour_text(stops)) == stops
    (stop,) = parse_tour(TWO + "text = 'So $x$'\nquestion = '**Is** $L_i$?'\nchoices = ['$1$', 2]")
    assert (story(stop).question, story(stop).choices) == ("[ink|Is] L_{i}?", ("1", "2"))
    assert "math" in dict(tags(story(stop).body))


@pytest.mark.parametrize(
    ("page", "expected"),
    [
        ("/spd", ("spd", "")),
        ("spd/", ("spd", "")),
        ("/", ("", "")),
        ("http://localhost:8501/spd?chapter=bowl", ("spd", "chapter=bowl")),
    ],
)
@pytest.mark.parametrize("start", [TWO, "[[stop]]\n"])
def test_a_page_may_be_written_as_an_address(start, page, expected):
    (stop,) = parse_tour(f"{start}page = '{page}'")
    assert (stop.page, stop.settings) == expected
    assert stop.heading


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("[[stop", "not TOML"),
        (TWO + r'text = "$\sigma$"', "single quotes"),
        ("version = 3\n[[stop]]", "version is 3, and this acdm reads 1 and 2"),
        ("version = 2\n[stop]\ntext = 'a'", r"line \[\[stop\]\]"),
        ("[[stop]]\nname = 'a'", r"stop 1 \('a'\), field page: it is missing"),
        (TWO + PICTURE + "[[stop]]\nquestoin = 'a'", "stop 2, field questoin.*mean 'question'"),
        ("[[stop]]\n" + PICTURE + "notes = 'a'", "field notes: put the line version = 2"),
        (TWO + "page = 'grahps'", "field page.*mean 'graphs'"),
        (TWO + "page = 'lab'", "field page.*no page with a picture"),
        (TWO + PICTURE + "settings = 'n=x'", "field settings: n = 'x' cannot be used"),
        (TWO + PICTURE + "control = 'seeed'", "field control.*mean 'seed'"),
        (TWO + PICTURE + "experiment = 3", "field control: it is missing"),
        (TWO + PICTURE + "control = 'n'\nexperiment = -1", "field experiment"),
        (TWO + "text = 'a'\ncontrol = 'n'", "field control: it needs a picture"),
        (TWO + "text = ['a']", "field text: it must be a text"),
        (TWO + r"text = '$\sigmma$'", r"field text.*\\sigmma is not known"),
        (TWO + "notes = '![a](b.png)'\ntitle = 'a'", "field notes.*picture"),
        (TWO + "question = 'For $5?'", r"field question.*write \\\$"),
        (TWO + "question = 'a'\nchoices = 'a, b'", "field choices: it must be a list"),
        (TWO + "question = 'a'\nchoices = ['a']", "field choices: give 2 to 6"),
        (TWO + "text = 'a'\nchoices = ['a', 'b']", "field question: it is missing"),
        (TWO + "question = 'a'\nchoices = ['a', 'b']\nright = 3", "field right"),
        (TWO + "text = 'a'\nshort = 'yes'", "field short: it must be true or false"),
        (TWO + "text = 'a'\nnumber = 2", "field number"),
        (TWO + PICTURE + "question = 'a'\nmark = true", "field mark.*nothing to mark"),
    ],
)
def test_a_fault_gets_the_stop_the_field_and_the_mend(tmp_path, text, words):
    (tmp_path / "mine.toml").write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match=f"mine.toml cannot be read: .*{words}"):
        read_tour(tmp_path / "mine.toml")


def test_a_lecturers_text_has_no_link_class_or_style():
    text = r"<b onclick=x> [a](javascript:b) <http://c> $\href{d}{e} \class{f}{g} \style{h:i}{j}$"
    found = list(tags(tree_of(text)))
    assert {tag for tag, _ in found} <= {"p", "span", "math", "mrow", "mi", "mtext"}
    assert not any(attributes for _, attributes in found)


def test_a_stop_of_text_has_no_settings():
    with pytest.raises(InputError, match="only text"):
        Stop("title", text="a").resolve({})


def test_the_flag_names_the_tour_and_the_other_options_are_streamlits(
    tmp_path, monkeypatch, capsys
):
    launched = []
    monkeypatch.setattr("acdm.cli.serving.launch", launched.append)
    monkeypatch.setenv("ACDM_TOUR", "")
    monkeypatch.chdir(tmp_path)
    assert main(["--tour", "mine.toml"]) == 2
    assert "mine.toml cannot be read" in capsys.readouterr().err
    (tmp_path / "mine.toml").write_text(TWO + "text = 'Mine'")
    assert main(["--server.port", "8600", "--tour=mine.toml", "--theme.base=dark"]) == 0
    assert launched == [["--server.port", "8600", "--theme.base=dark"]]
    monkeypatch.chdir(tmp_path.parent)
    assert read_tour()[0].text == "Mine"
