"""Overhead lines: their constants, their models, and the control of their voltage."""

from ._constants import (
    capacitance_nf_per_km,
    gmd,
    gmr,
    inductance_mh_per_km,
    resistance_at,
    surge_impedance_loading_mw,
)
from ._models import Performance, long_line, nominal_pi, nominal_t, solve
from ._profile import Profile, profile
from ._transfer import compensation, receiving_voltage, tie_line

__all__ = [
    "Performance",
    "Profile",
    "capacitance_nf_per_km",
    "compensation",
    "gmd",
    "gmr",
    "inductance_mh_per_km",
    "long_line",
    "nominal_pi",
    "nominal_t",
    "profile",
    "receiving_voltage",
    "resistance_at",
    "solve",
    "surge_impedance_loading_mw",
    "tie_line",
]
