"""A script that calls one JavaScript function, with JSON on standard input and output.

It has a process to itself because V8 aborts the one that it cannot start in, as under a limit on
address space. It imports nothing of ours, and so starts at once.
"""

import json
import sys

from py_mini_racer import MiniRacer

if __name__ == "__main__":
    script, function, arguments = json.load(sys.stdin)
    with MiniRacer() as engine:
        engine.eval(script)
        json.dump(engine.call(function, *arguments), sys.stdout)
