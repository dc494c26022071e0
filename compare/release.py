"""A released commit's package, taken out of git's history."""

import io
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
LATEST = "1109e52"


def extracted(commit: str) -> Path:
    """The folder that holds the commit's ``acdm``. It is kept, and with it the compiled code."""
    full_hash = _git("rev-parse", "--verify", "--end-of-options", f"{commit}^{{commit}}").decode()
    folder = ROOT / "build" / "compare" / full_hash[:12]
    if not folder.exists():
        folder.parent.mkdir(parents=True, exist_ok=True)
        archive = io.BytesIO(_git("archive", full_hash.strip(), "acdm", "assets"))
        # An interrupted extraction must not pass for a whole one.
        unfinished = Path(tempfile.mkdtemp(dir=folder.parent))
        with tarfile.open(fileobj=archive) as files:
            files.extraction_filter = getattr(tarfile, "data_filter", None)
            files.extractall(unfinished)
        unfinished.rename(folder)
    return folder


def _git(*arguments: str) -> bytes:
    done = subprocess.run(["git", *arguments], cwd=ROOT, capture_output=True, check=False)
    if done.returncode:
        sys.exit(f"git {' '.join(arguments)} failed: {done.stderr.decode().strip()}")
    return done.stdout
