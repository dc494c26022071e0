"""The lab as a page. What it offers to sweep depends on the problem."""

from dataclasses import dataclass, replace
from typing import NoReturn

from acdm.authoring.pages import Lesson
from acdm.composing.page_settings import PageSettings
from acdm.composing.request import Request
from acdm.composing.view import Texts
from acdm.errors import InputError
from acdm.lessons.lab.settings import AXES, NOTHING, LabSettings, hidden, sweepable, usual_range
from acdm.specs.options import Choice


@dataclass(frozen=True, eq=False)
class Lab(Lesson):
    """A page whose settings name a sweep."""

    plays = False

    def resolve(self, texts: Texts) -> PageSettings:
        settings = super().resolve(texts)
        options, values = {o.key: o for o in settings.options}, dict(settings.values)
        notices = list(settings.notices)
        free = {key: o for key, o in sweepable(settings.options).items() if o.matters(values)}
        for picker, lister in AXES.items():
            choice = options[picker]
            assert isinstance(choice, Choice)
            labels = {key: option.label for key, option in free.items()}
            labels = ({NOTHING: "Nothing"} if NOTHING in choice.choices else {}) | labels
            if values[picker] not in labels:
                if picker in texts and texts[picker] == values[picker]:
                    notices.append(
                        f"{picker} = {values[picker]!r} was ignored: here it must be one of "
                        f"{', '.join(labels)}."
                    )
                values[picker], values[lister] = next(iter(labels)), ""
            options[picker] = replace(choice, choices=labels)
            if swept := free.pop(values[picker], None):
                values[lister] = values[lister].strip() or usual_range(swept, values[swept.key])
                options[swept.key] = hidden(swept)
            else:
                values[lister], options[lister] = "", hidden(options[lister])
        return PageSettings(self, settings.view, tuple(options.values()), values, tuple(notices))


def refuse_scene(request: Request[LabSettings]) -> NoReturn:
    """The lab's answer to whoever asks it for a scene."""
    raise InputError("The lab draws a chart, and has no scene to play.")
