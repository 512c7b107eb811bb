import json

from program import SMALL, ProgramTest, lcsdd, on_terminal


class Progress(ProgramTest):
    def test_pipe_gets_a_line_for_each_improvement(self):
        process = lcsdd("bound", "-", "--json", stdin=SMALL)
        shown = [int(line.split()[4]) for line in process.stderr.splitlines()]
        self.assertEqual(shown, [step["upper_bound"]
                                 for step in json.loads(process.stdout)["trace"]])

    def test_quiet_shows_nothing(self):
        self.assertEqual(lcsdd("bound", "-", "--quiet", stdin=SMALL).stderr, "")

    def test_terminal_gets_one_line_that_is_erased(self):
        shown = on_terminal("bound", "-", stdin=SMALL)
        self.assertRegex(shown, rb"upper bound .* [MG]iB .* s left")
        self.assertNotIn(b"\n", shown)
        self.assertTrue(shown.endswith(b"\r\x1b[K"), shown)
