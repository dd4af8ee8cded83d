"""Load flow: the voltage at every bus of a loaded system, and the flows that follow."""

from ._formulas import (
    bus_power,
    decoupled_terms,
    line_flow,
    polar_terms,
    rectangular_terms,
    voltage_update,
)
from ._history import ConvergenceError, History
from ._outages import Outage, OutageStudy, outages
from ._result import BranchFlow, LoadFlow, Violation
from ._solve import iterate, solve

__all__ = [
    "BranchFlow",
    "ConvergenceError",
    "History",
    "LoadFlow",
    "Outage",
    "OutageStudy",
    "Violation",
    "bus_power",
    "decoupled_terms",
    "iterate",
    "line_flow",
    "outages",
    "polar_terms",
    "rectangular_terms",
    "solve",
    "voltage_update",
]
