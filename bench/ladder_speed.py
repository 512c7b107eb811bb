#!/usr/bin/python3
"""Time the ladder on the first five strings of benchmark files: on one thread, on two, and
beside a yardstick that is run as `YARDSTICK FILE 5`."""

import argparse
import tempfile
from pathlib import Path

from arguments import add_program
from thread_table import print_header, print_row, seconds_for

STRINGS = 5


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
    parser.add_argument("--yardstick", type=Path, required=True, metavar="PROGRAM")
    parser.add_argument("--repeats", type=int, default=7)
    add_program(parser)
    args = parser.parse_args()

    print_header()
    with tempfile.TemporaryDirectory() as folder:
        subset = Path(folder) / "subset"
        for file in args.files:
            header, *rows = file.read_bytes().split(b"\n")
            header = b"%d %s" % (STRINGS, header.split()[1])
            subset.write_bytes(b"\n".join([header, *rows[:STRINGS]]))
            yardstick = seconds_for([args.yardstick.absolute(), subset, str(STRINGS)])
            print_row(file.name, yardstick, [args.program, "bound", subset], args.repeats)


if __name__ == "__main__":
    main()
