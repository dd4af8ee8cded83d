"""How a fault current starts and decays, and the reactor that limits it."""

import math

import numpy as np

from pstutor.working import InputError, Real, check


@check.arrays
def rl_current(
    t: Real, v: Real, r: Real, x: Real, alpha_deg: Real, *, frequency_hz: Real = 50
) -> Real:
    """The instantaneous current ``t`` seconds after √2 v sin(ωt + α) is switched on to r + jx."""
    check.not_negative(t=t, v=v, r=r)
    check.positive(x=x, frequency_hz=frequency_hz)
    check.real(alpha_deg=alpha_deg)
    wt, start = 2 * math.pi * frequency_hz * t, np.radians(alpha_deg) - np.arctan2(x, r)
    offset = -np.sin(start) * np.exp(-wt * r / x)
    return math.sqrt(2) * v / np.hypot(r, x) * (np.sin(wt + start) + offset)


@check.arrays
def peak_factor(x_over_r: Real) -> Real:
    """The first peak over the symmetrical rms current: the crest half a cycle after a full offset.

    This usual estimate is within 1% of the true worst peak for X/R of 6 or more, and below it.
    """
    check.positive(x_over_r=x_over_r)
    return math.sqrt(2) * (1 + np.exp(-math.pi / x_over_r))


@check.arrays
def machine_current(
    t: Real,
    e: Real,
    x_subtransient: Real,
    x_transient: Real,
    x_synchronous: Real,
    t_subtransient: Real,
    t_transient: Real,
) -> Real:
    """The rms alternating current ``t`` seconds after an unloaded machine is short-circuited."""
    check.not_negative(t=t, e=e)
    check.positive(x_subtransient=x_subtransient, x_transient=x_transient)
    check.positive(x_synchronous=x_synchronous)
    check.positive(t_subtransient=t_subtransient, t_transient=t_transient)
    if np.any(x_subtransient > x_transient) or np.any(x_transient > x_synchronous):
        raise InputError(
            "The reactances are out of order: the subtransient is the smallest and the "
            "synchronous the largest."
        )
    first, later, steady = e / x_subtransient, e / x_transient, e / x_synchronous
    dampers = (first - later) * np.exp(-t / t_subtransient)
    field = (later - steady) * np.exp(-t / t_transient)
    return steady + field + dampers


@check.arrays
def reactor_ohm(kv: Real, mva_before: Real, mva_after: Real) -> Real:
    """The series reactance, in ohms a phase, that cuts the fault level of a reactive source."""
    check.positive(kv=kv, mva_before=mva_before, mva_after=mva_after)
    if np.any(mva_after > mva_before):
        raise InputError("A reactor can only lower a fault level, but mva_after is the larger.")
    return kv**2 / mva_after - kv**2 / mva_before
