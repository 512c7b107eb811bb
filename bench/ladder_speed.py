#!/usr/bin/python3
"""Time the ladder on the first five strings of benchmark files: on one thread, on two, and
beside a yardstick that is run as `YARDSTICK FILE 5`. Each figure is the best of a few runs."""

import argparse
import subprocess
import tempfile
import time
from pathlib import Path

STRINGS = 5


def best_seconds(command: list[str | Path], repeats: int) -> float:
    seconds = []
    for _ in range(repeats):
        start = time.perf_counter()
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
        seconds.append(time.perf_counter() - start)
    return min(seconds)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
    parser.add_argument("--yardstick", type=Path, required=True, metavar="PROGRAM")
    parser.add_argument("--repeats", type=int, default=2)
    parser.add_argument("--program", type=Path,
                        default=Path(__file__).resolve().parents[1] / "build/release/lcsdd")
    args = parser.parse_args()

    print(f"{'file':<18}{'yardstick':>10}{'1 thread':>10}{'2 threads':>10}{'y / 1':>8}{'1 / 2':>8}")
    with tempfile.TemporaryDirectory() as folder:
        subset = Path(folder) / "subset"
        for file in args.files:
            header, *rows = file.read_bytes().split(b"\n")
            header = b"%d %s" % (STRINGS, header.split()[1])
            subset.write_bytes(b"\n".join([header, *rows[:STRINGS]]))
            theirs = [args.yardstick.absolute(), subset, str(STRINGS)]
            yardstick = best_seconds(theirs, args.repeats)
            ours = [args.program, "bound", subset, "--quiet", "--time-limit", "none", "--threads"]
            one, two = (best_seconds([*ours, threads], args.repeats) for threads in "12")
            print(f"{file.name:<18}{yardstick:10.2f}{one:10.2f}{two:10.2f}"
                  f"{yardstick / one:8.2f}{one / two:8.2f}", flush=True)


if __name__ == "__main__":
    main()
