from pathlib import Path

from acdm.cli import main
from acdm.composing.staging import stage
from acdm.handouts import site as site_module
from acdm.handouts.following import follow
from acdm.player.export import Slide
from tests.release.reading import chapter_name, slides_in, words_in


def test_an_export_shows_the_same_scenes(enter_inputs, export):
    enter_inputs("exports")
    words = export["text"].split()
    assert main(words) == 0
    if "slides" not in export:
        caption = stage(follow(words[1]).settings).scene.captions[export["frame"]]
        assert {caption, *export["words"]} <= words_in(Path(words[-1]))
        return
    for slide, before in zip(slides_in(Path(words[-1])), export["slides"], strict=True):
        knob = slide["knob"]
        assert (knob["key"], knob["texts"][knob["at"]]) == (before["control"], before["value"])
        assert len(set(slide["films"])) == len(knob["texts"]) > 1
        assert slide["frame"] == before["frame"]
        assert all(text in str([slide["title"], slide["story"]]) for text in before["words"])


def test_each_address_of_the_site_opens_the_same_chapter(site, tmp_path, monkeypatch):
    def slide_that_names_its_chapter(settings, *_, **__):
        return Slide(f"{settings.lesson.path} {chapter_name(settings)}", [""])

    # The real slides take half a minute to compute.
    monkeypatch.setattr(site_module, "slide_of", slide_that_names_its_chapter)
    monkeypatch.chdir(tmp_path)
    assert main(site["text"].split()) == 0
    folder = Path(site["text"].split()[-1])
    assert set(site["other_files"]) <= {path.name for path in folder.iterdir()}
    opened = {name: slides_in(folder / name)[0]["title"].split() for name in site["chapters"]}
    assert opened == site["chapters"]
