"""CG multiplies the error by a polynomial, whose roots go where the eigenvalues are."""

import numpy as np

from acdm import authoring as a
from acdm.theory.cg_polynomial import polynomials, roots_by_pass

SIZE, KAPPA, WIDTH, TARGET, MOST_PASSES = 60, 30, 0.02, 1e-4, 15
ACROSS = np.linspace(0, KAPPA + 1, 311)


def eigenvalues(clusters: int) -> a.Floats:
    """Equal clusters, each `WIDTH` wide, evenly spaced from 1 to `KAPPA`."""
    lowest = np.linspace(1, KAPPA - WIDTH, clusters)
    return np.add.outer(lowest, np.linspace(0, WIDTH, SIZE // clusters)).ravel()


@a.chapter("meet-cg")
def meet_cg(
    clusters: int = a.slider(
        "Clusters of eigenvalues",
        4,
        f"At {SIZE}, every eigenvalue stands alone. κ stays near {KAPPA}.",
        stops=(2, 3, 4, 5, 6, 10, 20, SIZE),
    ),
) -> a.Scene:
    """The error along each eigenvector, under CG's polynomial, pass by pass."""
    values = eigenvalues(clusters)
    # CG is the same in every orthonormal basis, so take the eigenvectors'. Each error starts at 1.
    problem = a.SPDProblem(np.diag(values), -values)
    plan = a.plan(problem, "cg")
    iterates = a.iterates_after(plan, np.arange(MOST_PASSES + 1))
    gaps = a.relative_gaps(problem, iterates)
    passes = np.arange(np.argmax(gaps <= TARGET) + 1)
    errors, roots = iterates[passes] + 1, roots_by_pass(problem, iterates[passes])
    curves = np.clip(polynomials(roots, ACROSS), -20, 20)
    spread = f"in {clusters} tight clusters" if clusters < SIZE else "evenly scattered"
    panel = a.Panel(
        f"{SIZE} eigenvalues, {spread}",
        a.Axis("eigenvalue λ", -0.5, ACROSS[-1]),
        a.Axis("error along its eigenvector", -1.5, 1.5),
        backdrop=[
            a.level(0, [0, ACROSS[-1]], colour="muted", width=1),
            a.stems(values, errors[:1], colour="muted", width=1, dash="dot", opacity=0.5),
        ],
        marks=[
            a.Line(ACROSS, curves, colour="cg", width=2.5, glides=True, terms="cg-polynomial"),
            a.stems(values, errors, colour="x", width=4 if clusters < SIZE else 2, glides=True),
            a.Dots(roots, 0 * roots, 9, "ring", colour="cg", terms="cg-root"),
            a.Dots(values, errors, 5 if clusters < SIZE else 3, colour="x", glides=True),
        ],
        keys=[
            a.Key("error", "x", "solid", "circle"),
            a.Key("at first", "muted", "dot"),
            a.Key("CG's polynomial", "cg"),
            a.Key("its roots", "cg", None, "ring"),
        ],
        columns=12,
    )
    allowed = np.argmax(a.guarantee(plan, np.arange(4.0 * MOST_PASSES)) <= TARGET)
    return a.Scene(
        [panel],
        [
            f"{a.with_unit(done, 'passes')}: gap {a.number(gaps[done], 2)}"
            for done in passes.tolist()
        ],
        f"CG needs {passes[-1]} passes to cut the gap to {a.number(TARGET)} of the first. "
        f"Its guarantee, which knows only κ, allows {allowed}.",
        numbers={"roots": [a.with_unit(done, "roots") for done in passes.tolist()]},
        seconds=min(2.5 * passes[-1], 18),
    )
