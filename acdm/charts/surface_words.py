"""What is said of a surface: what is promised of the bowl, and each frame's values."""

from acdm.drawing.wording import number
from acdm.experiments.descent import Descent
from acdm.experiments.framing import Box
from acdm.experiments.meshes import Meshes


def caption(descent: Descent) -> list[str]:
    """In paragraphs, what is drawn, and what holds of the bowl or why there is none."""
    ground = "The grey surface is f. Its lowest point is x*, and f* is its value there."
    return [ground, *_about_the_bowl(descent)]


def _about_the_bowl(descent: Descent) -> list[str]:
    if not descent.bowls:
        return [f"No estimate bowl is drawn, since {descent.why_no_bowls}."]
    plan, name = descent.bowls.plan, descent.paths[descent.owner].entrant.name
    opening = (
        f"The teal bowl is {name}'s estimate of f. At first its bottom is the start, so it is not "
        "under f everywhere. Each step blends in a model of f."
    )
    if plan.overstates_sigma:
        return [opening, "With σ overstated, the proof promises nothing about it."]
    rules = (
        "two rules squeeze f(x) down to f*. One: f(x) is no higher than the bowl's bottom. Two: "
        "at x*, the bowl is above f* by at most a shrinking share of what it was at first."
    )
    if plan.is_coordinate:
        return [opening, f"On average over the draws, {rules} A single run may break either."]
    return [opening, f"At every step, {rules}"]


def notes(descent: Descent, box: Box) -> str:
    """The small print."""
    first_gap, cut = descent.terrain.built.first_gap, "Whatever leaves the box is cut off."
    if first_gap > box.top:
        cut = f"The start, {number(first_gap)} above f*, is cut off with the valley's high walls."
    return " ".join(filter(None, [descent.terrain.note, cut, *descent.notes]))


def readings(descent: Descent, meshes: Meshes, frame: int) -> str:
    """The heights that the proof compares; with no bowl, each method's."""
    heights = {
        path.entrant.name: trail.points[trail.counts[frame] - 1, 2]
        for path, trail in zip(descent.paths, meshes.trails, strict=True)
    }
    if descent.bowls:
        bowl, name = meshes.bowls[frame], descent.paths[descent.owner].entrant.name
        heights = {
            f"{name}'s f(x)": heights[name],
            "bowl's bottom": bowl.bottom[2],
            "its height at x*": bowl.over_lowest[2],
        }
    parts = [f"{name}: {number(height)}".replace(" ", "\xa0") for name, height in heights.items()]
    return "Heights above f* · " + " · ".join(parts)
