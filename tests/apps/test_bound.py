import gzip
import os

from brute_force import optimum
from program import SMALL, STRINGS, ProgramTest, hard_instance, lcsdd

SETTINGS = [
    "auto --problem lcs --threads 1 --seed 7 --memory-limit 1.5G",
    "root",
    "top-down --width 1",
    "top-down --width none",
    "astar --open-limit 2 --labeling dynamic --patience 3 --complete",
    "astar --open-limit none --labeling static --time-limit none",
    "projection --subset-size 2",
]


class Result(ProgramTest):
    def test_json_describes_the_run(self):
        result = self.bound("-", stdin=SMALL)
        names = ["name1", "name2", "name3", "name4"]
        expected = {
            "schema": 1, "problem": "lcs", "method": "auto", "status": "bounded",
            "stopped_by": None, "lower_bound": None, "gap": None, "solution": None,
            "positions": None, "version": lcsdd("--version").stdout.split()[1],
            "instance": dict(strings=4, alphabet=4, min_length=9, max_length=9, names=names),
        }
        self.assertEqual({key: result[key] for key in expected}, expected)
        self.assertEqual(result["trace"][-1]["upper_bound"], result["upper_bound"])

    def test_every_method_gives_a_valid_bound(self):
        for setting in SETTINGS:
            with self.subTest(setting):
                result = self.bound("-", "--method", *setting.split(), stdin=SMALL)
                self.assertEqual(result["method"], setting.split()[0])
                self.assertLessEqual(result["upper_bound"], result["root_bound"])
                witness = result["witness"]["strings"] if result["witness"] else range(4)
                self.assertGreaterEqual(result["upper_bound"],
                                        optimum([STRINGS[i] for i in witness]))
                if result["tight"]:
                    self.assertEqual(result["upper_bound"], optimum(STRINGS))

    def test_summary_agrees_with_json(self):
        arguments = ["-", "--method", "projection", "--subset-size", 2, "--threads", 1]
        result = self.bound(*arguments, stdin=SMALL)
        summary = lcsdd("bound", *arguments, stdin=SMALL).stdout
        self.assertIn("4 strings of length 9, 4 distinct symbols", summary)
        self.assertRegex(summary, rf"Upper bound +{result['upper_bound']} ")

    def test_summary_names_the_witness_from_1_without_control_characters(self):
        fasta = ">same\nAABBCC\n>up\x1b[2J\x9b\nAAABBBCCC\n>down\x07\nCCCBBBAAA\n"
        arguments = ["-", "--method", "projection", "--subset-size", 2, "--threads", 1]
        witness = self.bound(*arguments, stdin=fasta)["witness"]
        self.assertIsNotNone(witness)
        summary = lcsdd("bound", *arguments, stdin=fasta).stdout
        for index in witness["strings"]:
            self.assertIn(["1  same\n", "2  up?[2J?\n", "3  down?\n"][index], summary)

    def test_time_limit_ends_a_hard_run_with_a_result(self):
        result = self.bound("-", "--time-limit", 0.2, stdin=hard_instance())
        self.assertEqual((result["stopped_by"], result["tight"]), ("time", False))

    def test_work_limit_makes_a_run_repeat(self):
        first, second = (self.bound("-", "--work-limit", 0.3, stdin=hard_instance())
                         for _ in range(2))
        self.assertEqual(first["stopped_by"], "time")
        for key in ["upper_bound", "nodes", "witness"]:
            self.assertEqual(first[key], second[key])
        process = lcsdd("bound", "-", "--work-limit", 1, "--time-limit", 1, stdin="A\nA\n")
        self.assert_refused(process, "excludes")


class Input(ProgramTest):
    def test_files_and_stdin_form_one_instance(self):
        first, last = self.write("a;1", "1 4\r\n3\tACG\r\n"), self.write("b", ">x\nac-gt\n")
        instance = self.bound(first, "-", last, stdin="AG\n")["instance"]
        self.assertEqual(instance, dict(strings=3, alphabet=4, min_length=2, max_length=4,
                                        names=["a;1:2", "stdin:1", "x"]))

    def test_format_overrides_detection(self):
        instance = self.bound("-", "--format", "lines", stdin=SMALL)["instance"]
        self.assertEqual(instance["strings"], 8)

    def test_file_name_need_not_be_utf8(self):
        path = self.write(os.fsdecode(b"caf\xe9"), "ab\nba\n")
        self.assertEqual(self.bound(path)["instance"]["names"], ["café:1", "café:2"])

    def test_warning_survives_quiet(self):
        process = lcsdd("bound", "-", "--quiet", stdin=">a\nAC\n>b\n")
        self.assertEqual(process.returncode, 0)
        self.assertIn("warning: stdin:3: this record is empty", process.stderr)
        self.assertRegex(process.stdout, "Upper bound +0 ")

    def test_bad_input_is_named_with_its_place(self):
        good, cut = self.write("good", SMALL), self.write("cut", "2 4\n2 AC\n4 AC")
        self.assert_refused(lcsdd("bound", good, cut, "--json"), f"{cut}:3: the length")
        self.assert_refused(lcsdd("bound", self.write("z", gzip.compress(b"ab\n")[:-1])), "gzip")
        self.assert_refused(lcsdd("bound", "-"), "stdin: the file is empty")
        self.assert_refused(lcsdd("bound", self.folder / "no\x1bne"), "no?ne: cannot read")
