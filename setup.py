"""Lets pip build the Python package, whose compiled module comes from CMake.

CMAKE_ARGS may hold further options for CMake."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        folder = ROOT / "build" / "pip"
        configure = [
            "cmake", "-S", str(ROOT), "-B", str(folder), *["-GNinja"] * bool(shutil.which("ninja")),
            "-DCMAKE_BUILD_TYPE=Release", f"-DPython_EXECUTABLE={sys.executable}",
            "-DLCSDD_BUILD_PYTHON=ON", "-DLCSDD_BUILD_PROGRAM=OFF", "-DLCSDD_INSTALL=OFF",
            "-DLCSDD_BUILD_TESTS=OFF", "-DLCSDD_BUILD_BENCHMARKS=OFF",
            *shlex.split(os.environ.get("CMAKE_ARGS", ""))]
        # The cache of an earlier build may name another Python.
        (folder / "CMakeCache.txt").unlink(missing_ok=True)
        if not shutil.which("cmake") or subprocess.run(configure, check=False).returncode != 0:
            raise SystemExit("lcsdd cannot be configured. docs/python.md lists what it needs.")
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", str(os.cpu_count() or 1))
        subprocess.run(["cmake", "--build", str(folder), "--parallel", jobs], check=True)
        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(folder / "python" / "lcsdd" / target.name, target)


setup(version=re.findall(r"^  VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text(), re.M)[0],
      ext_modules=[Extension("lcsdd._core", sources=[])],
      cmdclass={"build_ext": BuildWithCMake})
