"""The glossary's terms for circuits, trees and cycles."""

from acdm.player.story import Term

_MEANINGS = (
    ("node", "node", "[Nn]odes?", "A point of a network at which wires meet."),
    ("edge", "edge", "[Ee]dges?", "A wire that joins two nodes, and has a resistance."),
    (
        "wrong-current",
        "wrong current",
        "[Ww]rong currents?",
        "A wire's current in the answer so far, less its current in the real flow.",
    ),
    (
        "current",
        "current",
        "[Cc]urrents?|(?<=[0-9] )A",
        "The charge that flows along a wire each second, in amperes (A). What enters a node must "
        "leave it, and every repair keeps that so.",
    ),
    (
        "resistance",
        "resistance",
        "[Rr]esistances?|Ω",
        "How hard it is to push current through a wire, in ohms (Ω).",
    ),
    (
        "voltage-law",
        "voltage law",
        "voltage law",
        "Kirchhoff's rule that the voltage drops round any cycle add to zero.",
    ),
    (
        "voltage-drop",
        "voltage drop",
        "(?:[Vv]oltage )?drops?|V",
        "A wire's current times its resistance, in volts (V). It counts as negative if you walk "
        "against the current.",
    ),
    (
        "voltage",
        "voltage",
        "[Vv]oltages?",
        "A node's electrical height, found by adding up the drops along the tree.",
    ),
    ("cycle", "cycle", "[Cc]ycles?", "A walk along wires that ends where it began."),
    (
        "repair",
        "repair",
        "[Rr]epair(?:s|ed|ing)?",
        "One step: sending current round one cycle, so that its voltage drops add to zero. ACDM "
        "repairs a cycle of low stretch only in part.",
    ),
    (
        "energy",
        "energy",
        "[Ee]nergy",
        "The heat given off each second: resistance × current², added over all wires. The real "
        "flow has the least, and anything above that is excess.",
    ),
    (
        "tree",
        "spanning tree",
        "(?:[Ss]panning )?[Tt]rees?",
        "A choice of edges that joins all nodes and has no cycle. Each edge outside it closes one "
        "cycle, and is one coordinate.",
    ),
    (
        "stretch",
        "stretch",
        "[Ss]tretch",
        "The resistance of the tree's path between an edge's ends, divided by the edge's own. In "
        "an average, a tree edge counts 1.",
    ),
    (
        "petal",
        "petal",
        "[Pp]etals?",
        "A patch that is cut from the rim of a piece of the graph, together with all whose "
        "shortest way to the centre leads through it.",
    ),
    (
        "total-stretch",
        "S and S̃",
        "S̃|S",
        "S adds up 1 + stretch over the edges outside the tree. S̃ first raises the small terms to "
        "their average, so it is at most 2S.",
    ),
    (
        "terminal",
        "source and sink",
        "[Ss]ource|[Ss]ink",
        "The nodes at which one ampere enters the network and leaves it.",
    ),
    (
        "certificate",
        "certificate",
        "[Cc]ertificate",
        "An upper bound on the excess energy that needs no exact solution. It adds up how far "
        "each cycle is from obeying the voltage law.",
    ),
    (
        "sdd",
        "SDD",
        "SDD",
        "Symmetric and diagonally dominant: each diagonal entry is at least the sum of the sizes "
        "of the others in its row. Such a system can be solved as a circuit.",
    ),
)

TERMS: list[Term] = [Term(*fields, pages=("graphs",)) for fields in _MEANINGS]
