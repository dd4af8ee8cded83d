"""The sequence networks against a solver that uses none, on random meshed systems."""

import itertools
import random

import numpy as np
import pytest

import pstutor as ps
from pstutor.numeric import faults, loadflow, nodal
from tests.phase_domain import Circuit

WINDINGS = ("YN", "Y", "D")
GROUPS = [
    (hv, lv, clock)
    for hv, lv in itertools.product(WINDINGS, repeat=2)
    for clock in ((1, 5, 11) if (hv == "D") != (lv == "D") else (0, 2, 4, 6))
]


def neutral(rng, kind, prefix=""):
    if kind != "YN" or rng.random() < 0.25:
        return {}
    return {f"{prefix}rn": rng.uniform(0.01, 0.2), f"{prefix}xn": rng.uniform(0.01, 0.2)}


def meshed(rng, group, loads):
    """Two rings of lines, joined by two transformers and a three-winding unit.

    It comes with the hours by which each bus lags. ``loads`` is None, "impedance" or "power".
    """
    u, clock, loaded = rng.uniform, group[2], loads == "power"
    elements = []
    for side in "HL":
        for f, t in ((1, 2), (2, 3), (3, 1)):
            z = {"r": u(0, 0.05), "x": u(0.1, 0.3), "r0": u(0.05, 0.2), "x0": u(0.4, 0.9)}
            b = {"b": u(0, 0.05), "b0": u(0, 0.03) * (side == "H" and loaded)}
            elements.append(ps.Line(f"{side}{f}{t}", f"{side}{f}", f"{side}{t}", **z, **b))
    twin = rng.choice([group, *(g for g in GROUPS if g[2] == clock)])
    for k, (hv, lv, _) in enumerate((group, twin), 1):
        keys = {"r": u(0, 0.01), "x": u(0.1, 0.2), "x0": u(0.06, 0.09)}
        keys |= neutral(rng, hv, "hv_") | neutral(rng, lv, "lv_")
        if loaded:
            keys |= {"tap": u(0.95, 1.05), "tap_side": rng.choice(["hv", "lv"])}
            keys |= {"shift_deg": u(-3, 3)}
        connection = f"{hv}{lv.lower()}{clock}"
        elements.append(ps.Transformer(f"T{k}", f"H{k}", f"L{k}", connection=connection, **keys))
    p, s, _ = rng.choice([group, twin])
    t = rng.choice(WINDINGS)
    third = rng.choice((1, 5, 11) if (p == "D") != (t == "D") else (0, 6))
    keys = {f"{x}_{pair}": u(0.1, 0.25) for x in ("x", "x0") for pair in ("ps", "pt", "st")}
    keys |= neutral(rng, p, "p_") | neutral(rng, s, "s_") | neutral(rng, t, "t_")
    keys |= {"connection": f"{p}{s}{clock}{t}{third}", "tap": u(0.97, 1.03) if loaded else 1}
    elements.append(ps.ThreeWinding("T3", "H3", "L3", "X", **keys))
    machines = [
        (ps.Generator, "G1", "H1", {"slack": True, "v": 1.03}),
        (ps.Generator, "G2", "L2", {"mw": 20, "v": 1.01}),
        (ps.Motor, "M1", "L2", {"mw": 8, "mvar": 3}),
        (ps.Motor, "M2", "X", {"mw": 5, "mvar": -1}),
    ]
    for make, name, bus, keys in machines:
        kind = rng.choice(WINDINGS)
        keys |= {"r": u(0, 0.02), "x": u(0.3, 0.5), "x2": u(0.15, 0.28), "x0": u(0.04, 0.12)}
        elements.append(make(name, bus, connection=kind, **keys, **neutral(rng, kind)))
    for bus in ("H2", "L3") if loads else ():
        kind = rng.choice(WINDINGS)
        size = {"mw": u(10, 30), "mvar": u(2, 12)} if loaded else {"r": u(1, 3), "x": u(0.5, 2)}
        elements.append(ps.Load(f"Load {bus}", bus, connection=kind, **size, **neutral(rng, kind)))
    system = ps.System(elements)
    return system, {bus: {"H": 0, "L": clock, "X": third}[bus[0]] for bus in system.buses}


