import gzip
import json
import random
import resource
import signal
import struct
import subprocess
import time
import zlib
from pathlib import Path

from program import PATIENCE, PIPES, PROGRAM, SMALL, ProgramTest, hard_instance, lcsdd, wait_until

SAVED = Path(__file__).parent / "checkpoints"
# For each kind of subproblem that a checkpoint can hold: how to generate, and how to solve.
PROOFS = {
    "depth-first": ("--strings 30 --length 86", ""),
    "rung": ("--strings 5 --length 420", ""),
    "bnb": ("--strings 6 --length 125", "--method bnb"),
    "paths": ("--strings 30 --length 122", "--problem palindromic"),
    "variant-bnb": ("--strings 8 --length 112", "--problem palindromic --method bnb"),
    "chains": ("--problem repetition-free --strings 2 --length 260 --alphabet 55",
               "--problem repetition-free"),
    "boxes": ("--strings 2 --length 260", "--problem square"),
}


def bounds(result):
    return result["lower_bound"], result["upper_bound"]


def saved_sample(name):
    return gzip.decompress((SAVED / f"{name}.v1.gz").read_bytes())


def lists_of_subproblems(content):
    """Where each subproblem's numbers are, by the layout in docs/formats.md."""
    at = len(b"lcsdd checkpoint\n") + 12

    def take_list(item_bytes, then=0):
        nonlocal at
        [size] = struct.unpack_from("<Q", content, at)
        items = range(at + 8, at + 8 + size * item_bytes, item_bytes or 1)
        at = items.stop + then
        return items if item_bytes else size

    # Solution, positions, source and bound; witness, source, milestone and the search's head.
    for item_bytes, then in [(4, 0), (0, 0), (1, 4), (8, 0), (1, 0), (8, 9), (4, 5)]:
        take_list(item_bytes, then)
    return [take_list(4, then=4) for _ in range(take_list(0, then=4))]


def with_numbers(content, numbers):
    """A checkpoint with a sound checksum, and other numbers at some places."""
    body = bytearray(content[:-4])
    for at, number in numbers.items():
        struct.pack_into("<I", body, at, number)
    return bytes(body) + struct.pack("<I", zlib.crc32(body))


class CheckpointTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.checkpoint = self.folder / "checkpoint"

    def proof(self, name):
        """The arguments of `solve`."""
        shape, options = PROOFS[name]
        file = self.write(name, lcsdd("generate", *shape.split()).stdout)
        return [file, *options.split(), *["--focus=proof"] * ("bnb" not in name)]

    def saved_bounds(self, arguments):
        copy = self.write("copy", self.checkpoint.read_bytes())
        return bounds(self.solve(*arguments, "--checkpoint", copy, "--time-limit", 1e-9))

    def start(self, *command):
        process = subprocess.Popen(list(map(str, command)), **PIPES)
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        return process


class Proofs(CheckpointTest):
    def test_killed_proofs_reach_the_optimum(self):
        moments = random.Random(1)
        for name in PROOFS:
            with self.subTest(name):
                arguments = self.proof(name)
                optimum = self.solve(*arguments, "--time-limit", "none")["upper_bound"]
                self.checkpoint.unlink(missing_ok=True)
                resuming = [*arguments, "--time-limit", "none", "--checkpoint", self.checkpoint]
                last = (0, 2**31)
                for _ in range(3):
                    process = self.start(PROGRAM, "solve", *resuming, "--checkpoint-every", 0.01)
                    wait_until(self.checkpoint.exists)
                    time.sleep(moments.uniform(0, 0.3))
                    process.kill()
                    process.wait()
                    lower, upper = self.saved_bounds(arguments)
                    self.assertTrue(last[0] <= lower <= optimum <= upper <= last[1])
                    last = lower, upper
                self.assertEqual(bounds(self.solve(*resuming)), (optimum, optimum))

    def test_version_1_still_resumes(self):
        for name in PROOFS:
            arguments = [*self.proof(name), "--time-limit", "none"]
            self.checkpoint.write_bytes(saved_sample(name))
            self.assertEqual(bounds(self.solve(*arguments, "--checkpoint", self.checkpoint)),
                             bounds(self.solve(*arguments)))


