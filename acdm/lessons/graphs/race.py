"""Races in cycle space: the flow being repaired, its certificate, and the tree's stretch."""

import math
from collections.abc import Sequence
from dataclasses import replace
from weakref import WeakKeyDictionary

import numpy as np

from acdm.arrays import Floats
from acdm.drawing import figures
from acdm.drawing.graph_layout import layout
from acdm.drawing.marks import Dots, Line, Mark, Wires, quantised
from acdm.drawing.scene import Axis, Fact, Key, Panel, Scene, Targets
from acdm.drawing.wording import number
from acdm.experiments.race import Lane, Race, run_race
from acdm.lessons.common import race_panels, race_words, spread
from acdm.lessons.common.race_panels import look_of, sized
from acdm.lessons.common.race_settings import entrants_of
from acdm.lessons.common.script import script
from acdm.lessons.graphs.settings import GraphSettings
from acdm.lessons.request import Request
from acdm.methods.importance import importance
from acdm.problems.laplacian import LaplacianProblem
from acdm.problems.network import Network
from acdm.specs.built import BuiltProblem
from acdm.specs.kinds.graphs import TREE
from acdm.trees import spanning_forest

MOST_DRAWN = 20_000
"""A graph is drawn if it has at most so many nodes and edges together."""
MOST_COMPARED = 100_000
PAYLOAD = 2e6

_LAYOUTS: WeakKeyDictionary[Network, Floats] = WeakKeyDictionary()
_STRETCHES: WeakKeyDictionary[Network, dict[str, tuple[float, Floats]]] = WeakKeyDictionary()


