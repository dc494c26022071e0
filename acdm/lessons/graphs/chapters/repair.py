"""A circuit of four nodes, whose two cycles the reader repairs by hand."""

from functools import cache

import networkx as nx
import numpy as np

from acdm import authoring as a

PLACES = np.array([-3, 2.3j, -2.3j, 3])
"""The source, the top, the bottom and the sink, as complex numbers."""
WIRES = ((0, 1), (1, 2), (2, 3), (0, 2), (1, 3))
"""The first three carry the current at the start. Each of the others closes a cycle."""
OHMS = np.array([1, 2, 1, 2, 2])
LABELS = np.array([-1.75 + 1.65j, 0.18 + 0.98j, 1.75 - 1.65j, -1.75 - 1.65j, 1.75 + 1.65j])
"""Each wire's numbers begin here, and run away from the middle wire."""
SIDES = {"l": "left", "r": "right"}
WALKS = np.array([[1, 1, 0, -1, 0], [0, 1, 1, 0, -1]])
"""For each cycle, whether a walk round it goes along each wire (1) or against it (-1)."""
MOST_REPAIRS, FRAMES_A_REPAIR = 12, 24
BUTTONS = [
    a.Tool(key, f"Repair the {side} cycle", "Send current round it until its drops cancel")
    for key, side in SIDES.items()
]


@cache
def _circuit() -> a.LaplacianProblem:
    graph = nx.empty_graph(len(PLACES))
    graph.add_weighted_edges_from((*ends, 1 / r) for ends, r in zip(WIRES, OHMS, strict=True))
    return a.LaplacianProblem(graph, {0: 1, 3: -1}, WIRES[:3])


SMALL_SUM = 0.1
"""The challenge's goal, in volts."""


def currents_after(repairs: str) -> a.Floats:
    """The current in each of the `WIRES`, at the start and after each repair by CD."""
    problem = _circuit()
    ends = list(zip(problem.network.tails.tolist(), problem.network.heads.tolist(), strict=True))
    edges = [ends.index(wire) for wire in WIRES]
    coordinates = dict(zip(SIDES, map(problem.off_tree.tolist().index, edges[3:]), strict=True))
    states = a.walk(problem, problem.start(), [coordinates[side] for side in repairs])
    return np.array([problem.flows(state)[edges] for state in states])


@a.chapter("repair")
def repair(
    repairs: str = a.buttons(
        "Repairs", "", BUTTONS, most=MOST_REPAIRS, offline=["lrlrlr"[:count] for count in range(7)]
    ),
) -> a.Scene:
    """The circuit, with each repair's current turned up gradually, and the step's numbers."""
    stops = currents_after(repairs)
    times, currents = a.in_between(stops, FRAMES_A_REPAIR)
    drops = currents * OHMS
    amperes = [[f"{abs(current):.2f} A" for current in row] for row in currents]
    volts = [
        [f"× {ohms} Ω = {abs(drop):.2f} V" for ohms, drop in zip(OHMS, row, strict=True)]
        for row in drops
    ]
    circuit = a.Panel(
        "A wire's current × its resistance = its voltage drop",
        a.Axis("", -3.9, 3.9),
        a.Axis("", -3.9, 2.55),
        backdrop=_frame(),
        marks=[
            *_cycle(0, currents),
            *_cycle(1, currents),
            *(
                _band(PLACES[tail], PLACES[head], currents[:, at])
                for at, (tail, head) in enumerate(WIRES)
            ),
            a.Dots(PLACES.real, PLACES.imag, 10),
            *_beside_wires(amperes, 17, 9, "level"),
            *_beside_wires(volts, 12, -9, "ink"),
        ],
        to_scale=True,
        columns=12,
    )
    made = np.ceil(times).astype(int)
    return a.Scene(
        [circuit],
        [f"Repair {k}: the {SIDES[repairs[k - 1]]} cycle" if k else "No repair yet" for k in made],
        _verdict(repairs, stops),
        numbers={
            "f": [f"{f:.2f}" for f in _half_energy(currents)],
            "step": [_step(repairs, stops, max(k - 1, 0)) for k in made],
        },
        goal=_goal(stops),
        seconds=max(2 * len(repairs), 1),
    )


def _goal(stops: a.Floats) -> a.Goal:
    """Both cycles' drops add up to less than `SMALL_SUM`."""
    first, last = np.abs((stops[[0, -1]] * OHMS) @ WALKS.T).max(axis=1)
    nearness = np.log(first / max(last, SMALL_SUM)) / np.log(first / SMALL_SUM)
    return a.Goal(
        max(float(nearness), 0), f"The larger sum is {last:.2f} V.", bool(last < SMALL_SUM)
    )


def _half_energy(currents: a.Floats) -> a.Floats:
    return np.asarray(currents**2 @ OHMS / 2)


def _signed(value: float) -> str:
    return f"{value:z.2f}".replace("-", "−")


def _step(repairs: str, stops: a.Floats, at: int) -> str:
    """g ÷ L_i for one repair. Before any, both cycles have the same numbers."""
    walk = WALKS[[*SIDES].index(repairs[at]) if repairs else 0]
    slope, ohms = walk @ (stops[at] * OHMS), walk**2 @ OHMS
    return f"{_signed(slope)} V ÷ {ohms} Ω = {_signed(slope / ohms)} A"


