"""What a reader's eyes would object to in the player, for the browser tests."""

from pathlib import Path

_TEXT_FAULTS = Path(__file__).with_name("text-faults.js").read_text(encoding="utf-8")
THROUGH_THE_FILM = [0, 0.2, 0.4, 0.7, 1]


def label_faults(page, may_drop=False):
    """Text on the canvases that is cut, collides, is tiny or is left out, through the whole film.

    So is text under a handle, and a label that covers its subject or is out of order. A crowded
    dashboard ``may_drop`` a label.
    """
    script = f"(wishes) => {{ {_TEXT_FAULTS}; return textFaults(wishes); }}"
    return page.evaluate(script, {"shares": THROUGH_THE_FILM, "mayDrop": may_drop})
