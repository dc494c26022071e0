"""A class on one loopback server: some browse, some drag, some upload, and one asks for the most.

A hundred real browsers would measure the machine's ability to run browsers, so these are `Client`s.
"""

import random
import time
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from functools import cache
from typing import Any

import numpy as np
import psutil

from acdm.composing.lesson import Lesson
from acdm.composing.staging import stage
from acdm.lessons.index import LESSONS
from acdm.work.scenes import task_on
from acdm.work.warm_up import warm_up
from benchmarks.client import Client, Update
from benchmarks.harness import Server, megabytes_of, serving
from benchmarks.timing import Row

SECONDS, SIZES = 60, (100, 200, 300, 400)
DRAGGING, UPLOADING = 10, 5
HEAVIEST = [
    ("kaczmarz", {"problem": "scan", "side": 64, "angles": 50, "rays": 96, "passes": 100_000}),
    ("spd", {"problem": "spectrum", "n": 2000, "kappa": 1e6, "shape": "even", "band": 1}),
]
DRAGGED = [("", {}), ("spd", {"problem": "valley"}), ("kaczmarz", {}), ("step", {"seed": "0"})]


@dataclass
class Minute:
    """What the visitors saw."""

    until: float
    updates: list[Update] = field(default_factory=list)
    draft_waits: list[float] = field(default_factory=list)
    megabytes: list[float] = field(default_factory=list)

    def think(self, dice: random.Random) -> bool:
        """Pause for 3 to 7 s, and say whether the minute still lasts."""
        time.sleep(max(0, min(dice.uniform(3, 7), self.until - time.monotonic())))
        return time.monotonic() < self.until


@cache
def _presets(lesson: Lesson) -> list[Mapping[str, str]]:
    """All but those for the slow tier, which is the heavy visitor's to fill."""
    presets = lesson.main_view.presets.values()
    return [texts for texts in presets if not task_on(lesson.resolve(texts), None, stage).is_long]


def _browse(client: Client, dice: random.Random, minute: Minute) -> None:
    """Open a page on one of its presets, change the seed twice, and move on."""
    while True:
        lesson = dice.choice(list(LESSONS.values()))
        presets = _presets(lesson)
        settings: dict[str, object] = dict(lesson.resolve(dice.choice(presets or [{}])).link_texts)
        for _ in range(3):
            minute.updates.append(client.open(lesson.path, settings))
            key = "seed" if lesson.path != "coefficients" else "coordinates"
            settings[key] = dice.randrange(1, 10**4)
            if not minute.think(dice):
                return


def _drag(client: Client, dice: random.Random, minute: Minute) -> None:
    """Drag the start for 3 s, let go, and look."""
    path, texts = dice.choice(DRAGGED)
    minute.updates.append(client.open(path, texts))
    while time.monotonic() < minute.until:
        points = [[dice.uniform(-3, -1), dice.uniform(-1, 1)] for _ in range(90)]
        edits: list[dict[str, Any]] = [
            {"edit": {"key": "start", "action": "drag", "tool": "", "points": [point]}}
            for point in points
        ]
        minute.draft_waits.extend(client.drag(path, texts, edits))
        minute.updates.append(client.open(path, texts | {"start": "{},{}".format(*points[-1])}))
        time.sleep(dice.uniform(1, 3))


def _upload(client: Client, dice: random.Random, minute: Minute) -> None:
    """Upload a graph of 1,000 nodes and 3,000 edges, change the seed twice, and upload another."""
    minute.updates.append(client.open("graphs", {}))
    while minute.think(dice):
        pairs = [(node, (node + 1) % 1000) for node in range(1000)]
        pairs += [(dice.randrange(1000), dice.randrange(1000)) for _ in range(2000)]
        lines = ["from,to,weight", *(f"n{a},n{b},{dice.uniform(1, 2):.3f}" for a, b in pairs)]
        update = client.upload("roads.csv", "\n".join(lines).encode())
        is_taken = "Read roads.csv" in update.words
        minute.updates.append(update._replace(has_picture=update.has_picture and is_taken))
        for _ in range(2):
            if minute.think(dice):
                settings = {"problem": "graph-file", "seed": dice.randrange(10**4)}
                minute.updates.append(client.open("graphs", settings))


def _overload(server: Server, until: float) -> list[Update]:
    updates: list[Update] = []
    with Client(server) as client:
        while time.monotonic() < until:
            path, settings = HEAVIEST[len(updates) % len(HEAVIEST)]
            updates.append(client.open(path, {**settings, "seed": len(updates)}))
    return updates


def _hold_class(server: Server, size: int, seed: int, is_overloaded: bool) -> Iterator[Row]:
    minute = Minute(time.monotonic() + SECONDS)
    psutil.cpu_times_percent()

    def visit(number: int, behave: Callable[[Client, random.Random, Minute], None]) -> None:
        dice = random.Random(1000 * seed + number)
        time.sleep(dice.uniform(0, 5))
        with Client(server) as client:
            behave(client, dice, minute)

    habits = [_drag] * DRAGGING + [_upload] * UPLOADING + [_browse] * (size - DRAGGING - UPLOADING)
    with ThreadPoolExecutor(size + 1) as pool:
        heavy = pool.submit(_overload, server, minute.until) if is_overloaded else None
        visits = [pool.submit(visit, *one) for one in enumerate(habits)]
        while not all(one.done() for one in visits) or (heavy and not heavy.done()):
            minute.megabytes.append(megabytes_of(server))
            time.sleep(0.25)
    seconds = [update.seconds for update in minute.updates]
    errors = sum(bool(update.errors or not update.has_picture) for update in minute.updates)
    errors += sum(one.exception() is not None for one in visits)
    withheld = getattr(psutil.cpu_times_percent(), "steal", 0)  # By a virtual machine's host.
    median, late = np.quantile(seconds, [0.5, 0.95])
    yield (
        f"{size} visitors" + " and the heaviest requests" * is_overloaded,
        "none over 5 s" if is_overloaded else "95% ≤ 2 s",
        f"{len(seconds):,} updates, {errors} errors, median {median:.2f} s, 95% {late:.2f} s, "
        f"worst {max(seconds):.1f} s; a draft {1000 * np.median(minute.draft_waits):.0f} ms; "
        f"peak {max(minute.megabytes) / 1024:.2f} GB; {withheld:.0f}% of the processors withheld",
    )
    for update in heavy.result()[:1] if heavy else ():
        yield (
            "the heaviest request itself",
            "",
            " ".join([f"{update.seconds:.0f} s", *update.errors]),
        )


def measure() -> Iterator[Row]:
    """A minute at each size of class, and one with the heavy visitor."""
    warm_up()
    with serving() as server:
        with Client(server) as client:
            time.sleep(12)  # The workers start, and load the kernels.
            for lesson in LESSONS.values():
                for preset in [{}, *_presets(lesson)]:
                    client.open(lesson.path, preset)
        classes = [(SIZES[0], False), (SIZES[0], True), *((size, False) for size in SIZES[1:])]
        for seed, (size, is_overloaded) in enumerate(classes):
            yield from _hold_class(server, size, seed, is_overloaded)
