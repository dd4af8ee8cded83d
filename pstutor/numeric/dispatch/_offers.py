"""What the units would make at a given price."""

import numpy as np

from pstutor.working import NoSolutionError, Real


def outputs(price: float, start: Real, b: Real, c: Real, low: Real, high: Real, B: Real) -> Real:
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
