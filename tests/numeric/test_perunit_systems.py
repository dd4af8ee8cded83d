"""Whole systems on one base, and radial solutions."""

import cmath
import math
import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import pstutor as ps
from pstutor import Generator, Grid, Line, Load, Motor, System, ThreeWinding, Transformer
from pstutor.numeric import _network, perunit


def near(value):
    return approx(value, rel=1e-4)


def reactances(table, names):
    return [table.z[name].imag for name in names.split()]


def test_rd1_chain_with_a_bank_and_two_motors():
    system = ps.example("chain")
    table = perunit.convert(system)
    assert [table.base_kv[bus] for bus in "ABCD"] == near([20, 230, 230, 13.802])
    assert reactances(table, "G T1 L T2 M1 M2") == near(
        [0.2, 0.085714, 0.18147, 0.091469, 0.27441, 0.54881]
    )
    answer = perunit.radial(system, "D", kv=13.2)
    assert answer.voltage["A"] == near(ps.phasor(0.9825, 13.239))
    assert answer.voltage_kv["A"] == near(19.65)
    assert "230 × 13.2/219.97 = 13.802 kV" in str(table.working())
    assert "0.2 × 300/200 × (13.2/13.802)^2 = 0.2744 pu" in str(table.working())


def test_rd2_three_arms():
    system = System(
        Generator("G1", "g1", mva=20, kv=13.8, x=0.2),
        Generator("G2", "g2", mva=30, kv=18, x=0.2),
        Generator("G3", "g3", mva=30, kv=20, x=0.2),
        Transformer("T1", "a", "g1", mva=25, kv=(220, 13.8), x=0.1),
        Transformer("T2", "b", "g2", mva=10, kv=(127, 18), x=0.1, connection="Yd", bank=True),
        Transformer("T3", "c", "g3", mva=35, kv=(220, 22), x=0.1),
        [Line(bus, bus, "hub", x=f"{x} ohm") for bus, x in zip("abc", (80, 100, 50), strict=True)],
        base_mva=50,
        base_kv=13.8,
        base_bus="g1",
    )
    table = perunit.convert(system)
    assert [table.base_kv[bus] for bus in ("hub", "g2", "g3")] == near([220, 18.002, 22])
    assert reactances(table, "G1 G2 G3 T1 T2 T3 a b c") == near(
        [0.5, 0.33324, 0.27548, 0.2, 0.16662, 0.14286, 0.082645, 0.10331, 0.051653]
    )


def test_rd4_ring_of_six_transformers():
    system = System(
        [Generator(f"G{bus}", bus, mva=20, kv=18, x=0.2) for bus in "AB"],
        Motor("M", "C", mva=30, kv=13.8, x=0.2),
        [Transformer(f"T{k}", k, "AABB"[k], mva=20, kv=(138, 20), x=0.1) for k in range(4)],
        [Transformer(f"T{k}", k, "C", mva=15, kv=(138, 13.8), x=0.1) for k in (4, 5)],
        Line("AB", 0, 2, x="40 ohm"),
        Line("AC", 1, 4, x="20 ohm"),
        Line("BC", 3, 5, x="20 ohm"),
        base_mva=50,
        base_kv=138,
        base_bus=0,
    )
    table = perunit.convert(system)
    assert reactances(table, "GA GB T0 T3 T4 T5 M AB AC BC") == near(
        [0.405, 0.405, 0.25, 0.25, 0.33333, 0.33333, 0.33333, 0.10502, 0.05251, 0.05251]
    )
    assert set(table.tap.values()) == {1}
    assert "off-nominal" not in str(table)


def test_rd6_banks_connected_two_ways():
    unit = {"mva": 6.667, "kv": (100, 10), "x": 0.1, "bank": True}
    system = System(
        Generator("G", "A", mva=15, kv=8.5, x=0.2),
        Transformer("T1", "B", "A", connection="Yd", **unit),
        Line("L", "B", "C", x="70 ohm"),
        Transformer("T2", "C", "D", connection="Yy", **unit),
        Load("load", "D", mva=10, pf=0.8),
        base_mva=10,
        base_kv=12.5,
        base_bus="D",
    )
    table, answer = perunit.convert(system), perunit.radial(system, "D", kv=12.5)
    assert [table.base_kv[bus] for bus in "BA"] == near([125, 7.2169])
    assert reactances(table, "G T1 L T2") == near([0.18496, 0.095995, 0.0448, 0.095995])
    assert answer.voltage["A"] == near(ps.phasor(1.1577, 9.4177))
    assert answer.voltage_kv["A"] == near(8.3548)


