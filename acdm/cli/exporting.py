"""``acdm export WHAT --out PATH``. Exits with 0 once it is written, and 2 on bad input."""

import re
import sys
import time
from argparse import ArgumentTypeError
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
from acdm.player.svg import LONGEST_SIDE, to_svg
from acdm.writing import write_file, write_folder

WHAT = (
    'a link, or an address such as "spd?problem=valley" (to .html or .svg); '
    '"tour" or a tour file (to .html); or "site" (to a folder)'
)
PANEL = "for .svg: draw only this panel, counted from 1, folded ones included"
SIZE = "for .svg: the size in pixels, 96 to the inch; 321x260 suits a column of 85 mm"


def main(words: Sequence[str]) -> int:
    """Run the command, and return its exit status."""
    parser = Parser(prog="acdm export", description="Write a scene, a talk or the whole site.")
    parser.add_argument("what", metavar="WHAT", help=WHAT)
    parser.add_argument("--out", type=Path, required=True, metavar="PATH", help="what to write")
    parser.add_argument("--panel", type=int, metavar="N", help=PANEL)
    parser.add_argument("--size", type=_size, metavar="WxH", help=SIZE)
    return exit_status(lambda: _export(**vars(parser.parse_args(words))))


def _size(text: str) -> tuple[int, int]:
    sides = re.fullmatch(r"([0-9]{1,9})[xX×]([0-9]{1,9})", text.strip())
    if not sides or not all(1 <= int(side) <= LONGEST_SIDE for side in sides.groups()):
        raise ArgumentTypeError(
            f"{text[:40]!r} is not a width and a height in whole pixels from 1 to "
            f"{LONGEST_SIDE}, such as 600x400"
        )
    return int(sides[1]), int(sides[2])


def _export(what: str, out: Path, panel: int | None, size: tuple[int, int] | None) -> int:
    if panel is not None or size is not None:
        flag = "--size" if panel is None else "--panel"
        if what in ("site", "tour") or _is_tour_file(what):
            raise InputError(f"{flag} is for one scene's figure, and not for a tour or the site.")
        if out.suffix.lower() != ".svg":
            raise InputError(f"{flag} is for a figure, so the name {out.name} must end in .svg.")
    # As in the app's workers. More threads add in another order, which can cost CG a pass.
    with threadpool_limits(1):
        written = _write_site(out) if what == "site" else _write_page(what, out, panel, size)
    print(printable(f"Wrote {out}: {written / 1e6:.2f} MB"))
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


def _write_page(what: str, out: Path, panel: int | None, size: tuple[int, int] | None) -> int:
    if what == "tour" or _is_tour_file(what):
        source = tour_path() if what == "tour" else Path(what)
        _check(out, source, ".html")
        text = deck_html(read_tour(source), _progress())
    else:
        _check(out, tour_path(), ".html", ".svg")
        text = _scene(following.follow(what), out.suffix.lower() == ".svg", panel, size)
    write_file(out, data := text.encode())
    return len(data)


def _is_tour_file(what: str) -> bool:
    is_address = "?" in what or what.strip("/") in LESSONS
    return not is_address and (what.lower().endswith(".toml") or Path(what).is_file())


def _check(out: Path, source: Path, *suffixes: str) -> None:
    check_output(out, [source])
    if out.suffix.lower() not in suffixes:
        raise InputError(f"The name {out.name} must end in {' or '.join(suffixes)}.")


def _scene(
    linked: following.Linked, is_figure: bool, panel: int | None, size: tuple[int, int] | None
) -> str:
    settings, title, story, frame = linked
    report = _progress()
    scene = stage(settings, None, report).scene
    if is_figure:
        return to_svg(scene, frame, panel, size)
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
