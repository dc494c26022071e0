"""The reference page: the algorithm beside its code, the notation, and the paper's misprints."""

import inspect
from collections.abc import Callable, Sequence

from acdm.authoring.pages import words_beside
from acdm.composing.lesson import Page
from acdm.methods.schedule import Schedule
from acdm.methods.stepper import take_step
from acdm.player.prose import markdown_of
from acdm.player.story import Term, Way

PAGE = Page("reference", "Reference", "The glossary, the algorithm and the misprints")
ALGORITHM, NOTATION, MISPRINTS = (
    words_beside(__file__, f"{name}.md") for name in ("algorithm", "notation", "misprints")
)
RESULTS = [
    ("§3: the rates of GD, AGD and CD", "spd", {"methods": "cd,gd,agd"}),
    ("§3.2: estimate sequences", "estimate-sequences", {"method": "agd"}),
    (
        "§4.1, Appendix A: random estimate sequences give ACDM",
        "estimate-sequences",
        {"method": "acdm-simple"},
    ),
    ("§4.2: the algorithm", "step", {}),
    ("§4.2, Appendix C: errors do not multiply", "precision", {"view": "injected"}),
    ("§4.3: a step in O(1) extra time", "lazy", {}),
    ("§4.3: O(log n) bits suffice", "precision", {"view": "bits"}),
    ("§5.1: ACDM against conjugate gradients", "limits", {"view": "map"}),
    ("§5.2: accelerated Kaczmarz", "kaczmarz", {"problem": "random"}),
    ("§5.3: a faster solver for SDD systems", "graphs", {"problem": "sdd"}),
    ("§6: the lower bound", "limits", {"view": "hard"}),
    ("Appendix B: bounds on the coefficients", "coefficients", {}),
]
"""Each result of the paper, with the page and the settings that show it."""


def running_code() -> str:
    """The source of one iteration, as the stepper runs it."""
    step, coefficients = inspect.getsource(take_step), inspect.getsource(Schedule.after)
    return f"{step}\n\nclass Schedule:  # Step 3a.\n{coefficients}"


def glossary_table(terms: Sequence[Term], way_to: Callable[[str], Way]) -> str:
    """Terms, their meanings and the chapters that teach them, as a Markdown table."""
    rows = ["| term | meaning | taught in |", "|---|---|---|"]
    for term in terms:
        way = way_to(term.taught) if term.taught else None
        link = f"[{markdown_of(way.title)}]({way.href})" if way else ""
        rows.append(f"| **{markdown_of(term.name)}** | {markdown_of(term.meaning)} | {link} |")
    return "\n".join(rows)
