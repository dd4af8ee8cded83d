"""The per-unit system: bases, change of base, and a whole system on one base."""

from ._bases import (
    Base,
    Rebased,
    base,
    base_current_ka,
    base_impedance_ohm,
    change_base,
    rebase,
    seen_from_secondary,
)

__all__ = [
    "Base",
    "Rebased",
    "base",
    "base_current_ka",
    "base_impedance_ohm",
    "change_base",
    "rebase",
    "seen_from_secondary",
]
