import contextlib
import itertools
import json
import signal
import subprocess

from program import PATIENCE, PIPES, PROGRAM, ProgramTest, hard_instance

MORE_THAN_A_PIPE_HOLDS = "A" * 2**21


class Signals(ProgramTest):
    @contextlib.contextmanager
    def endless_run(self, file, name="bound", hangup=signal.SIG_DFL):
        command = [PROGRAM, name, file, "--json", "--time-limit", "none"]
        with subprocess.Popen(command, stdin=subprocess.PIPE, **PIPES,
                              preexec_fn=lambda: signal.signal(signal.SIGHUP, hangup)) as process:
            try:
                yield process
            finally:
                process.kill()

    def test_first_signal_prints_the_best_result(self):
        numbers = [signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGUSR1, signal.SIGXCPU]
        for name, number in itertools.product(["bound", "solve"], numbers):
            with self.endless_run(self.write("hard", hard_instance()), name) as process:
                first_bound = int(process.stderr.readline().split()[4])
                process.send_signal(number)
                result = json.loads(process.communicate(timeout=PATIENCE)[0])
                self.assertEqual(process.returncode, -number)
                self.assertEqual(result["stopped_by"], "signal")
                self.assertLessEqual(result["upper_bound"], first_bound)
                self.assertEqual(result["solution"] is None, name == "bound")

    def test_a_hangup_stays_ignored_under_nohup(self):
        hard = self.write("hard", hard_instance())
        with self.endless_run(hard, hangup=signal.SIG_IGN) as process:
            process.stderr.readline()
            process.send_signal(signal.SIGHUP)
            process.terminate()
            process.communicate(timeout=PATIENCE)
            self.assertEqual(process.returncode, -signal.SIGTERM)

    def test_second_signal_ends_a_run_that_cannot_print(self):
        long_name = hard_instance().replace(">", ">" + MORE_THAN_A_PIPE_HOLDS, 1)
        with self.endless_run(self.write("hard", long_name)) as process:
            process.stderr.readline()
            for _ in range(4 * PATIENCE):
                process.send_signal(signal.SIGINT)
                with contextlib.suppress(subprocess.TimeoutExpired):
                    process.wait(0.25)
            self.assertEqual(process.returncode, -signal.SIGINT)

    def test_signal_ends_a_run_that_waits_for_input(self):
        with self.endless_run("-") as process:
            # The write returns only once the program reads.
            process.stdin.write(MORE_THAN_A_PIPE_HOLDS)
            process.stdin.flush()
            process.send_signal(signal.SIGTERM)
            self.assertEqual(process.wait(PATIENCE), -signal.SIGTERM)
            self.assertEqual(process.stdout.read(), "")
