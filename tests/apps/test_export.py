"""Debian's cliquer and cbc solve the exported files, and the maps lead back to solutions."""

import json
import re
import subprocess

from program import PATIENCE, PIPES, ProgramTest, lcsdd

SHAPES = {
    "lcs": ["--strings", 3, "--length", 12],
    "palindromic": ["--strings", 2, "--length", 13],
    "repetition-free": ["--strings", 2, "--length", 30, "--alphabet", 12],
    "arc-preserving": ["--length", 18, "--arcs", 7],
}


def run(*command):
    return subprocess.run(list(map(str, command)), timeout=PATIENCE, check=True, **PIPES).stdout


def by_cliquer(path):
    return re.search(r"size=.*: +(.*)", run("cliquer", "-q", "-q", path))[1].split()


def by_cbc(path):
    run("cbc", path, "solve", "solution", path.with_suffix(".sol"))
    status, *rows = path.with_suffix(".sol").read_text().splitlines()
    assert status.startswith("Optimal"), status
    return [row.split()[1][1:] for row in rows if float(row.split()[2]) > 0.5]


def matches_of(path, vertices):
    """In their order, each with its symbol and its places from 0."""
    rows = re.findall(r'^[c\\] match (\d+) (".*") ([\d ]+)$', path.read_text(), re.MULTILINE)
    return sorted(
        ([int(place) - 1 for place in places.split()], json.loads(symbol))
        for vertex, symbol, places in rows
        if vertex in vertices
    )


class ExportTest(ProgramTest):
    def check_solution(self, arguments, result, matches):
        self.assertEqual(len(matches), result["upper_bound"])
        gap = " " if "repetition-free" in arguments else ""
        result["solution"] = gap.join(symbol for _, symbol in matches)
        result["positions"] = list(zip(*(places for places, _ in matches)))
        process = lcsdd("verify", *arguments, "--result", "-", stdin=json.dumps(result))
        self.assertEqual(process.returncode, 0, process.stdout)

    def test_other_solvers_reach_the_same_optimum(self):
        for problem, shape in SHAPES.items():
            for seed, reduction in enumerate([[], [], ["--no-reduction"]]):
                text = lcsdd("generate", "--problem", problem, "--seed", seed, *shape).stdout
                arguments = [self.write("instance", text), "--problem", problem]
                result = self.solve(*arguments, "--time-limit", "none")
                for name, solver in (("graph.clq", by_cliquer), ("graph.lp", by_cbc)):
                    with self.subTest(problem=problem, seed=seed, file=name):
                        path = self.folder / name
                        self.result_of("export", *arguments, *reduction, "-o", path)
                        self.check_solution(arguments, result, matches_of(path, solver(path)))

    def test_the_reduction_drops_vertices(self):
        path = self.write("pair", "ABCAB\nABCBA\n")
        sizes = [
            self.result_of("export", path, *options, "-o", self.folder / "graph.clq")
            for options in (["--no-reduction"], [])
        ]
        self.assertEqual([(size["vertices"], size["reduced_by"]) for size in sizes],
                         [(9, None), (5, 4)])

    def test_a_program_with_no_match_is_solved_too(self):
        path = self.folder / "empty.lp"
        self.assertEqual(self.result_of("export", "-", "-o", path, stdin="AA\nBB\n")["vertices"], 0)
        self.assertEqual(matches_of(path, by_cbc(path)), [])

    def test_a_large_graph_is_refused_with_its_size(self):
        path = self.write("many", lcsdd("generate", "--strings", 8, "--length", 200).stdout)
        graph = self.folder / "graph.clq"
        limits = ["--time-limit", 2, "--memory-limit", "100M"]
        process = lcsdd("export", path, "-o", graph, "--quiet", *limits)
        self.assert_refused(process, "the conflict graph is too large")
        self.assertRegex(process.stderr, r"at least \d+ vertices .* from [\d.]+e\+1\d matches")
        self.assertFalse(graph.exists())
        result = self.solve(path, "--method", "clique", *limits)
        self.assertEqual(result["status"], "feasible")
        self.assertIn("too large", result["warnings"][0])

    def test_other_problems_and_extensions_are_refused(self):
        graph = self.folder / "graph.clq"
        process = lcsdd("export", "-", "--problem", "square", "-o", graph, stdin="AA\nAA\n")
        self.assert_refused(process, "have a conflict graph")
        self.assert_refused(lcsdd("export", "-", "-o", "graph.txt"), "must end in .clq or .lp")
