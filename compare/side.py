"""One side of the comparison: a version of acdm, running the cases in a process of its own."""

import json
import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from compare.case import Outcome
from compare.release import ROOT

_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


def outcomes(root: Path, names: Sequence[str]) -> list[Outcome]:
    """Each named case's outcome with the ``acdm`` in ``root``. A crash costs only its own case."""
    search_path = os.pathsep.join([str(root), str(ROOT)])
    environment = os.environ | _ONE_THREAD | {"PYTHONPATH": search_path, "PYTHONHASHSEED": "0"}
    found: list[Outcome] = []
    while left := names[len(found) :]:
        # Without -P, the current folder's acdm would come first.
        words = [sys.executable, "-P", "-m", "compare.worker", str(root), *left]
        worker = subprocess.run(
            words, env=environment, stdout=subprocess.PIPE, text=True, check=False
        )
        lines = worker.stdout.splitlines()
        if lines[:1] != ["ready"]:
            sys.exit(f"The acdm in {root} could not be started.")
        found += [Outcome(**json.loads(line)) for line in lines[1:]]
        if len(found) < len(names):
            found.append(Outcome(f"process ended with {worker.returncode}"))
    return found