def _frame() -> list[a.Mark]:
    """The bare wires, and the leads by which the current comes and goes."""
    wires = np.append(PLACES, np.nan)[np.array([(*wire, -1) for wire in WIRES]).ravel()]
    return [
        a.Line(wires.real, wires.imag, colour="muted", width=1.5),
        a.Line([-3.85, -3.2], [0, 0], arrow=True, colour="level", width=5),
        a.Line([3.1, 3.85], [0, 0], arrow=True, colour="level", width=5),
        a.Words([-3.6, 3.6], [0.2, 0.2], [["1 A in", "1 A out"]], 14, (0, 14), colour="level"),
    ]


def _beside_wires(texts: list[list[str]], size: int, lift: int, colour: str) -> list[a.Mark]:
    return [
        a.text(at.real, at.imag, own, size, (0, lift), colour=colour, anchor=int(at.real < 0))
        for at, own in zip(LABELS, zip(*texts, strict=True), strict=True)
    ]


def _band(tail: complex, head: complex, currents: a.Floats) -> a.Line:
    """A band along a wire, as wide as its current, with an arrowhead that points the way."""
    way, middle = (head - tail) / abs(head - tail), tail + 0.68 * (head - tail)
    half, barb = 0.11 * np.abs(currents), 0.24 * np.sqrt(np.abs(currents))
    ahead, aside = np.sign(currents) * barb * way, 1j * way
    flank = [(tail, half), (middle - ahead, half), (middle - ahead, half + 0.7 * barb)]
    flank += [(middle + ahead, half), (head, half)]
    outline = [at + width * aside for at, width in flank]
    outline += [at - width * aside for at, width in reversed(flank)]
    points = np.column_stack(outline)
    return a.Line(
        points.real,
        points.imag,
        1,
        colour="level",
        opacity=0,
        glides=True,
        terms="current wire-current",
    )


def _cycle(at: int, currents: a.Floats) -> list[a.Mark]:
    """A round arrow with the sum of the drops, red until that is zero, and the sum written out."""
    drops = currents * OHMS
    side, totals = 2 * at - 1, drops @ WALKS[at]
    centre, is_off = 1.12 * side - 0.1j, np.abs(totals) >= 0.005
    ring = centre + 0.64 * np.exp(1j * (np.pi / 2 + side * np.linspace(0.35, 5.6, 40)))
    ring[-1] = ring[-2] + 0.26 * (ring[-1] - ring[-2]) / abs(ring[-1] - ring[-2])
    sums = [f"{total:.2f} V".replace("-", "−") for total in np.where(is_off, totals, 0)]
    terms = (drops * WALKS[at])[:, WALKS[at] != 0]
    spelled = [" ".join(f"{'+−'[int(t < -0.005)]} {abs(t):.2f}" for t in row) for row in terms]
    marks: list[a.Mark] = []
    for colour, is_shown in (("alert", is_off), ("muted", ~is_off)):
        x, y = (a.only(is_shown[:, None], part) for part in (ring.real, ring.imag))
        texts = [[text * bool(shown)] for text, shown in zip(sums, is_shown, strict=True)]
        marks += [
            a.Line(x, y, arrow=True, colour=colour, width=3, terms="cycle"),
            a.Words([centre.real], [centre.imag], texts, 19, colour=colour),
        ]
    name = f"drops round the {[*SIDES.values()][at]} cycle"
    # Only this cycle runs through the wire that closes it, so that wire shows its coordinate.
    sent = [f"sent round it: u_{{{at + 1}}} = {_signed(-z)} A" for z in currents[:, 3 + at]]
    lines = [
        [f"{row.removeprefix('+ ')} = {total}"] for row, total in zip(spelled, sums, strict=True)
    ]
    return [
        *marks,
        a.text(0.25 * side, -2.85, name, 13, colour="muted", anchor=1 - at),
        a.Words([0.25 * side], [-3.25], lines, 14, anchor=1 - at),
        a.text(0.25 * side, -3.65, sent, 14, anchor=1 - at, terms="cycle-current"),
    ]


def _verdict(repairs: str, stops: a.Floats) -> str:
    if not repairs:
        return "All the current takes one zigzag path, and the drops round each cycle add to 3 V."
    if np.abs(WALKS @ (stops[-1] * OHMS)).max() < 0.005:
        return "Both cycles add to 0.00 V. To two decimals, this is how the current really flows."
    if len(repairs) == MOST_REPAIRS:
        return f"That was the last of {MOST_REPAIRS} repairs. Reset, and take the cycles in turn."
    side, sent = SIDES[repairs[-1]], np.abs(stops[-1] - stops[-2]).max()
    if repairs[-2:] in ("ll", "rr"):
        return (
            f"The {side} cycle already added to zero, so nothing changed. Only the other can help."
        )
    before, after = _half_energy(stops[-2:])
    return (
        f"Sending {sent:.2g} A round the {side} cycle made its drops cancel, and lowered f by "
        f"{a.number(before - after, 2)}. The other cycle shares a wire, so its sum changed too."
    )
