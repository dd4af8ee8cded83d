"""Generating units, their costs, and the formulas of dispatch."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pstutor.numeric._lists import listed
from pstutor.numeric._single import single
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
        object.__setattr__(self, "name", str(self.name))
        for key in ("a", "b", "c", "mw_min", "mw_max"):
            value = {f"{key} of unit {self.name!r}": getattr(self, key)}
            single(**value)
            if key != "mw_max" or self.mw_max != math.inf:
                check.not_negative(**value)
        if self.mw_max < self.mw_min or self.mw_max == 0:
            raise InputError(f"mw_max of unit {self.name!r} must be above 0, and mw_min or more.")

    @check.arrays
    def cost(self, mw: Real) -> Real:
        """The cost of an hour at this output."""
        check.real(mw=mw)
        return self.a + self.b * mw + self.c * mw**2

    @check.arrays
    def incremental_cost(self, mw: Real) -> Real:
        """dC/dP: the cost of one more MWh."""
        check.real(mw=mw)
        return self.b + 2 * self.c * mw


def fleet(units: Sequence[Unit]) -> tuple[Unit, ...]:
    """The units, checked."""
    if not isinstance(units, Sequence) or not units or not all(isinstance(u, Unit) for u in units):
        raise InputError('Give a list of units, like [dispatch.Unit("A", 200, 15, 0.2), ...].')
    names = [unit.name for unit in units]
    if twice := [name for name in names if names.count(name) > 1]:
        raise InputError(f"Two units are called {twice[0]!r}. Give each a name of its own.")
    return tuple(units)


def _each(**lists: Real) -> list[np.ndarray]:
    """Lists that hold one number for each unit, checked."""
    found = [listed(**{name: values}) for name, values in lists.items()]
    if len({len(x) for x in found}) > 1:
        counts = ", ".join(f"{name} has {len(x)}" for name, x in zip(lists, found, strict=True))
        raise InputError(f"Give one number for each unit: {counts}.")
    return found


def common_lambda(b: Real, c: Real, demand_mw: float) -> float:
    """The equal incremental cost of units that have no limits and no losses."""
    b, c = _each(b=b, c=c)
    single(demand_mw=demand_mw)
    check.positive(c=c)
    check.real(demand_mw=demand_mw)
    return float((demand_mw + np.sum(b / (2 * c))) / np.sum(1 / (2 * c)))


def loss_matrix(b_loss: Real, count: int) -> np.ndarray:
    """B coefficients, checked, and made symmetric, which leaves the losses as they were."""
    check.real(b_loss=b_loss)
    B = np.asarray(b_loss, dtype=complex).real
    if B.shape != (count, count):
        raise InputError(f"b_loss needs a row and a column for each of the {count} units.")
    return (B + B.T) / 2


def losses_mw(mw: Real, b_loss: Real) -> float:
    """Network losses ΣΣ PᵢBᵢₖPₖ, with B in 1/MW."""
    (P,) = _each(mw=mw)
    return float(P @ loss_matrix(b_loss, len(P)) @ P)


def delivered_cost(b: Real, c: Real, mw: Real, b_loss: Real) -> Real:
    """Each unit's cost for one more MWh at the load: penalty factor times incremental cost."""
    b, c, P = _each(b=b, c=c, mw=mw)
    arriving = 1 - 2 * loss_matrix(b_loss, len(P)) @ P
    if np.any(arriving <= 0):
        raise NoSolutionError("An extra MW would all be lost on the way. Is b_loss in 1/MW?")
    return (b + 2 * c * P) / arriving


def merit_order(units: Sequence[Unit]) -> list[Unit]:
    """The units, cheapest first by their average cost at full output."""
    if endless := [unit.name for unit in fleet(units) if unit.mw_max == math.inf]:
        raise InputError(
            f"A merit order compares full outputs: give unit {endless[0]!r} an mw_max."
        )
    return sorted(units, key=lambda unit: round(unit.cost(unit.mw_max) / unit.mw_max, 9))


def commit(units: Sequence[Unit], demand_mw: float, *, reserve_mw: float = 0) -> list[Unit]:
    """The units to run: taken in merit order until they cover the demand and the reserve."""
    single(demand_mw=demand_mw, reserve_mw=reserve_mw)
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
