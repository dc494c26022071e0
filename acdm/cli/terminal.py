"""What the commands share: errors on one line, safe outputs, and text that a terminal can spell."""

import argparse
import os
import signal
import sys
import threading
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NoReturn

from acdm.errors import InputError


class Parser(argparse.ArgumentParser):
    """A parser whose complaints are `InputError`s."""

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see {self.prog} --help)")


def exit_status(command: Callable[[], int]) -> int:
    """Run a command. Bad input gives 2, with a line that says why."""
    is_main = threading.current_thread() is threading.main_thread()
    before = signal.signal(signal.SIGINT, _leave_at_once) if is_main else None
    try:
        return command()
    except (InputError, OSError) as error:
        complain(str(error))
        return 2
    finally:
        if before is not None:
            signal.signal(signal.SIGINT, before)


def _leave_at_once(*_: object) -> NoReturn:
    """The compiler would swallow a `KeyboardInterrupt`, or wrap it in pages of traceback."""
    os.write(2, b"\nacdm: interrupted\n")
    os._exit(130)


def check_output(path: Path, inputs: Sequence[str | Path]) -> None:
    """Refuse a file that is one of the inputs under any name, or that cannot be written."""
    if path.exists() and any(Path(given).exists() and path.samefile(given) for given in inputs):
        raise InputError(f"{path} is an input, and would be overwritten.")
    if path.is_dir() or not path.parent.is_dir():
        raise InputError(f"{path} cannot be written: it is a folder, or its folder is missing.")
    check_writable(path if path.exists() else path.parent)


def check_writable(path: Path) -> None:
    """Refuse a file or a folder that is read-only, before any work is spent on it."""
    if not os.access(path, os.W_OK):
        raise InputError(f"{path.absolute()} cannot be written to: it is read-only.")


def printable(text: str) -> str:
    """One line that the terminal can spell, with no escape code from a file's names."""
    line = "".join(letter if letter.isprintable() else " " for letter in text)
    try:
        line.encode(sys.stdout.encoding or "utf-8")
    except UnicodeEncodeError:
        line = line.replace("α", "alpha").replace("σ", "sigma")
        return line.encode(sys.stdout.encoding, "backslashreplace").decode(sys.stdout.encoding)
    return line


def complain(message: str) -> None:
    """Say on standard error what went wrong."""
    print(f"acdm: {printable(message)}", file=sys.stderr)
