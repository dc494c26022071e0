"""Small pieces of the sentences in notes and refusals."""

from collections.abc import Sequence


def shortened(text: str, width: int = 40) -> str:
    """A piece of the user's file, on one short line and free of control characters."""
    shown = "".join(letter if letter.isprintable() else " " for letter in text.strip()[:width])
    return shown + "…" if len(text.strip()) > width else shown


def quoted(text: str) -> str:
    return f'"{shortened(text)}"'


def listed(names: Sequence[str]) -> str:
    """The first few names, quoted."""
    return ", ".join(map(quoted, names[:5])) + (", …" if len(names) > 5 else "")


def counted(count: int, thing: str) -> str:
    """A count with its noun, such as '1 entry' or '2 entries'."""
    if count == 1:
        return f"1 {thing}"
    return f"{count:,} {thing[:-1]}ies" if thing.endswith("y") else f"{count:,} {thing}s"


def were(count: int, thing: str, done: str) -> str:
    """A sentence on what was done to some things, such as '2 self-loops were dropped.'"""
    return f"{counted(count, thing)} {'was' if count == 1 else 'were'} {done}."
