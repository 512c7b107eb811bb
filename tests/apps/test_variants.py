"""The variants as a user meets them: results, summaries, verify, diagrams and refusals."""

import json

from program import ProgramTest, lcsdd

WORDS = "ABCDBBADCAB\nCBABCDADBAB\nBCADCBDABBA\n"
RNA = ">one\nGCAUGC\n(.().)\n>two\nGCAUGCC\n(....).\n"

# For each problem its options, an input, and its optimum by a separate enumeration.
CASES = {
    "constrained": (["--pattern", "CC"], "ABCDBBADCAB\nCBABCDADBAB\n", 6),
    "palindromic": ([], WORDS, 5),
    "square": ([], WORDS, 4),
    "repetition-free": ([], WORDS, 4),
    "arc-preserving": ([], RNA, 5),
}


class VariantsTest(ProgramTest):
    def cases(self):
        for problem, (options, text, optimum) in CASES.items():
            with self.subTest(problem):
                yield [self.write(problem, text), "--problem", problem, *options], optimum

    def verify(self, arguments, result, *more):
        return lcsdd("verify", *arguments, "--result", "-", *more, stdin=json.dumps(result))

    def test_each_is_solved_bounded_and_verified(self):
        for arguments, optimum in self.cases():
            result = self.solve(*arguments)
            self.assertEqual((result["status"], result["lower_bound"]), ("optimal", optimum))
            self.assertEqual(result["problem"], arguments[2])
            self.assertEqual(self.bound(*arguments)["upper_bound"], optimum)
            self.assertIn("is confirmed", self.verify(arguments, result, "--witness").stdout)
            self.assertIn(f"{optimum} (optimal)", lcsdd("solve", *arguments).stdout)
            self.assertEqual(self.verify(arguments[:1] + arguments[3:], result).returncode, 0)
            plain = self.verify([arguments[0], "--problem", "lcs"], result)
            self.assertEqual(plain.returncode, 1)
            self.assertIn(f"problem is {arguments[2]}, but", plain.stdout)

    def test_verify_finds_a_broken_rule(self):
        for arguments, _ in self.cases():
            result = self.solve(arguments[0]) | {"problem": arguments[2]}
            process = self.verify(arguments, result)
            self.assertEqual(process.returncode, 1, process.stdout)
            self.assertIn("breaks the problem's rule", process.stdout)

    def test_a_diagram_is_saved_and_converted(self):
        for arguments, optimum in self.cases():
            saved, picture = self.folder / "diagram.json", self.folder / "diagram.svg"
            statistics = self.result_of("diagram", *arguments, "-o", saved)
            self.assertEqual((statistics["kind"], statistics["bound"]), ("exact", optimum))
            self.assertTrue(statistics["longest_path"]["is_solution"])
            self.assertEqual(self.result_of("diagram", saved, "-o", picture)["bound"], optimum)
            self.assertIn(f"longest {arguments[2]} common",
                          picture.read_text().replace("&#45;", "-"))

    def test_an_infeasible_pattern_is_a_result_that_names_a_string(self):
        path = self.write("two.fasta", ">has\nACGT\n>lacks\nTGCA\n")
        arguments = [path, "--problem", "constrained", "--pattern", "AT"]
        for result in (self.solve(*arguments), self.bound(*arguments)):
            self.assertEqual((result["status"], result["witness"]),
                             ("infeasible", {"strings": [1]}))
            self.assertEqual([result[f] for f in ("lower_bound", "upper_bound")], [None, None])
            self.assertEqual(self.verify(arguments, result, "--witness").returncode, 0)
            innocent = result | {"witness": {"strings": [0]}}
            self.assertEqual(self.verify(arguments, innocent).returncode, 1)
        for command in (["solve"], ["diagram", "-o", self.folder / "none.dot"]):
            self.assertRegex(lcsdd(*command, *arguments).stdout, r"Infeasible .*\n +2  lacks")

    def test_tokens_are_joined_by_spaces(self):
        arguments = [self.write("tokens", "2 30\n3\n10 20 10\n3\n10 10 20\n")]
        arguments += ["--problem", "repetition-free"]
        self.assertEqual(self.solve(*arguments)["solution"], "10 20")
        self.assertRegex(lcsdd("solve", *arguments).stdout, r"Subsequence +10 20\n")

    def test_what_is_not_for_a_problem_is_refused(self):
        for problem, options, message in [
            ("lcs", ["--method", "rvns"], "only for the problem square"),
            ("square", ["--method", "clique"], "have a conflict graph"),
            ("square", ["--method", "beam", "--guide", "gm"], "ex, h, pow, ub or rank"),
            ("palindromic", ["--all"], "only with --problem lcs"),
        ]:
            process = lcsdd("solve", "-", "--problem", problem, *options, stdin=WORDS)
            self.assert_refused(process, message)
