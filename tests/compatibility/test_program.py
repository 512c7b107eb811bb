"""The program takes the released options, writes the released fields, and reads released files."""

import csv
import itertools
import json
import re
from collections import defaultdict

from program import lcsdd
from released import RELEASE, ReleaseTest, lines_of

READS = "{bound,solve,batch,diagram -o out.json,export -o out.clq,verify}"
FRACTIONS = {"gap", "seconds"}  # They may be written like integers.


def expansions(line):
    parts = re.split(r"\{(.*?)\}", line.replace("READS", READS))
    choices = [part.split(",") if at % 2 else [part] for at, part in enumerate(parts)]
    return ["".join(choice).split() for choice in itertools.product(*choices)]


def samples(*folders):
    """Pairs of a stored file's name and the arguments that wrote it."""
    found = [(words[-1], words[:-2] if words[-2] == ">" else words)
             for words in map(str.split, lines_of("samples.txt")) if words[-1].startswith(folders)]
    assert found, folders
    return found


def cell_value(text):
    if re.fullmatch(r"[\d.e-]+", text):
        return int(text) if text.isdigit() else float(text)
    return text or None


def documents(path):
    """The file's one JSON object, or the rows of a batch."""
    text = path.read_text()
    if path.suffix == ".csv":
        return [{column: cell_value(cell) for column, cell in row.items()}
                for row in csv.DictReader(text.splitlines())]
    return list(map(json.loads, text.splitlines() if path.suffix == ".jsonl" else [text]))


def fields(value, path=()):
    """The pairs of a path and a type in a JSON value. All items of a list have one path."""
    is_fraction = type(value) is int and path[-1] in FRACTIONS
    found = {(path, "float" if is_fraction else type(value).__name__)}
    if isinstance(value, dict):
        found.update(*(fields(member, (*path, key)) for key, member in value.items()))
    if isinstance(value, list):
        found.update(*(fields(item, (*path, "[]")) for item in value))
    return found


def as_far_as(new, old):
    """The new JSON value without the members that the old one lacks."""
    if isinstance(new, dict) and isinstance(old, dict):
        return {key: as_far_as(new[key], old[key]) for key in new if key in old}
    if isinstance(new, list) and isinstance(old, list):
        return [*map(as_far_as, new, old), *new[len(old):]]
    return new


class ReleasedProgramTest(ReleaseTest):
    def output_of(self, *arguments, status=0, stdin=""):
        process = lcsdd(*arguments, cwd=self.folder, stdin=stdin)
        self.assertEqual(process.returncode, status, process.stdout + process.stderr)
        return process.stdout


class Options(ReleasedProgramTest):
    def test_all_are_accepted(self):
        for words in (words for line in lines_of("options.txt") for words in expansions(line)):
            with self.subTest(" ".join(words)):
                result = ""
                if words[0] == "verify" and not {"--result", "-h", "--help"} & set(words):
                    result = self.output_of("bound", *words[1:], "--method", "root", "--json")
                    words += ["--result", "-"]
                self.output_of(*words, stdin=result)


class Fields(ReleasedProgramTest):
    def write_again(self, name, arguments):
        (self.folder / name).unlink()
        printed = self.output_of(*arguments, status=2 if arguments[0] == "batch" else 0)
        return self.folder / name if name in arguments else self.write(name, printed)

    def assert_fields_stay(self, folder):
        """Which fields are null or empty depends on the search, so types count over all samples."""
        released, present = defaultdict(set), defaultdict(set)
        for name, arguments in samples(folder):
            file = self.write_again(name, arguments)
            old, new = fields(documents(RELEASE / name)), fields(documents(file))
            objects = {path for path, kind in new if kind == "dict"}
            due = {path for path, _ in old if path and path[:-1] in objects}
            self.assertEqual(due - {path for path, _ in new}, set(), f"missing in {name}")
            for types, found in (released, old), (present, new):
                for path, kind in found:
                    types[file.suffix, path].add(kind)
        for field, types in released.items():
            with self.subTest(field):
                self.assertEqual(present[field] | (types & {"NoneType"}), types)

    def test_results(self):
        self.assert_fields_stay("results/")

    def test_diagrams(self):
        self.assert_fields_stay("diagrams/")

    def test_statistics(self):
        self.assert_fields_stay("statistics/")

    def test_batches(self):
        self.assert_fields_stay("batches/")

    def test_columns_keep_their_places(self):
        heading = self.output_of("batch", "lcs.fasta").splitlines()[0].split(",")
        released = list(documents(RELEASE / "batches/solve.csv")[0])
        self.assertEqual(heading[:len(released)], released)


class Files(ReleasedProgramTest):
    def results(self):
        """Each result's name and content, and the arguments that give its instance."""
        for name, (_, file, *_) in samples("results/"):
            [saved] = documents(RELEASE / name)
            instance = [file, "--problem", saved["problem"]]
            if "pattern" in saved["instance"]:
                instance += ["--pattern", saved["instance"]["pattern"]]
            yield name, saved, instance

    def test_results_verify(self):
        for name, _, instance in self.results():
            with self.subTest(name):
                self.output_of("verify", *instance, "--result", name, "--witness")

    def test_solutions_start_a_run(self):
        """The run has no time to find a solution of its own."""
        solved = [result for result in self.results() if result[1]["solution"]]
        self.assertGreater(len(solved), 5)
        for name, saved, instance in solved:
            with self.subTest(name):
                result = json.loads(self.output_of("solve", *instance, "--initial", name,
                                                   "--time-limit", 1e-9, "--json"))
                self.assertGreaterEqual(result["lower_bound"], saved["lower_bound"])

    def test_diagrams_load_whole(self):
        for name, _ in samples("diagrams/"):
            with self.subTest(name):
                self.output_of("diagram", name, "-o", "out.json")
                saved = documents(RELEASE / name)
                self.assertEqual(as_far_as(documents(self.folder / "out.json"), saved), saved)

    def test_batches_go_on(self):
        """The row that is done stays, that of an error is replaced, and a new file gets one."""
        for file in "late.fasta", "new.fasta":
            self.write(file, ">a\nACGT\n>b\nAGT\n")
        for name, (command, *arguments) in samples("batches/"):
            with self.subTest(name):
                self.output_of(command, "new.fasta", *arguments)
                done, _ = documents(RELEASE / name)
                kept, *added = documents(self.folder / name)
                self.assertEqual(as_far_as(kept, done), done)
                self.assertEqual(sorted((row["file"], row["upper_bound"]) for row in added),
                                 [("late.fasta", 3), ("new.fasta", 3)])

    def resumed(self, name, *options):
        result = self.solve(self.folder / "long.fasta", *options,
                            "--checkpoint", self.folder / "checkpoints" / name)
        return result["lower_bound"], result["upper_bound"]

    def test_checkpoint_with_no_open_search(self):
        """The greedy method alone finds neither bound."""
        self.assertEqual(self.resumed("closed.v1", "--method", "greedy"), (110, 110))

    def test_checkpoint_of_a_retrace(self):
        """It has the optimum as its bound, a shorter solution, and a layer of the retrace.

        The release saved it while it went on from a checkpoint that was made by docs/formats.md.
        """
        self.assertEqual(self.resumed("retrace.v1", "--method", "greedy")[1], 110)
        self.assertEqual(self.resumed("retrace.v1", "--time-limit", "none"), (110, 110))
