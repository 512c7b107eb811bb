"""The parts of a command line that the scripts share."""

import argparse
from pathlib import Path


def add_program(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--program", type=Path, metavar="FILE", help="default: build/release/lcsdd",
                        default=Path(__file__).resolve().parents[1] / "build/release/lcsdd")


def split_at_dashes(arguments: list[str]) -> tuple[list[str], list[str]]:
    """A script's own arguments, and those after `--`, which are for lcsdd."""
    split = arguments.index("--") if "--" in arguments else len(arguments)
    return arguments[:split], arguments[split + 1:]
