"""``python -m compare.worker ROOT NAME ...`` prints each case's outcome as a line of JSON."""

import contextlib
import faulthandler
import json
import sys
import warnings
from dataclasses import asdict, replace
from pathlib import Path

import acdm
from compare.case import OUT_OF_TIME, Outcome, Trial
from compare.families import CASES
from compare.time_bound import TimeBound

STUCK_SECONDS = 180
"""The process ends if a case takes this long, since compiled code cannot be interrupted."""


def attempt(trial: Trial) -> Outcome:
    """Run a trial within its time bound. An exception or a warning is part of the outcome."""
    with warnings.catch_warnings(record=True) as raised, TimeBound(trial.seconds) as bound:
        warnings.simplefilter("always")
        try:
            outcome = trial.run()
        except Exception as error:
            outcome = Outcome(type(error).__name__, words=str(error))
    if bound.is_hit:
        return Outcome(OUT_OF_TIME, time_used=1.0)
    warned = dict.fromkeys(f"{one.category.__name__}: {one.message}" for one in raised)
    return replace(outcome, words="\n".join([outcome.words, *warned]), time_used=bound.share_used)


def _serve(root: str, *names: str) -> None:
    if Path(acdm.__file__).resolve().parents[1] != Path(root).resolve():
        sys.exit(f"acdm was imported from {acdm.__file__}, and not from {root}.")
    for name in acdm.__all__:  # Imports are lazy, and must not use up the first case's time.
        getattr(acdm, name)
    print("ready", flush=True)
    for name in names:
        faulthandler.dump_traceback_later(STUCK_SECONDS, exit=True)
        with contextlib.redirect_stdout(sys.stderr):
            outcome = attempt(CASES[name].trial())
        print(json.dumps(asdict(outcome)), flush=True)


if __name__ == "__main__":
    _serve(*sys.argv[1:])
