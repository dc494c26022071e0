"""Writes the students' notebook from the solved one."""

import json
import re
from pathlib import Path
from typing import Any

SOLVED = Path(__file__).with_name("build-acdm.ipynb")
FOR_STUDENTS = SOLVED.with_name("build-acdm-students.ipynb")
SOLUTION = re.compile(
    r"^( *)# BEGIN SOLUTION: ([^\n]+)\n(?:(?!BEGIN SOLUTION).)*?# END SOLUTION$", re.M | re.S
)


def with_gaps(solved: str) -> str:
    """The notebook's text with a gap for each solution, and no outputs or cells tagged so."""
    notebook = json.loads(solved)
    notebook["cells"] = [
        _blanked(cell) if cell["cell_type"] == "code" else cell
        for cell in notebook["cells"]
        if "solution" not in cell["metadata"].get("tags", ())
    ]
    return json.dumps(notebook, indent=1, ensure_ascii=False) + "\n"


def _blanked(cell: dict[str, Any]) -> dict[str, Any]:
    source = SOLUTION.sub(_gap, "".join(cell["source"]))
    if re.search(r"#\s*(BEGIN|END)\s+SOLUTION", source, re.I):  # It would give an answer away.
        raise ValueError(
            f"A solution must run from '# BEGIN SOLUTION: a hint' to '# END SOLUTION':\n{source}"
        )
    lines = source.splitlines(keepends=True)
    return cell | {"source": lines, "outputs": [], "execution_count": None}


def _gap(solution: re.Match[str]) -> str:
    indent, hint = solution.groups()
    return f"{indent}raise NotImplementedError({json.dumps(hint, ensure_ascii=False)})"


if __name__ == "__main__":
    FOR_STUDENTS.write_text(with_gaps(SOLVED.read_text("utf-8")), "utf-8", newline="\n")
