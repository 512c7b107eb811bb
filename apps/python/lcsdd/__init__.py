"""Decision diagrams for the longest common subsequence (LCS) of many strings, and its variants.

>>> import lcsdd
>>> result = lcsdd.solve(["ACGT", "AGT"], time_limit=5)
>>> result.solution, result.status
('AGT', 'optimal')
"""

from . import _core
from ._calls import Interrupted, bound, diagram, read, solve
from ._diagram import Diagram
from ._instance import Instance
from ._result import Improvement, Result

__version__: str = _core.version
__all__ = ["Diagram", "Improvement", "Instance", "Interrupted", "Result", "bound", "diagram",
           "read", "solve"]
