import gzip
import json
import resource
import subprocess

from brute_force import optimum
from program import PATIENCE, PIPES, PROGRAM, ROOT, SMALL, STRINGS, ProgramTest, lcsdd

OPTIMUM = optimum(STRINGS)


def check(*arguments):
    return subprocess.run([f"{PROGRAM}-check", *map(str, arguments)], timeout=PATIENCE, **PIPES)


class Certificates(ProgramTest):
    def setUp(self):
        super().setUp()
        self.small = self.write("small", SMALL)
        self.path = self.folder / "small.cert"
        self.result = self.solve(self.small, "--certificate", self.path)

    def assert_fault(self, process, message):
        self.assertEqual(process.returncode, 1, process.stdout + process.stderr)
        self.assertIn(message, process.stdout.splitlines()[-1])

    def edited(self, *replacements):
        text = gzip.decompress(self.path.read_bytes()).decode()
        for old, new in replacements:
            self.assertIn(old, text)
            text = text.replace(old, new, 1)
        return self.write("edited", gzip.compress(text.encode()))

    def test_the_checker_confirms_both_bounds(self):
        self.assertEqual(self.result["certified_bound"], OPTIMUM)
        process = check(self.path)
        self.assertEqual((process.returncode, process.stdout.splitlines()[-2:]),
                         (0, [f"lower bound {OPTIMUM}", f"upper bound {OPTIMUM}"]))

    def test_any_symbols_are_tied_to_the_input(self):
        for text, options in [("é %a b\n%é ba\n", []), ("%20 a é\na %20 é\n", ["--tokens"])]:
            self.bound("-", *options, "--certificate", self.path, stdin=text)
            verify = ["verify", "-", *options, "--certificate", self.path]
            self.assertEqual(lcsdd(*verify, stdin=text).returncode, 0)
            self.assert_fault(lcsdd(*verify, stdin=text.replace("é", "e")), "its string 1 is not")
            self.assert_fault(lcsdd(*verify, stdin=text + "a\n"), "it has 2 strings")

    def test_verify_holds_a_result_to_its_certificate(self):
        verify = ["verify", self.small, "--result", "-", "--certificate", self.path]
        self.assertIn("confirmed by the certificate",
                      lcsdd(*verify, stdin=json.dumps(self.result)).stdout)
        self.bound(self.small, "--method", "root", "--certificate", self.path)
        self.assert_fault(lcsdd(*verify, stdin=json.dumps(self.result)), "proves only")

    def test_a_resumed_run_certifies_an_exact_search_and_warns_of_others(self):
        resume = ["--checkpoint", self.folder / "saved", "--certificate", self.path]
        for _ in range(2):
            self.assertEqual(self.solve(self.small, *resume)["certified_bound"], OPTIMUM)
            self.assertEqual(check(self.path).returncode, 0)
        loose = self.bound(self.small, "--method", "astar", "--certificate", self.path)
        self.assertIn(f"proves only the bound {loose['root_bound']}", loose["warnings"][0])

    def test_edits_are_rejected(self):
        solution = f"solution {OPTIMUM} {' '.join(self.result['solution'])}"
        lowered = self.edited((solution, "solution 0"),
                              (f"bound {OPTIMUM}", f"bound {OPTIMUM - 1}"))
        self.assert_fault(check(lowered), "fault: line ")
        self.assert_fault(check(self.edited((" ".join(STRINGS[1]), " ".join("A" * 9)))),
                          "not a subsequence")
        self.assert_fault(check(self.edited(("certificate 1", "certificate 2"))), "version 1")

    def test_damage_is_rejected(self):
        whole = self.path.read_bytes()
        for size in range(0, len(whole), 7):
            self.assert_fault(check(self.write("cut", whole[:size])), "fault: ")
        flipped = whole[:30] + bytes([whole[30] ^ 1]) + whole[31:]
        self.assert_fault(check(self.write("flipped", flipped)), "damaged")
        self.assertEqual(check(self.folder / "none").returncode, 3)
        self.assertEqual(check().returncode, 2)

    def test_a_full_disk_leaves_the_old_file_and_prints_the_result(self):
        before = self.path.read_bytes()
        for path in (self.path, "/dev/full"):
            process = lcsdd("bound", self.small, "--json", "--certificate", path,
                            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (50, 50)))
            self.assertEqual(process.returncode, 3)
            self.assertIn(f"cannot write {path}", process.stderr)
            result = json.loads(process.stdout)
            self.assertEqual((result["upper_bound"], "certified_bound" in result), (OPTIMUM, False))
        self.assertEqual(self.path.read_bytes(), before)
        self.assertEqual({path.name for path in self.folder.iterdir()}, {"small", "small.cert"})

    def test_bad_usage(self):
        self.assert_refused(lcsdd("solve", self.small, "--certificate", self.small), "is an input")
        self.assert_refused(lcsdd("solve", self.small, "--problem", "square", "--certificate",
                                  self.path), "only for the problem lcs")
        self.assert_refused(lcsdd("verify", self.small), "--result or --certificate")

    def test_the_checker_shares_no_code(self):
        for source in (ROOT / "check").glob("*.?pp"):
            self.assertNotRegex(source.read_text(), r'#include (<.*/|".*/)', source.name)