def wired(system, hours, flow, split):
    emf, z_load = {}, {}
    for e in system.machines:
        emf[e.name] = np.exp(-1j * np.pi / 6 * hours[e.bus])
        if flow:
            v, s = flow.voltage[e.bus], flow.power_mva[e.name] / 100
            out = np.conj(s / v) * (-1 if isinstance(e, ps.Motor) else 1)
            emf[e.name] *= v + complex(e.r, e.x) * out
    for e in system.loads if flow else ():
        z_load[e.name] = abs(flow.voltage[e.bus]) ** 2 / complex(e.mw, -e.mvar) * 100
    return Circuit(system, emf, z_load, charging=bool(flow), split=split)


@pytest.mark.parametrize("loads", [None, "impedance", "power"])
@pytest.mark.parametrize("group", GROUPS, ids=lambda g: f"{g[0]}{g[1].lower()}{g[2]}")
def test_every_voltage_and_current_agrees(group, loads):
    rng = random.Random(f"{group}{loads}")
    system, hours = meshed(rng, group, loads)
    flow = loadflow.solve(system) if loads == "power" else None
    line, m = rng.choice(system.lines).name, rng.uniform(0.05, 0.95)
    circuit = wired(system, hours, flow, (line, m))
    circuit.solve()
    before = {place: circuit.voltage(place) @ [2, -1, -1] / 3 for place in circuit.bus}
    for kind in faults.KINDS:
        where = rng.choice([line, line, *system.buses])
        z_fault = rng.choice([0, complex(rng.uniform(0, 0.2), rng.uniform(0, 0.05))])
        at = m if where == line else None
        fault = faults.solve(system, where, kind, z_fault, at=at, flow=flow)
        scale = (abs(before[where]) if flow else 1) / before[where]
        pairs = {"fault": (fault.current, circuit.solve(where, kind, z_fault))}
        pairs["terminals"] = fault.terminal_voltage, circuit.voltage(where)
        pairs |= {bus: (fault.voltage[bus], circuit.voltage(bus)) for bus in system.buses}
        for e in system.branches:
            for bus in e.buses:
                pairs[e.name, bus] = fault.branch_current(e.name, bus), circuit.current(e.name, bus)
        for e in (*system.machines, *system.loads):
            pairs[e.name] = fault.infeed(e.name), -circuit.current(e.name, e.bus)
        for point in circuit.star_points:
            pairs["neutral", point] = fault.neutral_current(*point), circuit.neutral_current(*point)
        for what, (ours, theirs) in pairs.items():
            assert np.abs(ours - theirs * scale).max() < 2e-5, (kind, where, what)


@pytest.mark.parametrize("group", GROUPS[::3], ids=str)
@pytest.mark.parametrize("kind", faults.KINDS)
def test_the_table_of_levels_agrees_with_one_fault_at_a_time(group, kind):
    system, _ = meshed(random.Random(f"{group}{kind}"), group, "power")
    found = faults.levels(system, kind, v=1.1).mva
    assert dict(found) == pytest.approx(
        {b: faults.solve(system, b, kind, v=1.1).mva for b in found}
    )


def test_levels_where_a_series_capacitor_cancels_a_line():
    system = ps.System(
        [ps.Generator(f"G{bus}", bus, x=0.3) for bus in "AC"],
        ps.Line("line", "A", "B", x=0.2),
        ps.Line("capacitor", "B", "C", x=-0.2),
        ps.Line("tie", "A", "C", x=0.4),
        [ps.Line(f"spur {bus}", bus, "D", x=0.5) for bus in "AC"],
    )
    ybus = nodal.ybus(system, machines=True)
    expected = dict(
        zip(ybus.nodes, 100 / np.abs(np.linalg.inv(ybus.matrix).diagonal()), strict=True)
    )
    assert dict(faults.levels(system).mva) == pytest.approx(expected)
