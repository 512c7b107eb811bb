import re

from program import ROOT, ProgramTest, lcsdd


class Generate(ProgramTest):
    def test_output_reads_back_in_every_format(self):
        for name in ["auto", "benchmark", "fasta", "lines"]:
            text = lcsdd("generate", "--strings", 3, "--length", 90, "--format", name).stdout
            instance = self.bound("-", "--method", "root", stdin=text)["instance"]
            del instance["names"]
            self.assertEqual(instance, dict(strings=3, alphabet=4, min_length=90, max_length=90))

    def test_skew_0_leaves_one_symbol(self):
        arguments = "generate --kind skewed --skew 0 --strings 1 --length 5"
        self.assertEqual(lcsdd(*arguments.split()).stdout, ">s1\nAAAAA\n")

    def test_seed_changes_the_strings(self):
        self.assertNotEqual(lcsdd("generate", "--seed", 2).stdout, lcsdd("generate").stdout)

    def test_documented_command_makes_the_example(self):
        manual = (ROOT / "docs/commands.md").read_text(encoding="utf-8")
        arguments, path = re.search(r"lcsdd (generate .*) > (examples/\S+)", manual).groups()
        self.assertEqual(lcsdd(*arguments.split()).stdout, (ROOT / path).read_text())
