import contextlib
import json
import os
import pty

from program import SMALL, ProgramTest, lcsdd


class Progress(ProgramTest):
    def test_pipe_gets_a_line_for_each_improvement(self):
        process = lcsdd("bound", "-", "--json", stdin=SMALL)
        shown = [int(line.split()[4]) for line in process.stderr.splitlines()]
        self.assertEqual(shown, [step["upper_bound"]
                                 for step in json.loads(process.stdout)["trace"]])

    def test_quiet_shows_nothing(self):
        self.assertEqual(lcsdd("bound", "-", "--quiet", stdin=SMALL).stderr, "")

    def test_terminal_gets_one_line_that_is_erased(self):
        screen, terminal = pty.openpty()
        lcsdd("bound", "-", stdin=SMALL, stderr=terminal, env=os.environ | {"TERM": "xterm"})
        os.close(terminal)
        shown = b""
        with open(screen, "rb", buffering=0) as stream, contextlib.suppress(OSError):
            while chunk := stream.read(4096):
                shown += chunk
        self.assertRegex(shown, rb"upper bound .* [MG]iB .* s left")
        self.assertNotIn(b"\n", shown)
        self.assertTrue(shown.endswith(b"\r\x1b[K"), shown)
