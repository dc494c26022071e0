"""Rectangular systems: lines in the plane, scans, and any A and b."""

from dataclasses import replace

from acdm.problems.gallery import drawn, systems, tomography
from acdm.specs.drawings import Rows, Strokes
from acdm.specs.kinds.kind import DRAW, MATRIX, RHS, START, SYSTEM, Input, Kind, kappa_option
from acdm.specs.options import Choice, Ladder, Number, decades

DRAWN_LINES = Rows("lines", "Lines as drawn", (), "A point of each line, and its angle.", 3, 12)
_UNDRAWN = ("lines", ((),))
PAINT = Strokes("paint", "Paint", (), "Strokes of white, grey and black on the picture.", "wgbx")

BY = Choice(
    "by",
    "Coordinates",
    "rows",
    "Kaczmarz needs a consistent system. Column descent finds a least-squares answer of any.",
    {"rows": "Rows (Kaczmarz)", "columns": "Columns (least squares)"},
)

NOISE = Ladder(
    "noise",
    "Noise in b",
    0.0,
    "The size of a random error added to b, as a share of b's length. With more equations than "
    "unknowns, any noise leaves no exact solution.",
    (0.0, 1e-6, 1e-4, 0.001, 0.003, 0.01, 0.03, 0.1),
    in_sight=True,
)


def _enough_rays(side: str) -> dict[str, str]:
    pixels = int(side) if side.isdecimal() else 48
    return {"angles": str(round(1.5 * pixels)), "rays": str(round(2**0.5 * pixels))}


SCAN_OPTIONS = (
    Number(
        "side",
        "Pixels a side",
        48,
        "The size of the image. The numbers of angles and rays change with it, so that the scan "
        "sees every pixel.",
        8,
        128,
        4,
        implies=_enough_rays,
    ),
    Number(
        "angles",
        "Angles",
        72,
        "The number of directions from which the image is scanned.",
        2,
        192,
        in_sight=True,
    ),
    Number(
        "rays",
        "Rays per angle",
        68,
        "The number of parallel rays in each direction. Each ray gives one equation.",
        4,
        182,
    ),
    NOISE,
    BY,
    DRAW,
    PAINT,
)

HEAD_SCAN = Kind(
    "CT scan of a head",
    SYSTEM,
    SCAN_OPTIONS,
    tomography.head_scan,
    {"passes": 30, "rtol": 1e-2, "cap": 100},
    knobs=("noise", "angles"),
    repaints=("paint", drawn.painted_picture),
    when_blank="A black picture stops no ray, so there is nothing to find. Paint something.",
    heavy_from=("side", 56),
    image_side="side",
    scan=("angles", "rays"),
)

KINDS = {
    "lines": Kind(
        "Lines in the plane",
        SYSTEM,
        (
            Number(
                "angle",
                "Angle between them",
                16,
                "The angle between the two outermost lines, in degrees.",
                1,
                90,
                in_sight=True,
                only_if=_UNDRAWN,
            ),
            Number(
                "count",
                "Lines",
                2,
                "The number of lines. Each is one equation, and so one row of A.",
                2,
                12,
                in_sight=True,
                only_if=_UNDRAWN,
            ),
            replace(NOISE, in_sight=False, only_if=_UNDRAWN),
            DRAWN_LINES,
            START,
            BY,
            DRAW,
        ),
        systems.lines,
        {"clock": "steps", "target": 1e-8},
        when_drawn=("lines", systems.drawn_lines),
        usual_start=lambda _: (-2.2, 0.9),
        usual_view=(-2.8, -1.2, 1.9, 2.2),
    ),
    "scan": HEAD_SCAN,
    "scan-file": replace(HEAD_SCAN, label="CT scan of your picture", made_from=Input.PICTURE),
    "random": Kind(
        "Random system",
        SYSTEM,
        (
            kappa_option(
                30.0,
                "The largest singular value of A over the smallest, before rows are made uneven.",
                3,
            ),
            Ladder(
                "uneven",
                "Uneven rows",
                3.0,
                "A tenth of the rows of A are made this many times longer.",
                decades(0, 2),
                in_sight=True,
            ),
            NOISE,
            Ladder(
                "rows",
                "Rows m",
                120,
                "The number of equations.",
                (2, 5, 10, 30, 60, 120, 300, 1000, 3000),
            ),
            Ladder(
                "columns", "Columns n", 30, "The number of unknowns.", (2, 5, 10, 30, 60, 100, 300)
            ),
            BY,
            DRAW,
        ),
        systems.random_system,
        knobs=("uneven", "noise"),
    ),
    "system-typed": Kind(
        "Typed in",
        SYSTEM,
        (replace(MATRIX, default="3 1\n1 2\n2 -1"), RHS, START, BY),
        Input.TYPED_MATRIX,
        suggests={"target": 1e-20},
    ),
    "system-file": Kind(
        "Your file", SYSTEM, (START, BY), Input.FILE, {"target": 1e-20, "alpha": "auto"}
    ),
}
