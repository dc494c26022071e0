"""The glossary's terms for lower bounds and rivals."""

from acdm.player.story import Term

_HERE = ("limits",)

TERMS: list[Term] = [
    Term(
        "frontier",
        "frontier",
        "[Ff]rontier",
        "How far the pull from the left end has come along the chain. It advances only when the "
        "mass just past it is drawn.",
        pages=_HERE,
    ),
    Term(
        "chain-draw",
        "draw",
        "[Dd]raw[sn]?",
        "A step's random choice of a coordinate. On the chain, that is one mass's height, and all "
        "are equally likely.",
        pages=_HERE,
    ),
    Term(
        "chain-stiffness",
        "stiffness of the chain, L/σ",
        "[Ss]tiffness(?: L/σ)?",
        "The curvature of the springs' energy along one mass's height, divided by the part that "
        "its weak spring to the floor gives.",
        pages=_HERE,
    ),
    Term(
        "chain-upper",
        "upper bound",
        "[Uu]pper bound|[Gg]uarantees?",
        "What a method's theorem promises: averaged over the draws, the gap is at most this.",
        pages=_HERE,
    ),
    Term(
        "chain-lower",
        "lower bound",
        "[Ll]ower bound",
        "On the chain, no method that draws evenly and moves only along slopes it has read has a "
        "mean gap under this. It is claimed for the first n/2 passes.",
        "alert",
        _HERE,
    ),
    Term(
        "chain-mean",
        "exact mean",
        "[Ee]xact mean",
        "The average over every possible sequence of draws, computed and not sampled.",
        pages=_HERE,
    ),
    Term(
        "chain-leak",
        "leak",
        "[Ll]eak",
        "The chain's far end is held slightly above 0, so a faint pull creeps in from there too.",
        "lit",
        _HERE,
    ),
    Term(
        "chain-printed",
        "as printed",
        "as printed",
        "The lower bound in the paper's simplified form, which soon turns negative.",
        pages=_HERE,
    ),
    Term(
        "map-tilt",
        "tilt",
        "[Tt]ilt",
        "The shape of a spectrum. At 1 the eigenvalues are evenly spread; the lower the tilt, the "
        "fewer of them are large.",
        pages=_HERE,
    ),
]
