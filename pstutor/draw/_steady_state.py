"""Figures for steady-state and voltage stability."""

import numpy as np
from matplotlib.axes import Axes

from pstutor.numeric import steady_state

from ._style import BLUE


def nose_curve(
    ax: Axes, e: float, x: float, pf: float, *, leading: bool = False, color: str = BLUE
) -> None:
    """Load voltage against load power: solid where stable, dashed below, a diamond at the nose."""
    p_nose, _ = steady_state.nose_point(e, x, pf, leading=leading)
    p = p_nose * np.sin(np.linspace(0, np.pi / 2, 60))  # closest together round the nose
    q = p * np.tan(np.arccos(pf)) * (-1 if leading else 1)
    upper, lower = steady_state.load_voltages(e, x, p, q)
    ax.plot(p, upper, color=color, marker="D", markevery=[-1], markersize=7)
    ax.plot(p, lower, color=color, linestyle="--", linewidth=1.4)
    ax.set_xlabel("Load power (pu)")
    ax.set_ylabel("Load voltage (pu)")
