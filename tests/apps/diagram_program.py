"""What the tests of `lcsdd diagram` share."""

import json
import random

from program import ProgramTest

RELAXED = ["top-down --width 1", "top-down --width 2", "top-down --width 4",
           "astar --open-limit 1 --labeling static", "astar --open-limit 2 --patience 1",
           "astar --open-limit 1 --labeling static --complete", "astar --open-limit 3 --complete"]
RESTRICTED = ["restricted --width 1", "restricted --width 2"]


def random_strings(seed):
    """Two to five strings of unequal lengths."""
    draw = random.Random(seed)
    letters = "ACGT"[:draw.randint(2, 4)]
    return tuple("".join(draw.choices(letters, k=draw.randint(6, 13)))
                 for _ in range(draw.randint(2, 5)))


class DiagramTest(ProgramTest):
    def export(self, source, options="", name="out.json"):
        """The statistics and the file. The source is a path, a text or strings."""
        if isinstance(source, tuple):
            source = "".join(f">{number}\n{string}\n" for number, string in enumerate(source))
        file, stdin = ("-", source) if isinstance(source, str) else (source, "")
        output = self.folder / name
        if "--time-limit" not in options:
            options += " --time-limit none"
        statistics = self.result_of("diagram", file, "-o", output, "--threads", 1,
                                    *options.split(), stdin=stdin)
        return statistics, output

    def diagram(self, source, options="", name="out.json"):
        statistics, output = self.export(source, options, name)
        return statistics, json.loads(output.read_text("ascii"))
