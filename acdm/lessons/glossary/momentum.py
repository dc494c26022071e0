"""The glossary's terms for one step, and for momentum."""

from acdm.player.story import Term

_SCHEDULED = ("step", "coefficients")

TERMS: list[Term] = [
    Term("x", "x", "x(?:_k|_0)?", "The answer so far.", "x"),
    Term(
        "v",
        "v",
        "v(?:_k)?",
        "ACDM's scout: a second point that takes longer steps than x, and so carries the momentum.",
        "v",
    ),
    Term(
        "scout",
        "scout",
        "[Ss]cout",
        "ACDM's second point, v. It takes longer steps than the answer so far, and runs ahead.",
        "v",
    ),
    Term("y", "y", "y(?:_k)?", "The point between x and v at which ACDM reads the slope.", "y"),
    Term(
        "momentum",
        "momentum",
        "[Mm]omentum",
        "Carrying on in the direction that earlier steps have taken, as a rolling ball does.",
    ),
    Term(
        "lipschitz",
        "L_{i}",
        "L_[i12]",
        "The greatest curvature of f along coordinate i. The slope divided by it is a step that "
        "cannot go uphill.",
    ),
    Term(
        "gamma",
        "γ",
        "γ(?:_k)?",
        "Gamma, the scout's reach: how many times as far as x it moves along the drawn coordinate.",
    ),
    Term(
        "lean",
        "α_{k}, the lean",
        "α_k",
        "The share of the way from x to v at which y lies. It is not the sampling exponent α.",
    ),
    Term(
        "alpha",
        "α, the sampling exponent",
        "α",
        "How strongly stiff coordinates are favoured in the draw: 0 treats all alike, and 1 goes "
        "by their curvature. It is not the lean α_{k}.",
    ),
    Term(
        "beta",
        "β_{k}",
        "β(?:_k)?",
        "The share of its own position that v keeps in a step. The rest is pulled towards y.",
    ),
    Term(
        "step-size",
        "d",
        "d",
        "The slope over the curvature: how far x steps back from y.",
        pages=("step",),
    ),
    Term("unit-vector", "e_{i}", "e_i", "A move of length 1 along coordinate i.", pages=("step",)),
    Term("drawn-index", "i", "i", "The number of the coordinate that was drawn.", pages=("step",)),
    Term("step-partial", "∂_{i}", "∂_i", "The slope along coordinate i alone.", pages=("step",)),
    Term(
        "step-gradient",
        "∇f",
        "∇f",
        "The gradient: the slopes along all coordinates.",
        pages=("step",),
    ),
    Term(
        "raised-curvature",
        "L̃_{i}",
        "L̃_i",
        "The curvature along coordinate i, raised to the average if it is below that.",
        pages=("step",),
    ),
    Term(
        "greatest-curvature",
        "L",
        "L",
        "The greatest curvature of f in any direction.",
        pages=("step",),
    ),
    Term(
        "schedule-total",
        "S̃",
        "S̃",
        "The total of the coordinates' curvatures, once the small ones are raised to the average.",
        pages=_SCHEDULED,
    ),
    Term(
        "schedule-weights",
        "a_{k} and b_{k}",
        "[ab]_k|b|a(?=/b| [=←])",
        "Two weights that the proof keeps. Their ratio is the last step's γ.",
        pages=_SCHEDULED,
    ),
    Term(
        "schedule-progress",
        "θ_{k}",
        "θ(?:_k|_?∞)?",
        "Theta: the share of the bound on the error that a step removes. θ∞ is its limit.",
        pages=("coefficients",),
    ),
    Term(
        "schedule-remainder",
        "η_{k}",
        "η(?:_k)?",
        "Eta: the share of the first bound on the average error that is left after k steps.",
        pages=("coefficients",),
    ),
]
