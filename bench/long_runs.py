#!/usr/bin/python3
"""Measure a proof under kills, or on MPI ranks, and print a Markdown table.

`kills`: SIGKILL at random moments, each followed by the same command. It exits with 1 if the bounds
ever get worse, or the optimum is not that of an unbroken run. `ranks`: runs that take turns.
Arguments after `--` go to every run, and name the instance."""

import argparse
import json
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

from arguments import add_program, split_at_dashes
from launching import mpirun


def finish(command: list[str]) -> tuple[dict[str, Any], float, str]:
    """The result, the seconds, and the last line of progress."""
    start = time.monotonic()
    process = subprocess.run([*command, "--json"], capture_output=True, text=True, check=True)
    return json.loads(process.stdout), time.monotonic() - start, process.stderr.splitlines()[-1]


def kills(solve: list[str], count: int, every: float, folder: Path) -> None:
    checkpoint, copy = folder / "checkpoint", folder / "copy"
    endless = [*solve, "--time-limit", "none", "--checkpoint-every", str(every), "--checkpoint"]
    unbroken, seconds, _ = finish([*endless, str(folder / "unbroken")])
    optimum = unbroken["upper_bound"]
    moments = random.Random(1)
    last, done, proofs, spent, largest = (0, 2**31), 0, 0, 0.0, 0
    while True:
        start = time.monotonic()
        with subprocess.Popen([*endless, str(checkpoint), "--quiet"],
                              stdout=subprocess.DEVNULL) as process:
            try:
                process.wait(moments.uniform(0, seconds / 8) if done < count else None)
            except subprocess.TimeoutExpired:
                process.kill()
                done += 1
        spent += time.monotonic() - start
        if not checkpoint.exists():
            continue
        largest = max(largest, copy.write_bytes(checkpoint.read_bytes()))
        saved = finish([*solve, "--time-limit", "1e-9", "--checkpoint", str(copy)])[0]
        now = saved["lower_bound"], saved["upper_bound"]
        is_valid = last[0] <= now[0] <= optimum <= now[1] <= last[1]
        if not is_valid or process.returncode > 0 or (process.returncode == 0 and now[0] < now[1]):
            raise SystemExit(f"{last} became {now}, with status {process.returncode}")
        last = now
        if process.returncode == 0:
            proofs += 1
            if done >= count:
                break
            checkpoint.unlink()
            last = 0, 2**31
    print("| Optimum | Unbroken, s | Kills | Proofs | Seconds for each | Largest file, KB |")
    print(f"|--:|--:|--:|--:|--:|--:|\n| {optimum} | {seconds:.1f} | {done} | {proofs} | "
          f"{spent / proofs:.1f} | {largest / 1000:,.0f} |")


def ranks(solve: list[str], counts: list[int], repeats: int) -> None:
    """No ranks stands for the ordinary program."""
    runs: dict[int, list[tuple[dict[str, Any], float, str]]] = {count: [] for count in counts}
    for _ in range(repeats):
        for count in counts:
            launch = mpirun(count, Path(f"{solve[0]}-mpi")) if count else solve[:1]
            runs[count].append(finish([*launch, *solve[1:]]))
    medians = {count: statistics.median(run[1] for run in runs[count]) for count in counts}
    print("| Ranks | Bounds | Median s | First / this | Last run |\n|--:|---|--:|--:|---|")
    for count, median in medians.items():
        found = {f"{run[0]['lower_bound']} to {run[0]['upper_bound']}" for run in runs[count]}
        print(f"| {count} | {', '.join(sorted(found))} | {median:.1f} | "
              f"{medians[counts[0]] / median:.2f} | {runs[count][-1][2] if count else ''} |")


def main() -> None:
    own, passed_on = split_at_dashes(sys.argv[1:])
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", choices=["kills", "ranks"])
    parser.add_argument("--kills", type=int, default=50)
    parser.add_argument("--every", type=float, default=0.2, help="seconds between checkpoints")
    parser.add_argument("--ranks", type=int, nargs="+", default=[1, 2], help="0: without MPI")
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--command", choices=["solve", "bound"], default="solve")
    add_program(parser)
    args = parser.parse_args(own)
    command = [str(args.program), args.command, *passed_on]
    if args.table == "ranks":
        return ranks(command, args.ranks, args.repeats)
    with tempfile.TemporaryDirectory() as folder:
        kills(command, args.kills, args.every, Path(folder))


if __name__ == "__main__":
    main()
