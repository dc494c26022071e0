"""All that a chapter is written with: ``from acdm import authoring as a``.

The other modules of this package also hold the panels and the editors that Explore shares.
"""

from acdm.arrays import Bools, Floats, Ints
from acdm.authoring.chapters import chapter, chapters_in
from acdm.authoring.controls import Point, buttons, handle, in_picture, slider
from acdm.authoring.frames import in_beats, in_between, pass_captions, step_captions
from acdm.authoring.marks import (
    Look,
    arrow,
    columns,
    curve,
    dot,
    goal,
    left_faint,
    level,
    link,
    only,
    point,
    start,
    stems,
    text,
    texts,
    through,
    trail,
    walker,
    wash,
    xy,
)
from acdm.authoring.panels import lane, ticks
from acdm.authoring.plane import contour_lines, star
from acdm.authoring.runs import RIVALS, guarantee, memory, paced, plan, race, relative_gaps
from acdm.authoring.shares import Shares, shares
from acdm.authoring.valley import Valley
from acdm.composing.editor import Changes, Edit
from acdm.drawing.asking import WITHHELD, Goal, Truth, withheld
from acdm.drawing.figures import line, log_axis, points, strokes
from acdm.drawing.handles import Handle, Tool
from acdm.drawing.marks import (
    Bars,
    Cursor,
    Dots,
    Line,
    Mark,
    MatrixReadout,
    Path,
    Picture,
    Readout,
    Words,
    quantised,
)
from acdm.drawing.scene import Axis, Event, Key, Panel, Scene, Targets
from acdm.drawing.wording import number, numbers, percent, roughly, with_unit
from acdm.experiments.fixed_runs import guessing_sigma, iterates_after, sampled
from acdm.experiments.iterations import (
    draws,
    in_turn,
    iterations,
    mean_path,
    steered,
    tracks,
    walk,
)
from acdm.experiments.progress import Report
from acdm.methods.plan import Plan
from acdm.methods.schedule import Coefficients
from acdm.methods.snapshots import Snapshots
from acdm.methods.stepper import Step
from acdm.problems.gallery import definite
from acdm.problems.laplacian import LaplacianProblem
from acdm.problems.rectangular import KaczmarzProblem
from acdm.problems.smooth import SmoothProblem
from acdm.problems.spd import SPDProblem
from acdm.specs.options import SettingValues
from acdm.theory.spectrum import level_sets

__all__ = [
    "RIVALS",
    "WITHHELD",
    "Axis",
    "Bars",
    "Bools",
    "Changes",
    "Coefficients",
    "Cursor",
    "Dots",
    "Edit",
    "Event",
    "Floats",
    "Goal",
    "Handle",
    "Ints",
    "KaczmarzProblem",
    "Key",
    "LaplacianProblem",
    "Line",
    "Look",
    "Mark",
    "MatrixReadout",
    "Panel",
    "Path",
    "Picture",
    "Plan",
    "Point",
    "Readout",
    "Report",
    "SPDProblem",
    "Scene",
    "SettingValues",
    "Shares",
    "SmoothProblem",
    "Snapshots",
    "Step",
    "Targets",
    "Tool",
    "Truth",
    "Valley",
    "Words",
    "arrow",
    "buttons",
    "chapter",
    "chapters_in",
    "columns",
    "contour_lines",
    "curve",
    "definite",
    "dot",
    "draws",
    "goal",
    "guarantee",
    "guessing_sigma",
    "handle",
    "in_beats",
    "in_between",
    "in_picture",
    "in_turn",
    "iterates_after",
    "iterations",
    "lane",
    "left_faint",
    "level",
    "level_sets",
    "line",
    "link",
    "log_axis",
    "mean_path",
    "memory",
    "number",
    "numbers",
    "only",
    "paced",
    "pass_captions",
    "percent",
    "plan",
    "point",
    "points",
    "quantised",
    "race",
    "relative_gaps",
    "roughly",
    "sampled",
    "shares",
    "slider",
    "star",
    "start",
    "steered",
    "stems",
    "step_captions",
    "strokes",
    "text",
    "texts",
    "through",
    "ticks",
    "tracks",
    "trail",
    "walk",
    "walker",
    "wash",
    "with_unit",
    "withheld",
    "xy",
]
