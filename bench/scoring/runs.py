"""Runs lcsdd, and saves and loads what it printed."""

import json
import os
import subprocess
import sys
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any


@dataclass
class Run:
    file: str
    options: list[str]
    result: dict[str, Any] = field(default_factory=dict)
    error: str = ""
    more_files: list[str] = field(default_factory=list)


def execute(arguments: list[str | Path]) -> subprocess.CompletedProcess[str]:
    return subprocess.run(arguments, stdin=subprocess.DEVNULL, capture_output=True,
                          encoding="utf-8", errors="replace", check=False)


def describe(result: dict[str, Any]) -> str:
    lower = "" if result["lower_bound"] is None else f"{result['lower_bound']} to "
    return f"{lower}{result['upper_bound']} in {result['seconds']:.2f} s"


def run_one(program: Path, command: str, instances: Path, file: str, options: list[str]) -> Run:
    process = execute(
        [program.absolute(), command, instances / file, "--json", "--quiet", *options])
    if process.returncode != 0:
        return Run(file, options, error=f"exit {process.returncode}: {process.stderr.strip()}")
    return Run(file, options, result=json.loads(process.stdout))


def run_all(program: Path, command: str, instances: Path, files: list[str], options: list[str],
            save: Path | None) -> list[Run]:
    """Runs one file at a time, so that the runs do not disturb each other's timing."""
    runs = []
    with open(save or os.devnull, "w", encoding="utf-8") as saved:
        for number, file in enumerate(files, 1):
            run = run_one(program, command, instances, file, options)
            print(json.dumps(asdict(run)), file=saved, flush=True)
            outcome = run.error or describe(run.result)
            print(f"[{number}/{len(files)}] {file}: {outcome}", file=sys.stderr)
            runs.append(run)
    return runs


def load_runs(path: Path) -> list[Run]:
    runs = []
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
        try:
            runs.append(Run(**json.loads(line)))
        except (TypeError, ValueError) as error:
            raise ValueError(f"{path}:{number}: not a saved run") from error
    return runs
