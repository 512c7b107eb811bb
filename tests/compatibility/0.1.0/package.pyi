"""The public names of the Python package, with their parameters and defaults."""

__version__: str


def solve(strings, *, problem=None, pattern=None, structures=None, method="auto", time_limit=10,
          memory_limit=None, threads=None, seed=1, on_progress=None, stop=None, initial=None,
          checkpoint=None, **parameters): ...


def bound(strings, *, problem=None, pattern=None, structures=None, method="auto", time_limit=10,
          memory_limit=None, threads=None, seed=1, on_progress=None, stop=None, **parameters): ...


def diagram(strings, *, problem=None, pattern=None, structures=None, method="auto", time_limit=10,
            memory_limit=None, threads=None, seed=1, on_progress=None, stop=None,
            **parameters): ...


def read(*paths, problem="lcs", pattern=None, format="auto", **options): ...


class Instance:
    names: list
    problem: str
    strings: list
    pattern: str
    structures: list
    def __init__(self, strings, *, problem="lcs", pattern=None, structures=None): ...
    def __iter__(self): ...
    def __len__(self): ...


class Improvement:
    seconds: float
    lower_bound: int | None
    upper_bound: int
    source: str


class Result:
    status: str
    solution: str
    lower_bound: int
    upper_bound: int
    gap: float
    stopped_by: str | None
    seconds: float
    tight: bool
    root_bound: int
    diagram_bound: int | None
    nodes: int
    positions: list
    witness: list | None
    trace: list
    optimal_count: int
    optimal_solutions: list
    warnings: list
    def to_json(self): ...
    def to_html(self): ...
    def _repr_html_(self): ...


class Diagram:
    kind: str
    method: str
    bound: int
    complete: bool
    stopped_by: str | None
    statistics: dict
    nodes: list
    arcs: list
    def to_json(self): ...
    def to_dot(self): ...
    def to_html(self): ...
    def save(self, path, *, layout_limit=10000): ...
    def _repr_html_(self): ...


class Interrupted:
    result: object
