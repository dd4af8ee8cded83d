"""Where a relay stands."""

from typing import Any

from pstutor.system import System
from pstutor.working import InputError, check

from ..faults import SystemFault


def system_of(fault: object) -> System:
    """The system that a fault is in."""
    if not isinstance(fault, SystemFault):
        raise InputError(
            "A relay reads the currents in a network, so it needs a fault from "
            f"faults.solve(system, ...), not a {type(fault).__name__}."
        )
    return fault.system


def place(system: System, name: str | int, bus: str | int | None = None) -> tuple[Any, str]:
    """A branch, and the bus at its relay's end: by default its from, HV or primary side."""
    branch = system[name]
    if len(branch.buses) == 1:
        raise InputError(f"{branch.label} is not a branch. Put the relay on a line or transformer.")
    bus = branch.buses[0] if bus is None else str(bus)
    check.one_of(branch.buses, **{f"The relay's bus on {branch.label}": bus})
    return branch, bus
