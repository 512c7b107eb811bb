#!/usr/bin/python3
"""Run large generated instances under outside caps, and print Markdown tables.

`shapes`: `bound` and `solve` on each shape. `methods`: every problem and method on each, with the
worst figures. `growth`: reading and indexing at growing sizes. Time and memory are measured from
outside, which needs GNU time. A run that breaks a limit, fails or has crossed bounds is listed, and
the exit status is then 1."""

import argparse
import json
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any

from arguments import add_program, split_at_dashes

# As the options of `generate`.
SHAPES = {
    "20 × 600": "--strings 20 --length 600",
    "200 × 600": "--strings 200 --length 600",
    "2,000 × 600": "--strings 2000 --length 600",
    "20 × 6,000": "--strings 20 --length 6000",
    "5,000 × 1,000": "--strings 5000 --length 1000",
    "20 related × 30,000": "--strings 20 --length 30000 --kind related --mutation-rate 0.02",
    "8 × 100,000": "--strings 8 --length 100000",
    "10 × 5,000 tokens from 50,000": "--strings 10 --length 5000 --tokens --alphabet 50000",
    "10 related × 5,000 tokens from 50,000":
        "--strings 10 --length 5000 --tokens --alphabet 50000 --kind related --mutation-rate 0.02",
    "100,000 × 100": "--strings 100000 --length 100",
    "2 related × 10,000,000": "--strings 2 --length 10000000 --kind related",
    "2 × 1,000,000 tokens from 1,000,000":
        "--strings 2 --length 1000000 --tokens --alphabet 1000000",
}
PROBLEMS = ["lcs", "constrained", "palindromic", "square", "repetition-free", "arc-preserving"]
METHODS = {
    "bound": "auto root top-down astar projection leader",
    "solve": "auto greedy beam bnb astar astar-beam astar-acs aps clique rls rvns",
    "diagram": "auto exact restricted top-down astar leader",
}


@dataclass
class Outcome:
    seconds: float
    mebibytes: float
    result: dict[str, Any]


@dataclass
class Bench:
    program: Path
    folder: Path
    seconds: float
    mebibytes: int
    options: list[str]
    faults: list[str] = field(default_factory=list)

    def generate(self, shape: str, problem: str = "lcs") -> Path:
        path = self.folder / "instance"
        with path.open("wb") as file:
            subprocess.run([self.program, "generate", "--problem", problem, *shape.split()],
                           stdout=file, check=True)
        return path

    def cap(self) -> None:
        """Addresses that are reserved count too, so this cap is well above the resident limit."""
        most = (2 * self.mebibytes + 512) << 20
        resource.setrlimit(resource.RLIMIT_AS, (most, most))

    def run(self, name: str, *arguments: str | Path) -> Outcome:
        # GNU time is the parent, since a child's peak counts the memory that it was forked with.
        command = ["time", "--format", "%M", "--output", self.folder / "peak",
                   "timeout", "--signal", "KILL", str(2 * self.seconds + 5), self.program,
                   *arguments, "--json", "--quiet", "--time-limit", str(self.seconds),
                   "--memory-limit", f"{self.mebibytes}M", *self.options]
        with (self.folder / "result").open("w+b") as output:
            start = time.monotonic()
            process = subprocess.run(list(map(str, command)), stdout=output, stderr=subprocess.PIPE,
                                     encoding="utf-8", preexec_fn=self.cap, check=False)
            seconds = time.monotonic() - start
            output.seek(0)
            result = json.load(output) if process.returncode == 0 else {}
        kibibytes = int((self.folder / "peak").read_text().split()[-1])
        outcome = Outcome(seconds, kibibytes / 1024, result)
        for broken, fault in [
            (process.returncode != 0, f"exit {process.returncode}: {process.stderr.strip()}"),
            (seconds > self.seconds + max(0.5, 0.02 * self.seconds), f"{seconds:.2f} s"),
            (outcome.mebibytes > 1.1 * self.mebibytes, f"{outcome.mebibytes:.0f} MiB"),
            ((result.get("lower_bound") or 0) > (result.get("upper_bound") or 0), "crossed bounds"),
        ]:
            if broken:
                self.faults.append(f"{name}: {fault}")
                print(self.faults[-1], file=sys.stderr, flush=True)
        return outcome


