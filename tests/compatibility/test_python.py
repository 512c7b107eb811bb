"""The Python package has the released names, parameters and attributes."""

import inspect
import runpy

import lcsdd
from program import STRINGS
from released import RELEASE, ReleaseTest

STUB = runpy.run_path(str(RELEASE / "package.pyi"))
FUNCTIONS = {name: value for name, value in STUB.items() if inspect.isfunction(value)}
CLASSES = {name: value for name, value in STUB.items() if inspect.isclass(value)}

# Between them these calls use every keyword that `**parameters` takes.
MERGING = dict(open_limit=2, labeling="dynamic", patience=5, complete=True)
KEYWORDS = {
    "solve": [
        dict(focus="proof", all=2),
        dict(method="beam", width=2, guide="gmpsum", lambda_=0.5, filter=3, polish=False),
        dict(method="beam", width=2, guide="rank", mu=2),
        dict(method="beam", width=2, guide="ub", window=2),
        dict(method="bnb", cutset="frontier", rough_bounds=False, local_bounds=False,
             dominance=False, cache=False),
        dict(method="bnb", relaxation="astar", **MERGING),
        dict(method="astar-beam", norm=1, delta=3),
        dict(method="aps", pack=2, pack_step=1, pack_limit=None),
    ],
    "bound": [
        dict(method="top-down", width=None),
        dict(method="astar", **MERGING),
        dict(method="projection", subset_size=2),
    ],
    "diagram": [
        dict(method="top-down", width=2, reduce=True, depths=(1, None), slack=1),
        dict(method="astar", **MERGING),
        dict(method="projection", subset_size=2),
    ],
}


def by_position(parameters):
    return [each.name for each in parameters.values() if each.kind == each.POSITIONAL_OR_KEYWORD]


class Package(ReleaseTest):
    def assert_takes_the_calls_of(self, function, released):
        new, old = (inspect.signature(each).parameters for each in (function, released))
        self.assertEqual(by_position(new)[:len(by_position(old))], by_position(old))
        for name, parameter in old.items():
            if parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD):
                self.assertIn(parameter.kind, [each.kind for each in new.values()], name)
            else:
                self.assertIn(name, new)
                if parameter.default is not parameter.empty:
                    self.assertEqual(new[name].default, parameter.default, name)
        # No new parameter is required.
        inspect.signature(function).bind(*by_position(old))

    def test_names(self):
        self.assertEqual(len(FUNCTIONS | CLASSES), 9)
        self.assertLessEqual(set(FUNCTIONS | CLASSES), set(lcsdd.__all__))
        self.assertIsInstance(lcsdd.__version__, str)
        self.assertTrue(issubclass(lcsdd.Interrupted, KeyboardInterrupt))

    def test_functions(self):
        for name, released in FUNCTIONS.items():
            with self.subTest(name):
                self.assert_takes_the_calls_of(getattr(lcsdd, name), released)

    def test_classes(self):
        result = lcsdd.solve(STRINGS, all=1)
        objects = {"Instance": lcsdd.Instance(STRINGS), "Improvement": result.trace[-1],
                   "Result": result, "Diagram": lcsdd.diagram(STRINGS),
                   "Interrupted": lcsdd.Interrupted()}
        for name, released in CLASSES.items():
            with self.subTest(name):
                present = getattr(lcsdd, name)
                self.assertIsInstance(objects[name], present)
                for attribute, kind in released.__annotations__.items():
                    self.assertIsInstance(getattr(objects[name], attribute), kind, attribute)
                for method, function in inspect.getmembers(released, inspect.isfunction):
                    self.assert_takes_the_calls_of(getattr(present, method), function)

    def test_improvement_unpacks(self):
        self.assertEqual(lcsdd.Improvement._fields, tuple(STUB["Improvement"].__annotations__))

    def test_keywords_of_methods(self):
        for name, calls in KEYWORDS.items():
            for keywords in calls:
                with self.subTest(name, **keywords):
                    self.assertIsNone(getattr(lcsdd, name)(STRINGS, **keywords).stopped_by)

    def test_keywords_of_a_checkpoint(self):
        lcsdd.solve(STRINGS, checkpoint=self.folder / "checkpoint", checkpoint_every=1)
        self.assertTrue((self.folder / "checkpoint").is_file())

    def test_keywords_of_reading(self):
        instance = lcsdd.read(
            self.folder / "csv.txt", format="csv", records=[1, 2], case="fold", gaps="drop",
            drop_ambiguous="nucleotide", u_as_t=True, encoding="CP1252", skip_lines=1,
            comments="skip", tokens=False, column=2, header=False, time_limit=60,
            memory_limit="1G", threads=1)
        self.assertEqual(instance.strings, ["ACGT", "AGT"])
