import json

from brute_force import optimum
from program import SMALL, STRINGS, ProgramTest, hard_instance, lcsdd

# The LCS has length 3, but that of the first two strings has length 4.
FASTA = ">a\nABCD\n>b\nABXCD\n>c\nDABC\n"
INSTANCE = dict(strings=3, alphabet=5, min_length=4, max_length=5, names=["a", "b", "c"])
SOUND = dict(schema=1, problem="lcs", instance=INSTANCE, status="feasible", lower_bound=2,
             upper_bound=3, root_bound=4, gap=0.333, tight=False, solution="AC",
             positions=[[0, 2], [0, 3], [1, 3]], witness={"strings": [0, 2]})


class VerifyTest(ProgramTest):
    def verify(self, result, *arguments, instance=FASTA):
        path = self.write("r.json", json.dumps(result) if isinstance(result, dict) else result)
        return lcsdd("verify", "-", "--result", path, *arguments, stdin=instance)

    def assert_says(self, process, status, message):
        self.assertEqual(process.returncode, status, process.stdout + process.stderr)
        self.assertIn(message, process.stdout)


class Fields(VerifyTest):
    def test_it_says_what_it_checked(self):
        self.assert_says(self.verify(SOUND), 0, "3 is confirmed")
        hard = hard_instance()
        result = self.bound("-", "--method", "root", stdin=hard) | dict(witness=None, tight=False)
        process = self.verify(result | dict(upper_bound=220, tight=True), instance=hard)
        for claim in ["220 was not rechecked", "not confirmed: no solution", "Not checked"]:
            self.assert_says(process, 0, claim)
        self.assert_says(self.verify(result | dict(upper_bound=3), instance=hard), 1, "refuted")

    def test_made_up_claims_are_faults(self):
        loose = SOUND | dict(upper_bound=4, gap=0.5, witness=None)
        self.assert_says(self.verify(loose | dict(tight=True)), 1, "called tight")
        result = self.solve("-", "--all", stdin=FASTA)
        self.assert_says(self.verify(result), 0, "their count is confirmed")
        for count, listed, message in [
                ("1", ["ABD"], "no common subsequence"), ("1", ["AB"], "another length"),
                ("2", ["ABC", "ABC"], "twice"), ("0", [], "at least 1"), ("x", [], "count 'x'"),
                ("2", ["ABC"], "but there are 1")]:
            made_up = dict(optimal_solutions=dict(count=count, solutions=listed))
            self.assert_says(self.verify(result | made_up), 1, message)

    def test_own_results_pass_also_from_a_renamed_file(self):
        text = "aéb c\néab c\nbaé c\n"
        for command in [self.bound, self.solve]:
            result = command(self.write("lines", text))
            self.assert_says(self.verify(result, "--witness", instance=text), 0, "is confirmed")

    def test_each_fault_is_named(self):
        for change, message in [
            *((dict(instance=INSTANCE | {key: 9}), f"instance.{key} is 9")
              for key in ["strings", "alphabet", "min_length", "max_length"]),
            (dict(instance=INSTANCE | dict(names=[])), "number of names"),
            (dict(instance=INSTANCE | dict(names=["a", "\x1b", "c"])), "string 2 is named '?'"),
            (dict(status="optimal"), "status is optimal, but the bounds are 2 and 3"),
            (dict(status="bounded"), "lower_bound is not null"),
            (dict(status="infeasible"), "the empty word"),
            *(({key: None}, f"{key} is null")
              for key in ["lower_bound", "gap", "solution", "positions"]),
            (dict(upper_bound=1), "above upper_bound 1"),
            (dict(upper_bound=2), "status is feasible"),
            (dict(upper_bound=2, status="optimal", gap=0), "tight is false"),
            (dict(upper_bound=5), "above root_bound"),
            (dict(gap=0.3), "gap is 0.3,"),
            (dict(solution="AD"), "string 1 do not spell"),
            (dict(positions=[[0, 2]]), "1 lists for 3 strings"),
            (dict(positions=[[0, 2], [0], [1, 3]]), "string 2 number 1"),
            (dict(positions=[[0, 2], [0, 0], [1, 3]]), "string 2 do not ascend"),
            (dict(positions=[[0, 2], [0, 3], [1, 4]]), "string 3 go beyond"),
            (dict(positions=[[0, 2], [0, 3], [0, 3]]), "string 3 do not spell"),
            (dict(witness={"strings": []}), "no string"),
            (dict(witness={"strings": [0, 3]}), "index 3"),
            (dict(witness={"strings": [2, 2]}), "twice"),
        ]:
            with self.subTest(change):
                self.assert_says(self.verify(SOUND | change), 1, message)

    def test_malformed_result_is_refused(self):
        deep = "[" * 10**5 + "]" * 10**5
        for result, message in [
            ("", "r.json:1: not JSON"),
            ('{\n"schema": 1,\n?}', "r.json:3: not JSON"),
            (json.dumps(SOUND) + "\n\0", "r.json:2: not JSON"),
            (b'"\xff"', "not JSON"),
            ("[1e999]", "too large"),
            (deep, "a result must be an object"),
            (f'{{"schema": {deep}, "a": 1, "b": 2}}', "schema must be"),
            ("{}", "schema is missing"),
            (dict(schema=2), "unknown schema 2"),
            (SOUND | dict(problem="cubic"), "problem must be lcs"),
            (SOUND | dict(status="good"), "status must be"),
            (SOUND | dict(positions=[[0, -1]]), "positions[0][1] must be"),
            *((SOUND | dict(upper_bound=value), "upper_bound must be a whole number")
              for value in [-1, 2.5, 2**32 + 3, 2**64 + 3, "3", True, None]),
            *((SOUND | {key: [None]}, f"r.json: {key}") for key in SOUND),
        ]:
            with self.subTest(message):
                self.assert_refused(self.verify(result), message)

    def test_missing_result_is_refused(self):
        process = lcsdd("verify", "-", "--result", self.folder / "none", stdin=FASTA)
        self.assert_refused(process, "none: cannot read")


class Witness(VerifyTest):
    def test_bound_is_checked_on_the_witness_alone(self):
        self.assert_says(self.verify(SOUND, "--witness"), 0, "confirmed on the witness of 2")
        wrong = SOUND | dict(witness={"strings": [0, 1]})
        self.assert_says(self.verify(wrong, "--witness"), 1, "have an LCS of length 4")

    def test_without_a_witness_all_strings_decide(self):
        result = self.bound("-", stdin=SMALL) | dict(witness=None)
        best = optimum(STRINGS)
        for claim, status, message in [(best, 0, "confirmed on all"), (best - 1, 1, "refuted")]:
            process = self.verify(result | dict(upper_bound=claim), "--witness", instance=SMALL)
            self.assert_says(process, status, message)

    def test_bound_that_is_not_tight_must_not_say_so(self):
        result = SOUND | dict(upper_bound=5, root_bound=5, gap=0.6, tight=True)
        self.assert_says(self.verify(result, "--witness"), 1, "called tight")

    def test_hard_recheck_ends_at_the_claim_or_the_limit(self):
        hard = hard_instance()
        result = self.bound("-", "--method", "root", stdin=hard) | dict(witness=None)
        process = self.verify(result, "--witness", "--time-limit", "none", instance=hard)
        self.assert_says(process, 0, "is confirmed")
        process = self.verify(result | dict(upper_bound=220), "--witness", "--time-limit", 0.2,
                              instance=hard)
        self.assert_says(process, 0, "undecided")
        self.assertIn("--time-limit", process.stdout)
