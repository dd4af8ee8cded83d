"""One iteration of each method.

A method takes the schedule and returns a function from the present voltages to the next ones.
That function also hands back what it used on the way, for the working to show.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import sparse

from pstutor.numeric._network import Network, assemble
from pstutor.working import InputError

from ._jacobian import Layout, entries, factors, polar_derivatives, rectangular_derivatives
from ._schedule import PV, Schedule

Iteration = Callable[[np.ndarray], tuple[np.ndarray, Any]]


def gauss_seidel(plan: Schedule, acceleration: float = 1, *, newest: bool = True) -> Iteration:
    """Correct one bus at a time. Without ``newest`` it is Gauss's method."""
    Y = plan.net.ybus
    y, columns, start = Y.data.tolist(), Y.indices.tolist(), Y.indptr.tolist()
    s, v_set, kind, y_self = (a.tolist() for a in (plan.s, plan.v_set, plan.kind, Y.diagonal()))
    others = {
        i: [(columns[m], y[m]) for m in range(start[i], start[i + 1]) if columns[m] != i]
        for i in plan.free.tolist()
    }

    def sweep(present: np.ndarray) -> tuple[np.ndarray, Any]:
        new, used = present.tolist(), []
        V = new if newest else present.tolist()
        for i, row in others.items():
            total = sum([Y_ik * V[k] for k, Y_ik in row])
            S = s[i]
            if kind[i] == PV:  # Q is whatever the present voltages make it
                S = complex(S.real, (V[i] * (y_self[i] * V[i] + total).conjugate()).imag)
            raw = ((S / V[i]).conjugate() - total) / y_self[i]
            moved = V[i] + acceleration * (raw - V[i])
            new[i] = moved * v_set[i] / abs(moved) if kind[i] == PV else moved
            used.append((i, row, S, raw, moved))
        return np.array(new), used

    return sweep


def gauss(plan: Schedule, acceleration: float = 1) -> Iteration:
    """Correct every bus from the last iteration's voltages."""
    return gauss_seidel(plan, acceleration, newest=False)


def _layout(plan: Schedule, *groups: str) -> Layout:
    if (key := " ".join(groups)) not in plan.patterns:
        plan.patterns[key] = Layout(plan.net.ybus, *(getattr(plan, group) for group in groups))
    return plan.patterns[key]


def newton(plan: Schedule) -> Iteration:
    """Newton-Raphson in polar form: the unknowns are δ at the free buses and |V| at PQ buses."""
    Y, free, pq = plan.net.ybus, plan.free, plan.pq
    J = _layout(plan, "free", "pq")

    def correct(V: np.ndarray) -> tuple[np.ndarray, Any]:
        dS = plan.mismatch(V)
        dS_ddelta, dS_dV = polar_derivatives(Y, V)
        blocks = (dS_ddelta.real, dS_dV.real,
                  dS_ddelta.imag, dS_dV.imag)  # fmt: skip
        mismatch = np.concatenate([dS.real[free], dS.imag[pq]])
        x = J.solve(blocks, mismatch)
        delta, size = np.angle(V), np.abs(V)
        delta[free] += x[: len(free)]
        size[pq] += x[len(free) :]
        return size * np.exp(1j * delta), [(J, blocks, mismatch, x)]

    return correct


def newton_rectangular(plan: Schedule) -> Iteration:
    """Newton-Raphson for V = e + jf. At a PV bus the equation |V|² = e² + f² replaces Q's."""
    Y, free, is_pv = plan.net.ybus, plan.free, plan.kind == PV
    i, k, _ = entries(Y)
    J = _layout(plan, "free", "free")

    def correct(V: np.ndarray) -> tuple[np.ndarray, Any]:
        dS = plan.mismatch(V)
        dS_de, dS_df = rectangular_derivatives(Y, V)
        second = np.where(is_pv, plan.v_set**2 - np.abs(V) ** 2, dS.imag)
        dQ_de = np.where(is_pv[i], 2 * V.real[i] * (i == k), dS_de.imag)
        dQ_df = np.where(is_pv[i], 2 * V.imag[i] * (i == k), dS_df.imag)
        blocks = (dS_de.real, dS_df.real,
                  dQ_de, dQ_df)  # fmt: skip
        mismatch = np.concatenate([dS.real[free], second[free]])
        x = J.solve(blocks, mismatch)
        new = V.copy()
        new[free] += x[: len(free)] + 1j * x[len(free) :]
        return new, [(J, blocks, mismatch, x)]

    return correct


