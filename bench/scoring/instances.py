"""Finds instance files and their groups. A file is named by its path below the instances folder."""

import os
import re
from collections import Counter
from collections.abc import Iterable
from fnmatch import fnmatchcase
from pathlib import Path, PurePosixPath

# Names give a group's nominal shape. The content does not: BB's strings are shorter than that.
GROUP_PATTERNS = (
    re.compile(r"(?P<set>BB)/(?P<alphabet>\d+)_(?P<strings>\d+)_(?P<length>\d+)\."),
    re.compile(r"(?P<set>ES)/(?P<length>\d+)_(?P<strings>\d+)_(?P<alphabet>\d+)/"),
)
GROUP_NAME = "{set} {alphabet}_{strings}_{length}"


def group_of(file: str) -> str:
    """The file's group, as "set alphabet_strings_length". Any other file is its own group."""
    for pattern in GROUP_PATTERNS:
        if match := pattern.match(file):
            return GROUP_NAME.format_map(match.groupdict())
    return file


def natural_order(name: str) -> str:
    """A sort key that puts 2 before 10."""
    return re.sub(r"\d+", lambda number: number[0].zfill(20), name)


def find_files(instances: Path, sets: list[str]) -> set[str]:
    paths: list[Path] = []
    for path in (instances / name for name in sets):
        if not path.exists():
            raise ValueError(f"{path} does not exist")
        paths += filter(Path.is_file, path.rglob("*")) if path.is_dir() else [path]
    return {os.path.relpath(path, instances) for path in paths}


def select(files: Iterable[str], sets: list[str], glob: str, per_group: int | None) -> list[str]:
    """The files that are in `sets`, if any is given, and match `glob`, in natural order."""
    taken: Counter[str] = Counter()
    chosen = []
    for file in sorted(files, key=lambda file: natural_order(f"{group_of(file)} {file}")):
        path = PurePosixPath(file)
        in_sets = not sets or any(path.is_relative_to(name) for name in sets)
        if in_sets and (fnmatchcase(file, glob) or fnmatchcase(path.name, glob)):
            taken[group_of(file)] += 1
            if per_group is None or taken[group_of(file)] <= per_group:
                chosen.append(file)
    if not chosen:
        raise ValueError("no file is selected")
    return chosen
