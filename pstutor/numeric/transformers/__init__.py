"""Transformers: equivalent circuits, connections, three windings, taps and phase shift."""

from ._circuit import (
    Equivalent,
    autotransformer_mva,
    coupled_coils,
    equivalent,
    refer,
    regulation_percent,
    shift_deg,
)
from ._taps import Sharing, parallel, tap_pi
from ._three_winding import Star, three_winding, three_winding_star

__all__ = [
    "Equivalent",
    "Sharing",
    "Star",
    "autotransformer_mva",
    "coupled_coils",
    "equivalent",
    "parallel",
    "refer",
    "regulation_percent",
    "shift_deg",
    "tap_pi",
    "three_winding",
    "three_winding_star",
]
