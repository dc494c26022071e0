"""The glossary's terms for the proof."""

from acdm.player.story import Term

_PROOF = ("estimate-sequences",)

TERMS: list[Term] = [
    Term(
        "lower-bowl",
        "lower bowl",
        "[Ll]ower bowls?",
        "A bowl of curvature σ that touches f where the slope was read. Built from the whole "
        "gradient, it lies under f; built from one coordinate, it does so on average.",
        "y",
        _PROOF,
    ),
    Term(
        "estimate",
        "φ, the estimate",
        r"(?:[Ee]stimate )?φ(?:\*?_k(?:\+1)?|\*)?|[Ee]stimates?(?! sequence)",
        "Phi: a blend of a first guess and all the lower bowls so far. It is itself a bowl, "
        "centred on v. The estimates of all the steps make an estimate sequence.",
        "v",
        _PROOF,
    ),
    Term(
        "first-guess",
        "first guess",
        "[Ff]irst guess",
        "The estimate before any slope is read: a bowl whose bottom sits on f at the start.",
        pages=_PROOF,
    ),
    Term(
        "blend-share",
        "θ, the share blended in",
        "θ(?:_k)?",
        "Theta: the share of the new lower bowl in the next estimate. The proof's bound on the "
        "gap shrinks by this share in each step.",
        pages=_PROOF,
    ),
    Term(
        "ceiling",
        "ceiling",
        "[Cc]eilings?",
        "A height that the proof says f at x cannot exceed. Once coordinates are drawn at random, "
        "it bounds the average over all runs.",
        pages=_PROOF,
    ),
    Term(
        "potential",
        "V, the potential",
        "(?:[Pp]otential )?V(?:_k|_0)?|[Pp]otential",
        "The gap, plus a penalty for the squared distance from ACDM's scout v to the solution. It "
        "is never below the gap, so when it is small, the answer is good.",
        pages=_PROOF,
    ),
    Term(
        "future",
        "future",
        "[Ff]utures?",
        "Where the next step would lead if one particular coordinate were drawn.",
        pages=_PROOF,
    ),
    Term(
        "promise",
        "promise",
        "[Pp]romised?",
        "What the theorem guarantees unless σ is overstated: averaged over all draws, a step cuts "
        "the potential by at least a known share. A single run may do worse.",
        pages=_PROOF,
    ),
    Term(
        "proof-slice",
        "slice",
        "[Ss]lice",
        "The heights along one straight line, as if the landscape were cut with a knife.",
        pages=_PROOF,
    ),
]
