"""Runs the examples of the docs, on small files that stand in for the users' own."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from program import PATIENCE, PROGRAM, ROOT, ProgramTest

BUILD = Path(PROGRAM).parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.S | re.M)


def anchors(page):
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
            for heading in re.findall(r"^#+ (.*)", page.read_text(), re.M)}


class Docs(ProgramTest):
    def setUp(self):
        super().setUp()
        shutil.copytree(ROOT / "examples", self.folder / "examples")
        for name in ["genes.fasta", "a.fasta", "b.fasta", "families/one.fa", "families/two.fa"]:
            self.write(name, (ROOT / "examples/small.fasta").read_text())

    def run_example(self, *command):
        env = os.environ | {"PATH": f"{BUILD}:{os.environ['PATH']}"}
        process = subprocess.run(command, cwd=self.folder, env=env, capture_output=True,
                                 encoding="utf-8", timeout=PATIENCE)
        self.assertEqual(process.returncode, 0, f"{command[-1]}\n{process.stderr}")
        return process.stdout

    def test_commands(self):
        """The lines that install or build have tests of their own, and benchmarks need data."""
        commands = [(page, line) for page in PAGES for block in blocks(page, "sh")
                    for line in block.splitlines()
                    if line.startswith(("lcsdd ", "lcsdd-check ", "printf "))
                    and page.name != "benchmarks.md"]
        self.assertGreater(len(commands), 30)
        for page, command in commands:
            with self.subTest(page.name):
                self.run_example("bash", "-o", "pipefail", "-c", command)

    def test_python(self):
        pages = [page for page in PAGES if blocks(page, "python")]
        self.assertTrue(pages)
        for page in pages:
            self.run_example(sys.executable, "-B", "-c", "".join(blocks(page, "python")))

    def test_cpp_is_from_the_compiled_examples(self):
        examples = "".join(file.read_text() for file in (ROOT / "examples").glob("*.cpp"))
        for page in PAGES:
            for block in blocks(page, "cpp"):
                self.assertIn("".join(block.split()), "".join(examples.split()), page.name)

    def test_tutorial_prints_what_it_says(self):
        (expected,) = blocks(ROOT / "docs/tutorial.md", "text")
        self.assertEqual(self.run_example(BUILD / "examples/knapsack"), expected)
        self.assertIn("take +", self.run_example("dot", "-Tsvg", "knapsack.dot"))
        self.assertIn('"custom"', self.run_example(sys.executable, "-m", "json.tool",
                                                   "knapsack.json"))

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for file, anchor in re.findall(r"\]\(([^):#]*)#?([^):]*)\)", page.read_text()):
                target = page.parent / file if file else page
                self.assertTrue(target.exists(), f"{page.name}: {file}")
                if anchor:
                    self.assertIn(anchor, anchors(target), page.name)
