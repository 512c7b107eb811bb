import contextlib
import csv
import json
import os
import signal
import subprocess
from pathlib import Path

import test_checkpoints
from launching import mpirun
from program import PATIENCE, PIPES, PROGRAM, SMALL, hard_instance, lcsdd, wait_until
from test_checkpoints import bounds


def on_ranks(ranks, *arguments):
    return mpirun(ranks, Path(f"{PROGRAM}-mpi")) + list(map(str, arguments))


def ranks_of(launcher):
    return Path(f"/proc/{launcher.pid}/task/{launcher.pid}/children").read_text().split()


def run(ranks, *arguments, stdin=""):
    return subprocess.run(on_ranks(ranks, *arguments), input=stdin, timeout=PATIENCE, **PIPES)


class Mpi(test_checkpoints.CheckpointTest):
    def result_on(self, ranks, *arguments, stdin=""):
        process = run(ranks, *arguments, "--json", "--time-limit", "none", stdin=stdin)
        self.assertEqual(process.returncode, 0, process.stderr)
        return json.loads(process.stdout)

    def test_optimum_is_that_of_one_process(self):
        for name, counts in [("depth-first", [1, 2, 4]), ("paths", [1, 2, 4]), ("rung", [4]),
                             ("chains", [2]), ("bnb", [2])]:
            arguments = self.proof(name)
            alone = self.solve(*arguments, "--time-limit", "none")
            for ranks in counts:
                result = self.result_on(ranks, "solve", *arguments)
                self.assertEqual((bounds(result), set(result)), (bounds(alone), set(alone)))
                check = lcsdd("verify", arguments[0], "--result", "-", stdin=json.dumps(result))
                self.assertEqual(check.returncode, 0, check.stdout)

    def test_bound_reads_standard_input(self):
        text = Path(self.proof("rung")[0]).read_text()
        self.assertEqual(self.result_on(2, "bound", "-", stdin=text)["upper_bound"],
                         self.bound("-", "--time-limit", "none", stdin=text)["upper_bound"])

    def test_killed_rank_is_survived_with_any_number(self):
        arguments = self.proof("depth-first")
        resuming = [*arguments, "--checkpoint", self.checkpoint]
        self.solve(*resuming, "--time-limit", 0.1)
        before = self.checkpoint.stat().st_mtime_ns
        launcher = self.start(*on_ranks(3, "solve", *resuming, "--checkpoint-every", 0.02))
        wait_until(lambda: self.checkpoint.stat().st_mtime_ns != before)
        # On a fast machine the proof may have ended by now.
        for rank in ranks_of(launcher)[-1:]:
            with contextlib.suppress(ProcessLookupError):
                os.kill(int(rank), signal.SIGKILL)
        launcher.communicate(timeout=PATIENCE)
        self.assertEqual(bounds(self.result_on(2, "solve", *resuming)),
                         bounds(self.solve(*arguments, "--time-limit", "none")))

    def test_signal_to_all_ranks_saves_and_prints(self):
        arguments = [self.write("hard", hard_instance())]
        launcher = self.start(*on_ranks(2, "solve", *arguments, "--json", "--time-limit", "none",
                                        "--checkpoint", self.checkpoint))
        while "upper bound" not in launcher.stderr.readline():
            self.assertIsNone(launcher.poll())
        for rank in ranks_of(launcher):
            os.kill(int(rank), signal.SIGTERM)
        result = json.loads(launcher.communicate(timeout=PATIENCE)[0])
        self.assertEqual(result["stopped_by"], "signal")
        self.assertEqual(self.saved_bounds(arguments), bounds(result))

    def test_signal_to_the_launcher_leaves_a_whole_result(self):
        hard = self.write("hard", lcsdd("generate", "--strings", 200, "--length", 600).stdout)
        output = self.folder / "result.json"
        launcher = self.start(*mpirun(2, Path(f"{PROGRAM}-mpi"), grace=2), "solve", hard, "--json",
                              "--time-limit", "none", "--output", output)
        while "lower bound" not in launcher.stderr.readline():
            self.assertIsNone(launcher.poll())
        launcher.terminate()
        launcher.communicate(timeout=PATIENCE)
        self.assertEqual(json.loads(output.read_text())["stopped_by"], "signal")
        self.assertEqual(lcsdd("verify", hard, "--result", output).returncode, 0)

    def test_batch(self):
        for name in "abcde":
            self.write(f"in/{name}", SMALL)
        output = self.folder / "out.csv"
        self.assertEqual(run(2, "batch", self.folder / "in", "-o", output).returncode, 0)
        self.assertEqual([row["status"] for row in csv.DictReader(output.read_text().splitlines())],
                         ["optimal"] * 5)

    def test_signal_gives_a_batch_its_rows_so_far(self):
        files = [self.write("a", hard_instance()), self.write("b", SMALL)]
        output = self.folder / "out.csv"
        launcher = self.start(*on_ranks(2, "batch", *files, "-o", output, "--time-limit", "none"))
        while "b: optimal" not in launcher.stderr.readline():
            self.assertIsNone(launcher.poll())
        for rank in ranks_of(launcher):
            os.kill(int(rank), signal.SIGTERM)
        launcher.communicate(timeout=PATIENCE)
        _, row = csv.DictReader(output.read_text().splitlines())
        self.assertTrue(row["stopped_by"] == "signal" or "stopped" in row["error"], row)

    def test_errors_are_told_once(self):
        for arguments in [["solve", "missing"], ["solve", "-", "--width", "0"], ["generate"],
                          ["solve", "-", "--checkpoint", self.write("notes", "x")]]:
            process = run(2, *arguments, stdin=SMALL)
            self.assertEqual((process.returncode, process.stderr.count("lcsdd: error")), (2, 1))
