#!/usr/bin/python3
"""Run `lcsdd bound` or `solve` on a set of instances, and print the results beside a reference CSV.

Options after `--` go to lcsdd. The exit status is 1 if a run failed, contradicts a published
bound or is rejected by the checker, and 2 on bad usage.

examples:
  bench/scoreboard.py Rat --columns paper_root,paper_astar -- --method astar --time-limit none
  bench/scoreboard.py BB ES --groups --per-group 2 --save runs.jsonl -- --time-limit 5
  bench/scoreboard.py Rat --command solve --compare lower_bound -- --focus solution
  bench/scoreboard.py --load runs.jsonl --filter 'BB/4_*' --columns published_lower
"""

import argparse
import os
import sys
from pathlib import Path

from arguments import add_program, split_at_dashes
from scoring.faults import find_faults, find_rejections
from scoring.instances import find_files, select
from scoring.reference import Reference
from scoring.runs import Run, load_runs, run_all
from scoring.table import BOUNDS, make_table


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("sets", nargs="*", metavar="SET", help="a folder or file under the instances folder")
    add("--command", choices=("bound", "solve"), default="bound", help="default: bound")
    add("--instances", type=Path, default=os.environ.get("LCSDD_INSTANCES") or None,
        metavar="DIR", help="default: $LCSDD_INSTANCES")
    add("--reference", type=Path, metavar="CSV",
        help="a row for each file or each group; default: reference/lcs.csv beside the instances")
    add("--groups", action="store_true", help="make reference/lcs-groups.csv the default")
    add("--columns", metavar="A,B", help="default: the reference's published_* and paper_*")
    add("--compare", choices=BOUNDS, default="upper_bound",
        help="which of our bounds to compare with the columns; default: upper_bound")
    add("--checker", type=Path, metavar="PROGRAM",
        help="run `PROGRAM RESULT.json FILE` on each result, and report those that fail")
    add("--filter", default="*", metavar="GLOB", help="keep the files whose name or path matches")
    add("--per-group", type=int, metavar="N", help="keep the first N files of each BB or ES group")
    add_program(parser)
    saved = parser.add_mutually_exclusive_group().add_argument
    saved("--save", type=Path, metavar="FILE", help="write each result as it comes, as JSON Lines")
    saved("--load", type=Path, metavar="FILE", help="show saved results instead of running")
    return parser


def open_reference(args: argparse.Namespace) -> Reference:
    if args.reference:
        return Reference(args.reference)
    if not args.instances:
        raise ValueError("give --instances or --reference, or set LCSDD_INSTANCES")
    name = "lcs-groups.csv" if args.groups else "lcs.csv"
    return Reference(args.instances.resolve().parent / "reference" / name)


def collect_runs(args: argparse.Namespace, options: list[str]) -> list[Run]:
    if args.load:
        if options:
            raise ValueError("--load runs nothing, so it takes no lcsdd options")
        saved = {run.file: run for run in load_runs(args.load)}
        return [saved[file] for file in select(saved, args.sets, args.filter, args.per_group)]
    if not args.instances or not args.sets:
        raise ValueError("name a set, and give --instances or set LCSDD_INSTANCES")
    if args.compare == "lower_bound" and args.command != "solve":
        raise ValueError("--compare lower_bound needs --command solve")
    files = select(find_files(args.instances, args.sets), [], args.filter, args.per_group)
    return run_all(args.program, args.command, args.instances, files, options, args.save)


def check_checker(args: argparse.Namespace) -> None:
    if args.checker and not args.checker.is_file():
        raise ValueError(f"the checker {args.checker} does not exist")
    if args.checker and not args.instances:
        raise ValueError("--checker needs --instances or LCSDD_INSTANCES")


def main(argv: list[str]) -> int:
    own, passed_on = split_at_dashes(argv)
    args = make_parser().parse_intermixed_args(own)
    try:
        check_checker(args)
        reference = open_reference(args)
        columns = reference.choose_columns(args.columns)
        runs = collect_runs(args, passed_on)
        faults = list(find_faults(runs, reference))
        if args.checker:
            faults += find_rejections(runs, args.checker, args.instances)
    except (OSError, ValueError) as error:
        print(f"scoreboard: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    print(make_table([run for run in runs if not run.error], reference, columns, args.compare))
    for fault in faults:
        print(fault)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