def test_rd8_parallel_motors():
    system = System(
        Generator("G", 1, mva=15, kv=6.6, x="12%"),
        [
            Transformer(n, *ends, mva=20, kv=(66, 6.6), x="8%")
            for n, ends in (("T1", "21"), ("T2", "34"))
        ],
        Line("L", 2, 3, x="60 Ω"),
        [Motor(name, 4, mva=5, kv=6.6, x="20%") for name in ("M1", "M2")],
        base_mva=15,
    )
    table = perunit.convert(system)
    assert reactances(table, "G T1 T2 L M1 M2") == near([0.12, 0.06, 0.06, 0.20661, 0.6, 0.6])
    assert "so take G's rating" in str(table.working())


def chain(mva, kvs, x1, ohm, x2, load, **base):
    return System(
        Generator("G", "A"),
        Transformer("T1", "B", "A", mva=mva, kv=(kvs[1], kvs[0]), x=x1),
        Line("L", "B", "C", x=f"{ohm} ohm"),
        Transformer("T2", "C", "D", mva=mva, kv=kvs[1:], x=x2),
        Load("load", "D", **load),
        **{"base_mva": mva, "base_kv": kvs[1], "base_bus": "B"} | base,
    )


def test_rd9_generator_voltage():
    system = chain(100, (11, 220, 66), 0.1, 150, 0.08, {"mw": 60, "pf": 0.9})
    answer = perunit.radial(system, "D", kv=60)
    assert perunit.convert(system).z["L"] == near(0.30992j)
    assert answer.current["D"] == near(ps.phasor(0.73333, -25.842))
    assert answer.current_ka["D"] == near(0.6415)
    assert answer.voltage["A"] == near(ps.phasor(1.1137, 16.878))
    assert answer.voltage_kv["A"] == near(12.25)
    assert answer.emf is None


def test_rs1_source_voltage():
    system = chain(50, (11, 132, 33), 0.1, 100, 0.12, {"mw": 50, "pf": 0.8})
    answer = perunit.radial(system, "D", kv=30)
    assert perunit.convert(system).z["L"] == near(0.28696j)
    assert answer.current["D"] == near(ps.phasor(1.375, -36.87))
    assert answer.voltage["A"] == near(ps.phasor(1.4397, 22.789))
    assert answer.voltage_kv["A"] == near(15.837)
    assert "1.44∠22.8° pu" in str(answer.working())


def test_rs2_emf_with_an_impedance_load():
    system = System(
        Generator("G", "A", mva=75, kv=15, x=0.75),
        Transformer("T", "B", "A", mva=50, kv=(220, 15), x=0.1),
        Line("L", "B", "C", x="100 ohm"),
        Load("load", "C", r="500 ohm"),
    )
    answer = perunit.radial(system, "C", kv=210)
    assert answer.current["C"] == near(0.924)
    assert answer.emf == near(ps.phasor(1.6126, 53.705))
    assert answer.emf_kv == near(24.189)


def test_pu13_bases_unlike_the_ratings():
    system = chain(50, (33, 220, 11), 0.1, 50, 0.1, {"mw": 1}, base_kv=25, base_bus="A")
    assert [perunit.convert(system).base_kv[bus] for bus in "BD"] == near([166.67, 8.3333])


def test_tr4_bank_rating():
    bank = Transformer("T", 1, 2, mva=0.3, kv=(127, 13.2), x=0.1, connection="Yd", bank=True)
    assert (bank.total_mva, *bank.line_kv) == near((0.9, 219.97, 13.2))


def test_tr6_regulation():
    system = System(
        Grid("supply", "A"),
        Transformer("T1", "B", "A", mva=10, kv=(138, 13.8), x=0.1),
        Transformer("T2", "B", "C", mva=10, kv=(138, 69), x=0.08),
        Load("R", "C", r="300 ohm"),
        base_mva=10,
    )
    answer = perunit.radial(system, "C", kv=66)
    assert perunit.convert(system).z["R"] == near(0.63012)
    assert answer.current["C"] == near(1.518)
    assert answer.voltage["A"] == near(ps.phasor(0.99478, 15.943))
    assert answer.regulation_percent == near(4.0001)


def test_tp2_load_and_feeder():
    load = Load("load", "B", mw=0.05, pf=0.8)
    feeder = Line("F", "A", "B", km=0.5, r="0.1 ohm/km", x="0.2 ohm/km")
    table = perunit.convert(System(load, feeder, base_mva=0.2, base_kv=0.4))
    assert load.power_mva.imag == near(0.0375)
    assert [table.z["load"], table.z["F"]] == near([2.56 + 1.92j, 0.0625 + 0.125j])


