"""One colour for each method and each of x, y and v, always backed by a dash or a shape."""

from typing import NamedTuple

COLOURS = {  # On a light and on a dark page. The methods' hues follow Okabe and Ito,
    # darkened until they can be read as text.
    "cd": ("#b84e00", "#ff9147"),
    "cd-cyclic": ("#6f4a26", "#d2a679"),
    "cd-shuffled": ("#005f6b", "#22e3f0"),
    "sor": ("#3f7d00", "#9be03c"),
    "cd-greedy": ("#b3123c", "#ff6b8e"),
    "acdm": ("#0067b1", "#56b4f5"),
    "acdm-simple": ("#1f7bb0", "#a9dcff"),
    "nu-acdm": ("#3b2f9e", "#9d94ff"),
    "gd": ("#6b7280", "#a6adba"),
    "agd": ("#ab4a8b", "#eb9fd0"),
    "chebyshev": ("#807000", "#e6d84a"),
    "cg": ("#007f5b", "#35d0a0"),
    "x": ("#6250dc", "#9a8eff"),
    "y": ("#946400", "#dba21f"),
    "v": ("#00787c", "#22b8bc"),
    "ink": ("#1b2230", "#e9ecf2"),
    "muted": ("#667085", "#98a2b3"),
    "grid": ("#e8ebf0", "#262d3a"),
    "page": ("#ffffff", "#10141c"),
    "level": ("#52688c", "#8ea6d0"),
    "alert": ("#c1121f", "#ff6b6b"),
    "glow": ("#ffffff", "#ffffff"),  # Over the heat ramp, which is dark in both themes.
    "grab": ("#7a3fc4", "#c9a2ff"),  # Whatever the user can move. player.css has it too.
    "lit": ("#d4009b", "#ff5fd2"),
}

RAMPS = {
    "grey": ("#000000", "#ffffff"),
    "heat": ("#120d2b", "#4a1478", "#a62f7c", "#ee6a55", "#fdbf6b", "#fdf8c8"),
    "signed": ("#2457c5", "#7fb2ee", "#e9e6df", "#f3a56f", "#c4321f"),
}


class Look(NamedTuple):
    """How a method's curves and points are drawn."""

    colour: str
    dash: str
    symbol: str


LOOKS = {  # By the key of a method, of a student's rule, or of a form of ACDM.
    "cd": Look("cd", "solid", "square"),
    "cd-cyclic": Look("cd-cyclic", "dash", "square"),
    "cd-shuffled": Look("cd-shuffled", "dashdot", "triangle"),
    "sor": Look("sor", "dashdot", "diamond"),
    "cd-greedy": Look("cd-greedy", "dashdot", "square"),
    "acdm": Look("acdm", "solid", "circle"),
    "acdm-simple": Look("acdm-simple", "dash", "circle"),
    "nu-acdm": Look("nu-acdm", "dashdot", "circle"),
    "gd": Look("gd", "solid", "triangle"),
    "agd": Look("agd", "dash", "triangle"),
    "chebyshev": Look("chebyshev", "dash", "diamond"),
    "cg": Look("cg", "solid", "diamond"),
    "rule-1": Look("lit", "dash", "star"),
    "rule-2": Look("cd-cyclic", "dash", "star"),
    "rule-3": Look("chebyshev", "dash", "star"),
    "plain": Look("gd", "dash", "triangle"),
    "lazy-literal": Look("alert", "solid", "diamond"),
    "lazy": Look("acdm", "solid", "circle"),
}
POINT_SYMBOLS = {"x": "circle", "y": "diamond", "v": "square"}
