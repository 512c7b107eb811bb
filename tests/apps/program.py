"""Drives the built program, which $LCSDD_PROGRAM names."""

import contextlib
import functools
import json
import os
import pty
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("LCSDD_PROGRAM", str(ROOT / "build/release/lcsdd"))
PATIENCE = 120  # Seconds after which a run counts as hung.
PIPES = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}

STRINGS = ["ABCDBBADC", "CBABCDADB", "BCADCBDAB", "DBCABDCBA"]
SMALL = "".join(f">name{i}\n{string}\n" for i, string in enumerate(STRINGS, 1))


def lcsdd(*arguments, stdin="", **options):
    """`stdin` is text or an open file."""
    options["input" if isinstance(stdin, str) else "stdin"] = stdin
    return subprocess.run([PROGRAM, *map(str, arguments)], timeout=PATIENCE, **(PIPES | options))


def on_terminal(*arguments, **options):
    """What the program shows on a terminal that is its standard error."""
    screen, terminal = pty.openpty()
    lcsdd(*arguments, stderr=terminal, env=os.environ | {"TERM": "xterm"}, **options)
    os.close(terminal)
    shown = b""
    with open(screen, "rb", buffering=0) as stream, contextlib.suppress(OSError):
        while chunk := stream.read(4096):
            shown += chunk
    return shown


def wait_until(condition):
    end = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < end, "it never happened"
        time.sleep(0.005)
    return value


def hard_instance():
    """No method finishes on this one."""
    return lcsdd("generate", "--strings", 30, "--length", 600).stdout


class ProgramTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def result_of(self, command, *arguments, stdin=""):
        process = lcsdd(command, "--json", *arguments, stdin=stdin)
        self.assertEqual(process.returncode, 0, process.stderr)
        return json.loads(process.stdout)

    bound = functools.partialmethod(result_of, "bound")
    solve = functools.partialmethod(result_of, "solve")

    def assert_refused(self, process, message):
        self.assertEqual((process.returncode, process.stdout), (2, ""), process.stderr)
        self.assertIn(message, process.stderr)
