#!/usr/bin/python3
"""Time the ladder on the first five strings of benchmark files: on one thread, on two, and
beside a yardstick that is run as `YARDSTICK FILE 5`.

The last column is what the machine gains from running two one-thread copies at once, which no
threading can beat. The ladder's runs take turns, and each figure is their median."""

import argparse
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

from arguments import add_program

STRINGS = 5


def seconds_for(command: list[str | Path], copies: int = 1) -> float:
    start = time.perf_counter()
    processes = [subprocess.Popen(command, stdout=subprocess.DEVNULL) for _ in range(copies)]
    if any([process.wait() for process in processes]):
        raise SystemExit(f"{command[0]} failed")
    return time.perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
    parser.add_argument("--yardstick", type=Path, required=True, metavar="PROGRAM")
    parser.add_argument("--repeats", type=int, default=7)
    add_program(parser)
    args = parser.parse_args()

    columns = ["yardstick", "1 thread", "2 threads", "y / 1", "1 / 2", "machine"]
    print(f"{'file':<18}" + "".join(f"{column:>10}" for column in columns))
    with tempfile.TemporaryDirectory() as folder:
        subset = Path(folder) / "subset"
        for file in args.files:
            header, *rows = file.read_bytes().split(b"\n")
            header = b"%d %s" % (STRINGS, header.split()[1])
            subset.write_bytes(b"\n".join([header, *rows[:STRINGS]]))
            yardstick = seconds_for([args.yardstick.absolute(), subset, str(STRINGS)])
            ours = [args.program, "bound", subset, "--quiet", "--time-limit", "none", "--threads"]
            turns = [(seconds_for([*ours, "1"]), seconds_for([*ours, "2"]),
                      seconds_for([*ours, "1"], copies=2)) for _ in range(args.repeats)]
            one, two, both = (statistics.median(turn[at] for turn in turns) for at in range(3))
            figures = [yardstick, one, two, yardstick / one, one / two, 2 * one / both]
            print(f"{file.name:<18}" + "".join(f"{figure:10.2f}" for figure in figures), flush=True)


if __name__ == "__main__":
    main()
