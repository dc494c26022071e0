"""Races in cycle space: the flow being repaired, its certificate, and the tree's stretch."""

import math
from collections.abc import Sequence
from dataclasses import replace
from weakref import WeakKeyDictionary

import numpy as np

from acdm.arrays import Floats
from acdm.authoring import race_panels, race_words, spread
from acdm.authoring.editors import graph_picture
from acdm.authoring.editors.graph_board import Board, board_for, board_of
from acdm.authoring.race_panels import look_of, sized
from acdm.authoring.race_settings import entrants_of
from acdm.authoring.script import script
from acdm.composing.request import Request
from acdm.drawing import figures
from acdm.drawing.marks import Line
from acdm.drawing.scene import Axis, Fact, Key, Panel, Scene, Sheet
from acdm.drawing.wording import number
from acdm.experiments import budget
from acdm.experiments.race import Lane, Race, run_race
from acdm.lessons.graphs import shading
from acdm.lessons.graphs.settings import GraphSettings
from acdm.methods.importance import importance
from acdm.problems.laplacian import LaplacianProblem
from acdm.problems.network import Network
from acdm.specs.built import BuiltProblem
from acdm.specs.circuit import MOST_EDGES, MOST_NODES, is_hand_drawn
from acdm.specs.kinds.graphs import TREE
from acdm.trees import spanning_forest

MOST_DRAWN = 20_000
"""A graph is drawn if it has at most so many nodes and edges together."""
MOST_COMPARED = 100_000
PAYLOAD = 2e6
DRAFT_FRAMES = 24

_STRETCHES: WeakKeyDictionary[Network, dict[str, tuple[float, Floats]]] = WeakKeyDictionary()


