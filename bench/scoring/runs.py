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


def run_one(program: Path, instances: Path, file: str, options: list[str]) -> Run:
    command = [str(program.absolute()), "bound", str(instances / file), "--json", "--quiet"]
    process = subprocess.run(command + options, stdin=subprocess.DEVNULL, capture_output=True,
                             encoding="utf-8", errors="replace", check=False)
    if process.returncode != 0:
        return Run(file, options, error=f"exit {process.returncode}: {process.stderr.strip()}")
    return Run(file, options, result=json.loads(process.stdout))


def run_all(program: Path, instances: Path, files: list[str], options: list[str],
            save: Path | None) -> list[Run]:
    """Runs one file at a time, so that the runs do not disturb each other's timing."""
    runs = []
    with open(save or os.devnull, "w", encoding="utf-8") as saved:
        for number, file in enumerate(files, 1):
            run = run_one(program, instances, file, options)
            print(json.dumps(asdict(run)), file=saved, flush=True)
            outcome = run.error or "{upper_bound} in {seconds:.2f} s".format_map(run.result)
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
