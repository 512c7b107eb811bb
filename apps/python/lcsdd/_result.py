"""What `solve` and `bound` return."""

import html
import json
import warnings
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from . import _core
from ._instance import Instance, Word

StopReason = Literal["time", "memory", "signal"]


class Improvement(NamedTuple):
    """The bounds at a moment when one of them improved, and what did that."""

    seconds: float
    lower_bound: int | None
    upper_bound: int
    source: str


class _Report:
    """A run's page, which is written only when it is wanted."""

    def __init__(self, source: _core.Run | str) -> None:
        self.source = source

    def text(self) -> str:
        return self.source if isinstance(self.source, str) else self.source.page()

    def __reduce__(self) -> tuple[type, tuple[str]]:
        return _Report, (self.text(),)


@dataclass(frozen=True)
class Result:
    """Both bounds are valid however the run ended. A notebook shows a summary.

    `solution` is a str, bytes or list, like the strings, and `positions` are its places from 0 in
    each of them. `bound` seeks neither. `tight` says that `upper_bound` is known to be the optimum,
    and `witness` lists strings for which it already holds. With `all=N`, `optimal_count` and
    `optimal_solutions` are set if the count was finished. `costly_strings` maps a few of some
    related strings, by index, to a length that the others reach without it. `certified_bound` is
    what the certificate proves, if one was written.
    """

    status: Literal["optimal", "feasible", "bounded", "infeasible"]
    solution: Word | None
    lower_bound: int | None
    upper_bound: int | None
    gap: float | None
    stopped_by: StopReason | None
    seconds: float
    tight: bool = field(repr=False)
    root_bound: int | None = field(repr=False)
    diagram_bound: int | None = field(repr=False)
    nodes: int = field(repr=False)
    positions: list[list[int]] | None = field(repr=False)
    witness: list[int] | None = field(repr=False)
    trace: list[Improvement] = field(repr=False)
    optimal_count: int | None = field(repr=False)
    optimal_solutions: list[Word] | None = field(repr=False)
    warnings: list[str] = field(repr=False)
    _json: str = field(repr=False, compare=False)
    _report: _Report = field(repr=False, compare=False)
    costly_strings: dict[int, int] = field(repr=False, default_factory=dict)
    certified_bound: int | None = field(repr=False, default=None)

    @classmethod
    def _from_run(cls, run: _core.Run, instance: Instance) -> "Result":
        text = run.json()
        fields: dict[str, Any] = json.loads(text)
        solution = run.solution()
        optima = fields.get("optimal_solutions")
        for unsaved in filter(None, [run.checkpoint_error(), run.certificate_error()]):
            warnings.warn(unsaved, RuntimeWarning, stacklevel=5)
        copied = ("status lower_bound upper_bound gap stopped_by seconds tight root_bound "
                  "diagram_bound nodes positions")
        return cls(**{name: fields[name] for name in copied.split()},
                   solution=None if solution is None else instance._word(solution),
                   witness=fields["witness"] and fields["witness"]["strings"],
                   trace=[Improvement(**entry) for entry in fields["trace"]],
                   optimal_count=optima and int(optima["count"]),
                   optimal_solutions=optima and [instance._word(word) for word in run.optima()],
                   costly_strings={entry["string"]: entry["length_without"]
                                   for entry in fields.get("costly_strings", [])},
                   certified_bound=fields.get("certified_bound"),
                   warnings=fields.get("warnings", []), _json=text, _report=_Report(run))

    def to_json(self) -> str:
        """What the program prints with `--json`."""
        return self._json

    def to_html(self) -> str:
        """A whole page, with the bounds over time and the solution marked in each string."""
        return self._report.text()

    def _repr_html_(self) -> str:
        solution = None if self.solution is None else str(self.solution)
        rows = {
            "Status": self.status,
            "Length": self.lower_bound,
            "Upper bound": self.upper_bound,
            "Gap": f"{self.gap:.1%}" if self.gap else None,
            "Stopped by": self.stopped_by,
            "Seconds": f"{self.seconds:.2f}",
            "Solution": solution and solution[:2000] + "…" * (len(solution) > 2000),
        }
        cells = "".join(
            f'<tr><th style="text-align:left;white-space:nowrap">{name}</th>'
            '<td style="text-align:left;overflow-wrap:anywhere">'
            f'{html.escape(str(value))}</td></tr>'
            for name, value in rows.items() if value is not None)
        return f"<table>{cells}</table>"
