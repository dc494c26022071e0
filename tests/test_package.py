"""The public surface, the direction of imports, and the examples in the docs."""

import importlib.metadata
import os
import re
import shutil
import subprocess
import sys
from dataclasses import replace
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import numpy as np
import pytest

import acdm
from acdm import compiling
from acdm.authoring import chapters_in
from acdm.composing.staging import stage
from acdm.lessons.index import LESSONS, WITH_SETTINGS
from acdm.methods import kernel
from acdm.specs.catalogue import KINDS

ROOT = Path(__file__).parents[1]
DOCS = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_the_public_names():
    problems = {
        f"{name}Problem"
        for name in ("SPD", "Kaczmarz", "LeastSquares", "Laplacian", "SDD", "Smooth")
    }
    assert set(acdm.__all__) == problems | {
        "solve",
        "animate",
        "check_rule",
        "plot",
        "sweep",
        "read_matrix",
        "read_rhs",
        "read_graph",
        "InputError",
    }


def test_importing_does_not_load_streamlit():
    code = "import sys; from acdm import *; print({'streamlit'} & set(sys.modules))"
    assert (
        subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).strip()
        == "set()"
    )


@pytest.mark.parametrize(
    ("folder", "planted", "contract"),
    [
        ("methods", "import os", None),
        ("methods", "from acdm import lessons", "Imports run one way"),
        ("methods", "from ..theory import spectrum", "Imports run one way"),
        ("experiments", "def late():\n    import acdm.drawing.marks", "Imports run one way"),
        ("methods", "import os, streamlit", "Only the ui layer imports Streamlit"),
        ("lessons", "from acdm.methods import engines", "Experiments run, and lessons draw"),
        ("player", "from acdm.methods import plan", "Drawing and the player know no mathematics"),
    ],
)
def test_the_import_contracts_catch_a_planted_import(tmp_path, folder, planted, contract):
    shutil.copytree(ROOT / "acdm", tmp_path / "acdm", ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(ROOT / "pyproject.toml", tmp_path)
    (tmp_path / "acdm" / folder / "planted.py").write_text(planted)
    linter = subprocess.run(
        [shutil.which("lint-imports", path=Path(sys.executable).parent), "--no-cache"],
        cwd=tmp_path,
        env=os.environ | {"COLUMNS": "200", "PYTHONUTF8": "1"},
        capture_output=True,
        encoding="utf-8",
        check=False,
    )
    assert linter.returncode == (1 if contract else 0), linter.stdout + linter.stderr
    assert contract is None or f"{contract} BROKEN" in linter.stdout


@pytest.mark.parametrize("page", ["README.md", "docs/python-api.md"])
def test_the_examples_run(tmp_path, monkeypatch, page):
    monkeypatch.chdir(tmp_path)
    examples = re.findall(
        r"```python\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL
    )
    assert examples
    exec("\n".join(examples), {})


@pytest.mark.parametrize("page", DOCS, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target in re.findall(r"\]\(([^)#]+)[^)]*\)", page.read_text(encoding="utf-8")):
        link = urlsplit(target)
        if not link.scheme:
            assert (page.parent / target).exists()
        elif link.path[1:] not in ("tour", "reference"):
            settings = {key: text for key, text in parse_qsl(link.query) if key != "present"}
            assert not LESSONS[link.path[1:]].resolve(settings).notices


def test_the_worked_example_of_a_chapter_composes_and_its_claim_holds(tmp_path, monkeypatch):
    manual = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
    (tmp_path / "worked").mkdir()
    for suffix, language in ((".py", "python"), (".md", "markdown")):
        text = re.search(rf"```{language}\n(.*?)```", manual, re.DOTALL)[1]
        (tmp_path / "worked" / f"long_string{suffix}").write_text(text, encoding="utf-8")
    monkeypatch.syspath_prepend(tmp_path)
    chapters = [*chapters_in("worked", "long_string"), *LESSONS["spd"].chapters]
    settings = replace(LESSONS["spd"], chapters=chapters).resolve({"chapter": "long-string"})
    assert "[cd|CD]" in settings.view.story.text
    assert stage(settings).scene.verdict.startswith("CD ends at")
    gaps = sys.modules["worked.long_string"].gaps
    short, long = (np.log(gaps("acdm", n)[-1]) / np.log(gaps("cd", n)[-1]) for n in (10, 40))
    assert long > short > 1


def test_the_worked_example_of_a_page_composes_and_packs(monkeypatch):
    manual = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
    _, source, script = re.findall(r"```python\n(.*?)```", manual, re.DOTALL)
    example = {"__name__": __name__}
    exec(source, example)
    lesson = example["LESSON"]
    short, long = (stage(lesson.resolve({"passes": passes})) for passes in ("5", "50"))
    assert len(long.payload) > len(short.payload) > 0
    assert long.scene.curves["ACDM"][1][-1] < short.scene.curves["ACDM"][1][-1] < 1
    repeated = {}
    exec(short.scene.script, repeated)
    assert repeated["runs"][0].steps == 5 * repeated["problem"].n

    shown = []
    monkeypatch.setattr("acdm.ui.page.show_lesson", shown.append)
    exec(script, {})
    assert shown == [lesson.path]


@pytest.mark.parametrize("page", DOCS, ids=lambda page: page.name)
def test_the_paths_that_a_doc_names_exist(page):
    text = page.read_text(encoding="utf-8")
    paths = re.findall(r"`((?:acdm|assets|tests)/[\w/.-]+)`", text)
    examples = {"acdm/lessons/descent/__init__.py", "tests/lessons/test_descent.py"}
    examples.add("acdm/lessons/spd/chapters/long_string.py")
    assert not [path for path in paths if path not in examples and not (ROOT / path).exists()]


def documented(section):
    """The rows of the table in a section of docs/pages.md: what each is about, and its text."""
    text = (ROOT / "docs/pages.md").read_text(encoding="utf-8").split(f"### {section}\n")[1]
    rows = re.findall(r"^\| (`.*?) \| (.*) \|$", text.split("\n#")[0], re.M)
    return [(quoted_in(subjects), words) for subjects, words in rows if words != "parameters"]


def quoted_in(text):
    return set(re.findall("`(.*?)`", text))


def test_each_kinds_row_in_the_doc_has_just_its_parameters():
    rows = documented("The problem")
    assert sorted(name for names, _ in rows for name in names) == sorted(KINDS)
    told_apart = {"tree", "source", "sink", "empty", "drawn"}
    told_apart |= {"spectrum", "load", "heat", "points", "lines", "paint"}
    for names, words in rows:
        keys = {option.key for name in names for option in KINDS[name].options}
        assert quoted_in(words) - told_apart == keys - told_apart, names


@pytest.mark.parametrize("path", WITH_SETTINGS)
def test_each_pages_rows_in_the_doc_have_just_its_parameters(path):
    views = WITH_SETTINGS[path].views
    keys = {option.key for view in views.values() for option in view.options}
    told = [quoted_in(words) for pages, words in documented("The run") if f"/{path}" in pages]
    assert set().union(*told) == keys | ({"view"} if len(views) > 1 else set())


def test_the_doc_gives_each_chapters_number_and_parameters():
    rows = {pages.pop()[1:]: words.split("; ") for pages, words in documented("Chapters")}
    assert rows.keys() == {path for path, lesson in LESSONS.items() if lesson.numbered}
    for path, entries in rows.items():
        assert len(entries) == len(LESSONS[path].numbered)
        for number, entry in enumerate(entries, 1):
            settings = LESSONS[path].resolve({"chapter": str(number)})
            assert entry.startswith(f"{settings.chapter}: ")
            assert quoted_in(entry) == settings.values.keys() - {"chapter"}


def test_the_doc_gives_the_other_chapters_names_and_parameters():
    told = {
        (pages[0][1:], entry.partition(":")[0]): quoted_in(entry.partition(" such as")[0])
        for (*pages,), words in documented("Chapters without a number")
        for entry in words.split("; ")
    }
    assert told == {
        (path, chapter.name): {option.key for option in chapter.options}
        for path, lesson in LESSONS.items()
        for chapter in lesson.chapters
        if chapter.name not in lesson.numbered
    }


def test_all_that_we_import_is_declared():
    sources = [path.read_text(encoding="utf-8") for path in (ROOT / "acdm").rglob("*.py")]
    imported = set(
        re.findall(
            r"^ *(?:import (?=\S+(?: as \w+)?$)|from (?=\S+ import ))(\w+)",
            "\n".join(sources),
            re.M,
        )
    )
    declared = set(re.findall(r"^[\w-]+", (ROOT / "requirements.txt").read_text(), re.M))
    owners = importlib.metadata.packages_distributions()
    for module in imported - sys.stdlib_module_names - {"acdm"}:
        assert {name.lower().replace("_", "-") for name in owners[module]} & declared, module


def test_the_compilers_cache_is_keyed_by_all_the_source_that_it_compiles():
    package = ROOT / "acdm"
    hashed = {path for pattern in compiling._SOURCES for path in package.glob(pattern)}
    users = {p for p in package.rglob("*.py") if "acdm.compiling import" in p.read_text("utf-8")}
    assert users <= hashed
    assert kernel.descend.__qualname__.endswith(compiling.source_digest())
