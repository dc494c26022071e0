"""What a step of each form costs on the machine that serves the app."""

from acdm.drawing import figures
from acdm.drawing.palette import LOOKS
from acdm.drawing.scene import Key, Panel, Scene
from acdm.drawing.wording import number
from acdm.experiments.progress import Report
from acdm.experiments.timing import time_forms


def compose_timing(report: Report) -> Scene:
    """Time per step against n, measured now, on a 2-D Poisson matrix."""
    sizes, measured = time_forms(report)
    forms = {"CD": "cd", "Lazy ACDM": "lazy", "Plain ACDM": "plain"}
    times = {name: measured[form] for name, form in forms.items()}
    backdrop = [
        trace
        for name, form in forms.items()
        for colour, dash, symbol in [LOOKS[form]]
        for trace in (
            figures.line(sizes, times[name], colour, dash=dash),
            figures.points(sizes, times[name], colour, name, symbol=symbol),
        )
    ]
    cd, lazy, plain = (timings[-1] for timings in times.values())
    return Scene(
        [
            Panel(
                "Time per step on this machine",
                figures.log_axis("unknowns n", sizes),
                figures.log_axis("nanoseconds", *times.values()),
                backdrop=backdrop,
                columns=12,
                rows=5,
            )
        ],
        [""],
        f"At n = {sizes[-1]:,} a step takes {number(cd, 2)} ns for CD, {number(lazy, 2)} ns for "
        f"lazy ACDM and {number(plain, 2)} ns for plain ACDM.",
        legend=[Key(name, *LOOKS[form]) for name, form in forms.items()],
    )