def compose(request: Request[GraphSettings]) -> Scene:
    """Two methods' flows side by side, if the graph is small enough to draw, and their curves."""
    built, problem = request.built, request.built.problem
    assert isinstance(problem, LaplacianProblem)
    network = problem.network
    size = network.node_count + network.edge_count
    is_drawn = size <= MOST_DRAWN
    if problem.n == 0 or built.first_gap <= 1e-28 * problem.energy(built.start):
        return _already_solved(request, problem, is_drawn)

    def probe(states: Floats) -> dict[str, Floats]:
        views = {"certificate": np.array([problem.duality_gap(state) for state in states])}
        if is_drawn:
            views["flows"] = np.array([problem.flows(state) for state in states], dtype=np.float32)
            views["voltages"] = np.array([problem.voltages(state) for state in states])
        return views

    frames = int(np.clip(PAYLOAD / 2 / size, 50, 180))
    course = request.settings.course(frames=frames, single_steps=frames // 8, bunching=2.5)
    if request.settings.pace == "updates":
        course = replace(course, passes=frames / problem.n, single_steps=frames, clock="steps")
    race = run_race(built, entrants_of(request), course, probe, request.report)

    backdrop, keys, notes = spread.extras(
        race, request.settings.band, request.settings.mean, request.report
    )
    certificates = [lane.views["certificate"] / (2 * built.first_gap) for lane in race.lanes]
    for lane, values in zip(race.lanes, certificates, strict=True):
        entrant, name = lane.entrant, f"Certificate of {lane.entrant.name}"
        backdrop.append(
            figures.line(
                lane.times,
                values,
                look_of(lane).colour,
                name,
                dash="dashdot",
                width=1,
                group=entrant.key,
            )
        )
    gap = race_panels.gap_panel(race, backdrop, [Key("certificate", "muted", "dashdot"), *keys])
    y = figures.log_axis("relative gap", [gap.y.low, gap.y.high], *certificates, floor=gap.y.low)
    gap = replace(gap, title="Excess energy", y=y)

    if is_drawn:
        drawings = [_drawing(request, problem, race, lane) for lane in race.lanes[:2]]
        panels = [sized(panel, 8 // len(drawings)) for panel in drawings]
        panels += [sized(gap, 4, 4), sized(_stretch_panel(problem), 4, 2)]
    else:
        panels = [sized(gap, 8), sized(_stretch_panel(problem), 4)]
        notes.append(f"Graphs with over {MOST_DRAWN:,} nodes and edges are solved but not drawn.")
    if not built.terminals:
        notes.append("Here b sets the current at every node, so there is no source to move.")
    best = min(race.lanes, key=lambda lane: np.nan_to_num(lane.gaps[-1], nan=np.inf))
    facts = [*_facts(built, problem, best.last_state), *race_words.speed_up_facts(race)]
    switches = [race_panels.BOUNDS_KEY, *_KEYS * is_drawn]
    scene = race_words.race_scene(
        race, panels, race_words.who_won(race), facts=facts, notes=notes, switches=switches
    )
    seconds = len(race.ticks) / 2.5 if request.settings.pace == "updates" else 16
    return replace(scene, seconds=seconds, table=_tree_table(problem))


_KEYS = [
    Key("tree edge", "ink"),
    Key("other edge", "muted", "dash"),
    Key("cycle repaired", "lit"),
    Key("high", "hot", None, "circle"),
    Key("low voltage", "cold", None, "circle"),
]


def _already_solved(
    request: Request[GraphSettings], problem: LaplacianProblem, is_drawn: bool
) -> Scene:
    built = request.built
    flows, voltages = problem.flows(built.start)[None], problem.voltages(built.start)[None]
    panels = [sized(_stretch_panel(problem), 12)]
    if is_drawn:
        wires = _wires(built, problem, flows, voltages, "muted")
        panels = [sized(_graph_panel(request, problem, "The electrical flow", [wires]), 12)]
    verdict = "No cycle needs repair, so the flow on the tree is the answer."
    facts = _facts(built, problem, built.start)
    return Scene(
        panels,
        ["step 0"],
        verdict,
        facts=facts,
        notes=built.notes,
        script=script(built, [(request.run_settings("acdm"), 0)]),
    )


def _places(built: BuiltProblem, network: Network) -> Floats:
    if built.places is not None and np.ptp(built.places, axis=0).all():
        return built.places
    if network not in _LAYOUTS:
        _LAYOUTS[network] = layout(network)
    return _LAYOUTS[network]


def _wires(
    built: BuiltProblem, problem: LaplacianProblem, flows: Floats, voltages: Floats, colour: str
) -> Wires:
    network, exact = problem.network, problem.voltages(built.optimum)
    strongest = np.abs(problem.flows(built.optimum)).max() or 1.0
    # The square root keeps weak currents visible; the tree's first, huge ones saturate.
    widths = np.sign(flows) * np.sqrt(
        np.clip(np.abs(np.nan_to_num(flows)) / (1.5 * strongest), 0, 1)
    )
    reach = np.quantile(np.abs(exact[exact != 0]), 0.95) if exact.any() else 1.0
    x, y = _places(built, network).T
    return Wires(
        x,
        y,
        network.tails,
        network.heads,
        problem.in_tree.astype(np.uint8),
        np.rint(127 * widths).astype(np.int8),
        quantised(voltages, -reach, reach),
        colour=colour,
    )


def _drawing(
    request: Request[GraphSettings], problem: LaplacianProblem, race: Race, lane: Lane
) -> Panel:
    entrant, places = lane.entrant, _places(race.built, problem.network)
    flows, voltages = (lane.views[name][lane.at_frame] for name in ("flows", "voltages"))
    wires = replace(
        _wires(race.built, problem, flows, voltages, look_of(lane).colour), group=entrant.key
    )
    # Only a frame that is one update after the last has a single cycle to show.
    is_single = np.diff(lane.steps[lane.at_frame], prepend=0) == 1
    drawn = np.where(is_single, lane.indices[lane.at_frame], -1)[: race.course.single_steps + 1]
    cycles = [problem.cycle(index) if index >= 0 else np.empty(0, int) for index in drawn]
    rings = np.full((min(len(cycles) + 1, len(race.ticks)), max(map(len, cycles)) + 1, 2), np.nan)
    for ring, cycle in zip(rings, cycles, strict=False):
        if len(cycle):
            ring[: len(cycle) + 1] = places[np.append(cycle, cycle[0])]
    lit = Line(
        rings[..., 0],
        rings[..., 1],
        colour="lit",
        width=9,
        opacity=0.4,
        group=entrant.key,
        holds_last_row=True,
    )
    return _graph_panel(request, problem, f"[{look_of(lane).colour}|{entrant.name}]", [lit, wires])


def _graph_panel(
    request: Request[GraphSettings], problem: LaplacianProblem, title: str, marks: Sequence[Mark]
) -> Panel:
    built = request.built
    places, targets, ends = _places(built, problem.network), None, []
    if built.terminals:
        names = [str(name) for name in problem.network.names]
        targets = Targets(places[:, 0], places[:, 1], names, {request.settings.click: names})
        for node, label in zip(built.terminals, ("source", "sink"), strict=True):
            side = (1, 1 if places[node, 1] >= np.median(places[:, 1]) else -1)
            ends.append(
                Dots(
                    places[node, 0], places[node, 1], size=11, symbol="ring", label=label, side=side
                )
            )
    # Current flows in one component only. A sizeable one gets the whole panel.
    components = problem.network.components
    live = places[components == components[built.terminals[0]]] if built.terminals else places
    live = live if len(live) > 0.2 * len(places) else places
    x, y = (figures.linear_axis("", column, margin=0.07) for column in live.T)
    return Panel(title, x, y, marks=[*marks, *ends], to_scale=True, targets=targets)


def _stretch_panel(problem: LaplacianProblem) -> Panel:
    stretch = problem.stretch[problem.off_tree]
    x = figures.log_axis("stretch of an edge outside the tree", stretch, [1, 10], floor=1e-12)
    counts, edges = np.histogram(stretch, np.geomspace(x.low, x.high, 19))
    outline = np.repeat(edges, 2), np.pad(np.repeat(counts, 2), 1)
    bars = figures.line(*outline, "level", width=1, fill=0.4)
    return Panel("Stretch", x, Axis("edges", 0, 1.1 * max(counts.max(), 1)), backdrop=[bars])


def _facts(built: BuiltProblem, problem: LaplacianProblem, state: Floats) -> list[Fact]:
    network = problem.network
    # The energy exceeds its least value by at most the square of the certified error.
    digits = int(np.clip(-2 * np.log10(problem.residual(state) + 1e-9), 0, 7))
    energy = "Effective resistance" if built.terminals else "Energy"
    return [
        Fact("Nodes, edges", f"{network.node_count:,}, {network.edge_count:,}"),
        Fact("Cycles n", f"{problem.n:,}", "One coordinate for each edge outside the tree."),
        Fact("Average stretch", number(problem.average_stretch), "A tree edge counts 1."),
        Fact(
            energy,
            "≤ " * (digits < 3) + number(problem.energy(state), max(digits, 3)),
            "Σ r z² of the best flow found.",
        ),
        Fact(
            "Certified error",
            number(problem.residual(state), 2),
            "A bound on the voltages' relative error in the L-norm, from the duality gap alone.",
        ),
    ]


def _tree_table(problem: LaplacianProblem) -> list[dict[str, str]]:
    network = problem.network
    if network.edge_count > MOST_COMPARED:
        return []
    if network not in _STRETCHES:
        forests = {kind: spanning_forest(network, kind) for kind in TREE.choices}
        _STRETCHES[network] = {
            kind: (forest.average_stretch, forest.stretch[forest.off_tree] + 1)
            for kind, forest in forests.items()
        }
    rows = []
    for kind, (average, lipschitz) in _STRETCHES[network].items():
        total, raised = lipschitz.sum(), importance(lipschitz, 1, thresholded=True)[1].sum()
        accelerated = math.sqrt(2 * len(lipschitz) * raised)
        rows.append(
            {
                "Tree": TREE.choices[kind] + (" (shown)" if kind == problem.tree else ""),
                "Average stretch": number(average),
                "CD's bound at α = 1: S steps per factor e": number(total),
                "ACDM's: √(2nS̃)": number(accelerated),
                "Ratio": number(total / accelerated, 2),
            }
        )
    return rows