def shape_rows(bench: Bench, shapes: dict[str, str], _problems: list[str]) -> Iterator[str]:
    yield "| Shape | `bound` | s | MiB | `solve` | s | MiB |\n|---|--:|--:|--:|--:|--:|--:|"
    for name, shape in shapes.items():
        path = bench.generate(shape)
        cells = []
        for command in ("bound", "solve"):
            outcome = bench.run(f"{name}, {command}", command, path)
            bounds = (outcome.result.get(key) for key in ("lower_bound", "upper_bound"))
            cells += [" to ".join(f"{bound:,}" for bound in bounds if bound is not None),
                      f"{outcome.seconds:.2f}", f"{outcome.mebibytes:.0f}"]
        yield f"| {name} | {' | '.join(cells)} |"


def methods_of(problem: str) -> Iterator[tuple[str, str]]:
    foreign = {"clique"} if problem in ("constrained", "square") else set()
    foreign |= set() if problem == "square" else {"rls", "rvns"}
    foreign |= set() if problem == "lcs" else {"leader"}
    for command, methods in METHODS.items():
        yield from ((command, method) for method in methods.split() if method not in foreign)


def method_rows(bench: Bench, shapes: dict[str, str], problems: list[str]) -> Iterator[str]:
    yield "| Shape | Runs | Most s | Most MiB |\n|---|--:|--:|--:|"
    for name, shape in shapes.items():
        outcomes = []
        for problem in problems:
            if problem in ("constrained", "arc-preserving") and "--tokens" in shape:
                continue  # No format holds tokens with a pattern or arcs.
            words = shape.split()
            own = " ".join(words[2:]) if problem == "arc-preserving" else shape
            path = bench.generate(own, problem)
            for command, method in methods_of(problem):
                output = ["-o", str(bench.folder / "diagram.json")] * (command == "diagram")
                outcomes.append(bench.run(f"{name}, {problem}, {command} {method}", command, path,
                                          "--problem", problem, "--method", method, *output))
                outcomes[-1].result.clear()
        yield (f"| {name} | {len(outcomes)} | {max(o.seconds for o in outcomes):.2f} | "
               f"{max(o.mebibytes for o in outcomes):.0f} |")


def growth_rows(bench: Bench, _shapes: dict[str, str], _problems: list[str]) -> Iterator[str]:
    """The first bound marks the end of reading. Equal strings are solved by one greedy pass."""
    yield "| Shape | Read, s | Indexed and solved, s | MiB |\n|---|--:|--:|--:|"
    for strings, length in [(4000, 500), (16000, 500), (64000, 500),
                            (100, 20000), (100, 80000), (100, 320000)]:
        path = bench.generate(f"--strings {strings} --length {length} --kind related "
                              "--mutation-rate 0")
        name = f"{strings:,} × {length:,}"
        outcome = bench.run(name, "solve", path, "--method", "greedy")
        read = outcome.result["trace"][0]["seconds"]
        yield (f"| {name} | {read:.2f} | {outcome.seconds:.2f} | "
               f"{outcome.mebibytes:.0f} |")


def main() -> None:
    tables = {"shapes": shape_rows, "methods": method_rows, "growth": growth_rows}
    own, passed_on = split_at_dashes(sys.argv[1:])
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", choices=tables)
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--mebibytes", type=int, default=1024)
    parser.add_argument("--shapes", nargs="+", default=["*"], metavar="GLOB")
    parser.add_argument("--problems", nargs="+", default=PROBLEMS, choices=PROBLEMS)
    add_program(parser)
    args = parser.parse_args(own)
    shapes = {name: shape for name, shape in SHAPES.items()
              if any(fnmatchcase(name, glob) for glob in args.shapes)}
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(args.program, Path(folder), args.seconds, args.mebibytes, passed_on)
        for row in tables[args.table](bench, shapes, args.problems):
            print(row, flush=True)
    sys.exit(1 if bench.faults else 0)


if __name__ == "__main__":
    main()