def decoupled(plan: Schedule) -> Iteration:
    """Newton with only ∂P/∂δ and ∂Q/∂|V|: angles first, then magnitudes from the new angles."""
    Y, free, pq = plan.net.ybus, plan.free, plan.pq
    H, L = _layout(plan, "free"), _layout(plan, "pq")

    def correct(V: np.ndarray) -> tuple[np.ndarray, Any]:
        delta, size = np.angle(V), np.abs(V)
        dP, dP_ddelta = plan.mismatch(V).real[free], [polar_derivatives(Y, V)[0].real]
        delta[free] += (turn := H.solve(dP_ddelta, dP))
        V = size * np.exp(1j * delta)
        dQ, dQ_dV = plan.mismatch(V).imag[pq], [polar_derivatives(Y, V)[1].imag]
        size[pq] += (rise := L.solve(dQ_dV, dQ))
        return size * np.exp(1j * delta), [(H, dP_ddelta, dP, turn), (L, dQ_dV, dQ, rise)]

    return correct


def fast_decoupled(plan: Schedule) -> Iteration:
    """Two constant matrices, factorised once: B' from reactances alone, and B'' from Ybus."""
    net, free, pq = plan.net, plan.free, plan.pq
    B1 = _Constant(_laplacian(net, reactances(net)), free)
    B2 = _Constant(-assemble(net.f, net.t, net.z, net.b, np.abs(net.tap), net.y_shunt).imag, pq)

    def correct(V: np.ndarray) -> tuple[np.ndarray, Any]:
        delta, size = np.angle(V), np.abs(V)
        dP = (plan.mismatch(V).real / size)[free]
        delta[free] += (turn := B1.solve(dP))
        dQ = (plan.mismatch(size * np.exp(1j * delta)).imag / size)[pq]
        size[pq] += (rise := B2.solve(dQ))
        return size * np.exp(1j * delta), [(B1, (), dP, turn), (B2, (), dQ, rise)]

    return correct


def dc(plan: Schedule) -> tuple[np.ndarray, np.ndarray, Any]:
    """The angles and branch flows when P = (δf - δt - shift)/X on every branch."""
    net, free, n = plan.net, plan.free, len(plan.kind)
    x = reactances(net) * np.abs(net.tap)
    B, shifted = _laplacian(net, x), np.angle(net.tap) / x
    delta = np.angle(plan.flat)
    delta[free] = 0
    P = plan.s.real - net.y_shunt.real - B @ delta
    P += np.bincount(net.f, shifted, n) - np.bincount(net.t, shifted, n)
    reduced = _Constant(B, free)
    delta[free] = reduced.solve(P[free])
    return delta, (delta[net.f] - delta[net.t]) / x - shifted, [(reduced, (), P[free], delta[free])]


def reactances(net: Network) -> np.ndarray:
    """Each branch's X, for the methods that divide by it."""
    if (none := net.z.imag == 0).any():
        raise InputError(
            f"{net.owners[none.argmax()].label} has no reactance, and this method takes every "
            'branch to be mainly reactance. Use method="newton".'
        )
    return net.z.imag


def _laplacian(net: Network, x: np.ndarray) -> sparse.csr_array:
    return -assemble(net.f, net.t, 1j * x, 0 * x, 1 + 0 * x, np.zeros(len(net.buses))).imag


class _Constant:
    """The rows and columns of a matrix that belong to some buses, factorised once."""

    def __init__(self, B: sparse.csr_array, buses: np.ndarray) -> None:
        self._matrix, self.size = B[buses][:, buses].tocsc(), len(buses)
        self._factors = factors(self._matrix) if len(buses) else None

    def solve(self, b: np.ndarray) -> np.ndarray:
        return self._factors.solve(b) if self._factors else b

    def dense(self, _: object) -> np.ndarray:
        return self._matrix.toarray()


# The function, its name in a sentence, and how many iterations it is allowed unless told.
METHODS: dict[str, tuple[Any, str, int]] = {
    "gauss": (gauss, "Gauss", 20_000),
    "gauss-seidel": (gauss_seidel, "Gauss-Seidel", 10_000),
    "newton": (newton, "Newton-Raphson", 20),
    "newton-rectangular": (newton_rectangular, "Rectangular Newton-Raphson", 20),
    "decoupled": (decoupled, "Decoupled Newton", 200),
    "fast-decoupled": (fast_decoupled, "Fast decoupled", 200),
}
