"""Relays, against worked cases, Ohm's law and the faults of whole systems."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.optimize import brentq

import pstutor as ps
from pstutor.numeric import faults, loadflow, protection, sequence
from pstutor.working import InputError, NoSolutionError

SUBSTATION = ps.example("substation")
DOUBLE = ps.System(
    ps.Generator("GA", "A", x=0.6),
    ps.Generator("GC", "C", x=0.5),
    [ps.Line(f"{p}{q}{k}", p, q, x=1.0) for p, q in ("AB", "BC") for k in (1, 2)],
)
FEEDER = ps.System(
    ps.Grid("Grid", "A", fault_mva=150, x0=0.9),
    ps.Line("AB", "A", "B", r="0.4 ohm", x="0.7 ohm", x0="2 ohm"),
    ps.Line("BC", "C", "B", r="0.6 ohm", x="1.05 ohm", x0="3 ohm"),  # written backwards
    ps.Line("CD", "C", "D", r="0.8 ohm", x="1.4 ohm", x0="4 ohm"),
    base_kv=11,
    base_bus="A",
)
PICKUPS = {"AB": 400, "BC": 250, "CD": 150}


# Overcurrent


@pytest.mark.parametrize(
    ("curve", "times"),
    [
        ("standard", (10.03, 4.28, 2.97, 2.27)),
        ("very", (13.5, 3.375, 1.5, 0.7105)),
        ("extremely", (26.67, 3.333, 0.808, 0.2005)),
        ("long-time", (120, 30, 13.33, 6.316)),
    ],
)
def test_curves_at_2_5_10_and_20_times_pickup(curve, times):
    found = protection.operating_time([300, 750, 1500, 3000], 150, 0.3, curve=curve)
    assert found == approx(0.3 * np.array(times), rel=2e-3)


def test_a_relay_never_operates_up_to_its_pickup():
    assert list(protection.operating_time([0, 99, 100], 100)) == [math.inf] * 3


def test_grading_agrees_with_ohms_law_and_a_root_finder():
    amps = [11000 / 3**0.5 / abs(121j / 150 + z) for z in (0.4 + 0.7j, 1 + 1.75j)]

    def time(i, pickup, tms):
        return tms * 0.14 / ((i / pickup) ** 0.02 - 1)

    bc = brentq(lambda t: time(amps[1], 250, t) - time(amps[1], 150, 0.05) - 0.3, 0, 1)
    ab = brentq(lambda t: time(amps[0], 400, t) - time(amps[0], 250, bc) - 0.3, 0, 1)
    graded = protection.grade(FEEDER, PICKUPS, margin=0.3, tms_min=0.05)
    assert [r.tms for r in graded.relays.values()] == approx([0.05, bc, ab])
    assert [r.bus for r in graded.relays.values()] == ["C", "B", "A"]
    assert f"{ab:.4g}" in str(graded.working()) and f"{ab:.4g}" in str(graded)


@pytest.mark.parametrize("curve", protection.CURVES)
def test_the_margin_holds_all_along_a_forked_feeder(curve):
    system = FEEDER.add(ps.Line("BE", "B", "E", x="1 ohm"))
    relays = protection.grade(system, PICKUPS | {"BE": 380}, curve=curve, tms_step=0.025).relays
    assert all(r.tms / 0.025 == approx(round(r.tms / 0.025)) for r in relays.values())
    for behind, ahead in (("AB", "BC"), ("AB", "BE"), ("BC", "CD")):
        for kind, at, r in (("3ph", 0, 0), ("3ph", 1, 0), ("ll", 0.5, 0), ("3ph", 0.3, 4)):
            fault = faults.solve(system, ahead, kind, r, at=at)
            assert relays[behind].time(fault) - relays[ahead].time(fault) >= 0.4 - 1e-9


def test_across_a_delta_the_line_to_line_fault_sets_the_margin():
    system = ps.System(
        ps.Grid("Grid", "H", fault_mva=500),
        ps.Transformer("T", "H", "A", mva=10, kv=(33, 11), x=0.1, connection="Dyn11"),
        ps.Line("L", "A", "B", x="1 ohm"),
    )
    relays = protection.grade(system, {"T": 250, "L": 400}).relays
    three, two = (faults.solve(system, "L", kind, at=0) for kind in ("3ph", "ll"))
    assert relays["T"].current_a(two) == approx(500 / 6 / (3**0.5 * 33) * 1000)
    assert relays["T"].time(two) - relays["L"].time(two) == approx(0.4)
    assert relays["T"].time(three) - relays["L"].time(three) > 0.4


def test_a_feeder_from_an_infinite_bus_is_graded():
    lines = [ps.Line(name, *name, x="2 ohm") for name in ("AB", "BC")]
    graded = protection.grade(
        ps.System(ps.Grid("G", "A"), lines, base_kv=11), {"AB": 400, "BC": 200}
    )
    below, behind = (0.14 / ((11000 / 3**0.5 / 2 / pickup) ** 0.02 - 1) for pickup in (200, 400))
    assert graded.relays["AB"].tms == approx((0.1 * below + 0.4) / behind)
    assert "3175" in str(graded)


def test_an_earth_relay_sees_only_earth_faults():
    relay = protection.Overcurrent("AB", 40, 0.1, earth=True)
    assert relay.time(faults.solve(FEEDER, "B", "ll")) == math.inf
    loop = 2 * (121j / 150 + 0.4 + 0.7j) + 0.9j * 1.21 + 0.4 + 2j
    assert relay.current_a(faults.solve(FEEDER, "B", "slg")) == approx(3**0.5 * 11000 / abs(loop))


@pytest.mark.parametrize(
    ("system", "pickups", "message"),
    [
        (FEEDER.add(ps.Line("DA", "D", "A", x=1)), PICKUPS, "fed from both"),
        (FEEDER.add(ps.Motor("M", "D", x=3)), PICKUPS, "fed from both"),
        (FEEDER.trip("Grid"), PICKUPS, "No source"),
        (FEEDER, PICKUPS | {"AB": 200}, "above 250 A"),
        (FEEDER, {"CD": 1400}, "Lower the pickup"),
    ],
)
def test_what_cannot_be_graded_is_explained(system, pickups, message):
    with pytest.raises(NoSolutionError, match=message):
        protection.grade(system, pickups)


# Distance


@pytest.mark.parametrize(
    ("where", "at", "first", "second"),
    [
        ("AB1", 0.3, 0.3, -7.05),
        ("AB1", 0.7, 0.7, 2.3962),
        ("AB1", 0.8, 0.8, 1.7882),
        ("BC1", 0.5, 2.2, 2.2),
        ("C", None, 2.0, 2.0),
    ],
)
def test_PR_1_double_circuit(where, at, first, second):
    fault = faults.solve(DOUBLE, where, at=at)
    seen = [protection.measure(fault, line, "A").z for line in ("AB1", "AB2")]
    assert seen == approx([1j * first, 1j * second], abs=5e-5)


@settings(max_examples=20)
@given(st.floats(0.02, 0.98), st.sampled_from(list(faults.KINDS)))
def test_every_faulted_loop_reads_the_distance_from_both_ends(m, kind):
    loops = {"3ph": "ab bc ca a b c", "slg": "a", "ll": "bc", "dlg": "bc b c"}[kind]
    fault = faults.solve(SUBSTATION, "L1", kind, at=m)
    for loop in loops.split():
        for bus, share in (("north", m), ("south", 1 - m)):
            seen = protection.measure(fault, "L1", bus, loop=loop)
            assert seen.z_ohm == approx(share * (3.2 + 16j))


def test_load_does_not_disturb_an_earth_loop():
    system = SUBSTATION.remove("M1").change("G1", mw=50, v=1.03)
    fault = faults.solve(system, "L1", "slg", at=0.6, flow=loadflow.solve(system))
    seen = protection.measure(fault, "L1")
    assert seen.z_ohm == approx(1.92 + 9.6j)
    assert "1.92 + j9.6" in str(seen) and "1.92 + j9.6" in str(seen.working())


def test_without_compensation_a_radial_earth_loop_reads_the_mean_of_the_three_impedances():
    seen = protection.measure(faults.solve(FEEDER, "B", "slg"), "AB", k0=0)
    assert seen.z_ohm == approx((2 * (0.4 + 0.7j) + 0.4 + 2j) / 3)


def test_the_infeed_formula_agrees_with_the_fault_solver():
    system = FEEDER.add(ps.Generator("G", "B", r=0.2, x=1.5))
    fault = faults.solve(system, "C")
    currents = fault.branch_current("AB")[0], fault.infeed("G")[0]
    expected = protection.apparent_impedance(0.4 + 0.7j, 0.6 + 1.05j, *currents)
    assert protection.measure(fault, "AB").z_ohm == approx(expected)


def test_an_idle_line_looks_infinite():
    seen = protection.measure(faults.solve(FEEDER, "B", z_fault=0.1), "CD")
    assert seen.z == seen.z_ohm == math.inf and protection.zone(seen.z, [1j]) is None
    assert "∞" in str(seen) and "undefined" not in str(seen.working())


def test_zones_are_directional_circles():
    z = 5 + 20j
    reaches = protection.zone_reaches(z, 6 + 24j)
    found = [protection.zone(k * z, reaches) for k in (-0.1, 0.5, 0.8, 0.81, 1.21, 2.6, 2.7)]
    assert found == [None, 1, 1, 2, 3, 3, None]
    assert protection.zone(0.5 * z + 10, reaches) == 2


@pytest.mark.parametrize(("pf", "leading"), [(0.8, False), (0.99, True)])
def test_the_load_limit_is_where_load_enters_the_zone(pf, leading):
    limit = protection.load_limit_mva(13 + 53j, 125, pf, leading=leading)
    s = limit * complex(pf, math.sqrt(1 - pf**2) * (-1 if leading else 1))
    zones = [protection.zone(125**2 / np.conj(k * s), [13 + 53j]) for k in (0.999, 1.001)]
    assert zones == [None, 1]
    assert protection.load_limit_mva(13 + 53j, 125, 0.5, leading=True) == math.inf


def test_secondary_ohms():
    assert protection.secondary_ohm(16j, 600 / 5, 132_000 / 110) == approx(1.6j)


# Differential


def between_sources(connection, tap=1):
    """Rated 132/34.5 kV, and fed from both sides."""
    return ps.System(
        ps.Generator("G", "H", x=0.2, x2=0.25, x0=0.1),
        ps.Transformer(
            "T", "H", "L", mva=40, kv=(132, 34.5), x=0.1, connection=connection, tap=tap
        ),
        ps.Generator("M", "L", x=0.5, x2=0.4, x0=0.3),
    )


@pytest.mark.parametrize("group", ["YNd1", "YNd11", "Dyn11", "Dyn5", "Yd1", "YNyn6", "Dd0"])
def test_stable_for_every_through_fault_and_trips_for_every_fault_inside(group):
    system = between_sources(group)
    for bus in "HL":
        for kind in faults.KINDS:
            fault = faults.solve(system, bus, kind, 0.02)
            outside = protection.differential(fault, "T")
            assert not outside.trips and not outside.operate.any() and outside.bias.max() > 0.5
            assert protection.differential(fault, "T", inside=True).trips


def test_matching_is_what_cts_in_delta_do():
    fault = faults.solve(between_sources("YNd1"), "H", "dlg")
    relay = protection.differential(fault, "T")
    ia, ib, ic = fault.branch_current_ka("T", "L") / (40 / 3**0.5 / 34.5)
    assert relay.matched["L"] == approx(np.array([ia - ib, ib - ic, ic - ia]) / 3**0.5)
    assert "stable" in str(relay.working())


def test_each_half_of_the_matching_is_needed():
    system = between_sources("YNd1")
    unturned = protection.differential(faults.solve(system, "L"), "T", turn=False)
    assert unturned.trips
    assert unturned.operate == approx(2 * math.sin(math.radians(15)) * unturned.bias)
    fault = faults.solve(system, "H", "slg")
    kept = protection.differential(fault, "T", remove_zero=False)
    i0 = abs(fault.neutral_current_ka("T")) / 3 / (40 / 3**0.5 / 132)
    assert kept.trips and kept.operate == approx([i0] * 3)


def test_the_bias_rides_through_a_tap():
    fault = faults.solve(between_sources("Dyn11", tap=1.1), "L")
    relay = protection.differential(fault, "T")
    assert relay.operate / relay.bias == approx([0.1 / 1.05] * 3)
    assert not relay.trips and protection.differential(fault, "T", slope=0).trips


def test_a_ratio_unlike_the_bases_leaves_no_spill():
    other = ps.Transformer("U", "H", "L", mva=30, kv=(132, 33), x=0.1, connection="Dyn11")
    fault = faults.solve(between_sources("Dyn11").add(other), "L", "slg")
    assert not any(protection.differential(fault, name).operate.any() for name in "TU")


def test_three_windings():
    data = {"x_ps": 0.1, "x_pt": 0.2, "x_st": 0.15, "connection": "YNyn0d11"}
    system = ps.System(
        ps.Generator("G", "P", x=0.2, x0=0.1),
        ps.Motor("M", "T", x=0.8, connection="Y"),
        ps.ThreeWinding("W", "P", "S", "T", mva=60, kv=(132, 33, 11), **data),
    )
    fault = faults.solve(system, "S", "slg")
    assert not protection.differential(fault, "W").operate.any()
    assert protection.differential(fault, "W", inside=True).trips


# Filters


def test_PR_2_bridge():
    abc = np.array([600, ps.phasor(445, 213.5), ps.phasor(445, 146.5)]) / (400 / 5)
    current = protection.bridge_current(abc)
    assert abs(current) == approx(3.0440, abs=5e-5)
    assert np.angle(current, deg=True) == approx(139.70, abs=5e-3)
    i0, _, i2 = sequence.components(abc)
    assert current == approx(ps.phasor(1, 120) * i2 + 2 * i0)
    assert protection.bridge_current(sequence.phases([0, 5 - 2j, 0])) == approx(0)


def test_PR_3_filter_off_frequency():
    load = 50e3 / 0.9 / (3**0.5 * 11) / 100
    assert load == approx(29.159, abs=5e-4)
    band = protection.filter_band_hz(load, 0.25)
    assert band == approx((49.157, 50.872), abs=5e-4)
    alarm = abs(protection.filter_output(0, 0.25, 7))
    assert abs(protection.filter_output(load, 0, 7, frequency_hz=band)) == approx([alarm] * 2)
    assert protection.filter_band_hz(0.4, 0.25)[1] == math.inf


# Bad input

AT_TOWN = faults.solve(SUBSTATION, "town")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: protection.operating_time(5, 1, curve="standrd"), "Did you mean 'standard'"),
        (lambda: protection.operating_time(5j, 1), "current must be"),
        (lambda: protection.Overcurrent("L1", 0, 0.1), "pickup_a must be"),
        (lambda: protection.Overcurrent("G1", 100, 0.1).time(AT_TOWN), "not a branch"),
        (lambda: protection.grade(FEEDER, [400]), "amperes for each branch"),
        (lambda: protection.grade(FEEDER.trip("CD"), PICKUPS), "out of service"),
        (lambda: protection.measure(faults.from_thevenin("3ph", z1=1j), "L1"), "faults.solve"),
        (lambda: protection.measure(AT_TOWN, "T1"), "not a line"),
        (lambda: protection.measure(AT_TOWN, "L1", "town"), "'north', 'south'"),
        (lambda: protection.measure(AT_TOWN, "L1", loop="an"), "loop cannot be"),
        (lambda: protection.measure(faults.solve(DOUBLE, "B"), "AB1").z_ohm, "no base voltage"),
        (lambda: protection.zone(1j, 2j), "must be a list"),
        (lambda: protection.differential(AT_TOWN, "L1"), "not a transformer"),
        (lambda: protection.differential(AT_TOWN, "T1", inside=True), "one of its terminals"),
        (lambda: protection.differential(AT_TOWN, "T1", slope=30), "between 0 and 1"),
        (
            lambda: protection.differential(faults.solve(SUBSTATION, "town", shift=False), "T2"),
            "ignores the shift",
        ),
    ],
)
def test_bad_input_is_explained(call, message):
    with pytest.raises(InputError, match=message):
        call()
