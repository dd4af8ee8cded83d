"""Generating units, their costs, and the formulas of dispatch."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pstutor.working import InputError, NoSolutionError, Real, check, number


@dataclass(frozen=True)
class Unit:
    """A unit that costs a + bP + cP² an hour to run at P MW."""

    name: str
    a: float
    b: float
    c: float
    mw_min: float = 0
    mw_max: float = math.inf

    def __post_init__(self) -> None:
        fields = ("a", "b", "c", "mw_min", *(("mw_max",) if self.mw_max != math.inf else ()))
        check.not_negative(**{f"{key} of unit {self.name!r}": getattr(self, key) for key in fields})
        if self.mw_max < self.mw_min or self.mw_max == 0:
            raise InputError(f"mw_max of unit {self.name!r} must be above 0, and mw_min or more.")

    def cost(self, mw: Real) -> Real:
        """The cost of an hour at this output."""
        return self.a + self.b * mw + self.c * mw**2

    def incremental_cost(self, mw: Real) -> Real:
        """dC/dP: the cost of one more MWh."""
        return self.b + 2 * self.c * mw


def fleet(units: Sequence[Unit]) -> tuple[Unit, ...]:
    """The units, checked."""
    if not isinstance(units, Sequence) or not units or not all(isinstance(u, Unit) for u in units):
        raise InputError('Give a list of units, like [dispatch.Unit("A", 200, 15, 0.2), ...].')
    names = [unit.name for unit in units]
    if twice := [name for name in names if names.count(name) > 1]:
        raise InputError(f"Two units are called {twice[0]!r}. Give each a name of its own.")
    return tuple(units)


def common_lambda(b: Real, c: Real, demand_mw: float) -> float:
    """The equal incremental cost of units that have no limits and no losses."""
    check.real(b=b, demand_mw=demand_mw)
    check.positive(c=c)
    b, c = np.asarray(b), np.asarray(c)
    return float((demand_mw + np.sum(b / (2 * c))) / np.sum(1 / (2 * c)))


def loss_matrix(b_loss: Real, count: int) -> np.ndarray:
    """B coefficients, checked, and made symmetric, which leaves the losses as they were."""
    check.real(b_loss=b_loss)
    B = np.asarray(b_loss, dtype=float)
    if B.shape != (count, count):
        raise InputError(f"b_loss needs a row and a column for each of the {count} units.")
    return (B + B.T) / 2


def losses_mw(mw: Real, b_loss: Real) -> float:
    """Network losses ΣΣ PᵢBᵢₖPₖ, with B in 1/MW."""
    check.real(mw=mw)
    P = np.asarray(mw, dtype=float)
    return float(P @ loss_matrix(b_loss, len(P)) @ P)


def delivered_cost(b: Real, c: Real, mw: Real, b_loss: Real) -> Real:
    """Each unit's cost for one more MWh at the load: penalty factor times incremental cost."""
    check.real(b=b, c=c, mw=mw)
    P = np.asarray(mw, dtype=float)
    arriving = 1 - 2 * loss_matrix(b_loss, len(P)) @ P
    if np.any(arriving <= 0):
        raise NoSolutionError("An extra MW would all be lost on the way. Is b_loss in 1/MW?")
    return (np.asarray(b) + 2 * np.asarray(c) * P) / arriving


def merit_order(units: Sequence[Unit]) -> list[Unit]:
    """The units, cheapest first by their average cost at full output."""
    if endless := [unit.name for unit in fleet(units) if unit.mw_max == math.inf]:
        raise InputError(
            f"A merit order compares full outputs: give unit {endless[0]!r} an mw_max."
        )
    return sorted(units, key=lambda unit: round(unit.cost(unit.mw_max) / unit.mw_max, 9))


def commit(units: Sequence[Unit], demand_mw: float, *, reserve_mw: float = 0) -> list[Unit]:
    """The units to run: taken in merit order until they cover the demand and the reserve."""
    check.positive(demand_mw=demand_mw)
    check.not_negative(reserve_mw=reserve_mw)
    ranked = merit_order(units)
    capacity = np.cumsum([unit.mw_max for unit in ranked])
    count = int(np.searchsorted(capacity, demand_mw + reserve_mw - 1e-9)) + 1
    if count > len(ranked):
        raise NoSolutionError(
            f"Demand and reserve come to {number(demand_mw + reserve_mw)} MW, but all the units "
            f"together give {number(capacity[-1])} MW. Import power or shed load."
        )
    return ranked[:count]
