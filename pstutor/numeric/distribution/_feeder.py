"""A radial feeder by the hand method, with the exact load flow beside it."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pstutor.system import Generator, Grid, Line, Motor, System
from pstutor.working import (
    InputError,
    NoSolutionError,
    Real,
    Result,
    Table,
    Working,
    check,
    fixed,
    literal,
    put,
    step,
    tex,
)

from .. import loadflow
from .._named import ByName
from .._network import Network, network, require_system


@dataclass(frozen=True)
class Section:
    """A line, from its end nearer the source. ``mva`` is the sum of all P + jQ beyond it."""

    start: str
    end: str
    km: float | None
    z_ohm: complex
    mva: complex
    drop_percent: float
    loss_kw: float


@dataclass(frozen=True, repr=False, eq=False)
class Feeder(Result):
    """The hand method's answers. ``drop_percent`` is from the source, in percent of ``kv``."""

    system: System
    source: str
    kv: float
    v_source: float
    section: Mapping[str, Section]
    drop_percent: Mapping[str, float]
    loss_kw: float

    @cached_property
    def flow(self) -> loadflow.LoadFlow:
        """The exact load flow of the same system."""
        return loadflow.solve(self.system)

    @cached_property
    def exact_drop_percent(self) -> Mapping[str, float]:
        """Each bus's drop by the load flow."""
        v = self.flow.voltage
        return ByName("bus", {b: 100 * (self.v_source - abs(v[b])) for b in self.drop_percent})

    @property
    def exact_loss_kw(self) -> float:
        """The lines' loss by the load flow."""
        return 1000 * self.flow.losses_mw

    def _tables(self) -> list[Table]:
        buses = [s.end for s in self.section.values()]
        names = [*(f"Drop at {bus} (%)" for bus in buses), "Loss (kW)"]
        hand = [*(self.drop_percent[bus] for bus in buses), self.loss_kw]
        try:
            exact = [*(self.exact_drop_percent[bus] for bus in buses), self.exact_loss_kw]
        except NoSolutionError:
            note = "Do not trust these figures: the load flow finds no solution at this load."
            return [Table("", ("", "By hand"), zip(names, hand, strict=True), note)]
        rows = [(n, fixed(h, 2), fixed(e, 2)) for n, h, e in zip(names, hand, exact, strict=True)]
        return [Table("", ("", "By hand", "Load flow"), rows)]

    def working(self) -> Working:
        """The hand method: the load in each section, then the drops, then the losses."""
        sections = self.section.items()
        loads = [
            (name, s.km, s.z_ohm, s.mva, abs(s.mva), s.km and s.km * abs(s.mva))
            for name, s in sections
        ]
        results = [(name, s.drop_percent, s.loss_kw) for name, s in sections]
        name, first = next(iter(sections))
        r, x, p, q = first.z_ohm.real, first.z_ohm.imag, first.mva.real, first.mva.imag
        worst = max((s.end for _, s in sections), key=lambda b: round(self.drop_percent[b], 9))
        feeding, bus = {s.end: s for _, s in sections}, worst
        path: list[float] = []
        while bus != self.source:
            path.insert(0, feeding[bus].drop_percent)
            bus = feeding[bus].start
        steps = [
            step(
                "Work in from the far ends: each section carries all the load beyond it.",
                table=Table("", ("Section", "km", "Z (Ω)", "P + jQ", "MVA", "MVA·km"), loads),
            ),
            step(
                f"Take the nominal voltage everywhere. In section {literal(name)}:",
                (
                    r"\Delta V",
                    r"100\,\frac{RP + XQ}{V^2}",
                    put(r"100 \times \frac{@ \times @ + @ \times @}{@^2}", r, p, x, q, self.kv),
                    tex(first.drop_percent, "%"),
                ),
                (
                    r"P_\mathrm{loss}",
                    r"1000\,\frac{R\,|S|^2}{V^2}",
                    put(r"1000 \times \frac{@ \times @^2}{@^2}", r, abs(first.mva), self.kv),
                    tex(first.loss_kw, "kW"),
                ),
            ),
            step(
                "Do the same for every section.",
                table=Table("", ("Section", "Drop (%)", "Loss (kW)"), results),
            ),
            step(
                f"Add the drops on the way to the lowest bus, {literal(worst)}, "
                "but the losses of all sections.",
                (r"\Delta V", _added(path), tex(self.drop_percent[worst], "%")),
                (r"P_\mathrm{loss}", _added([row[2] for row in results]), tex(self.loss_kw, "kW")),
            ),
        ]
        return Working("A feeder by hand", steps)