def test_tr3_three_windings_from_ohms():
    tests = {"x_ps": 2290 / 52.5, "x_pt": 1785 / 52.5, "x_st": 148 / 328}
    ohms = {key: f"{z / math.sqrt(3)} ohm" for key, z in tests.items()}
    table = perunit.convert(
        System(ThreeWinding("T", *"pst", kv=(110, 13.2, 2.1), **ohms), base_mva=20)
    )
    assert reactances(table, "T.p T.s T.t") == near([0.022085, 0.019541, 0.010362])
    assert "= 0.0299 pu" in str(table.working())


def test_rs5_three_windings_with_a_base_for_one_pair():
    unit = ThreeWinding("T", *"pst", mva=15, x_ps=0.07, x_pt=0.09, x_st=0.08, mva_st=10)
    table = perunit.convert(System(unit, base_mva=15))
    assert reactances(table, "T.p T.s T.t") == near([0.02, 0.05, 0.07])


def test_an_arm_of_zero_leaves_ybus_finite():
    system = System(ThreeWinding("T", *"pst", x_ps=0.05, x_pt=0.07, x_st=0.12))
    assert perunit.convert(system).z["T.p"] == 0
    assert np.isfinite(_network.network(system).ybus.data).all()


@pytest.mark.parametrize("side", ["hv", "lv"])
def test_a_loop_whose_ratios_disagree_matches_the_circuit_in_siemens(side):
    system = System(
        Transformer("T1", "H", "L", mva=40, kv=(132, 33), x=0.12),
        Transformer("T2", "H", "L", mva=25, kv=(138, 33), r=0.01, x=0.1, tap_side=side),
        base_kv=120,
        base_bus="H",
    )
    siemens = sum(
        np.array([[1 / a**2, -1 / a], [-1 / a, 1]]) / (z * 33**2 / mva)
        for a, z, mva in ((132 / 33, 0.12j, 40), (138 / 33, 0.01 + 0.1j, 25))
    )
    ybus = _network.network(system).ybus.toarray()
    assert ybus * 100 / np.outer([120, 30], [120, 30]) == approx(siemens)
    table = perunit.convert(system)
    assert table.tap["T2"] == approx(138 / 132 if side == "hv" else 132 / 138)
    assert "T2 are not in its rated ratio" in str(table)
    assert "off-nominal tap" in str(table.working())


def test_sequence_and_machine_data_reach_the_system_base():
    system = ps.example("substation").change("G1", h=4, kv=10).change("Grid", x_over_r=7)
    g, grid, line, t2 = (system[name] for name in ("G1", "Grid", "L1", "T2"))
    k = 100 / 60 * (10 / 11) ** 2
    assert [_network.impedance(system, g, s) / k for s in range(3)] == approx([0.07j, 0.18j, 0.2j])
    assert _network.on_base(system, g, "x_transient") == approx(0.18 * k)
    assert _network.on_base(system, g, "h") == approx(2.4)
    assert _network.neutral(system, g) == approx(2 / 1.21)
    assert _network.neutral(system, t2, "lv_") == approx(8 / 10.89)
    assert _network.impedance(system, t2, 0) == approx(0.3j)
    assert _network.impedance(system, line, 0) == approx((10 + 48j) / 174.24)
    for sequence in range(3):
        assert _network.impedance(system, grid, sequence) == approx(cmath.rect(0.05, math.atan(7)))
    with pytest.raises(ps.InputError, match="Motor 'M1' has no x0"):
        _network.impedance(system, system["M1"], 0)


def test_ohms_need_a_base_voltage():
    with pytest.raises(ps.InputError, match="Line 'L': x is 5 ohm, but bus 'a' has no base"):
        perunit.convert(System(Line("L", "a", "b", x="5 ohm")))


def test_tripping_makes_islands_and_a_dead_bus_takes_its_elements():
    system = ps.example("substation")
    net = _network.network(system.trip("L1"))
    assert net.names == ("T1", "T2")
    assert net.island[net.index["north"]] != net.island[net.index["south"]]
    net = _network.network(system.change("town", in_service=False))
    assert ("town" in net.index, net.names, net.of(Motor)) == (False, ("T1", "L1"), [])
    assert _network.network(system) is _network.network(system)


