import csv
import io
import json
import os
import signal
import subprocess
from pathlib import Path

from brute_force import optimum
from program import (PATIENCE, PIPES, PROGRAM, SMALL, STRINGS, ProgramTest, hard_instance, lcsdd,
                     on_terminal, wait_until)


def rows_of(text):
    return {row["file"]: row for row in csv.DictReader(io.StringIO(text, newline=""))}


class Batch(ProgramTest):
    def batch(self, *arguments, status=0):
        process = lcsdd("batch", *arguments, cwd=self.folder)
        self.assertEqual(process.returncode, status, process.stderr)
        return process

    def saved(self, name="out.csv"):
        return (self.folder / name).read_bytes().decode()

    def start(self, *arguments):
        process = subprocess.Popen([PROGRAM, "batch", *arguments, "--time-limit", "none"],
                                   cwd=self.folder, **PIPES)
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        return process

    def test_rows_carry_the_warnings(self):
        odd = self.write("odd", "Their genes\nAC-GTACGTACGTACGTACGTACGTACGTACGTACGTACGTACGT\n"
                                "acgtuACGTACGTACGTACGTACGTACGTACGTACGTACGTACGT\n")
        told = lcsdd("solve", odd, "--quiet").stderr.replace("lcsdd: warning: ", "").splitlines()
        self.assertGreater(len(told), 2)
        self.assertEqual(json.loads(lcsdd("batch", odd, "--json").stdout)["warnings"], told)
        (row,) = csv.DictReader(lcsdd("batch", odd).stdout.splitlines())
        self.assertEqual(row["warnings"], " | ".join(told))

    def test_folder_gives_a_row_for_each_file(self):
        expected = {f"in/{name}": STRINGS[:count]
                    for name, count in [("a", 2), ("b/c", 3), ("b/d", 4)]}
        for name, strings in expected.items():
            self.write(name, "\n".join(strings))
        self.write("in/.hidden", "\0")
        (self.folder / "in/b/loop").symlink_to(self.folder)
        for command in ("solve", "bound"):
            text = self.batch("in/", "./in/a", "--command", command).stdout
            self.assertEqual(text.count("\n"), 4)
            self.assertEqual({name: int(row["upper_bound"]) for name, row in rows_of(text).items()},
                             {name: optimum(strings) for name, strings in expected.items()})

    def test_bad_files_do_not_stop_the_rest(self):
        self.write("bad", "\0\1")
        self.write("good", SMALL)
        process = self.batch("bad", "missing", "good", "--jobs", 1, status=2)
        rows = rows_of(process.stdout)
        self.assertEqual([row["status"] for row in rows.values()], ["error", "error", "optimal"])
        self.assertIn("missing: cannot read", rows["missing"]["error"])
        self.assertIn("missing: cannot read", process.stderr)

    def test_json_rows_are_results(self):
        file = self.write("good", SMALL)
        row = self.batch("good", "--json", "--problem", "palindromic").stdout
        self.assertEqual(json.loads(row)["file"], "good")
        self.assertEqual(lcsdd("verify", file, "--result", "-", stdin=row).returncode, 0)

    def test_cells_are_never_formulas(self):
        names = ["=1+1", "@a", "+a", "-a", "'a", " =a", "\ta", 'a;=b,"c"\nd']
        for name in names:
            self.write(name, "=SUM(A1)\n=SUM(A1)\n")
        self.batch(".", "-o", "out.csv")
        rows = rows_of(self.saved())
        self.assertEqual(set(rows), {"'" + name for name in names[:-1]} | {names[-1]})
        self.assertEqual({row["solution"] for row in rows.values()}, {"'=SUM(A1)"})
        self.assertIn("8 of 8 files are done", self.batch(".", "-o", "out.csv").stderr)

    def test_rerun_does_only_what_is_missing(self):
        for output in ("out.csv", "out.jsonl"):
            for name, content in [("a", SMALL), ("b", ""), ("c", SMALL)]:
                self.write(name, content)
            self.batch("a", "b", "c", "--jobs", 1, "-o", output, status=2)
            before = self.saved(output)
            self.write(output, before[:-9])
            self.write("a", "")
            self.write("b", SMALL)
            self.batch("a", "b", "c", "-o", output)
            after = self.saved(output).splitlines()
            self.assertEqual(after[:-2], before.splitlines()[:-2])
            self.assertEqual(["optimal" in line for line in after[-3:]], [True] * 3)

    def test_other_output_is_left_alone(self):
        self.write("a", SMALL)
        self.batch("a", "-o", "out.csv")
        self.write("notes", "my notes")
        for output, options, message in [("out.csv", ["--problem", "square"], "problem=square"),
                                         ("out.csv", ["--json"], "out.csv:1: this is not"),
                                         ("notes", [], "notes:1: this is not"),
                                         ("notes", ["--json"], "notes:1: this is not"),
                                         ("a", [], "is an input")]:
            before = self.saved(output)
            self.assert_refused(self.batch("a", "-o", output, *options, status=2), message)
            self.assertEqual(self.saved(output), before)

    def test_options_are_those_of_the_command(self):
        for options, message in [(["--method", "root"], "expected auto|beam"),
                                 (["--command", "bound", "--width", 2], "applies only with"),
                                 (["--all"], "needs --json"), (["-"], "standard input")]:
            self.assert_refused(self.batch("a", *options, status=2), message)

    def test_interrupt_keeps_rows_that_a_rerun_replaces(self):
        for name, content in [("a", hard_instance()), ("b", SMALL)]:
            self.write(name, content)
        process = self.start("a", "b", "--jobs", "2", "-o", "out.csv")
        self.assertIn("b: optimal", process.stderr.readline())
        self.assert_refused(self.batch("a", "-o", "out.csv", status=2), "another batch")
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(PATIENCE), -signal.SIGINT)
        row = rows_of(self.saved())["a"]
        self.assertTrue(row["stopped_by"] == "signal" or "stopped" in row["error"], row)
        self.write("a", SMALL)
        self.batch("a", "b", "-o", "out.csv", "--time-limit", "none")
        self.assertEqual(self.saved().count("\n"), 3)
        self.assertEqual(rows_of(self.saved())["a"]["status"], "optimal")

    def first_job_of(self, process):
        children = Path(f"/proc/{process.pid}/task/{process.pid}/children")
        return int(wait_until(children.read_text))

    def test_jobs_are_forked_from_a_single_thread(self):
        """A job would wait for ever on a lock that another thread held at the fork."""
        process = self.start(self.write("a", hard_instance()))
        self.first_job_of(process)
        self.assertEqual(os.listdir(f"/proc/{process.pid}/task"), [str(process.pid)])

    def test_job_that_is_interrupted_as_it_starts_says_so(self):
        file = self.write("a", hard_instance())
        for _ in range(10):
            process = self.start(file)
            self.first_job_of(process)
            process.terminate()
            [row] = rows_of(process.communicate(timeout=PATIENCE)[0]).values()
            self.assertEqual(process.returncode, -signal.SIGTERM)
            self.assertTrue(row["stopped_by"] == "signal" or "stopped" in row["error"], row)

    def test_second_signal_ends_a_batch_whose_job_hangs(self):
        process = self.start(self.write("a", hard_instance()))
        job = self.first_job_of(process)
        wait_until(lambda: len(os.listdir(f"/proc/{job}/task")) > 1)
        os.kill(job, signal.SIGSTOP)
        wait_until(lambda: process.terminate() or process.poll())
        self.assertEqual(process.returncode, -signal.SIGTERM)

    def test_killed_job_is_a_row(self):
        for name, content in [("a", hard_instance()), ("b", SMALL)]:
            self.write(name, content)
        process = self.start("a", "b", "--jobs", "1")
        os.kill(self.first_job_of(process), signal.SIGKILL)
        rows = rows_of(process.communicate(timeout=PATIENCE)[0])
        self.assertIn("signal 9", rows["a"]["error"])
        self.assertEqual(rows["b"]["status"], "optimal")

    def test_terminal_gets_a_bar(self):
        shown = on_terminal("batch", self.write("a", SMALL), self.write("b", SMALL), "--jobs", 1)
        self.assertRegex(shown, rb"\[#{15}\.{15}\] 1 of 2")
        self.assertTrue(shown.endswith(b"\r\x1b[K"), shown)