def _added(terms: list[float]) -> str:
    if len(terms) > 8:
        return put(r"@ + @ + \cdots + @", *terms[:2], terms[-1])
    return put(" + ".join("@" * len(terms)), *terms)


def solve(system: System) -> Feeder:
    """Drops and losses of radial lines from one source, with every current at nominal voltage."""
    require_system(system)
    net = network(system)
    source, v_source = _source(net)
    tree = _outwards(net, source)
    kv = float(net.base_kv[net.index[source]])
    if np.isnan(kv):
        raise InputError("The feeder has no voltage. Give the system a base kV, such as 11.")

    beyond = _taken_mva(system, net)
    for _, start, end in reversed(tree):
        beyond[start] += beyond[end]

    sections, drops = {}, {source: 0.0}
    for k, start, end in tree:
        z, s = complex(net.z[k]) * kv**2 / system.base_mva, beyond[end]
        drop = 100 * (z.real * s.real + z.imag * s.imag) / kv**2
        loss = 1000 * z.real * abs(s) ** 2 / kv**2
        sections[net.names[k]] = Section(start, end, net.owners[k].km, z, s, drop, loss)
        drops[end] = drops[start] + drop
    total = sum(s.loss_kw for s in sections.values())
    return Feeder(
        system, source, kv, v_source, ByName("section", sections), ByName("bus", drops), total
    )


def losses_kw(system: System, levels: Real) -> Real:
    """The load flow's loss with the loads at each of ``levels`` times their size.

    Capacitors and other shunts stay as they are.
    """
    require_system(system)
    check.not_negative(levels=levels)
    scaled = (system if k == 1 else system.scale_loads(k) for k in np.ravel(levels).tolist())
    return 1000 * np.reshape([loadflow.solve(s).losses_mw for s in scaled], np.shape(levels))


def _source(net: Network) -> tuple[str, float]:
    machines: list[Generator | Motor] = [*net.of(Generator), *net.of(Motor)]
    holding: list[Grid | Generator | Motor] = [*net.of(Grid)]
    holding += [m for m in machines if m.slack or m.v]
    if len(holding) > 1:
        raise InputError(
            f"{holding[0].label} and {holding[1].label} both hold a voltage, but the hand method "
            "allows one source. Give one of them a fixed mvar, or use loadflow.solve."
        )
    if not holding or not getattr(holding[0], "slack", True):
        raise InputError("The feeder has no source. Add a ps.Grid at the substation's bus.")
    return holding[0].bus, holding[0].v or 1.0


def _outwards(net: Network, source: str) -> list[tuple[int, str, str]]:
    """Each branch's number, near bus and far bus, with no branch before the one that feeds it."""
    touching: dict[str, list[tuple[int, str]]] = {bus: [] for bus in net.buses}
    for k, line in enumerate(net.owners):
        if not isinstance(line, Line):
            raise InputError(
                f"{line.label}: the hand method takes lines at one voltage. Put a load in place "
                "of the transformer and all beyond it, or use loadflow.solve."
            )
        touching[line.from_bus].append((k, line.to_bus))
        touching[line.to_bus].append((k, line.from_bus))
    tree, fed_by = [], {source: -1}
    waiting = [(k, source, end) for k, end in reversed(touching[source])]
    while waiting:
        k, start, end = waiting.pop()
        if end in fed_by:
            raise InputError(
                f"{net.owners[k].label} closes a loop, but the hand method needs a radial feeder. "
                "Open the loop with system.trip(...), or use loadflow.solve."
            )
        fed_by[end] = k
        tree.append((k, start, end))
        waiting += [(j, end, far) for j, far in reversed(touching[end]) if j != k]
    if cut_off := [bus for bus in net.buses if bus not in fed_by]:
        raise InputError(f"Bus {cut_off[0]!r} has no path to the source. Connect or remove it.")
    if not tree:
        raise InputError("The feeder has no lines. Add a ps.Line from the source to a load.")
    return tree


def _taken_mva(system: System, net: Network) -> dict[str, complex]:
    """What each bus takes at nominal voltage, line charging and small generators included."""
    s = net.s_load + net.y_shunt.conj()
    for ends in (net.f, net.t):
        np.add.at(s, ends, -0.5j * net.b)
    taken = dict(zip(net.buses, (s * system.base_mva).tolist(), strict=True))
    for motor in net.of(Motor):
        taken[motor.bus] += motor.power_mva
    for generator in net.of(Generator):
        taken[generator.bus] -= generator.power_mva
    return taken
