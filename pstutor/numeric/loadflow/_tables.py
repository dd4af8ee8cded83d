"""How a load flow shows itself."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np

from pstutor.working import Table, fixed, number, polar

from ._methods import METHODS
from ._schedule import KINDS, listing

if TYPE_CHECKING:
    from ._result import LoadFlow


def rows_shown(count: int, row: Callable[[int], tuple[Any, ...]]) -> list[tuple[Any, ...]]:
    """A table's rows. A long table shows only its ends, so the middle ones are left empty."""
    return [row(k) if k < 24 or k >= count - 24 else () for k in range(count)]


def tables(flow: "LoadFlow") -> list[Table]:
    """The buses, the branches and any violations."""
    plan, net, mva, ac = flow._plan, flow._plan.net, flow.system.base_mva, flow.method != "dc"
    decimals = 2 if np.abs(flow._sent).max(initial=0) * mva > 20 else 4

    def parts(s: complex) -> tuple[str, ...]:
        return (fixed(s.real, decimals), fixed(s.imag, decimals))[: 1 + ac]

    def heads(what: str) -> tuple[str, ...]:
        return (f"{what} MW", f"{what} Mvar")[: 1 + ac]

    given = np.zeros(len(plan.kind), complex)
    np.add.at(given, plan.sources.bus, plan.sources.sign * list(flow.power_mva.values()))
    taken = (net.s_load + np.abs(flow._v) ** 2 * np.conj(net.y_shunt)) * mva

    def bus_row(k: int) -> tuple[Any, ...]:
        bus = net.buses[k]
        kind = "PV → PQ" if bus in flow.switched else KINDS[plan.kind[k]]
        return bus, kind, polar(flow._v[k], 5), *parts(given[k]), *parts(taken[k])

    def branch_row(k: int) -> tuple[Any, ...]:
        b = flow.branch[net.names[k]]
        loading = None if b.loading_percent is None else f"{fixed(b.loading_percent, 0)}%"
        ends = net.names[k], b.from_bus, b.to_bus
        return *ends, *parts(b.sent_mva), *parts(b.loss_mva) * ac, loading

    buses, branches = rows_shown(net.real, bus_row), rows_shown(len(net.names), branch_row)
    title = "Load flow: the DC approximation"
    notes = [f"The slack gives {number(flow.slack_mva.real, 5)} MW."]
    if ac:
        count = f"{flow.iterations} iteration{'s' * (flow.iterations != 1)}"
        title = f"Load flow: {METHODS[flow.method][1]}, {count}"
        notes = [
            f"{notes[0][:-1]} and {number(flow.slack_mva.imag, 5)} Mvar.",
            f"The losses are {number(flow.losses_mw, 5)} MW.",
            *_limit_notes(flow),
        ]
    bus_header = ("Bus", "Type", "Voltage (pu)", *heads("Generated"), *heads("Load"))
    branch_header = ("Branch", "From", "To", *heads("Sent"), *heads("Lost") * ac, "Loading")
    shown = [Table(title, bus_header, buses, " ".join(notes))]
    if branches:
        kept = slice(None if np.isfinite(net.rating_mva).any() else -1)
        shown.append(Table("", branch_header[kept], [row[kept] for row in branches]))
    if found := flow.violations():
        rows = [(v.kind, v.name, f"{number(v.value)} {v.unit}", v.limit) for v in found]
        shown.append(Table("", ("Violation", "At", "Value", "Limit"), rows, limit=12))
    return shown


def _limit_notes(flow: "LoadFlow") -> list[str]:
    notes, plan, wrong_side = [], flow._plan, []
    for side, sign in (("upper", 1), ("lower", -1)):
        if buses := [bus for bus, limit in flow.switched.items() if limit == side]:
            notes.append(f"Held at the {side} Q limit: {listing(buses)}.")
        for bus in buses:
            if sign * (abs(flow.voltage[bus]) - plan.v_set[plan.net.index[bus]]) > 1e-6:
                wrong_side.append(bus)
    if wrong_side:
        notes.append(
            f"At {listing(wrong_side)} the voltage has ended on the other side of its set point, "
            "so a real regulator would come back off its limit."
        )
    return notes
