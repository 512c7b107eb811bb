"""Each released header is installed, compiles alone, and gives the names that it gave."""

import os
import re
import subprocess
from pathlib import Path

from program import PATIENCE, PIPES, PROGRAM, ProgramTest
from released import lines_of

BUILD = Path(PROGRAM).parent
COMPILER = [os.environ.get("CXX", "c++"), "-std=c++20"]
# Most of the time goes to these. A header gets them precompiled only if it includes them all, so
# that a missing include still shows.
COMMON = {"chrono", "functional", "optional", "stop_token", "string", "vector"}
HEADERS = {header: words for header, *words in map(str.split, lines_of("headers.txt"))}


def names_of(header):
    return {name for word in HEADERS[header]
            for name in (names_of(word) if word.endswith(".hpp") else [word])}


def use_of(name):
    """A type, whose name has a capital, must be complete."""
    if name.islower():
        return f"namespace for_{name.replace('::', '_')} {{ using lcsdd::{name}; }}\n"
    return f"static_assert(sizeof(lcsdd::{name}) > 0);\n"


def includes_of(file, folder):
    """What the file includes, also by way of the folder's other headers."""
    names = set(re.findall(r"^#include <(.*?)>", file.read_text(), re.M))
    return names.union(*(includes_of(folder / name, folder) for name in names
                         if (folder / name).is_file()))


class Headers(ProgramTest):
    def assert_runs(self, *command, stdin=""):
        process = subprocess.run(command, input=stdin, timeout=PATIENCE, **PIPES)
        self.assertEqual(process.returncode, 0, process.stderr[:4000])

    def test_installed_headers(self):
        self.assert_runs("cmake", "--install", BUILD, "--prefix", self.folder)
        include = self.folder / "include"
        common = self.write("common.hpp", "".join(f"#include <{n}>\n" for n in sorted(COMMON)))
        self.assert_runs(*COMPILER, "-x", "c++-header", common, "-o", f"{common}.gch")
        for header in HEADERS:
            with self.subTest(header):
                file = include / "lcsdd" / header
                self.assertTrue(file.is_file(), "it is not installed")
                shortcut = ["-include", common] if COMMON <= includes_of(file, include) else []
                uses = "".join(map(use_of, sorted(names_of(header))))
                self.assert_runs(*COMPILER, *shortcut, "-fsyntax-only", "-I", include, "-x", "c++",
                                 "-", stdin=f"#include <lcsdd/{header}>\n{uses}")
