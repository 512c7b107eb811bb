import re

from program import ROOT, ProgramTest, lcsdd


class Generate(ProgramTest):
    def test_output_reads_back_in_every_format(self):
        for name in ["auto", "benchmark", "fasta", "lines"]:
            text = lcsdd("generate", "--strings", 3, "--length", 90, "--format", name).stdout
            instance = self.bound("-", "--method", "root", stdin=text)["instance"]
            del instance["names"]
            self.assertEqual(instance, dict(strings=3, alphabet=4, min_length=90, max_length=90))

    def test_variants_read_back_as_their_problem(self):
        for problem, options, row in [
            ("constrained", "--pattern-length 3", r"Pattern +[ACGT]{3}\n"),
            ("repetition-free", "--alphabet 5000", "repetition-free format"),
            ("arc-preserving", "--arcs 7", "Base pairs +7 and 7"),
            ("palindromic", "", "FASTA"),
            ("square", "", "FASTA"),
        ]:
            text = lcsdd("generate", "--problem", problem, "--length", 20, *options.split()).stdout
            self.assertRegex(lcsdd("bound", "-", "--problem", problem, stdin=text).stdout, row)

    def test_options_of_another_problem_are_refused(self):
        for arguments, message in {
            "--arcs 3": "only with --problem arc-preserving",
            "--pattern-length 3": "only with --problem constrained",
            "--problem arc-preserving --strings 3": "2 strings",
            "--problem constrained --format fasta": "hold a pattern",
        }.items():
            self.assert_refused(lcsdd("generate", *arguments.split()), message)

    def test_skew_0_leaves_one_symbol(self):
        arguments = "generate --kind skewed --skew 0 --strings 1 --length 5"
        self.assertEqual(lcsdd(*arguments.split()).stdout, ">s1\nAAAAA\n")

    def test_seed_changes_the_strings(self):
        self.assertNotEqual(lcsdd("generate", "--seed", 2).stdout, lcsdd("generate").stdout)

    def test_documented_command_makes_the_example(self):
        manual = (ROOT / "docs/commands.md").read_text(encoding="utf-8")
        arguments, path = re.search(r"lcsdd (generate .*) > (examples/\S+)", manual).groups()
        self.assertEqual(lcsdd(*arguments.split()).stdout, (ROOT / path).read_text())
