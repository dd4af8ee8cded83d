"""Load flow: the voltage at every bus of a loaded system, and the flows that follow."""

from ._history import ConvergenceError, History
from ._result import BranchFlow, LoadFlow, Violation
from ._solve import iterate, solve

__all__ = [
    "BranchFlow",
    "ConvergenceError",
    "History",
    "LoadFlow",
    "Violation",
    "iterate",
    "solve",
]
