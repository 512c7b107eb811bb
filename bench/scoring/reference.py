"""Published results, from a CSV with a row for each file or for each group of files."""

import csv
from pathlib import Path

from .instances import GROUP_NAME, group_of

GROUP_KEYS = ("set", "alphabet", "strings", "length")


class Reference:
    def __init__(self, path: Path) -> None:
        with path.open(newline="", encoding="utf-8-sig") as stream:
            reader = csv.DictReader(stream)
            header = list(reader.fieldnames or [])
            rows = list(reader)
        self.grouped = "file" not in header
        keys = GROUP_KEYS if self.grouped else ("file",)
        if not set(keys) <= set(header):
            raise ValueError(f"{path} needs the column file, or {', '.join(GROUP_KEYS)}")
        self.columns = [column for column in header if column not in keys]
        self._values = {
            (GROUP_NAME.format_map(row) if self.grouped else row["file"], column): float(cell)
            for row in rows for column in self.columns if (cell := row[column])
        }
        # A group's mean says nothing about one file, so bounds are checked against lcs.csv.
        per_file = path.with_name("lcs.csv")
        use_sibling = self.grouped and per_file != path and per_file.exists()
        self._per_file: Reference = Reference(per_file) if use_sibling else self

    def row_of(self, file: str) -> str:
        return group_of(file) if self.grouped else file

    def value(self, row: str, column: str) -> float | None:
        return self._values.get((row, column))

    def file_value(self, file: str, column: str) -> float | None:
        return self._per_file.value(file, column)

    def choose_columns(self, names: str | None) -> list[str]:
        if names is None:
            return [name for name in self.columns if name.startswith(("published_", "paper_"))]
        for name in names.split(","):
            if name not in self.columns:
                raise ValueError(f"no column '{name}'; there are {', '.join(self.columns)}")
        return names.split(",")
