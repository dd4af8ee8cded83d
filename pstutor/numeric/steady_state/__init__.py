"""Steady-state stability: how far the angle can open, and how far the voltage can sag."""

from ._angle import (
    OperatingPoint,
    operating_point,
    power_limit,
    regulated_emf,
    swing_frequency_hz,
    synchronising_coefficient,
    transfer_reactance,
)
from ._two_machines import TwoMachines, two_machines
from ._voltage import (
    Nose,
    collapse,
    emf_slope,
    load_voltages,
    motor_reactive_power,
    nose,
    nose_point,
    source_emf,
    stalling_voltage,
)

__all__ = [
    "Nose",
    "OperatingPoint",
    "TwoMachines",
    "collapse",
    "emf_slope",
    "load_voltages",
    "motor_reactive_power",
    "nose",
    "nose_point",
    "operating_point",
    "power_limit",
    "regulated_emf",
    "source_emf",
    "stalling_voltage",
    "swing_frequency_hz",
    "synchronising_coefficient",
    "transfer_reactance",
    "two_machines",
]
