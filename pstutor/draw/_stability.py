"""Equal areas, swing curves, and rotors seen from the centre of inertia."""

import contextlib
import math
from itertools import cycle, pairwise
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Circle, Polygon, Rectangle

from pstutor.numeric.stability import EqualArea, OneMachine, PointByPoint, Swing, SystemSwing
from pstutor.working import InputError, NoSolutionError, check, fixed, phasor

from ._canvas import backdrop
from ._phasors import arrow
from ._style import BLUE, GREEN, GREY, INK, ORANGE, PURPLE, RED, SKY

_STAGES = (RED, BLUE, PURPLE)  # during the fault, after it, after reclosing
_MACHINES = (BLUE, RED, GREEN, PURPLE, ORANGE, SKY, INK)
_DASH = (0, (4, 3))


def equal_area(ax: Axes, result: Swing | EqualArea) -> None:
    """The power-angle curves, the path of the operating point, and the areas on either side of Pm.

    The pale area is what the network could still take back.
    """
    _require(result, "machine.swing(...) or machine.equal_area(...)", Swing, EqualArea)
    areas = result.areas if isinstance(result, Swing) else result
    P_m, angles, limit = areas.p_mech, list(areas.switching_deg), areas.limit_deg
    end = 180 if result.peak_deg is None else result.peak_deg
    if areas.trough_deg is not None and end < angles[0] + 1e-6:  # it swings backwards first
        end = areas.trough_deg
    backdrop(ax, _curves, areas.p_initial, P_m, areas.p_max, min(30 * math.floor(end / 30), 0))
    if isinstance(result, Swing) and len(areas.p_max) == 3:
        backdrop(ax, _critical_angle, result.machine)
    path = [(angles[0], areas.p_initial)]
    spans = zip(areas.p_max[1:], pairwise(np.minimum([*angles, end], 180)), strict=True)
    for P_max, (a, b) in spans:
        if a != b:
            delta = np.linspace(a, b, 90)
            path += zip(delta, P_max * np.sin(np.radians(delta)), strict=True)
    x, P = np.array(path).T
    if limit and result.peak_deg is not None and angles[0] < end < limit:
        spare = np.linspace(max(end, 180 - limit), limit, 40)
        _shade(ax, spare, areas.p_max[-1] * np.sin(np.radians(spare)), P_m, GREEN, 0.12)
    lost = x > (limit if limit and angles[-1] < limit else math.inf)
    _shade(ax, x[~lost], np.minimum(P, P_m)[~lost], P_m, ORANGE, 0.5)
    if lost.any():
        _shade(ax, [limit, *x[lost]], [P_m, *P[lost]], P_m, RED, 0.18)
    _shade(ax, x, np.maximum(P, P_m), P_m, GREEN, 0.45)
    ends = [0, -1] if result.stable else [0]
    _line(ax, x, P, INK, lw=2.2, marker="o", markevery=ends, markersize=7)
    if limit and len(x) > 1:
        width = np.abs(np.gradient(x)) * (x <= limit)
        sides = (P_m - P, P - P_m) if end >= angles[0] else (P - P_m, P_m - P)
        for name, depth in zip(("A₁", "A₂"), sides, strict=True):
            deep = width * (depth > 0.12 * max(areas.p_max))
            if deep.sum() > 11:  # degrees: there is room for a label
                spot = [np.average(axis, weights=deep * depth) for axis in (x, (P + P_m) / 2)]
                ax.text(spot[0], spot[1], name, ha="center", va="center", fontsize=13)


def _curves(ax: Axes, p_initial: float, P_m: float, p_max: tuple[float, ...], left: int) -> None:
    top = 1.16 * max(*p_max, P_m)
    bottom = max(p_max) * math.sin(math.radians(max(left, -90))) - 0.012 * top
    ax.set(xlim=(left, 180), ylim=(bottom, top), xticks=range(left, 181, 30))
    ax.set(xlabel="Rotor angle (°)", ylabel="Power (pu)")
    delta = np.linspace(left, 180, 121)
    named = {p_max[0]: ("before", GREY)}
    if len(p_max) > 2:
        named.setdefault(p_max[2], ("after", BLUE))
    named.setdefault(p_max[1], ("during", RED))
    taken = math.inf
    for peak, (name, colour) in sorted(named.items(), reverse=True):
        ax.plot(delta, peak * np.sin(np.radians(delta)), color=colour, lw=1.6)
        below = min(taken, P_m if P_m > peak else math.inf) - peak < 0.075 * top
        taken = peak - 0.075 * top * below
        if len(named) > 1:
            spot = (90 if peak else 110, peak + top * (-0.02 if below else 0.012))
            ax.text(*spot, name, color=colour, ha="center", va="top" if below else "bottom")
    ax.axhline(P_m, color=INK, lw=1)
    ax.text(179, P_m + 0.01 * top, "$P_m$", ha="right", va="bottom")
    if p_initial != P_m:
        ax.axhline(p_initial, color=GREY, lw=1, ls=":")


