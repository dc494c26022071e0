"""A chapter is a function from its controls to a scene, with its words in a file beside it."""

import inspect
import re
from collections.abc import Callable
from dataclasses import make_dataclass, replace
from importlib import import_module
from pathlib import Path
from typing import Any

from acdm.authoring.controls import Control
from acdm.composing.editor import Changes, Edit
from acdm.composing.request import Request
from acdm.composing.view import EditHook, View
from acdm.composing.words import WordsFile
from acdm.drawing.scene import Scene
from acdm.experiments.descent import Descent
from acdm.specs.options import SettingValues, setting

REPORT = "report"
"""A parameter of this name is given the function by which long work reports its progress."""


def chapter(
    name: str, *, edit: EditHook | None = None, surface: Callable[[], Descent] | None = None
) -> Callable[[Callable[..., Scene]], View[Any]]:
    """Make a function a chapter. ``name`` is its address, ``chapter=name``, and never changes.

    Each parameter has a control as its default. The words are in the module's ``.md`` file.
    ``edit`` says what a gesture changes, for handles that the chapter draws for itself.
    ``surface`` gives a run that the reader can also see in 3-D.
    """
    if not re.fullmatch("[a-z][a-z0-9-]*", name):
        raise ValueError(f"A chapter's name has small letters and hyphens, unlike {name!r}.")

    def declare(draw: Callable[..., Scene]) -> View[Any]:
        parameters = inspect.signature(draw).parameters
        controls = {key: _control(one) for key, one in parameters.items() if key != REPORT}
        buttons = [button for control in controls.values() for button in control.buttons]

        def compose(request: Request[Any]) -> Scene:
            values = vars(request.settings)
            arguments = {key: control.argument(values[key]) for key, control in controls.items()}
            scene = draw(**arguments, **{REPORT: request.report} if REPORT in parameters else {})
            return replace(scene, buttons=buttons, plays_on=True) if buttons else scene

        def changes(values: SettingValues, done: Edit) -> Changes:
            each = (control.changes(values[key], done) for key, control in controls.items())
            return next(filter(None, each), {})

        fields = [(key, object, setting(control.option)) for key, control in controls.items()]
        return View(
            compose,
            make_dataclass("Settings", fields, frozen=True),
            watch="",
            prose="",
            knobs=tuple(key for key, control in controls.items() if not control.option.is_drawn),
            can_pin=False,
            name=name,
            words=WordsFile(Path(inspect.getfile(draw)).with_suffix(".md")),
            edit=edit or changes,
            descent=(lambda _: surface()) if surface else None,
            stand_in=next(filter(None, (control.offline for control in controls.values())), None),
        )

    return declare


def chapters_in(package: str, *modules: str) -> list[View[Any]]:
    """The chapter that each of the package's modules declares, in the order given."""
    chapters = []
    for module in (import_module(f"{package}.{name}") for name in modules):
        found = [value for value in vars(module).values() if isinstance(value, View)]
        if len(found) != 1:
            raise TypeError(f"{module.__name__} must declare one chapter, not {len(found)}.")
        chapters += found
    return chapters


def _control(parameter: inspect.Parameter) -> Control:
    if not isinstance(parameter.default, Control):
        raise TypeError(f"The parameter {parameter.name} needs a control, such as a.slider(…).")
    return parameter.default.named(parameter.name)
