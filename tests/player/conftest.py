import os
import shutil

import pytest


@pytest.fixture(autouse=True)
def node():
    if not shutil.which("node"):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("No node on the path.")
    return "node"
