import gzip
import os
import subprocess

from program import PATIENCE, PIPES, PROGRAM, SMALL, ProgramTest, lcsdd


class Input(ProgramTest):
    def test_packed_and_wide_files_give_the_same_result(self):
        expected = self.solve("-", stdin=SMALL)
        wide = SMALL.replace("\n", "\r\n").encode("utf-16")
        for content in [gzip.compress(SMALL.encode()), wide, gzip.compress(wide)]:
            path = self.write("data", content)
            with path.open("rb") as file:
                for result in [self.solve(path), self.solve("-", stdin=file)]:
                    self.assertEqual(result["instance"], expected["instance"])
                    self.assertEqual(result["lower_bound"], expected["lower_bound"])

    def test_saved_result_survives_a_shell_that_recodes_it(self):
        instance = self.write("small.fasta", SMALL)
        saved = lcsdd("solve", instance, "--json").stdout
        for content in [saved.encode("utf-16"), saved.encode("utf-8-sig"),
                        gzip.compress(saved.encode())]:
            process = lcsdd("verify", instance, "--result", self.write("result", content),
                            "--memory-limit", "1G")
            self.assertIn("no fault found", process.stdout, process.stderr)

    def test_summary_says_what_was_done(self):
        table = "title\nid;dna\na;ac-Né\nb;ACGu\nc;TT\n".encode("cp1252")
        options = ("--records a --records 2 --case fold --gaps drop --drop-ambiguous nucleotide "
                   "--u-as-t --encoding cp1252 --skip-lines 1 --column dna --header yes "
                   "--comments skip --quiet")
        process = lcsdd("bound", *options.split(), self.write("table", table))
        self.assertEqual(process.stderr, "")
        for words in ["2 strings of length 3 to 4", "CSV (case folded, gaps dropped)",
                      "only column 2, 'dna', read", "4 letters folded to upper case",
                      "1 gap dropped", "1 ambiguity code dropped", "1 letter U read as T",
                      "2 of 3 records kept"]:
            self.assertIn(words, process.stdout)

    def test_records_take_a_list_before_the_files(self):
        result = self.bound("--records", "name4,1-2", "-", stdin=SMALL)
        self.assertEqual(result["instance"]["names"], ["name1", "name2", "name4"])

    def test_pattern_may_be_empty(self):
        for pattern in [["--pattern", ""], ["--pattern="]]:
            process = lcsdd("bound", "--problem", "constrained", *pattern, "-", stdin=SMALL)
            self.assertRegex(process.stdout, r"Pattern +\(empty\)")

    def test_trivial_instances_get_their_answer_and_a_warning(self):
        for text, length, warning in [
            ("abc\n", 3, "only one string"),
            ("abc\nabc\n", 3, "all strings are equal"),
            (">a\nAC\n>b\n", 0, "stdin:3: this record is empty"),
            ("ab\ncd\n", 0, "no symbol is common"),
        ]:
            self.assertIn(warning, lcsdd("solve", "-", "--quiet", stdin=text).stderr)
            result = self.solve("-", stdin=text)
            self.assertEqual((result["status"], result["lower_bound"]), ("optimal", length))

    def test_input_that_does_not_fit_is_refused(self):
        path = self.write("large", "ACGT" * 2**20)
        self.assert_refused(lcsdd("bound", path, "--memory-limit", "16M"), "raise --memory-limit")

    def test_endless_binary_input_is_refused(self):
        self.assert_refused(lcsdd("bound", "/dev/zero"), "/dev/zero:1: a NUL byte")

    def test_silent_pipe_ends_at_the_time_limit(self):
        fifo = self.folder / "fifo"
        os.mkfifo(fifo)
        for file in ["-", fifo]:
            command = [PROGRAM, "bound", file, "--time-limit", "0.01"]
            with subprocess.Popen(command, stdin=subprocess.PIPE, **PIPES) as process:
                self.assertEqual(process.wait(PATIENCE), 2)
                self.assertIn("while waiting for input", process.stderr.read())