class Files(CheckpointTest):
    def test_signal_saves_what_it_prints(self):
        arguments = [self.write("hard", hard_instance())]
        process = self.start(PROGRAM, "solve", *arguments, "--json", "--time-limit", "none",
                             "--checkpoint", self.checkpoint)
        while "projection" not in process.stderr.readline():
            self.assertIsNone(process.poll())
        self.assert_refused(lcsdd("solve", *arguments, "--checkpoint", self.checkpoint),
                            "another run is using")
        process.send_signal(signal.SIGTERM)
        result = json.loads(process.communicate(timeout=PATIENCE)[0])
        self.assertEqual(process.returncode, -signal.SIGTERM)
        self.assertEqual(self.saved_bounds(arguments), bounds(result))
        self.assertEqual({path.name for path in self.folder.iterdir()},
                         {"hard", "checkpoint", "copy"})

    def test_bad_checkpoint_is_refused_and_untouched(self):
        self.solve("-", "--checkpoint", self.checkpoint, stdin=SMALL)
        good = self.checkpoint.read_bytes()
        for content, instance, options, message in [
            (good[:-1], SMALL, [], "damaged"), (b"", SMALL, [], "not a checkpoint"),
            (b"notes", SMALL, [], "not a checkpoint"), (good, SMALL + "A", [], "another instance"),
            (good, SMALL, ["--problem", "square"], "another instance"),
            (good, SMALL, ["--report", self.checkpoint], "different files"),
        ]:
            self.checkpoint.write_bytes(content)
            self.assert_refused(
                lcsdd("solve", "-", "--checkpoint", self.checkpoint, *options, stdin=instance),
                message)
            self.assertEqual(self.checkpoint.read_bytes(), content)
        renamed = self.solve("-", "--checkpoint", self.checkpoint, stdin=SMALL.replace("name", "x"))
        self.assertIn("from the checkpoint", renamed["trace"][0]["source"])

    def test_foreign_moves_are_refused(self):
        for name in ("depth-first", "rung", "bnb", "paths", "variant-bnb"):
            with self.subTest(name):
                sample = saved_sample(name)
                foreign = {places[-1]: 2**30 for places in lists_of_subproblems(sample) if places}
                self.assertGreater(len(foreign), 0)
                self.checkpoint.write_bytes(with_numbers(sample, foreign))
                self.assert_refused(lcsdd("solve", *self.proof(name), "--time-limit", "none",
                                          "--checkpoint", self.checkpoint), "checkpoint")

    def test_full_disk_keeps_the_last_checkpoint_and_the_result(self):
        file = self.write("hard", hard_instance())
        arguments = ["solve", file, "--json", "--checkpoint", self.checkpoint, "--time-limit", 0.1]
        lcsdd(*arguments)
        before = self.checkpoint.read_bytes()
        process = lcsdd(*arguments,
                        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (50, 50)))
        self.assertEqual((process.returncode, self.checkpoint.read_bytes()), (3, before))
        self.assertEqual(json.loads(process.stdout)["status"], "feasible")
        self.assertEqual(lcsdd("solve", file, "--checkpoint", self.folder / "no/c").returncode, 3)


class Initial(ProgramTest):
    def test_solution_is_taken_but_not_the_bound(self):
        for problem in ("lcs", "square", "arc-preserving"):
            file = self.write("instance", lcsdd("generate", "--problem", problem).stdout)
            saved = self.solve(file, "--problem", problem, "--time-limit", 0.3)
            length = saved["lower_bound"]
            claimed = saved | {"upper_bound": length, "gap": 0, "status": "optimal", "tight": True}
            result = self.solve(file, "--problem", problem, "--method", "greedy",
                                "--initial", self.write("result", json.dumps(claimed)))
            self.assertGreaterEqual(result["lower_bound"], length)
            self.assertEqual(result["status"], "feasible")

    def test_false_solution_is_refused(self):
        file = self.write("instance", SMALL)
        good = self.solve(file)
        for saved, message in [(good | {"solution": good["solution"][::-1]}, "do not spell"),
                               (self.bound(file), "no solution")]:
            self.assert_refused(
                lcsdd("solve", file, "--initial", self.write("result", json.dumps(saved))), message)
