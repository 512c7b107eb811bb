"""Cuts and reduction, against plain versions."""

import plain_diagrams as plain
from diagram_program import DiagramTest, random_strings
from program import SMALL, lcsdd

METHODS = ["exact", "top-down --width 3", "astar --open-limit 2", "restricted --width 3",
           "astar --open-limit 2 --labeling static --complete"]


class Shrinking(DiagramTest):
    def each_saved(self):
        for seed, method in enumerate(2 * METHODS):
            diagram = self.diagram(random_strings(seed), f"--method {method}", "whole.json")[1]
            yield self.folder / "whole.json", diagram

    def test_cut_keeps_just_the_depths_and_paths_asked_for(self):
        for file, whole in self.each_saved():
            for options, depths, slack in [
                    ("--slack 0", range(99), 0), ("--slack 2", range(99), 2),
                    ("--depths 2:3", range(2, 4), None), ("--depths :1", range(2), None),
                    ("--slack 1 --depths 2:", range(2, 99), 1)]:
                part = self.diagram(file, options)[1]
                self.assertEqual(plain.whole_of(part), plain.cut(whole, depths, slack), options)
                self.assertEqual((part["bound"], part["cut"]["slack"], part["cut"]["nodes_before"]),
                                 (whole["bound"], slack, len(whole["nodes"])))

    def test_reduction_leaves_one_node_for_each_future(self):
        joined = 0
        for file, whole in self.each_saved():
            reduced = self.diagram(file, "--reduce")[1]
            out_of = plain.arcs_by("from", whole)
            futures = {whole["terminal"]: "end"}
            for node in reversed(whole["nodes"][:-1]):
                arcs = frozenset((arc["symbol"], futures[arc["to"]]) for arc in out_of[node["id"]])
                futures[node["id"]] = arcs if node["expanded"] else node["id"]
            self.assertEqual(len(reduced["nodes"]), len(set(futures.values())))
            self.assertEqual(plain.words_of(reduced), plain.words_of(whole))
            self.assertEqual([node["value"] for node in reduced["nodes"]],
                             plain.longest_paths(reduced))
            self.assertEqual(reduced["reduced_from"], len(whole["nodes"]))
            self.assertEqual(self.diagram(self.folder / "out.json", "--reduce", "again.json")[1],
                             reduced)
            joined += len(whole["nodes"]) - len(reduced["nodes"])
        self.assertGreater(joined, 0)

    def test_two_cuts_make_one(self):
        first = self.export(SMALL, "--slack 1", "first.json")[1]
        second = self.export(first, "--slack 0 --depths 1:", "second.json")[1]
        self.assertEqual(self.diagram(second, "--depths :2")[1],
                         self.diagram(SMALL, "--slack 0 --depths 1:2")[1])

    def test_what_needs_the_missing_part_is_refused(self):
        part = self.export(SMALL, "--depths 1:2", "part.json")[1]
        for options, message in [("--slack 0", "cut by depth"), ("--reduce", "was cut"),
                                 ("--depths 3:", "hold no node")]:
            process = lcsdd("diagram", part, "-o", self.folder / "a.json", *options.split())
            self.assert_refused(process, message)

    def test_every_format_says_that_it_is_cut(self):
        for name in ["a.dot", "a.svg", "a.html"]:
            text = self.export(SMALL, "--depths 1:2 --slack 0", name)[1].read_text()
            self.assertIn("Cut to depths 1 to 2 of the longest paths, from", text)
        summary = lcsdd("diagram", "-", "-o", self.folder / "a.json", "--slack", 1, stdin=SMALL)
        self.assertRegex(summary.stdout, "Cut +to the paths within 1 of the longest")
