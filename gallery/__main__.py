"""Draw the contact sheets into ``build/gallery``, and renew the pictures that the project keeps."""

import argparse

from acdm.lessons.index import LESSONS
from benchmarks.harness import ROOT
from gallery import covers, sheets
from gallery.camera import camera

SHEETS = ROOT / "build" / "gallery"
KEPT = "covers"


def main() -> None:
    """Draw what the command line names; by default, everything."""
    pages = {path or "home": lesson for path, lesson in LESSONS.items()}
    parser = argparse.ArgumentParser("gallery", description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"{KEPT}, or any of {', '.join(pages)}")
    parts = parser.parse_args().parts or [KEPT, *pages]
    if unknown := set(parts) - {KEPT, *pages}:
        parser.error(f"there is no page {', '.join(sorted(unknown))}")
    for folder in (SHEETS, covers.ON_HOME, covers.IN_DOCS):
        folder.mkdir(parents=True, exist_ok=True)
    with camera() as running:
        for part in parts:
            print(f"Drawing {part}", flush=True)
            if part == KEPT:
                covers.draw_plates()
                covers.draw_covers(running)
                covers.draw_race(running)
            else:
                sheets.draw_sheets(running, pages[part], SHEETS)


if __name__ == "__main__":
    main()
