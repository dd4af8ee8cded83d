"""What follows from the voltages: flows, losses, the machines' powers and the violations."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from pstutor.numeric._named import ByName
from pstutor.numeric._network import branch_admittances
from pstutor.numeric._single import single
from pstutor.system import System
from pstutor.working import InputError, Result, Table, Working, check, number

from ._flow_steps import dc_steps, flow_steps
from ._history import History
from ._schedule import PQ, SLACK, Schedule
from ._tables import tables


class BranchFlow(NamedTuple):
    """One branch. Powers (MW + jMvar) and currents run from ``from_bus`` towards ``to_bus``.

    A transformer's ``from_bus`` is on its tap side. Currents are per unit, each on the base of
    its own end. ``loading_percent`` is of the rating, at the busier end; None with no rating.
    """

    from_bus: str
    to_bus: str
    sent_mva: complex
    received_mva: complex
    current_sent: complex
    current_received: complex
    loading_percent: float | None

    @property
    def loss_mva(self) -> complex:
        """Sent less received. Charging can make its Mvar negative."""
        return self.sent_mva - self.received_mva


class Violation(NamedTuple):
    """A limit passed. ``kind`` is "low voltage", "high voltage", "overload" or "reactive power"."""

    kind: str
    name: str
    value: float
    limit: float
    unit: str

    def __str__(self) -> str:
        place = f"at bus {self.name}" if self.unit == "pu" else f"of {self.name}"
        return f"{self.kind} {place}: {number(self.value)} {self.unit}, limit {number(self.limit)}"


@dataclass(frozen=True, repr=False, eq=False)
class LoadFlow(Result):
    """A solved load flow.

    ``voltage[bus]`` is complex, in per unit. ``power_mva[name]`` is MW + jMvar given out by a
    generator or grid, or taken by a motor. ``slack_mva`` is that of all the slack machines, and
    the losses are summed over the branches. ``switched`` maps each bus that a Q limit turned from
    PV to PQ to "upper" or "lower". Whatever is out of service is absent.
    """

    system: System
    method: str
    iterations: int
    voltage: Mapping[str, complex]
    power_mva: Mapping[str, complex]
    slack_mva: complex
    losses_mw: float
    losses_mvar: float
    switched: Mapping[str, str]
    history: History | None  # None for the DC approximation, which does not iterate
    _plan: Schedule
    _v: np.ndarray
    _sent: np.ndarray  # per unit
    _received: np.ndarray
    _margin: float  # per unit: how far a value may pass a limit through rounding alone
    _used: Any = None

    @cached_property
    def branch(self) -> Mapping[str, BranchFlow]:
        """The flow in each branch. A three-winding unit "T" has "T.p", "T.s" and "T.t"."""
        net, V, mva = self._plan.net, self._v, self.system.base_mva
        loading = 100 * self._busier_mva / net.rating_mva
        columns = (
            [net.buses[k] for k in net.f],
            [net.buses[k] for k in net.t],
            (self._sent * mva).tolist(),
            (self._received * mva).tolist(),
            np.conj(self._sent / V[net.f]).tolist(),
            np.conj(self._received / V[net.t]).tolist(),
            np.where(np.isfinite(net.rating_mva), loading, None).tolist(),  # type: ignore
        )
        flows = dict(zip(net.names, map(BranchFlow, *columns), strict=True))
        return ByName("branch in service called", flows)

    @property
    def _busier_mva(self) -> np.ndarray:
        return np.maximum(np.abs(self._sent), np.abs(self._received)) * self.system.base_mva

    def violations(self, *, v_min: float = 0.95, v_max: float = 1.05) -> tuple[Violation, ...]:
        """Voltages out of range, overloads, and machines beyond their Mvar limits.

        ``v_min`` and ``v_max`` serve for the buses that state no limits of their own.
        """
        return _violations(self, *voltage_limits(self._plan, v_min, v_max))

    def _tables(self) -> list[Table]:
        return tables(self)

    def working(self, iterations: int = 2) -> Working:
        """The first iterations by hand, then the flows and the slack's power."""
        if self.history is None:
            return Working("Load flow: the DC approximation", dc_steps(self))
        first = self.history.working(iterations)
        return Working(first.title, [*first.steps, *flow_steps(self)])


def ac_result(
    system: System, plan: Schedule, history: History, switched: dict[int, bool], tolerance: float
) -> LoadFlow:
    """The result for the last voltages of a history that has converged."""
    net, V = plan.net, history._voltages[-1]
    Yff, Yft, Ytf, Ytt = branch_admittances(net.z, net.b, net.tap)
    Vf, Vt = V[net.f], V[net.t]
    sent = Vf * np.conj(Yff * Vf + Yft * Vt)
    received = -Vt * np.conj(Ytf * Vf + Ytt * Vt)
    powers = _share(plan, plan.injection(V) - plan.s)
    limits = {net.buses[k]: "upper" if high else "lower" for k, high in switched.items()}
    run = {"history": history, "switched": limits, "_margin": max(1e-7, 2 * tolerance)}
    made = len(history.mismatch) - 1
    return _result(system, plan, V, sent, received, powers, history.method, made, **run)