def experiment(request: Request[GraphSettings]) -> Race:
    """The race, keeping its ``certificate``, and ``errors`` or ``flows`` and ``voltages``."""
    built, problem = request.built, request.built.problem
    assert isinstance(problem, LaplacianProblem)
    size = problem.network.node_count + problem.network.edge_count
    is_drawn = size <= MOST_DRAWN

    def probe(states: Floats) -> dict[str, Floats]:
        if not is_drawn:
            return {"certificate": np.array([problem.duality_gap(state) for state in states])}
        flows, voltages, certificates = zip(*map(problem.survey, states), strict=True)
        views = {"certificate": np.array(certificates)}
        if request.settings.errors:
            exact = problem.flows(built.optimum)
            views["errors"] = np.array(
                [shading.node_errors(problem.network, z - exact) for z in flows]
            )
        else:
            views["flows"], views["voltages"] = (
                np.array(flows, dtype=np.float32),
                np.array(voltages),
            )
        return views

    frames = int(np.clip(PAYLOAD / 2 / size, 50, 180))
    if budget.is_draft() and request.settings.pace == "run":
        frames = DRAFT_FRAMES
    course = request.settings.course(frames=frames, single_steps=frames // 8, bunching=2.5)
    if request.settings.errors:
        # Flows change visibly only at first, but their errors fade all the way.
        course = replace(course, single_steps=0, bunching=1.3)
    if request.settings.pace == "updates":
        course = replace(course, passes=frames / problem.n, single_steps=frames, clock="steps")
    return run_race(built, entrants_of(request), course, probe, request.report)


def compose(request: Request[GraphSettings]) -> Scene:
    """Two methods' flows side by side, if the graph is small enough to draw, and their curves."""
    values = request.problem_values
    if is_hand_drawn(values) and not values["circuit"].nodes:
        blank = graph_picture.sketch(board_for(values, None), values)
        return replace(blank, verdict="The graph has no nodes yet.")
    built, problem = request.built, request.built.problem
    assert isinstance(problem, LaplacianProblem)
    is_drawn = problem.network.node_count + problem.network.edge_count <= MOST_DRAWN
    board = board_of(built, values) if is_drawn else None
    if problem.n == 0 or built.first_gap <= 1e-28 * problem.energy(built.start):
        scene = _already_solved(request, problem, board)
    else:
        scene = _race_scene(request, problem, board)
    if board is None:
        return scene
    if board.is_editable:
        note = (
            "Drag the source, the sink or a node. Click an edge to swap it into the tree, or drag "
            "it up for more resistance."
        )
        scene = replace(scene, notes=[*scene.notes, note])
    elif board.terminals:
        note = (
            f"Only graphs of up to {MOST_NODES} nodes and {MOST_EDGES} edges can be changed by "
            "hand. In this one, drag the source and the sink."
        )
        scene = replace(scene, notes=[*scene.notes, note])
    return graph_picture.with_tools(scene, board)


def _race_scene(
    request: Request[GraphSettings], problem: LaplacianProblem, board: Board | None
) -> Scene:
    built, race = request.built, experiment(request)
    backdrop, keys, notes, spread_curves = spread.extras(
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

    switches = [race_panels.BOUNDS_KEY]
    if board:
        panels = _drawings(request, problem, race, board)
        switches += graph_picture.legend(board)
        if race.course.single_steps and any(lane.plan.is_coordinate for lane in race.lanes[:2]):
            switches.append(Key("cycle repaired", "lit"))
        panels += [sized(gap, 4, 4), sized(_stretch_panel(problem), 4, 2)]
    else:
        panels = [sized(gap, 8), sized(_stretch_panel(problem), 4)]
        notes.append(f"Graphs with over {MOST_DRAWN:,} nodes and edges are solved but not drawn.")
    if not built.terminals:
        notes.append("Here the right-hand side b sets the current that enters at every node.")
    best = min(race.lanes, key=lambda lane: np.nan_to_num(lane.gaps[-1], nan=np.inf))
    facts = [*_facts(built, problem, best.last_state), *race_words.speed_up_facts(race)]
    scene = race_words.race_scene(
        race,
        panels,
        race_words.who_won(race),
        facts=facts,
        notes=notes,
        switches=switches,
        more_curves=spread_curves,
    )
    seconds = len(race.ticks) / 2.5 if request.settings.pace == "updates" else 16
    return replace(scene, seconds=seconds, table=_tree_table(problem))


def _already_solved(
    request: Request[GraphSettings], problem: LaplacianProblem, board: Board | None
) -> Scene:
    built = request.built
    flows, voltages = problem.flows(built.start)[None], problem.voltages(built.start)[None]
    panels: list[Panel | Sheet] = [sized(_stretch_panel(problem), 12)]
    if board:
        wires = shading.flow_wires(built, board, flows, voltages)
        titles = ("The electrical flow", "Its twin, for the race")
        panels = graph_picture.still_panels(board, request.problem_values, titles, wires, flows)
    verdict = "No cycle needs repair, so the flow on the tree is the answer."
    facts = _facts(built, problem, built.start)
    return Scene(
        panels,
        ["step 0"],
        verdict,
        legend=graph_picture.legend(board) if board else (),
        facts=facts,
        notes=built.notes,
        script=script(built, [(request.run_settings("acdm"), 0)], 'print("voltages", runs[0].x)\n'),
    )


def _drawings(
    request: Request[GraphSettings], problem: LaplacianProblem, race: Race, board: Board
) -> list[Panel]:
    lanes, scale = race.lanes[:2], graph_picture.VOLTAGES

    def frames_of(view: str) -> list[Floats]:
        return [lane.views[view][lane.at_frame] for lane in lanes]

    flows: Sequence[Floats | None] = [None] * len(lanes)
    if request.settings.errors:
        wires, scale = shading.error_wires(board, frames_of("errors"))
        subject = "bright nodes are still wrong"
    else:
        flows = currents = frames_of("flows")
        pairs = zip(currents, frames_of("voltages"), strict=True)
        wires = [shading.flow_wires(race.built, board, *pair) for pair in pairs]
        subject = "wider is more current"
    maker, panels = graph_picture.GraphPanels(board, request.settings.click, scale), []
    for at, lane in enumerate(lanes):
        key = lane.entrant.key
        marks = [_lit_cycle(problem, race, lane, board.places), replace(wires[at], group=key)]
        title = f"[{look_of(lane).colour}|{lane.entrant.name}]: {subject}"
        panels.append(replace(maker.panel(at, len(lanes), title, marks, flows[at]), lane=key))
    return panels


def _lit_cycle(problem: LaplacianProblem, race: Race, lane: Lane, places: Floats) -> Line:
    # Only a frame that is one update after the last has a single cycle to show.
    is_single = np.diff(lane.steps[lane.at_frame], prepend=0) == 1
    drawn = np.where(is_single, lane.indices[lane.at_frame], -1)[: race.course.single_steps + 1]
    cycles = [problem.cycle(index) if index >= 0 else np.empty(0, int) for index in drawn]
    rings = np.full((min(len(cycles) + 1, len(race.ticks)), max(map(len, cycles)) + 1, 2), np.nan)
    for ring, cycle in zip(rings, cycles, strict=False):
        if len(cycle):
            ring[: len(cycle) + 1] = places[np.append(cycle, cycle[0])]
    return Line(
        rings[..., 0],
        rings[..., 1],
        colour="lit",
        width=9,
        opacity=0.4,
        group=lane.entrant.key,
        holds_last_row=True,
    )


def _stretch_panel(problem: LaplacianProblem) -> Panel:
    stretch = problem.stretch[problem.off_tree]
    x = figures.log_axis("stretch of an edge outside the tree", stretch, [1, 10], floor=1e-12)
    counts, edges = np.histogram(stretch, np.geomspace(x.low, x.high, 19))
    outline = np.repeat(edges, 2), np.pad(np.repeat(counts, 2), 1)
    bars = figures.line(*outline, "level", width=1, fill=0.4)
    title = f"Average stretch {number(problem.average_stretch, 4)}, tree edges too"
    return Panel(title, x, Axis("edges", 0, 1.1 * max(counts.max(), 1)), backdrop=[bars])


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


def _stretches(problem: LaplacianProblem, kind: str) -> tuple[float, Floats]:
    """The average stretch of that kind of tree, and the curvatures L_e that it gives."""
    if kind == problem.tree:
        return problem.average_stretch, problem.lipschitz
    forest = spanning_forest(problem.network, kind)
    return forest.average_stretch, forest.stretch[forest.off_tree] + 1


def _tree_table(problem: LaplacianProblem) -> list[dict[str, str]]:
    network = problem.network
    if network.edge_count > MOST_COMPARED or budget.is_draft():
        return []
    if network not in _STRETCHES:
        _STRETCHES[network] = {kind: _stretches(problem, kind) for kind in TREE.choices}
    rows, stretches = [], _STRETCHES[network]
    if problem.tree not in stretches:
        stretches = {problem.tree: (problem.average_stretch, problem.lipschitz), **stretches}
    for kind, (average, lipschitz) in stretches.items():
        total, raised = lipschitz.sum(), importance(lipschitz, 1, thresholded=True)[1].sum()
        accelerated = math.sqrt(2 * len(lipschitz) * raised)
        rows.append(
            {
                "Tree": TREE.choices.get(kind, "As drawn") + " (shown)" * (kind == problem.tree),
                "Average stretch": number(average),
                "CD's bound at α = 1: S steps per factor e": number(total),
                "ACDM's: √(2nS̃)": number(accelerated),
                "Ratio": number(total / accelerated, 2),
            }
        )
    return rows
