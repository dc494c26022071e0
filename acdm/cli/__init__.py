"""The ``acdm`` command: the app, ``acdm solve FILE`` or ``acdm export WHAT``."""

import sys
from collections.abc import Sequence

import acdm

USAGE = """\
usage: acdm [Streamlit's options, such as --server.port 8600]   start the app
       acdm --tour FILE [Streamlit's options]                   start it with your own talk
       acdm solve FILE [options]                                solve; see acdm solve --help
       acdm export WHAT --out PATH                              export; see acdm export --help
       acdm --version"""


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    try:
        return _run(list(sys.argv[1:] if arguments is None else arguments))
    except KeyboardInterrupt:  # While a command was still being imported.
        return 130


def _run(words: list[str]) -> int:
    if words[:1] == ["solve"]:
        from acdm.cli import solving  # Slow to import, and the app has no need of it.

        return solving.main(words[1:])
    if words[:1] == ["export"]:
        from acdm.cli import exporting

        return exporting.main(words[1:])
    if words[:1] in (["-h"], ["--help"]):
        print(USAGE)
        return 0
    if words[:1] == ["--version"]:
        print(f"acdm {acdm.__version__}")
        return 0
    if words and not words[0].startswith("-"):
        print(f"acdm: unknown command {words[0]!r}\n{USAGE}", file=sys.stderr)
        return 2
    from acdm.cli import serving

    return serving.main(words)
