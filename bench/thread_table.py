"""The table that ladder_speed.py and leader_speed.py print: a command's time on one thread and on
two, beside a yardstick's. Its last column is what the machine gains from running two one-thread
copies at once, which no threading can beat. The runs take turns, and each figure is a median."""

import statistics
import subprocess
import time
from pathlib import Path

COLUMNS = ["yardstick", "1 thread", "2 threads", "y / 1", "1 / 2", "machine"]


def seconds_for(command: list[str | Path], copies: int = 1) -> float:
    start = time.perf_counter()
    processes = [subprocess.Popen(command, stdout=subprocess.DEVNULL) for _ in range(copies)]
    if any([process.wait() for process in processes]):
        raise SystemExit(f"{command[0]} failed")
    return time.perf_counter() - start


def print_header() -> None:
    print(f"{'file':<24}" + "".join(f"{column:>10}" for column in COLUMNS))


def print_row(name: str, yardstick: float, command: list[str | Path], repeats: int) -> None:
    run = [*command, "--quiet", "--time-limit", "none", "--threads"]
    turns = [(seconds_for([*run, "1"]), seconds_for([*run, "2"]),
              seconds_for([*run, "1"], copies=2)) for _ in range(repeats)]
    one, two, both = (statistics.median(turn[at] for turn in turns) for at in range(3))
    figures = [yardstick, one, two, yardstick / one, one / two, 2 * one / both]
    print(f"{name:<24}" + "".join(f"{figure:10.2f}" for figure in figures), flush=True)
