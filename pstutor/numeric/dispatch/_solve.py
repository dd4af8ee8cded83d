"""The λ iteration: name a price, see what the units offer, and adjust the price."""

from collections.abc import Sequence

import numpy as np
from scipy.optimize import brentq

from pstutor.working import InputError, NoSolutionError, Real, check, number

from .._named import ByName
from ._result import Dispatch
from ._units import Unit, fleet, loss_matrix


def solve(units: Sequence[Unit], demand_mw: float, *, b_loss: Real | None = None) -> Dispatch:
    """The cheapest way for running units to meet a demand; ``b_loss`` is in 1/MW.

    Units with the same flat incremental cost share in proportion to their ranges.
    """
    units = fleet(units)
    check.positive(demand_mw=demand_mw)
    B = np.zeros((len(units),) * 2) if b_loss is None else loss_matrix(b_loss, len(units))
    if np.linalg.eigvalsh(B)[0] < -1e-9 * np.abs(B).max():
        raise InputError("These B coefficients would give negative losses. Check their signs.")
    b, c, low, high = np.array([(u.b, u.c, u.mw_min, u.mw_max) for u in units], dtype=float).T
    high = np.where(np.isfinite(high), high, low + 10 * demand_mw)

    def shortfall(P: np.ndarray) -> float:
        return demand_mw + P @ B @ P - P.sum()

    def offer(price: float, start: np.ndarray) -> np.ndarray:
        return _outputs(price, start, b, c, low, high, B)

    if shortfall(low) < -1e-9 * demand_mw:
        raise NoSolutionError(
            f"The units cannot supply less than {number(demand_mw - shortfall(low))} MW, and the "
            f"demand is {number(demand_mw)} MW. Shut one down."
        )
    cheap, dear = float(np.min(b + 2 * c * low)), 1e6 * (1 + float(np.max(b + 2 * c * high)))
    cheap, dear = 0 if B.any() else cheap, dear if (high > low).any() else cheap
    too_little, enough = low, offer(dear, low)
    if shortfall(enough) > 1e-9 * demand_mw:
        raise NoSolutionError(
            f"The units can supply at most {number(demand_mw - shortfall(enough))} MW, and the "
            f"demand is {number(demand_mw)} MW. Start another unit, import power or shed load."
        )
    while dear - cheap > 1e-12 * (1 + dear):
        price = (cheap + dear) / 2
        P = offer(price, enough)
        if shortfall(P) > 1e-12 * demand_mw or np.array_equal(P, low):
            cheap, too_little = price, P
        else:
            dear, enough = price, P

    # A unit whose incremental cost is flat jumps at its price, and takes only what is needed.
    jump = enough - too_little
    if shortfall(too_little) > 0 > shortfall(enough):
        P = too_little + jump * brentq(lambda k: shortfall(too_little + k * jump), 0, 1, xtol=1e-15)
    else:
        P = enough if shortfall(enough) >= 0 else too_little
    mw = {str(unit.name): float(p) for unit, p in zip(units, P, strict=True)}
    return Dispatch(units, demand_mw, ByName("unit", mw), dear, B)


def _outputs(price: float, start: Real, b: Real, c: Real, low: Real, high: Real, B: Real) -> Real:
    """Solve bᵢ + 2cᵢPᵢ = λ(1 - 2 ΣBᵢₖPₖ) for each unit in turn, until none of them moves."""
    P = start.copy()
    for _ in range(20_000):
        before = P.copy()
        for i in range(len(P)):
            others = B[i] @ P - B[i, i] * P[i]
            margin, slope = price * (1 - 2 * others) - b[i], 2 * (c[i] + price * B[i, i])
            wanted = margin / slope if slope > 0 else high[i] if margin > 0 else low[i]
            P[i] = min(max(wanted, low[i]), high[i])
        if not B.any() or np.abs(P - before).max() <= 1e-12 * (1 + P.max()):
            return P
    raise NoSolutionError("The outputs do not settle. Check that b_loss is in 1/MW.")
