"""However a run is cut short, it ends with a result or a message, and leaves no part of a file."""

import json
import os
import resource
import signal
import subprocess
import time
import unittest

from program import PATIENCE, PIPES, PROGRAM, ProgramTest, hard_instance, lcsdd

MEBIBYTE = 2**20
# A sanitizer reserves terabytes of addresses, and has a memory of its own.
SANITIZED = "sanitize" in PROGRAM or "thread" in PROGRAM


def capped(kind, most):
    return {"preexec_fn": lambda: resource.setrlimit(kind, (most, most))}


def blurred(token):
    """A key that moves a number by a few places."""
    return int(token) + int(token) * 7919 % 5


class LimitsTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.hard = self.write("in/hard", hard_instance())
        self.pair = self.write("in/pair", lcsdd("generate", "--strings", 2, "--length", 90).stdout)

    def writers(self):
        """Commands, each with the file of more than 2,000 bytes that it writes."""
        for name, command in {
            "report.html": ["bound", self.pair, "--report"],
            "diagram.json": ["diagram", self.pair, "-o"],
            "diagram.html": ["diagram", self.pair, "-o"],
            "graph.clq": ["export", self.pair, "--no-reduction", "-o"],
            "graph.lp": ["export", self.pair, "--no-reduction", "-o"],
        }.items():
            with self.subTest(name):
                yield [*command, self.folder / name, "--quiet"], self.folder / name

    def assert_only(self, *names):
        self.assertEqual(sorted(os.listdir(self.folder)), sorted(["in", *names]))

    def test_a_full_disk_leaves_the_old_file(self):
        for command, path in self.writers():
            path.write_text("old")
            process = lcsdd(*command, **capped(resource.RLIMIT_FSIZE, 2000))
            self.assertEqual(process.returncode, 3, process.stderr)
            self.assertIn(f"cannot write {path}", process.stderr)
            self.assertEqual(path.read_text(), "old")
            self.assert_only(path.name)
            path.unlink()

    def test_a_full_standard_output_is_an_error(self):
        for command in (["solve", self.pair], ["bound", self.pair, "--json"], ["generate"]):
            with open("/dev/full", "w") as full:
                process = lcsdd(*command, stdout=full)
            self.assertEqual(process.returncode, 3)
            self.assertIn("No space left", process.stderr)

    def test_a_signal_at_any_moment_leaves_a_whole_file_or_none(self):
        ends = {".html": "</html>", ".json": "]}", ".lp": "End"}
        for command, path in self.writers():
            for delay in (0.002, 0.01, 0.03, 0.1):
                with subprocess.Popen([PROGRAM, *command], **PIPES) as process:
                    time.sleep(delay)
                    process.terminate()
                    errors = process.communicate(timeout=PATIENCE)[1]
                self.assertIn(process.returncode, (0, -signal.SIGTERM),
                              errors)
                if path.exists():
                    text = path.read_text()
                    if path.suffix in ends:
                        self.assertTrue(text.rstrip().endswith(ends[path.suffix]))
                    else:
                        edges = text.split("\np edge ")[1].split()[1]
                        self.assertEqual(text.count("\ne "), int(edges))
                    path.unlink()
                self.assert_only()

    @unittest.skipIf(SANITIZED, "a sanitizer needs more addresses")
    def test_a_failed_allocation_ends_with_a_result_or_a_message(self):
        results = 0
        for mebibytes in range(24, 200, 16):
            for options in (["--method", "astar"], ["--problem", "palindromic"]):
                process = lcsdd("solve", self.hard, *options, "--json", "--quiet", "--time-limit",
                                0.2, **capped(resource.RLIMIT_AS, mebibytes * MEBIBYTE))
                if process.returncode == 0:
                    result = json.loads(process.stdout)
                    self.assertLess(result["lower_bound"], result["upper_bound"])
                    results += 1
                else:
                    self.assertEqual(process.returncode, 3, (mebibytes, process.stderr))
                    self.assertIn("lcsdd: error: ", process.stderr)
        self.assertGreater(results, 10)

    def test_a_single_long_expansion_ends_at_the_time_limit(self):
        """It would count as hung, if the clock were read only between nodes."""
        size = 30000
        structures = ["." * size, "(" * (size // 2) + ")" * (size // 2)]
        text = "".join(f">rna\n{'A' * size}\n{structure}\n" for structure in structures)
        result = self.solve("-", "--problem", "arc-preserving", "--method", "greedy",
                            "--time-limit", 1, stdin=text)
        self.assertEqual((result["status"], result["stopped_by"] is None), ("feasible", False))

    @unittest.skipIf(SANITIZED, "a sanitizer needs more memory")
    def test_the_details_of_a_diagram_count_against_the_memory_limit(self):
        genes = list(map(str, range(3000)))
        text = "".join(" ".join(order * 2) + "\n" for order in (genes, sorted(genes, key=blurred)))
        statistics = self.result_of(
            "diagram", "-", "--problem", "repetition-free", "--method", "restricted", "--width", 20,
            "--memory-limit", "80M", "--depths", "0:2", "-o", self.folder / "d.json", stdin=text)
        self.assertLessEqual(statistics["peak_memory_bytes"], 88 * MEBIBYTE)

    @unittest.skipIf(SANITIZED, "a sanitizer needs more memory")
    def test_every_problem_stays_within_the_memory_limit(self):
        for problem in ("lcs", "constrained", "palindromic", "square", "repetition-free",
                        "arc-preserving"):
            shape = ["--length", 2000] + ["--alphabet", 300] * (problem == "repetition-free")
            text = lcsdd("generate", "--problem", problem, *shape).stdout
            for method in ("auto", "astar", "bnb"):
                with self.subTest(problem=problem, method=method):
                    result = self.solve("-", "--problem", problem, "--method", method,
                                        "--memory-limit", "40M", "--time-limit", 0.4, stdin=text)
                    self.assertLessEqual(result["peak_memory_bytes"], 44 * MEBIBYTE)
                    self.assertLessEqual(result["lower_bound"], result["upper_bound"])
