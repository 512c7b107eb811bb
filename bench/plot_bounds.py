#!/usr/bin/python3
"""Plot the bound against time for the ladder, A*C and top-down, with a panel for each file."""

import argparse
from pathlib import Path

import matplotlib  # type: ignore
from matplotlib.figure import Figure  # type: ignore

from arguments import add_program
from scoring.runs import run_one

METHODS = {"projection": "Projection ladder", "astar": "A*C", "top-down": "Top-down"}
FIRST_SECOND = 1e-3


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
    parser.add_argument("-o", "--output", type=Path, required=True)
    parser.add_argument("--time-limit", type=float, default=10)
    add_program(parser)
    args = parser.parse_args()

    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "lcsdd"})
    figure = Figure(figsize=(4.5 * len(args.files), 3.4), layout="constrained")
    for axes, file in zip(figure.subplots(1, len(args.files), squeeze=False)[0], args.files):
        for method, label in METHODS.items():
            run = run_one(args.program, "bound", file.parent, file.name,
                          ["--method", method, "--time-limit", str(args.time_limit)])
            if run.error:
                raise SystemExit(f"{file}: {run.error}")
            steps = [(max(step["seconds"], FIRST_SECOND), step["upper_bound"])
                     for step in run.result["trace"]
                     if step["upper_bound"] <= run.result["root_bound"]]
            steps.append((run.result["seconds"], run.result["upper_bound"]))
            axes.step(*zip(*steps), where="post", label=label, marker="o", markevery=[-1])
        axes.set(title=f"{file.parent.name} {file.stem}", xlabel="seconds", ylabel="upper bound",
                 xscale="log")
        axes.grid(alpha=0.3)
    figure.axes[0].legend(loc="lower left")
    figure.savefig(args.output, metadata={"Date": None})


if __name__ == "__main__":
    main()
