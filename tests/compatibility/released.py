"""The record of release 0.1.0, which is the commit a9c99cc."""

import re
import shutil
from pathlib import Path

from program import ProgramTest

RELEASE = Path(__file__).resolve().parent / "0.1.0"


def lines_of(name):
    """Without comments. An indented line continues the one above it."""
    text = re.sub(r"\n +", " ", (RELEASE / name).read_text())
    lines = [line for line in text.splitlines() if line and not line.startswith("#")]
    assert lines, name
    return lines


class ReleaseTest(ProgramTest):
    """Its folder has a copy of the record, and a file for each instance."""

    def setUp(self):
        super().setUp()
        shutil.copytree(RELEASE, self.folder, dirs_exist_ok=True)
        parts = re.split(r"^==> (.*) <==\n", (RELEASE / "inputs.txt").read_text(), flags=re.M)
        for name, content in zip(parts[1::2], parts[2::2]):
            self.write(name, content)
