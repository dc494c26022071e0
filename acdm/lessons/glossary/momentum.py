"""The glossary's terms for one step, and for momentum."""

from acdm.player.story import Term

TERMS: list[Term] = [
    Term("x", "x", "x(?:_k|_0)?", "The answer so far.", "x"),
    Term(
        "v",
        "v",
        "v(?:_k)?|[Ss]cout",
        "ACDM's scout: a second point that takes longer steps than x, and so carries the momentum.",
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
]
