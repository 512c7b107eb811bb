#!/usr/bin/python3
"""Time one leader pass on one thread and on two, beside a yardstick that is run as
`YARDSTICK FILE SOLUTION_FILE WIDTH` and compiles the same kind of pass.

Our time is that of a whole `bound` run, with its search for a solution. The last column is what the
machine gains from running two one-thread copies at once. Each of our figures is a median."""

import argparse
import json
import statistics
import tempfile
from pathlib import Path

from arguments import add_program
from ladder_speed import seconds_for
from scoring.runs import execute


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
    parser.add_argument("--yardstick", type=Path, metavar="PROGRAM")
    parser.add_argument("--width", default="500")
    parser.add_argument("--repeats", type=int, default=3)
    add_program(parser)
    args = parser.parse_args()

    columns = ["yardstick", "1 thread", "2 threads", "y / 1", "1 / 2", "machine"]
    print(f"{'file':<24}" + "".join(f"{column:>10}" for column in columns))
    for file in args.files:
        yardstick = float("nan")
        if args.yardstick:
            solved = execute([args.program, "solve", file, "--json", "--focus", "solution",
                              "--time-limit", "2"])
            with tempfile.NamedTemporaryFile("w") as word:
                print(json.loads(solved.stdout)["solution"], file=word, flush=True)
                yardstick = seconds_for([args.yardstick.absolute(), file, word.name, args.width])
        ours = [args.program, "bound", file, "--method", "leader", "--width", args.width,
                "--quiet", "--time-limit", "none", "--threads"]
        turns = [(seconds_for([*ours, "1"]), seconds_for([*ours, "2"]),
                  seconds_for([*ours, "1"], copies=2)) for _ in range(args.repeats)]
        one, two, both = (statistics.median(turn[at] for turn in turns) for at in range(3))
        figures = [yardstick, one, two, yardstick / one, one / two, 2 * one / both]
        print(f"{file.name:<24}" + "".join(f"{figure:10.2f}" for figure in figures), flush=True)


if __name__ == "__main__":
    main()