def dc_result(
    system: System, plan: Schedule, delta: np.ndarray, P: np.ndarray, used: Any
) -> LoadFlow:
    """The result for the angles and flows of the DC approximation."""
    net, n = plan.net, len(delta)
    leaving = np.bincount(net.f, P, n) - np.bincount(net.t, P, n) + net.y_shunt.real
    powers = _share(plan, leaving - plan.s.real + 0j).real + 0j
    run: dict[str, Any] = {"history": None, "switched": {}, "_margin": 1e-7, "_used": (delta, used)}
    return _result(system, plan, np.exp(1j * delta), P + 0j, P + 0j, powers, "dc", 1, **run)


def _result(
    system: System,
    plan: Schedule,
    V: np.ndarray,
    sent: np.ndarray,
    received: np.ndarray,
    powers: np.ndarray,
    method: str,
    iterations: int,
    **run: Any,
) -> LoadFlow:
    net, sources, mva = plan.net, plan.sources, system.base_mva
    losses = complex((sent - received).sum()) * mva
    stated = (powers * sources.sign * mva).tolist()
    return LoadFlow(
        system,
        method,
        iterations,
        voltage=ByName("bus", dict(zip(net.buses[: net.real], V.tolist(), strict=False))),
        power_mva=ByName("machine or grid", dict(zip(sources.names, stated, strict=True))),
        slack_mva=complex(powers[sources.kind == SLACK].sum()) * mva,
        losses_mw=losses.real,
        losses_mvar=losses.imag,
        _plan=plan,
        _v=V,
        _sent=sent,
        _received=received,
        **run,
    )


def _share(plan: Schedule, extra: np.ndarray) -> np.ndarray:
    """Each source's injection, given what each bus injects beyond its schedule.

    Slacks on one bus share P equally. Machines that regulate one bus each go the same fraction of
    the way through their Mvar range, so that they reach their limits together.
    """
    sources, bus = plan.sources, plan.sources.bus
    slack, regulates = sources.kind == SLACK, sources.kind != PQ

    def at_its_bus(x: np.ndarray) -> np.ndarray:
        return np.bincount(bus, x * regulates, len(extra))[bus]

    P = slack * extra.real[bus] / np.maximum(at_its_bus(slack), 1)
    Q = extra.imag[bus]
    # A missing limit counts as one so wide that the bus cannot reach it.
    limits = np.array([sources.q_min, sources.q_max])
    wide = np.abs(Q) + at_its_bus(np.where(np.isfinite(limits), np.abs(limits), 0).sum(axis=0))
    low, high = np.where(np.isfinite(limits), limits, [-wide, wide])
    span, count = at_its_bus(high - low), np.maximum(at_its_bus(regulates), 1)
    share = np.divide(high - low, span, out=1 / count, where=span > 0)
    return sources.s + P + 1j * regulates * (low + share * (Q - at_its_bus(low)))


def voltage_limits(plan: Schedule, v_min: float, v_max: float) -> tuple[np.ndarray, np.ndarray]:
    """Each real bus's own limits, or else the ones given."""
    check.positive(v_min=v_min, v_max=v_max)
    single(v_min=v_min, v_max=v_max)
    if v_min > v_max:
        raise InputError("v_min is above v_max. Swap them.")
    low, high = plan.v_min[: plan.net.real], plan.v_max[: plan.net.real]
    return np.where(low > 0, low, v_min), np.where(np.isfinite(high), high, v_max)


def _violations(flow: LoadFlow, v_min: np.ndarray, v_max: np.ndarray) -> tuple[Violation, ...]:
    net, sources, mva = flow._plan.net, flow._plan.sources, flow.system.base_mva
    found: list[Violation] = []

    def add(kind: str, names: Any, values: Any, limits: Any, side: Any, unit: str) -> None:
        margin = flow._margin * (1 if unit == "pu" else mva)
        for k in np.flatnonzero(side * (values - limits) > margin):
            found.append(Violation(kind, names[k], float(values[k]), float(limits[k]), unit))

    add("overload", net.names, flow._busier_mva, net.rating_mva, 1, "MVA")
    if flow.method != "dc":
        size, sign = np.abs(flow._v[: net.real]), sources.sign
        add("low voltage", net.buses, size, v_min, -1, "pu")
        add("high voltage", net.buses, size, v_max, 1, "pu")
        Q = np.imag(list(flow.power_mva.values()))
        add("reactive power", sources.names, Q, sign * sources.q_max * mva, sign, "Mvar")
        add("reactive power", sources.names, Q, sign * sources.q_min * mva, -sign, "Mvar")
    return tuple(found)
