"""Transient stability: equal areas and swing curves, for one machine or several."""

from ._areas import EqualArea
from ._critical import Reclosing
from ._curves import PointByPoint, Swing
from ._equivalent import from_system
from ._formulas import (
    accelerating_area,
    acceleration,
    critical_angle_deg,
    equivalent_inertia,
    inertia_constant,
    terminal_fault_time,
)
from ._machine import OneMachine, line_switching, load_step, one_machine
from ._several import SystemSwing, critical_clearing_time, solve

__all__ = [
    "EqualArea",
    "OneMachine",
    "PointByPoint",
    "Reclosing",
    "Swing",
    "SystemSwing",
    "accelerating_area",
    "acceleration",
    "critical_angle_deg",
    "critical_clearing_time",
    "equivalent_inertia",
    "from_system",
    "inertia_constant",
    "line_switching",
    "load_step",
    "one_machine",
    "solve",
    "terminal_fault_time",
]
