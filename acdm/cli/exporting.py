"""``acdm export WHAT --out PATH``. Exits with 0 once it is written, and 2 on bad input."""

import sys
import time
from collections.abc import Sequence
from pathlib import Path

from acdm.cli.terminal import Parser, check_output, exit_status, printable
from acdm.errors import InputError
from acdm.experiments.progress import Report
from acdm.lessons import links
from acdm.lessons.handouts.deck import deck_html
from acdm.lessons.handouts.site import site_files
from acdm.lessons.handouts.slides import main_control, slide_of
from acdm.lessons.index import LESSONS, stage
from acdm.lessons.tour import read_tour, tour_path
from acdm.player.export import slides_html
from acdm.player.svg import to_svg

WHAT = (
    'a link, or an address such as "spd?problem=valley" (to .html or .svg); '
    '"tour" or a tour file (to .html); or "site" (to a folder)'
)


def main(words: Sequence[str]) -> int:
    """Run the command, and return its exit status."""
    parser = Parser(prog="acdm export", description="Write a scene, a talk or the whole site.")
    parser.add_argument("what", metavar="WHAT", help=WHAT)
    parser.add_argument("--out", type=Path, required=True, metavar="PATH", help="what to write")
    return exit_status(lambda: _export(**vars(parser.parse_args(words))))


def _export(what: str, out: Path) -> int:
    if what == "site":
        if out.exists() and not out.is_dir():
            raise InputError(f"{out} is a file, and the site needs a folder.")
        out.mkdir(parents=True, exist_ok=True)
        files = {out / name: text for name, text in site_files(_progress()).items()}
    elif what == "tour" or _is_tour_file(what):
        source = tour_path() if what == "tour" else Path(what)
        _check(out, source, ".html")
        files = {out: deck_html(read_tour(source), _progress())}
    else:
        _check(out, tour_path(), ".html", ".svg")
        files = {out: _scene(links.follow(what), out.suffix.lower() == ".svg")}
    for path, text in files.items():
        path.write_text(text, encoding="utf-8")
    print(printable(f"Wrote {out}: {sum(path.stat().st_size for path in files) / 1e6:.2f} MB"))
    return 0


def _is_tour_file(what: str) -> bool:
    is_address = "?" in what or what.strip("/") in LESSONS
    return not is_address and (what.lower().endswith(".toml") or Path(what).is_file())


def _check(out: Path, source: Path, *suffixes: str) -> None:
    check_output(out, [source])
    if out.suffix.lower() not in suffixes:
        raise InputError(f"The name {out.name} must end in {' or '.join(suffixes)}.")


def _scene(linked: links.Linked, is_figure: bool) -> str:
    settings, title, story, frame = linked
    report = _progress()
    scene = stage(settings, None, report).scene
    if is_figure:
        return to_svg(scene, frame)
    slide = slide_of(settings, title, story, main_control(settings), report=report)
    return slides_html([slide._replace(frame=frame)])


def _progress() -> Report:
    """A report that prints a line on standard error, at most once a second."""
    due = time.monotonic() + 1

    def report(share: float, activity: str) -> None:
        nonlocal due
        if time.monotonic() > due:
            print(printable(f"{share:4.0%} {activity}"), file=sys.stderr, flush=True)
            due = time.monotonic() + 1

    return report