def _critical_angle(ax: Axes, machine: OneMachine) -> None:
    with contextlib.suppress(NoSolutionError):
        if not machine.damping:
            angle = machine.critical_angle_deg
            ax.axvline(angle, color=INK, lw=1, ls=_DASH, ymax=0.98)
            _heading(ax, angle, f"critical angle, {fixed(angle, 1)}°")


def _heading(ax: Axes, x: float, text: str, ha: str = "center") -> None:
    """Words just above the axes. The blank title keeps room for them."""
    ax.set_title(" ", loc="right")
    ax.text(x, 1, text, transform=ax.get_xaxis_transform(), ha=ha, va="bottom", fontsize=10.5)


def swing_curve(ax: Axes, result: Swing | PointByPoint | SystemSwing) -> None:
    """Rotor angle against time, with the fault's time shaded.

    Point-by-point values are dots, to lay over an accurate curve. Several machines are measured
    from their centre of inertia, or from the grid if there is one.
    """
    _require(result, "machine.swing(...) or stability.solve(...)", Swing, PointByPoint, SystemSwing)
    if isinstance(result, PointByPoint):
        ax.plot(result.t, result.delta_deg, "o", color=INK, markersize=6, zorder=3)
        ax.set(xlabel="Time (s)", ylabel="Rotor angle (°)")
    elif isinstance(result, SystemSwing):
        _several(ax, result)
    else:
        _one(ax, result)


def _one(ax: Axes, swing: Swing) -> None:
    t, delta, limit = swing.t, swing.delta_deg, swing.areas.limit_deg
    backdrop(ax, _time_axes, swing.machine, float(t[-1]), limit, swing.areas.p_max[-1])
    times = [*swing.switching_times, math.inf]
    _fault_band(ax, min(times[1], t[-1]))
    for colour, (start, end) in zip(_STAGES, pairwise(times), strict=False):
        piece = (t > start - 1e-9) & (t < end + 1e-9) & (delta < 400)
        _line(ax, t[piece], delta[piece], colour, lw=2.6)
    dots = {"ls": "", "marker": "o", "markersize": 7}
    _line(ax, swing.switching_times, swing.areas.switching_deg, INK, **dots)
    if swing.lost_at is not None:
        _line(ax, [swing.lost_at], [limit or 180], INK, ls="", marker="X", markersize=12)


def _time_axes(ax: Axes, m: OneMachine, until: float, limit: float | None, P_max: float) -> None:
    lowest = 0.0
    if limit:
        # No stable swing goes back beyond where the rotor has the energy that it has at the limit.
        back = np.radians(np.arange(0, -181, -1))
        reach = math.radians(limit)
        height = m.p_mech * (reach - back) + P_max * (math.cos(reach) - np.cos(back))
        lowest = -float(np.sum(height < 0))
        ax.axhline(limit, color=GREY, lw=1.2, ls=_DASH)
        words = f"point of no return, {fixed(limit, 1)}°"
        ax.text(0.995 * until, limit + 2, words, ha="right", va="bottom", fontsize=10.5)
    ax.set(xlim=(0, until), xlabel="Time (s)", ylabel="Rotor angle (°)")
    ax.set(yticks=range(-180, 181, 45), ylim=(lowest - 6, 200))
    with contextlib.suppress(NoSolutionError):
        if P_max == m.p_max_after != m.p_max_during and m.critical_time < until:
            ax.axvline(m.critical_time, color=INK, lw=1, ls=_DASH, ymax=0.98)
            side = "center" if m.critical_time > 0.1 * until else "left"
            words = f"critical time, {fixed(1000 * m.critical_time, 2)} ms"
            _heading(ax, m.critical_time, words, side)


