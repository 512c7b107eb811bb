import json
import subprocess
import sys

from program import PATIENCE, PIPES, PROGRAM, ROOT, ProgramTest

# Each file holds two equal strings of this length, so every method proves that length.
FILES = {"Rat/a": 4, "Rat/b": 6, "BB/2_10_1000.x.1": 3, "BB/2_10_1000.x.2": 4,
         "BB/2_10_1000.x.10": 8, "ES/1000_10_2/1_1000_10_2": 5}
PER_FILE = "file,published_lower,paper_root\nRat/a,4,5\nRat/b,,5\nBB/2_10_1000.x.10,9,\n"
GROUPS = "set,alphabet,strings,length,published_lower\nBB,2,10,1000,3.6\nES,2,10,1000,4\n"


class Scoreboard(ProgramTest):
    def setUp(self):
        super().setUp()
        for name, length in FILES.items():
            self.write(f"instances/{name}", f"{'a' * length}\n" * 2)
        self.write("reference/lcs.csv", PER_FILE)
        self.write("reference/lcs-groups.csv", GROUPS)

    def score(self, arguments, status=0):
        """The output, with one space between words."""
        command = [sys.executable, "-B", ROOT / "bench/scoreboard.py", "--program", PROGRAM,
                   "--instances", "instances", *arguments.split()]
        process = subprocess.run(command, cwd=self.folder, timeout=PATIENCE, **PIPES)
        self.assertEqual(process.returncode, status, process.stderr)
        return " ".join((process.stdout or process.stderr).split())

    def test_files_stand_beside_their_reference(self):
        table = self.score("Rat")
        self.assertRegex(table, r"Rat/a 4 .* 4 5 Rat/b 6 .* - 5 mean 5 ")
        self.assertIn("upper_bound vs published_lower 1/1 0/1 4 4 1.0000", table)
        self.assertIn("upper_bound vs paper_root 1/2 1/2 5 5 1.0000", table)

    def test_filter_columns_and_compare(self):
        table = self.score("Rat --filter b* --columns paper_root --compare root_bound")
        self.assertIn("root_bound vs paper_root 0/1 0/1 6 5 1.2000", table)
        self.assertNotIn("published_lower", table)

    def test_groups_take_the_mean_of_their_first_files(self):
        table = self.score("BB ES --groups --per-group 2")
        self.assertRegex(table, r"BB 2_10_1000 2 3.5 .* 3.6 ES 2_10_1000 1 5 .* 4 mean")

    def test_bound_below_a_published_solution_fails(self):
        for arguments in ["BB", "BB --groups"]:
            self.assertIn("INVALID BB/2_10_1000.x.10", self.score(arguments, status=1))

    def test_higher_solutions_are_better(self):
        self.write("reference/lcs.csv", "file,published_lower,paper_beam\nRat/a,4,5\nRat/b,5,5\n")
        table = self.score("Rat --command solve --compare lower_bound")
        self.assertIn("lower_bound vs published_lower 2/2 1/2 5 4.5", table)
        self.assertIn("lower_bound vs paper_beam 1/2 1/2 5 5", table)

    def test_solution_above_a_published_bound_fails(self):
        self.write("reference/lcs.csv", "file,published_upper\nRat/a,4\nRat/b,5\n")
        table = self.score("Rat --command solve", status=1)
        self.assertIn("INVALID Rat/b: lower bound 6 is above published_upper 5", table)
        self.assertNotIn("INVALID Rat/a", table)

    def test_checker_gets_each_result_and_its_file(self):
        self.write("check.py", "import json, sys\n"
                   "word = json.load(open(sys.argv[1]))['solution']\n"
                   "assert open(sys.argv[2]).read().split() == [word, word]\n"
                   "sys.exit('too long' if len(word) > 4 else 0)\n")
        for arguments in ["Rat --command solve --save runs", "--load runs"]:
            table = self.score(f"{arguments} --checker check.py", status=1)
            self.assertIn("REJECTED Rat/b: exit 1: too long", table)
            self.assertNotIn("REJECTED Rat/a", table)

    def test_saved_runs_load_as_the_same_table(self):
        table = self.score("Rat --save runs -- --method root")
        saved = [json.loads(line) for line in (self.folder / "runs").read_text().splitlines()]
        self.assertEqual([run["result"]["method"] for run in saved], ["root", "root"])
        self.assertEqual(self.score("--load runs"), table)

    def test_failed_run_is_reported(self):
        self.write("instances/Rat/a", "")
        self.assertRegex(self.score("Rat", status=1), "Rat/b 6 .* FAILED Rat/a: exit 2: .* empty")

    def test_bad_usage(self):
        self.assertIn("there are published_lower", self.score("Rat --columns x", status=2))
        self.assertIn("does not exist", self.score("Mouse", status=2))
        self.assertIn("--command solve", self.score("Rat --compare lower_bound", status=2))
        self.assertIn("checker", self.score("Rat --checker missing.py", status=2))
        self.assertIn("no file", self.score("Rat --filter z", status=2))
