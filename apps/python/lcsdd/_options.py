"""Keyword arguments as the program's options, which have one definition for both."""

import contextlib
import re
from collections.abc import Iterator, Mapping, Sequence

Option = bool | int | float | str | Sequence[int | str | None] | None

# Those for which None means "not given". For the others it means "no limit".
_OPTIONAL = {"all", "certificate", "checkpoint", "column", "depths", "encoding", "header",
             "memory_limit", "pattern", "records", "slack", "subset_size", "threads", "work_limit"}
_ON_BY_DEFAULT = {"polish", "rough_bounds", "local_bounds", "dominance", "cache"}
_REPEATED = {"patterns": "pattern", "forbid": "forbid", "forbid_substrings": "forbid-substring"}
_OFF_BY_DEFAULT = {"complete", "reduce", "tokens", "u_as_t"}


def _spelled(name: str, value: Option) -> str:
    if name == "header" and isinstance(value, bool):
        return "yes" if value else "no"
    if name == "depths" and isinstance(value, (tuple, list)):
        return ":".join("" if end is None else str(end) for end in value)
    if name == "records" and isinstance(value, (tuple, list, range)):
        return ",".join(map(str, value))
    return "none" if value is None else str(value)


def arguments_of(options: Mapping[str, Option]) -> list[str]:
    arguments = []
    for name, value in options.items():
        if name == "time_limit" and options.get("work_limit") is not None:
            continue  # It is always there, as it has a default.
        flag = name.rstrip("_").replace("_", "-")
        if name in _REPEATED:
            if not isinstance(value, (list, tuple)):
                raise ValueError(f"{name}: expected a list of patterns")
            arguments += [f"--{_REPEATED[name]}={one}" for one in value]
        elif name in _ON_BY_DEFAULT | _OFF_BY_DEFAULT:
            if not isinstance(value, bool):
                raise ValueError(f"{name}: expected True or False, not {value!r}")
            if value != (name in _ON_BY_DEFAULT):
                arguments.append(f"--{flag}" if value else f"--no-{flag}")
        elif name == "all" and isinstance(value, bool):
            arguments += ["--all"] * value
        elif value is not None or name not in _OPTIONAL:
            text = _spelled(name, value).encode(errors="backslashreplace").decode()
            if not text and name != "pattern":
                raise ValueError(f"{name}: the value is empty")
            arguments.append(f"--{flag}={text}")
    return arguments


@contextlib.contextmanager
def errors_in_python_terms() -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise ValueError(in_python_terms(str(error))) from None


def in_python_terms(message: str) -> str:
    """Makes `--time-limit` read `time_limit`."""
    return re.sub(r"(?<![^\s(])--(?:no-)?([a-z][a-z_-]*)",
                  lambda option: option[1].replace("-", "_"), message)
