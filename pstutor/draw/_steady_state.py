"""Figures for steady-state and voltage stability."""

import numpy as np
from matplotlib.axes import Axes
from schemdraw import elements as elm

from pstutor.numeric import steady_state

from ._circuit import circuit
from ._style import BLUE

__all__ = ["nose_curve", "two_source_circuit"]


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


def two_source_circuit(ax: Axes, left: str, near: str, shunt: str, far: str, right: str) -> None:
    """Two emfs joined by a T of reactances. Each argument is the label of one part."""
    with circuit(ax) as d:
        source = d.add(elm.SourceSin().up().length(2.4).label(left))
        first = d.add(elm.Inductor().right().length(3.6).label(near))
        d.add(elm.Dot())
        d.add(elm.Inductor().right().length(3.6).label(far))
        d.add(elm.SourceSin().down().length(2.4).label(right, loc="bottom"))
        d.add(elm.Line().tox(source.start))
        d.add(elm.Inductor().at(first.end).down().length(2.4).label(shunt, loc="bottom"))
        d.add(elm.Dot())