def _several(ax: Axes, swing: SystemSwing) -> None:
    names, until = list(swing.delta_deg), float(swing.t[-1])
    backdrop(ax, _system_axes, names, until)
    _fault_band(ax, min(swing.clearing_time, until))
    for name, colour, style in zip(names, cycle(_MACHINES), cycle(("-", "--", "-."))):
        angle = np.clip(swing.delta_deg[name] - swing.centre_deg, -400, 400)
        _line(ax, swing.t, angle, colour, ls=style)


def _system_axes(ax: Axes, names: list[str], until: float) -> None:
    ax.set(xlim=(0, until), yticks=range(-180, 181, 45), ylim=(-120, 200))
    ax.set(xlabel="Time (s)", ylabel="Angle from the centre (°)")
    if len(names) <= len(_MACHINES):
        looks = zip(names, _MACHINES, cycle(("-", "--", "-.")))
        keys = [Line2D([], [], color=colour, ls=style) for _, colour, style in looks]
        above: Any = {"loc": "lower right", "bbox_to_anchor": (1, 1), "borderaxespad": 0}
        legend = ax.legend(keys, names, ncols=4, frameon=False, **above)
        for text in legend.get_texts():
            text.set_parse_math(False)


def rotors(ax: Axes, swing: SystemSwing, time: float) -> None:
    """Each rotor as a hand on one dial, at one instant. Straight up is the centre of inertia."""
    _require(swing, "stability.solve(...)", SystemSwing)
    check.between(0, swing.t[-1], time=time)
    backdrop(ax, _dial)
    centre = np.interp(time, swing.t, swing.centre_deg)
    names = list(swing.delta_deg)
    leads = [np.interp(time, swing.t, swing.delta_deg[name]) - centre for name in names]
    for k, (name, lead, label_deg) in enumerate(zip(names, leads, _apart(leads), strict=True)):
        colour, length = _MACHINES[k % len(_MACHINES)], (0.97, 0.84, 0.71)[k % 3]
        arrow(ax, phasor(length, 90 + lead), color=colour, lw=3)
        if len(names) <= len(_MACHINES):
            spot = phasor(1.17, 90 + label_deg)
            ax.text(
                spot.real, spot.imag, name, color=colour, ha="center", va="center", parse_math=False
            )


def _apart(angles_deg: list[float], gap: float = 16) -> np.ndarray:
    """The angles, with any that crowd each other eased apart to make room for their labels."""
    wrapped = (np.array(angles_deg) + 180) % 360 - 180
    order, room = np.argsort(wrapped), gap * np.arange(len(wrapped))
    tight = wrapped[order] - room
    up, down = np.maximum.accumulate(tight), np.minimum.accumulate(tight[::-1])[::-1]
    wrapped[order] = (up + down) / 2 + room
    return wrapped


def _dial(ax: Axes) -> None:
    ax.set(xlim=(-1.35, 1.35), ylim=(-1.3, 1.5), aspect="equal")
    ax.set_axis_off()
    ax.add_patch(Circle((0, 0), 1, facecolor="#F6F6F6", edgecolor="#CCCCCC", zorder=0))
    for mark in np.exp(1j * np.radians(range(0, 360, 30))):
        ax.plot(*np.outer([mark.real, mark.imag], [0.94, 1]), color=GREY, lw=1)
    ax.text(-1.35, 1.42, "↶ ahead", color=GREY, va="center")
    ax.text(1.35, 1.42, "behind ↷", color=GREY, va="center", ha="right")


def _require(result: object, makers: str, *kinds: type) -> None:
    if not isinstance(result, kinds):
        raise InputError(f"This draws the result of {makers}, not a {type(result).__name__}.")


# These three add artists without rescaling the axes, which keeps a lab's frames quick.


def _line(ax: Axes, x: Any, y: Any, colour: str, **look: Any) -> None:
    ax.add_artist(Line2D(x, y, color=colour, **look))


def _shade(ax: Axes, x: Any, y: Any, level: float, colour: str, alpha: float) -> None:
    outline = np.column_stack([[x[0], *x, x[-1]], [level, *y, level]])
    ax.add_artist(Polygon(outline, facecolor=colour, alpha=alpha, lw=0))


def _fault_band(ax: Axes, seconds: float) -> None:
    band = Rectangle((0, 0), seconds, 1, facecolor=RED, alpha=0.1, lw=0)
    band.set_transform(ax.get_xaxis_transform())
    ax.add_artist(band)
