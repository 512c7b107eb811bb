"""Finds the runs that failed, contradict a published bound or do not pass a checker."""

import json
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from .reference import Reference
from .runs import Run, execute


def find_faults(runs: list[Run], reference: Reference) -> Iterator[str]:
    for run in runs:
        if run.error:
            yield f"FAILED {run.file}: {run.error}"
            continue
        lower, upper = run.result["lower_bound"], run.result["upper_bound"]
        least = reference.file_value(run.file, "published_lower")
        most = reference.file_value(run.file, "published_upper")
        if least is not None and upper < least:
            yield f"INVALID {run.file}: upper bound {upper} is below published_lower {least:g}"
        if most is not None and lower is not None and lower > most:
            yield f"INVALID {run.file}: lower bound {lower} is above published_upper {most:g}"


def find_rejections(runs: list[Run], checker: Path, instances: Path) -> Iterator[str]:
    """Runs `checker RESULT.json FILE` on each result. Any exit status but 0 rejects it."""
    interpreter = [sys.executable] if checker.suffix == ".py" else []
    with tempfile.TemporaryDirectory() as folder:
        saved = Path(folder) / "result.json"
        for run in (run for run in runs if not run.error):
            saved.write_text(json.dumps(run.result), encoding="utf-8")
            files = [instances / file for file in (run.file, *run.more_files)]
            process = execute([*interpreter, checker.absolute(), saved, *files])
            if process.returncode != 0:
                said = (process.stdout + process.stderr).strip()
                yield f"REJECTED {run.file}: exit {process.returncode}: {said}"
