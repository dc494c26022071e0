"""``python -m benchmarks [part ...]`` prints a Markdown table for each of `PARTS`, or for all."""

import sys

from threadpoolctl import threadpool_limits

from benchmarks import classroom, in_browser, reading, rivals, room, solvers, sweeps, wire
from benchmarks.harness import find_chromium

PARTS = {
    "solvers": solvers.measure,
    "rivals": rivals.measure,
    "sweeps": sweeps.measure,
    "reading": reading.measure,
    "browser": in_browser.measure,
    "wire": wire.measure,
    "class": classroom.measure,
    "room": room.measure,
}

threadpool_limits(1)
for part in sys.argv[1:] or PARTS:
    if part not in PARTS:
        sys.exit(f"Choose among: {', '.join(PARTS)}.")
    if part in ("browser", "wire", "room") and not find_chromium():
        print("\nThe browser's figures need Chromium on the path.")
        continue
    print(f"\n| {part} | target | measured |\n|---|---|---|")
    for row in PARTS[part]():
        print(f"| {' | '.join(row)} |", flush=True)