FEEDER = System(
    Generator("G", "A", r=0.01, x=0.3),
    Transformer("T", "B", "A", mva=60, kv=(132, 11), x=0.1, b=-0.01, tap=1.04, shift_deg=5),
    Line("L1", "B", "C", r=0.02, x=0.1, b=0.03),
    Line("L2", "C", "B", km=50, x="0.4 ohm/km", b="9 nF/km"),
    ThreeWinding("W", *"CDE", kv=(132, 33, 11), x_ps=0.2, x_pt="60 ohm", x_st=0.12, tap=0.98),
    Transformer("U", "D", "F", r=0.01, x=0.15, tap=1.03, tap_side="lv", shift_deg=-4),
    Load("mid", "C", mw=10, pf=0.9, leading=True),
    Load("coil", "D", r=9, x="30 ohm"),
    ps.Shunt("bank", "D", mvar=-4),
    Motor("M", "F", mw=15, pf=0.85),
    ps.Bus("F", kv=6.6),
    base_kv=132,
    base_bus="B",
)


def test_radial_solution_satisfies_the_node_equations():
    answer, net = perunit.radial(FEEDER, "F", kv=6.4), _network.network(FEEDER)
    V = np.array([answer.voltage["W star" if bus == "E" else bus] for bus in net.buses])
    S = 100 * (V * np.conj(net.ybus @ V) + net.s_load)
    expected = {"A": answer.power_mva, "F": -FEEDER["M"].power_mva}
    assert S.tolist() == approx([expected.get(bus, 0) for bus in net.buses], abs=1e-9)
    for phrase in ("in parallel", "through the tap", "near half", "is an impedance", "emf of G"):
        assert phrase in str(answer.working())


@given(st.floats(0.5, 2000), st.floats(1, 500), st.sampled_from("ABCDEF"))
def test_volts_amperes_and_watts_do_not_depend_on_the_base(mva, kv, bus):
    moved = FEEDER.with_base(mva, kv, bus)
    assert perunit.convert(moved).base_kv[bus] == approx(kv)
    before, after = (perunit.radial(system, "F", kv=6.4) for system in (FEEDER, moved))
    for name in ("voltage_kv", "current_ka"):
        assert dict(getattr(after, name)) == approx(dict(getattr(before, name)))
    for name in ("power_mva", "emf_kv", "regulation_percent"):
        assert getattr(after, name) == approx(getattr(before, name))


@pytest.mark.parametrize(
    ("system", "bus", "keys", "message"),
    [
        (ps.example("ring").remove("G3"), 2, {"v": 1}, "closes a loop"),
        (ps.example("substation"), "town", {"kv": 33}, "Both 'G1' and 'Grid'"),
        (ps.example("chain"), "C", {"kv": 220}, "'D' takes current"),
        (ps.example("chain").trip("L"), "D", {"kv": 13}, "No generator or grid"),
        (ps.example("chain"), "D", {"kv": [13, 14]}, "one voltage at a time"),
        (ps.example("chain"), "D", {}, "as kv, or as v"),
        (ps.example("chain"), "D", {"kv": -1}, "above zero"),
        (ps.example("chain"), "d", {"v": 1}, "Did you mean 'D'"),
        (FEEDER.add(Transformer("V", "D", "F", x=0.1)), "F", {"v": 1}, "another ratio"),
        ("chain.toml", "D", {"v": 1}, "takes a system"),
    ],
)
def test_radial_refuses_what_one_pass_cannot_solve(system, bus, keys, message):
    with pytest.raises(ps.InputError, match=message):
        perunit.radial(system, bus, **keys)


def test_a_wrong_name_in_a_result_gets_a_suggestion():
    table = perunit.convert(ps.example("nine_bus"))
    assert table.base_kv[2] == approx(18)
    assert table.z.get("T9") is None
    with pytest.raises(ps.InputError, match="Did you mean 'T1'"):
        table.z["t1"]


def test_names_stay_text_in_tables_and_workings():
    odd = r"$a$<b>\z@"
    system = System(
        Generator(odd + "G", odd, mva=10, kv=11, x=0.2),
        Transformer(odd + "T", odd + "2", odd, mva=3, kv=(19, 11), x=0.1, connection="Yd", bank=1),
        Transformer(odd + "U", odd + "2", odd + "3", kv=(33, 6), x=0.1, tap=1.1),
        Load(odd + "L", odd + "3", mw=1),
        name=odd,
    )
    results = [perunit.convert(system), perunit.radial(system, odd + "3", v=1)]
    for shown in (system, *results, *(result.working() for result in results)):
        html = shown._repr_html_()
        assert odd in str(shown)
        assert "<b>" not in html
        assert not re.search(r"(?<![\\>])\$a(?!\})|\\z", html)
