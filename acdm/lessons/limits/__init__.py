"""What no method can beat, and where ACDM loses."""

from acdm.authoring.pages import Lesson, words_beside
from acdm.composing.view import View
from acdm.lessons.limits import chain, who_wins
from acdm.lessons.limits.chapters import CHAPTERS
from acdm.lessons.limits.settings import ChainSettings, MapSettings
from acdm.lessons.numbers import NUMBERED

LESSON = Lesson(
    "limits",
    "Limits",
    "Where ACDM loses",
    "The limits of acceleration",
    "§5.1, §6",
    {
        "hard": View(
            chain.compose,
            ChainSettings,
            "Each coordinate is the height of a mass, which feels no pull until a neighbour has "
            "moved. So the pull from the left end travels only as fast as the draws allow.",
            words_beside(__file__, "hard.md"),
            label="The hard function",
            knobs=("links", "stiffness"),
        ),
        "map": View(
            who_wins.compose,
            MapSettings,
            "Each cell is a real race, counted in passes and not in seconds: click one to watch "
            "it. To the right of a dashed line, ACDM has the better guarantee.",
            words_beside(__file__, "map.md"),
            label="Who wins where",
            knobs=("size",),
            can_pin=False,
        ),
    },
    chapters=CHAPTERS,
    numbered=NUMBERED["limits"],
)
