"""Figures for distribution feeders."""

import numpy as np
from matplotlib.axes import Axes

from pstutor.numeric import distribution
from pstutor.working import InputError, check

from ._canvas import backdrop
from ._style import BLUE, GREY, RED


def feeder_profile(ax: Axes, feeder: distribution.Feeder, *, lowest: float = 0.85) -> None:
    """Voltage against distance: dashed by the hand method, and solid by the load flow.

    The voltage axis starts at ``lowest`` per unit, and the band within 6% of nominal is shaded.
    """
    check.between(0, 0.94, lowest=lowest)
    km = {feeder.source: 0.0}
    for name, section in feeder.section.items():
        if section.km is None:
            raise InputError(f"Line {name!r} has no length. To be drawn, every line needs km.")
        km[section.end] = km[section.start] + section.km
    backdrop(ax, _frame, max(km.values()), lowest)

    def trace(values: dict[str, float]) -> np.ndarray:
        return np.ravel([(values[s.start], values[s.end], np.nan) for s in feeder.section.values()])

    hand = {bus: feeder.v_source - feeder.drop_percent[bus] / 100 for bus in km}
    ax.plot(trace(km), trace(hand), "--", color=RED, lw=1.5)
    exact = {bus: abs(feeder.flow.voltage[bus]) for bus in km}
    ax.plot(trace(km), trace(exact), "o-", color=BLUE, markersize=5)

    gap = 0.05 * (1.07 - lowest)
    for bus in list(km)[1:] if len(km) <= 15 else ():
        others = [
            np.interp(km[bus], (km[s.start], km[s.end]), (exact[s.start], exact[s.end]))
            for s in feeder.section.values()
            if km[s.start] < km[bus] <= km[s.end] and s.end != bus
        ]
        y = exact[bus] - gap
        if any(v < exact[bus] for v in others):  # another branch runs below, so write above
            y = gap + (hand[bus] if 0 < hand[bus] - exact[bus] < 2 * gap else exact[bus])
        ax.text(km[bus], y, bus, c=BLUE, ha="center", va="center", parse_math=False, clip_on=True)


def _frame(ax: Axes, km: float, lowest: float) -> None:
    ax.set(xlim=(0, 1.06 * km), ylim=(lowest, 1.07))
    ax.set(xlabel="Distance from the source (km)", ylabel="Voltage (pu)")
    ax.axhspan(0.94, 1.06, color=GREY, alpha=0.12, lw=0, label="Within 6%")
    ax.plot([], [], "--", color=RED, lw=1.5, label="By hand")
    ax.plot([], [], "o-", color=BLUE, markersize=5, label="Load flow")
    ax.legend(loc="lower left")
