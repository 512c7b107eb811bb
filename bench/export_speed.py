#!/usr/bin/python3
"""Show how the time and memory of exporting grow with the diagram.

For each width, a top-down diagram of ten random strings is compiled and saved as JSON, and that
file is loaded and converted. The figures are CPU seconds and peak MiB, and beside them the same for
a million nodes and arcs, which stay level if the growth is linear."""

import argparse
import json
import os
import subprocess
import tempfile
from pathlib import Path

from arguments import add_program

CONVERSIONS = {
    "load, .json": ["-o", "copy.json"],
    "load, .dot": ["-o", "copy.dot", "--layout-limit", "none"],
    "load, .html": ["-o", "copy.html"],
    "load, reduce, cut": ["-o", "copy.json", "--reduce", "--slack", "0"],
}


def cpu_seconds() -> float:
    times = os.times()
    return times.children_user + times.children_system


def measure(program: Path, arguments: list[str], folder: str) -> tuple[int, float, float]:
    """The number of nodes and arcs, the seconds and the MiB."""
    start = cpu_seconds()
    output = subprocess.check_output(
        [program, "diagram", *arguments, "--json", "--quiet", "--threads", "1",
         "--time-limit", "none"], cwd=folder)
    statistics = json.loads(output)
    return (statistics["nodes"] + statistics["arcs"], cpu_seconds() - start,
            statistics["peak_memory_bytes"] / 2**20)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("widths", nargs="*", type=int, default=[100, 400, 1600], metavar="WIDTH")
    add_program(parser)
    args = parser.parse_args()
    program = args.program.absolute()

    print(f"{'step':<18}{'nodes+arcs':>11}{'s':>8}{'MiB':>8}{'s / M':>8}{'MiB / M':>8}")
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "strings").write_bytes(subprocess.check_output([program, "generate"]))
        for width in args.widths:
            options = ["strings", "--method", "top-down", "--width", str(width), "-o", "saved.json"]
            runs = {"compile, .json": measure(program, options, folder)}
            for step, conversion in CONVERSIONS.items():
                runs[step] = measure(program, ["saved.json", *conversion], folder)
            size = runs["compile, .json"][0]
            for step, (_, seconds, mebibytes) in runs.items():
                print(f"{step:<18}{size:>11}{seconds:8.2f}{mebibytes:8.0f}"
                      f"{seconds / size * 1e6:8.2f}{mebibytes / size * 1e6:8.0f}", flush=True)


if __name__ == "__main__":
    main()
