import random

from brute_force import common_words, optimum
from program import SMALL, STRINGS, ProgramTest, hard_instance, lcsdd

SETTINGS = [
    "auto",
    "bnb",
    "bnb --width 1 --relaxation top-down --cutset last-exact-layer --threads 1",
    "bnb --width 2 --no-rough-bounds --no-local-bounds --no-dominance --no-cache",
    "bnb --relaxation astar --open-limit 1 --labeling static --complete",
    "bnb --open-limit 2 --patience 1",
    "astar --norm 2",
    "astar-beam --width 2 --delta 0 --filter 1 --guide ub",
    "astar-acs --width 1 --delta 3 --guide ex",
    "aps --pack 1 --pack-step 1 --pack-limit 3",
]


class Proofs(ProgramTest):
    def test_every_exact_method_proves_the_optimum_and_lists_all_optima(self):
        chance = random.Random(5)
        for _ in range(2):
            strings = ["".join(chance.choices("ACGT", k=length)) for length in (13, 18, 16)]
            words = common_words(strings, optimum(strings))
            for setting in SETTINGS:
                with self.subTest(strings=strings, setting=setting):
                    result = self.solve("-", "--all", 1000, "--method", *setting.split(),
                                        stdin="\n".join(strings))
                    self.assertEqual((result["status"], result["stopped_by"]), ("optimal", None))
                    self.assertEqual(result["method"], setting.split()[0])
                    self.assertIn(result["solution"], words)
                    self.assertEqual(result["optimal_solutions"],
                                     {"count": str(len(words)), "solutions": words})

    def test_a_stopped_search_has_a_falling_bound_and_no_count(self):
        file = self.write("hard.fasta", hard_instance())
        for method in ("bnb", "astar-acs"):
            result = self.solve(file, "--method", method, "--time-limit", 0.3, "--all")
            self.assertEqual((result["status"], result["stopped_by"]), ("feasible", "time"))
            self.assertNotIn("optimal_solutions", result)
            bounds = [entry["upper_bound"] for entry in result["trace"]]
            self.assertEqual(bounds, sorted(bounds, reverse=True))

    def test_all_takes_a_number_only_if_one_follows(self):
        file = self.write("pairs.txt", "ABCDEFGH\nBADCFEHG\n")
        for arguments, listed in ((["--all", file], 10), ([file, "--all"], 10),
                                  (["--all", "--quiet", file], 10), (["--all", 0, file], 0),
                                  ([file, "--all=3"], 3), ([file, "--all", 99], 16)):
            optima = self.solve(*arguments)["optimal_solutions"]
            self.assertEqual((optima["count"], len(optima["solutions"])), ("16", listed))
        self.assert_refused(lcsdd("solve", file, "--all", -1), "--all")

    def test_the_summary_lists_the_optima_or_says_why_not(self):
        words = common_words(STRINGS, optimum(STRINGS))
        text = lcsdd("solve", "-", "--all", stdin=SMALL).stdout
        self.assertIn(f"{len(words)} distinct:", text)
        for number, word in enumerate(words, 1):
            self.assertRegex(text, rf"\n +{number} +{word}\n")
        text = lcsdd("solve", "-", "--all", 1, stdin="ABCD\nBADC\n").stdout
        self.assertIn("4 distinct, the first 1:", text)
        process = lcsdd("solve", "-", "--all", "--method", "greedy", stdin=hard_instance())
        self.assertIn("not counted", process.stderr)

    def test_parameters_of_other_methods_are_refused(self):
        for setting, option in (("auto --cutset frontier", "--cutset"),
                                ("astar --width 5", "--width"),
                                ("beam --open-limit 5", "--open-limit"),
                                ("bnb --relaxation top-down --open-limit 5", "--open-limit"),
                                ("bnb --labeling static --patience 5", "--patience"),
                                ("aps --delta 5", "--delta"),
                                ("astar-beam --pack-step 5", "--pack-step"),
                                ("astar-acs --guide pow", "--guide"),
                                ("astar --norm 0", "--norm")):
            with self.subTest(setting):
                process = lcsdd("solve", "-", "--method", *setting.split(), stdin=SMALL)
                self.assert_refused(process, option)
