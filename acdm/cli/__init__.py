"""The ``acdm`` command: the app, ``acdm solve FILE`` or ``acdm export WHAT``."""

import os
import runpy
import sys
from collections.abc import Sequence

from acdm.assets import APP_ROOT

USAGE = """\
usage: acdm [Streamlit's options, such as --server.port 8600]   start the app
       acdm solve FILE [options]                                solve; see acdm solve --help
       acdm export WHAT --out PATH                              export; see acdm export --help"""


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    words = list(sys.argv[1:] if arguments is None else arguments)
    if words[:1] == ["solve"]:
        from acdm.cli import solving  # Slow to import, and the app has no need of it.

        return solving.main(words[1:])
    if words[:1] == ["export"]:
        from acdm.cli import exporting

        return exporting.main(words[1:])
    if words[:1] in (["-h"], ["--help"]):
        print(USAGE)
        return 0
    if words and not words[0].startswith("-"):
        print(f"acdm: unknown command {words[0]!r}\n{USAGE}", file=sys.stderr)
        return 2
    # Through Streamlit's own command, which reads the theme from beside the script.
    sys.argv = ["streamlit", "run", os.fspath(APP_ROOT / "app.py"), *words]
    runpy.run_module("streamlit", run_name="__main__")
    return 0
