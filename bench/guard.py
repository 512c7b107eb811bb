#!/usr/bin/python3
"""Compare the speed of this build with that of another, on one case for each kind of search.

The two programs take turns. A row has each one's median nodes and least seconds, since noise only
adds time. The exit status is 1 if some case is slower than the tolerance allows. The instances are
generated.

The proofs start from an optimal solution, so that they refute a fixed target and no heuristic's
luck counts. Where a case names a search, a checkpoint makes that search the whole run."""

import argparse
import json
import statistics
import struct
import sys
import tempfile
import zlib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from arguments import add_program
from scoring.runs import execute

# The kinds of search, as docs/formats.md numbers them.
DEPTH_FIRST, RUNG, VARIANT_PATHS = 1, 2, 5


@dataclass
class Case:
    name: str
    instance: str
    command: str
    is_proof: bool = False
    search: int | None = None


PALINDROMIC = "solve --problem palindromic"
CASES = [
    Case("rung", "--strings 5 --length 520", "solve", True, RUNG),
    Case("rung-of-seven", "--strings 7 --length 450 --alphabet 20", "solve", True, RUNG),
    Case("depth-first", "--strings 50 --length 84", "solve", True, DEPTH_FIRST),
    Case("depth-first-auto", "--strings 50 --length 86", "solve", True),
    Case("beam", "--strings 20 --length 600",
         "solve --method beam --guide ex --width 10000 --no-polish"),
    Case("astar-c", "--strings 10 --length 600", "bound --method astar --open-limit 30000"),
    Case("palindromic-layers", "--strings 3 --length 330", PALINDROMIC, True),
    Case("palindromic-paths", "--strings 30 --length 126", PALINDROMIC, True, VARIANT_PATHS),
    Case("square", "--strings 2 --length 260", "solve --problem square", True),
]


def run(program: Path, arguments: list[str | Path]) -> str:
    process = execute([program.absolute(), *arguments])
    if process.returncode != 0:
        raise SystemExit(f"{program}: {process.stderr.strip()}")
    return process.stdout


def with_open_search(finished: bytes, kind: int, strings: int) -> bytes:
    """Takes the checkpoint of a finished proof, and reopens it at the root."""
    start = len(b"lcsdd checkpoint\n") + 12
    [optimum] = struct.unpack_from("<Q", finished, start)
    members = list(range(strings)) if kind != VARIANT_PATHS else []
    # A rung's root is a depth of 0, and a state of 16-bit zeros in whole blocks of eight.
    root = [0] * (1 + 4 * -(-strings // 8)) if kind == RUNG else []

    def numbers(items: list[int]) -> bytes:
        return struct.pack(f"<Q{len(items)}I", len(items), *items)

    empty = numbers([])
    body = (finished[:start + 8 + 4 * optimum] + 2 * empty  # The solution.
            + struct.pack("<i", optimum + 1) + 3 * empty  # The bound, and no finished rung.
            + struct.pack("<?Ii", True, kind, optimum + 1) + numbers(members)
            + struct.pack("<?iQi", False, optimum, 1, 2**31 - 1) + numbers(root))
    return body + struct.pack("<I", zlib.crc32(body))


def measure(case: Case, programs: list[Path], threads: int, repeats: int,
            folder: Path) -> list[list[dict[str, Any]]]:
    """The results of each program. The first one is the baseline, and prepares the case."""
    instance, checkpoint, optimum = folder / "instance", folder / "checkpoint", folder / "optimum"
    instance.write_text(run(programs[0], ["generate", *case.instance.split()]), encoding="utf-8")
    arguments: list[str | Path] = [*case.command.split(), instance, "--json", "--quiet",
                                   "--time-limit", "600", "--memory-limit", "4G"]
    saved = b""
    if case.is_proof:
        checkpoint.unlink(missing_ok=True)
        arguments += ["--focus", "proof"]
        solved = run(programs[0], [*arguments, "--checkpoint", checkpoint])
        optimum.write_text(solved, encoding="utf-8")
        if case.search:
            strings = json.loads(solved)["instance"]["strings"]
            saved = with_open_search(checkpoint.read_bytes(), case.search, strings)
        arguments += ["--checkpoint", checkpoint] if saved else ["--initial", optimum]

    results: list[list[dict[str, Any]]] = [[] for _ in programs]
    for _ in range(repeats):
        for program, own in zip(programs, results):
            checkpoint.write_bytes(saved)
            own.append(json.loads(run(program, [*arguments, "--threads", str(threads)])))
    bounds = {(result["lower_bound"], result["upper_bound"]) for own in results for result in own}
    if len(bounds) > 1:
        raise SystemExit(f"{case.name}: the runs end with different bounds, {sorted(bounds)}")
    return results


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("baseline", type=Path, help="the lcsdd program of the other build")
    parser.add_argument("--case", action="append", choices=[case.name for case in CASES])
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--tolerance", type=float, default=1.05, help="the highest ratio of times")
    add_program(parser)
    args = parser.parse_args()

    print("| Case | Baseline's nodes | Nodes | Baseline's time | Time | Ratio |")
    print("|---|--:|--:|--:|--:|--:|")
    slower = []
    for case in (case for case in CASES if not args.case or case.name in args.case):
        with tempfile.TemporaryDirectory() as folder:
            results = measure(case, [args.baseline, args.program], args.threads, args.repeats,
                              Path(folder))
        nodes = [statistics.median(result["nodes"] for result in own) for own in results]
        seconds = [min(result["seconds"] for result in own) for own in results]
        ratio = seconds[1] / seconds[0]
        print(f"| {case.name} | {nodes[0]:,.0f} | {nodes[1]:,.0f} | {seconds[0]:.2f} s "
              f"| {seconds[1]:.2f} s | {ratio:.2f} |", flush=True)
        if ratio > args.tolerance:
            slower.append(case.name)
    if slower:
        sys.exit(f"Slower than the baseline: {', '.join(slower)}")


if __name__ == "__main__":
    main()
