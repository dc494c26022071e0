"""``acdm export WHAT --out PATH``. Exits with 0 once it is written, and 2 on bad input."""

import sys
import time
from collections.abc import Sequence
from pathlib import Path

from threadpoolctl import threadpool_limits

from acdm.cli.terminal import Parser, check_output, check_writable, exit_status, printable
from acdm.composing.staging import stage
from acdm.errors import InputError
from acdm.experiments.progress import Report
from acdm.handouts import following
from acdm.handouts.deck import deck_html
from acdm.handouts.site import site_files
from acdm.handouts.slides import main_control, slide_of
from acdm.handouts.tour_file import read_tour, tour_path
from acdm.lessons.index import LESSONS
from acdm.player.export import slides_html
from acdm.player.svg import to_svg
from acdm.writing import write_file, write_folder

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
    # As in the app's workers. More threads add in another order, which can cost CG a pass.
    with threadpool_limits(1):
        size = _write_site(out) if what == "site" else _write_page(what, out)
    print(printable(f"Wrote {out}: {size / 1e6:.2f} MB"))
    return 0


def _write_site(out: Path) -> int:
    nearest = next(path for path in (out, *out.parents) if path.exists())
    if not nearest.is_dir():
        raise InputError(f"{nearest} is a file, and the site needs a folder.")
    if nearest != out:
        check_writable(nearest)
    files = {name: text.encode() for name, text in site_files(_progress()).items()}
    write_folder(out, files)
    return sum(map(len, files.values()))


def _write_page(what: str, out: Path) -> int:
    if what == "tour" or _is_tour_file(what):
        source = tour_path() if what == "tour" else Path(what)
        _check(out, source, ".html")
        text = deck_html(read_tour(source), _progress())
    else:
        _check(out, tour_path(), ".html", ".svg")
        text = _scene(following.follow(what), out.suffix.lower() == ".svg")
    write_file(out, data := text.encode())
    return len(data)


def _is_tour_file(what: str) -> bool:
    is_address = "?" in what or what.strip("/") in LESSONS
    return not is_address and (what.lower().endswith(".toml") or Path(what).is_file())


def _check(out: Path, source: Path, *suffixes: str) -> None:
    check_output(out, [source])
    if out.suffix.lower() not in suffixes:
        raise InputError(f"The name {out.name} must end in {' or '.join(suffixes)}.")


def _scene(linked: following.Linked, is_figure: bool) -> str:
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
