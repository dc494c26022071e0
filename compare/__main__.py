"""``python -m compare [--against COMMIT] [PREFIX ...]``. Exits with 1 if any case differs."""

import argparse
import sys
from concurrent.futures import ThreadPoolExecutor

from compare.families import CASES
from compare.release import LATEST, ROOT, extracted
from compare.report import report
from compare.side import outcomes

parser = argparse.ArgumentParser(prog="python -m compare")
parser.add_argument(
    "prefixes", nargs="*", metavar="PREFIX", help="run only the names that begin so"
)
parser.add_argument("--against", default=LATEST, metavar="COMMIT", help=f"default: {LATEST}")
parser.add_argument("--list", action="store_true", help="print the cases' names, and run nothing")
options = parser.parse_args()

names = [name for name in CASES if name.startswith(tuple(options.prefixes or [""]))]
if not names:
    families = dict.fromkeys(case.family for case in CASES.values())
    parser.error(f"no case's name begins so. The families are {', '.join(families)}")
if options.list:
    print("\n".join(names))
    sys.exit()

roots = [extracted(options.against), ROOT]
print(f"Running {len(names)} cases on {options.against} and on the tree.", file=sys.stderr)
with ThreadPoolExecutor(len(roots)) as threads:
    before, after = threads.map(lambda root: outcomes(root, names), roots)
text, has_differences = report([CASES[name] for name in names], before, after, options.against)
print(text)
sys.exit(has_differences)
