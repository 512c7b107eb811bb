"""Lays out our results beside the reference's columns."""

from collections.abc import Iterable
from statistics import fmean
from typing import Any

from .reference import Reference
from .runs import Run

BOUNDS = ("lower_bound", "upper_bound", "diagram_bound", "root_bound")
OURS = (*BOUNDS, "witness", "seconds", "MiB")
COMPARISON = ["comparison", "as good", "better", "our mean", "their mean", "ratio"]

Row = dict[str, float | None]


def mean(values: Iterable[float | None]) -> float | None:
    known = [value for value in values if value is not None]
    return fmean(known) if known else None


def measure(result: dict[str, Any]) -> Row:
    return {
        **{name: result[name] for name in (*BOUNDS, "seconds")},
        "witness": len(result["witness"]["strings"]) if result["witness"] else None,
        "MiB": result["peak_memory_bytes"] / 2**20,
    }


def make_rows(runs: list[Run], reference: Reference, columns: list[str]) -> dict[str, Row]:
    """For each file or group, the means of our runs and the reference's values."""
    measured: dict[str, list[Row]] = {}
    for run in runs:
        measured.setdefault(reference.row_of(run.file), []).append(measure(run.result))
    return {
        name: {
            "files": len(rows),
            **{column: mean(row[column] for row in rows) for column in OURS},
            **{column: reference.value(name, column) for column in columns},
        }
        for name, rows in measured.items()
    }


def show(column: str, value: float | None) -> str:
    if value is None:
        return "-"
    return f"{value:.2f}" if column.endswith("seconds") else f"{value:.1f}".removesuffix(".0")


def align(cells: list[list[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*cells)]
    return "\n".join(
        "  ".join([first.ljust(widths[0]), *map(str.rjust, rest, widths[1:])])
        for first, *rest in cells
    )


def compare(rows: list[Row], column: str, bound: str) -> list[str]:
    """Sets a column against our seconds or our `bound`, on the rows that have both.

    For the lower bound higher is better, and for all else lower is.
    """
    ours = "seconds" if column.endswith("seconds") else bound
    both = ((row[ours], row[column]) for row in rows)
    pairs = [(our, their) for our, their in both if our is not None and their is not None]
    our_mean, their_mean = mean(our for our, _ in pairs), mean(their for _, their in pairs)
    ratio = f"{our_mean / their_mean:.4f}" if our_mean is not None and their_mean else "-"
    sign = 1 if ours == "lower_bound" else -1
    leads = [sign * (our - their) for our, their in pairs]
    as_good, better = sum(lead >= 0 for lead in leads), sum(lead > 0 for lead in leads)
    return [f"{ours} vs {column}", f"{as_good}/{len(pairs)}", f"{better}/{len(pairs)}",
            show(ours, our_mean), show(column, their_mean), ratio]


def make_table(runs: list[Run], reference: Reference, columns: list[str], bound: str) -> str:
    named = make_rows(runs, reference, columns)
    rows = list(named.values())
    columns = [column for column in columns if any(row[column] is not None for row in rows)]
    title, counts = ("group", ["files"]) if reference.grouped else ("file", [])
    shown = [*counts, *OURS, *columns]
    if all(row["lower_bound"] is None for row in rows):
        shown.remove("lower_bound")
    named["mean"] = {column: mean(row[column] for row in rows) for column in shown}
    results = [[name, *(show(column, row[column]) for column in shown)]
               for name, row in named.items()]
    comparisons = [compare(rows, column, bound) for column in columns]
    return "\n\n".join([
        align([[title, *shown], *results]),
        align([COMPARISON, *comparisons]),
    ])
