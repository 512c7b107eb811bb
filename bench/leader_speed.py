#!/usr/bin/python3
"""Time one leader pass on one thread and on two, beside a yardstick that is run as
`YARDSTICK FILE SOLUTION_FILE WIDTH` and compiles the same kind of pass.

Our time is that of a whole `bound` run, with its search for a solution."""

import argparse
import json
import tempfile
from pathlib import Path

from arguments import add_program
from scoring.runs import execute
from thread_table import print_header, print_row, seconds_for


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
    parser.add_argument("--yardstick", type=Path, metavar="PROGRAM")
    parser.add_argument("--width", default="500")
    parser.add_argument("--repeats", type=int, default=3)
    add_program(parser)
    args = parser.parse_args()

    print_header()
    for file in args.files:
        yardstick = float("nan")
        if args.yardstick:
            solved = execute([args.program, "solve", file, "--json", "--focus", "solution",
                              "--time-limit", "2"])
            with tempfile.NamedTemporaryFile("w") as word:
                print(json.loads(solved.stdout)["solution"], file=word, flush=True)
                yardstick = seconds_for([args.yardstick.absolute(), file, word.name, args.width])
        ours = [args.program, "bound", file, "--method", "leader", "--width", args.width]
        print_row(file.name, yardstick, ours, args.repeats)


if __name__ == "__main__":
    main()
