"""Calls for the workers, in a module that they can import."""

import os
import time
from pathlib import Path

from acdm.errors import InputError


def own_pid(report):
    return os.getpid()


def refuse(report):
    raise InputError("No.")


def die(report):
    os._exit(1)


def hoard(report):
    held = b"x" * 400 * 2**20
    time.sleep(60)
    return len(held)


def spin(gate, is_polite, report):
    """Sign in beside the gate, and compute until it exists."""
    Path(f"{gate}.{os.getpid()}").touch()
    while not Path(gate).exists():
        if is_polite:
            report(0.5, "Spinning")
    return os.getpid()


def sign(book, name, report):
    with Path(book).open("a") as lines:
        print(name, file=lines)
