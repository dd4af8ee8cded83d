"""Synchronous machines, the induction motor and loads, in the steady state."""

from ._induction import InductionMotor, induction_motor
from ._loads import load_at_voltage, load_impedance
from ._operating import OperatingPoint, generator, motor, on_infinite_bus
from ._synchronous import (
    induced_emf,
    load_angle_deg,
    power_angle,
    power_angle_with_resistance,
    salient_power,
    speed_rpm,
    winding_factor,
)

__all__ = [
    "InductionMotor",
    "OperatingPoint",
    "generator",
    "induced_emf",
    "induction_motor",
    "load_angle_deg",
    "load_at_voltage",
    "load_impedance",
    "motor",
    "on_infinite_bus",
    "power_angle",
    "power_angle_with_resistance",
    "salient_power",
    "speed_rpm",
    "winding_factor",
]
