"""Relays: overcurrent, distance, differential and negative-sequence.

They read the steady currents and voltages of a fault from ``faults.solve``, through ideal
current and voltage transformers. A ratio is primary over secondary: ``ct_ratio=400 / 5``.
"""

from ._differential import Differential, differential
from ._distance import (
    Measurement,
    apparent_impedance,
    load_limit_mva,
    measure,
    residual_factor,
    secondary_ohm,
    zone,
    zone_reaches,
)
from ._filters import bridge_current, filter_band_hz, filter_output
from ._grading import Grading, grade
from ._overcurrent import CURVES, Overcurrent, operating_time

__all__ = [
    "CURVES",
    "Differential",
    "Grading",
    "Measurement",
    "Overcurrent",
    "apparent_impedance",
    "bridge_current",
    "differential",
    "filter_band_hz",
    "filter_output",
    "grade",
    "load_limit_mva",
    "measure",
    "operating_time",
    "residual_factor",
    "secondary_ohm",
    "zone",
    "zone_reaches",
]
