#!/usr/bin/python3
"""Time `solve` on files under several settings, one run at a time, and print a Markdown table.

A cell is the median of the seconds to a proof, or else the bounds of the last run. The settings
take turns, so that a noisy machine slows them alike. Options after `--` go to every run."""

import argparse
import statistics
import sys
from pathlib import Path
from typing import Any

from arguments import add_program, split_at_dashes
from scoring.runs import run_one

METHODS = ["--method auto", "--method bnb", "--method bnb --relaxation top-down",
           "--method bnb --relaxation astar", "--method astar"]


def cell(results: list[dict[str, Any]]) -> str:
    last = results[-1]
    if any(result["status"] != "optimal" for result in results):
        return f"{last['lower_bound']} to {last['upper_bound']}"
    return f"{statistics.median(result['seconds'] for result in results):.2f} s"


def row(program: Path, file: Path, settings: list[list[str]], repeats: int) -> str:
    results: list[list[dict[str, Any]]] = [[] for _ in settings]
    for _ in range(repeats):
        for column, options in zip(results, settings):
            run = run_one(program, "solve", file.parent, file.name, options)
            if run.error:
                raise SystemExit(f"{file}: {run.error}")
            column.append(run.result)
    runs = [result for column in results for result in column]
    best = max(result["lower_bound"] for result in runs)
    if best > min(result["upper_bound"] for result in runs):
        raise SystemExit(f"{file}: one run's bound is below another's solution")
    peak = max(result["peak_memory_bytes"] for result in runs) >> 20
    return f"| {file.name} | {best} | {' | '.join(map(cell, results))} | {peak} MiB |"


def main() -> None:
    own, passed_on = split_at_dashes(sys.argv[1:])
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
    parser.add_argument("--setting", action="append", metavar="OPTIONS",
                        help="a column, as in --setting='--threads 1'; default: the exact methods")
    parser.add_argument("--repeats", type=int, default=1)
    add_program(parser)
    args = parser.parse_args(own)

    names = args.setting or METHODS
    settings = [name.split() + passed_on for name in names]
    print(f"| File | Solution | {' | '.join(f'`{name}`' for name in names)} | Peak |")
    print("|---|" + "--:|" * (len(names) + 2))
    for file in args.files:
        print(row(args.program, file, settings, args.repeats), flush=True)


if __name__ == "__main__":
    main()
