"""Replacing lamps, or anything else that wears out: one at a time, or all together.

Lives follow Weibull's law: the share that survives to age t is exp(-(t/η)^β). The shape β is 1
for failure by pure chance, and larger the more closely the failures bunch.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from pstutor.numeric._single import single
from pstutor.working import NoSolutionError, Real, Result, Table, Working, check, put, step, tex

_LIVES, _STEPS = 4, 400  # how far the renewal equation is followed, and how finely


@check.arrays
def replacement_cost(
    interval: Real, eta: Real, shape: Real, bulk_cost: Real, spot_cost: Real
) -> Real:
    """Cost per lamp and unit of time, of a bulk change every ``interval`` and spot changes between.

    It counts (T/η)^β spot changes, which is close while few lamps fail, and too many after that.
    """
    check.positive(interval=interval, eta=eta, shape=shape)
    check.not_negative(bulk_cost=bulk_cost, spot_cost=spot_cost)
    return (bulk_cost + spot_cost * (interval / eta) ** shape) / interval


@check.arrays
def cheapest_interval(eta: Real, shape: Real, bulk_cost: Real, spot_cost: Real) -> Real:
    """The interval at which ``replacement_cost`` is least, in the unit of ``eta``."""
    check.positive(eta=eta, shape=shape, bulk_cost=bulk_cost, spot_cost=spot_cost)
    if np.any(np.asarray(shape) <= 1):
        raise NoSolutionError(
            "With a shape of 1 or less nothing wears out, so a new lamp is no better than a "
            "working old one. Change each lamp only when it fails."
        )
    return eta * (bulk_cost / (spot_cost * (shape - 1))) ** (1 / shape)


def spot_replacements(interval: Real, mean_life: float, *, shape: float = 4) -> Real:
    """The mean count of failures in one fitting, allowing for each replacement being new."""
    single(mean_life=mean_life, shape=shape)
    check.not_negative(interval=interval)
    check.positive(mean_life=mean_life)
    check.between(1, 8, shape=shape)
    ages, counts = _renewals(float(shape))
    lives = np.asarray(interval) / mean_life
    return np.interp(lives, ages, counts) + np.maximum(lives - _LIVES, 0)


@lru_cache(maxsize=64)
def _renewals(shape: float) -> tuple[np.ndarray, np.ndarray]:
    """Solve M(t) = F(t) + ∫ M(t - x) dF(x) by the trapezium rule, for a mean life of 1."""
    t = np.linspace(0, _LIVES, _STEPS + 1)
    F = -np.expm1(-((t * math.gamma(1 + 1 / shape)) ** shape))
    dF, M = np.diff(F, append=1), np.zeros_like(t)
    weights = (dF[:-1] + dF[1:]) / 2
    for k in range(1, len(t)):
        M[k] = (F[k] + weights[:k] @ M[k - 1 :: -1]) / (1 - dF[0] / 2)
    return t, M


@dataclass(frozen=True, repr=False)
class Relamping(Result):
    """The two policies, each as its cost per lamp for 1000 hours alight."""

    mean_life_h: float
    shape: float
    bulk_cost: float
    spot_cost: float
    eta_h: float
    interval_h: float
    in_bulk: float
    spot_only: float

    @property
    def bulk_pays(self) -> bool:
        """Whether changing in bulk is the cheaper policy."""
        return bool(self.in_bulk < self.spot_only)

    def _tables(self) -> list[Table]:
        rows = [
            ("Cheapest bulk interval", self.interval_h, "h"),
            ("Cost in bulk", self.in_bulk, "per lamp per 1000 h"),
            ("Cost by spot changes only", self.spot_only, "per lamp per 1000 h"),
            ("Bulk pays", self.bulk_pays, ""),
        ]
        return [Table("Spot against bulk replacement", (), rows)]

    def working(self) -> Working:
        """The best bulk policy, then the comparison with spot changes alone."""
        T, eta, beta = self.interval_h, self.eta_h, self.shape
        c_b, c_s = self.bulk_cost, self.spot_cost
        steps = [
            step(
                r"Find $\eta$ from the mean life $L$.",
                *(r"\eta", r"\frac{L}{\Gamma(1 + 1/\beta)}"),
                put(r"\frac{@}{@}", self.mean_life_h, self.mean_life_h / eta),
                tex(eta, "h"),
            ),
            step(
                "The cheapest interval between bulk changes.",
                *("T", r"\eta\left(\frac{c_b}{c_s(\beta - 1)}\right)^{1/\beta}"),
                put(r"@ \left(\frac{@}{@ \times @}\right)^{1/@}", eta, c_b, c_s, beta - 1, beta),
                tex(T, "h"),
            ),
            step(
                "Its cost per lamp for 1000 hours.",
                *(r"C_\mathrm{bulk}", r"1000\,\frac{c_b + c_s (T/\eta)^\beta}{T}"),
                put(r"1000 \times \frac{@ + @ \times @}{@}", c_b, c_s, (T / eta) ** beta, T),
                tex(self.in_bulk),
            ),
            step(
                "Spot changes alone cost one visit in each mean life.",
                *(r"C_\mathrm{spot}", r"1000\,\frac{c_s}{L}"),
                put(r"1000 \times \frac{@}{@}", c_s, self.mean_life_h),
                tex(self.spot_only),
            ),
            step("Change in bulk." if self.bulk_pays else "Change each lamp only when it fails."),
        ]
        return Working("Spot against bulk replacement", steps)


def relamping(
    mean_life_h: float, bulk_cost: float, spot_cost: float, *, shape: float = 4
) -> Relamping:
    """Choose a policy by the hand formula. Each cost is for one lamp, labour included."""
    single(mean_life_h=mean_life_h, bulk_cost=bulk_cost, spot_cost=spot_cost, shape=shape)
    check.positive(mean_life_h=mean_life_h)
    check.between(0.1, 100, shape=shape)
    eta = mean_life_h / math.gamma(1 + 1 / shape)
    interval = cheapest_interval(eta, shape, bulk_cost, spot_cost)
    in_bulk = 1000 * replacement_cost(interval, eta, shape, bulk_cost, spot_cost)
    spot_only = 1000 * spot_cost / mean_life_h
    return Relamping(mean_life_h, shape, bulk_cost, spot_cost, eta, interval, in_bulk, spot_only)
