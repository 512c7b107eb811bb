"""Closed streams, links, temporary folders and failing calls."""

import json
import os
import signal
import subprocess
import unittest
from pathlib import Path

from program import PIPES, PROGRAM, SMALL, ProgramTest, hard_instance, lcsdd

FAULTS = Path(os.environ.get("LCSDD_FAULTS", Path(PROGRAM).parent / "tests/apps/libfaults.so"))


def with_fault(fault, *arguments):
    return lcsdd(*arguments, env=os.environ | {"LD_PRELOAD": str(FAULTS), "LCSDD_FAULT": fault})


class Surroundings(ProgramTest):
    def setUp(self):
        super().setUp()
        self.small = self.write("small", SMALL)

    def with_dot(self, script, *arguments, **variables):
        """The first call, on an empty graph, only checks that Graphviz is there."""
        dot = self.write("bin/dot", f"#!/bin/sh\ngrep -q lcsdd || exit 0\n{script}\n")
        dot.chmod(0o755)
        env = os.environ | {"PATH": f"{dot.parent}:{os.environ['PATH']}"} | variables
        return lcsdd("diagram", self.small, "-o", self.folder / "d.svg", *arguments, env=env)

    def test_output_is_what_json_prints(self):
        path = self.folder / "result.json"
        for command in ("bound", "solve"):
            process = lcsdd(command, "-", "--json", "--output", path, stdin="ACGT\nacgt\nAC\n")
            self.assertEqual(path.read_text(), process.stdout)
            self.assertIn("both cases", " ".join(json.loads(process.stdout)["warnings"]))
            self.assert_refused(lcsdd(command, self.small, "-o", path, "--report", path),
                                "different files")
            self.assert_refused(lcsdd(command, self.small, "-o", self.small), "is an input")
        self.assertIn("(optimal)", lcsdd("solve", self.small, "-o", path).stdout)
        self.assertEqual(lcsdd("verify", self.small, "--result", path).returncode, 0)

    def test_closed_standard_error_stays_out_of_the_rows(self):
        rows = self.folder / "rows.csv"
        subprocess.run(["sh", "-c", '"$@" 2>&-', "sh", PROGRAM, "batch", self.small, "-o", rows],
                       check=True)
        self.assertEqual(len(rows.read_text().splitlines()), 2)

    def test_closed_standard_output_is_an_error(self):
        process = subprocess.run(["sh", "-c", '"$@" >&-', "sh", PROGRAM, "solve", self.small,
                                  "--checkpoint", self.folder / "saved"], **PIPES)
        self.assertEqual(process.returncode, 3, process.stderr)

    def test_dangling_links_are_followed(self):
        for option in ("--report", "--fasta", "--checkpoint"):
            link = self.folder / option.strip("-")
            link.symlink_to(f"{link.name}.real")
            self.assertEqual(lcsdd("solve", self.small, option, link).returncode, 0)
            self.assertTrue(link.is_symlink() and link.is_file(), option)

    def test_graphviz_gets_files_in_tmpdir(self):
        scratch = self.write("scratch/other", "").parent
        process = self.with_dot("readlink /proc/self/fd/0", TMPDIR=str(scratch))
        self.assertEqual(process.returncode, 0, process.stderr)
        self.assertTrue((self.folder / "d.svg").read_text().startswith(f"{scratch}/"))
        self.assertEqual(os.listdir(scratch), ["other"])

    def test_graphviz_obeys_the_limits(self):
        self.assert_refused(self.with_dot("exec sleep 1000", "--time-limit", 0.2), "time limit")
        hungry = "exec python3 -c 'import time; held = b\"x\" * 2**28; time.sleep(1000)'"
        self.assert_refused(self.with_dot(hungry, "--memory-limit", "200M"), "memory limit")
        self.assertFalse((self.folder / "d.svg").exists())

    def test_loading_a_diagram_obeys_the_limits(self):
        saved = self.folder / "d.json"
        lcsdd("diagram", "-", "--method", "top-down", "--width", 50, "-o", saved,
              stdin=hard_instance())
        convert = ["diagram", saved, "-o", self.folder / "d.html"]
        self.assert_refused(lcsdd(*convert, "--memory-limit", "9M"), "memory limit")
        self.assertEqual(lcsdd(*convert, "--memory-limit", "200M").returncode, 0)

    def test_a_long_token_is_shortened_in_a_picture(self):
        picture = self.folder / "d.svg"
        process = lcsdd("diagram", "-", "--tokens", "-o", picture, stdin=f"a {'x' * 20000}\n" * 2)
        self.assertEqual(process.returncode, 0, process.stderr)
        self.assertIn("xxx…", picture.read_text())

    def test_an_interrupt_ends_a_loop_of_the_shell(self):
        loop = 'for run in 1 2; do "$@"; done; echo carried on'
        hard = self.write("hard", hard_instance())
        with subprocess.Popen(["bash", "-c", loop, "bash", PROGRAM, "bound", hard, "--json"],
                              start_new_session=True, **PIPES,
                              preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
                              ) as shell:
            shell.stderr.readline()
            os.killpg(shell.pid, signal.SIGINT)
            self.assertEqual(json.loads(shell.communicate()[0])["stopped_by"], "signal")


@unittest.skipUnless(FAULTS.exists(), "a sanitizer allows no preloaded library")
class Faults(ProgramTest):
    @unittest.skipIf(len(os.sched_getaffinity(0)) < 2, "there is one core")
    def test_a_thread_that_cannot_start(self):
        hard = self.write("hard", hard_instance())
        process = with_fault("threads", "bound", hard, "--threads", 2, "--time-limit", 0.5)
        self.assertEqual(process.returncode, 3)
        self.assertIn("cannot start a thread", process.stderr)

    def test_files_reach_the_disk_before_their_names(self):
        for option in ("--report", "--checkpoint"):
            process = with_fault("log", "solve", self.write("small", SMALL), "--quiet", option,
                                 self.folder / option.strip("-"))
            self.assertRegex(process.stderr, r"\A(sync file\nrename\nsync folder\n)+\Z")

    def test_unreadable_rows_are_left_alone(self):
        batch = ["batch", self.write("small", SMALL), "-o", self.folder / "rows.csv"]
        lcsdd(*batch)
        before = batch[-1].read_text()
        process = with_fault("rows", *batch)
        self.assertEqual((process.returncode, batch[-1].read_text()), (3, before))
        self.assertIn("cannot read", process.stderr)
