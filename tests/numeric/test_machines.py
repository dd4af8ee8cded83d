"""Machines and loads, against worked cases and second methods."""

import cmath
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import pstutor as ps
from pstutor.numeric import machines, perunit, threephase


def close(value):
    return approx(value, rel=1e-4)


@pytest.mark.parametrize(
    ("lv", "base_kv", "angle", "current", "mvar", "emf"),
    [
        pytest.param(11.55, 125.71, 8.3506, "0.85998<-14.299", 6.3721, "1.0057<-29.814", id="RS-3"),
        pytest.param(12.1, 120.00, 8.7513, "0.93965<-27.519", 13.025, "0.89267<-34.064", id="RS-4"),
    ],
)
def test_a_motor_behind_a_line_and_a_transformer(lv, base_kv, angle, current, mvar, emf):
    kv = 11 * 132 / lv
    x = 48 / perunit.base_impedance_ohm(30, kv) + perunit.change_base(0.1, 36, 132, 30, kv)
    delta = machines.load_angle_deg(132 / kv, 1, x, 25 / 30)
    motor = machines.motor(complex(*machines.power_angle(132 / kv, 1, x, delta)), 0.6)
    assert (kv, delta, 30 * motor.s.imag) == close((base_kv, angle, mvar))
    assert (motor.current, motor.emf) == close((ps.phasor(current), ps.phasor(emf)))


def test_the_model_agrees_on_RS_3():
    system = ps.System(
        ps.Grid("grid", "A"),
        ps.Line("L", "A", "B", x="48 ohm"),
        ps.Transformer("T", hv="B", lv="C", mva=36, kv=(132, 11.55), x=0.1),
        ps.Motor("M", "C", mva=30, kv=11, x=0.6, mw=25, mvar=6.3721),
        base_mva=30,
        base_kv=11,
        base_bus="C",
    )
    z = perunit.convert(system).z
    assert (z["T"], z["L"]) == close((0.091875j, 0.091116j))
    assert perunit.radial(system, "C", kv=11).voltage["A"] == close(ps.phasor(1.05, 8.3506))


def test_speed():
    assert machines.speed_rpm(np.array([2, 4, 40])) == approx([3000, 1500, 150])
    assert machines.speed_rpm(4, frequency_hz=60) == 1800


@pytest.mark.parametrize(("slots", "pitch"), [(1, 1), (2, 5 / 6), (3, 7 / 9), (8, 2 / 3)])
def test_winding_factor_is_the_phasor_sum_of_the_coil_sides(slots, pitch):
    go = np.exp(1j * np.radians(60 / slots * np.arange(slots)))
    back = go * np.exp(1j * np.pi * pitch)
    assert machines.winding_factor(slots, pitch=pitch) == approx(abs(sum(go - back)) / (2 * slots))


@given(p=st.floats(-1, 1), q=st.floats(-0.3, 0.8), v=st.floats(0.9, 1.1), r=st.floats(0, 0.1))
def test_the_emf_gives_back_the_power(p, q, v, r):
    g = machines.generator(complex(p, q), 1.3, v=v, r=r)
    found = machines.power_angle_with_resistance(abs(g.emf), v, r, 1.3, g.delta_deg)
    assert found == approx((p, q), abs=1e-9)


@given(p=st.floats(-1, 1), q=st.floats(-0.3, 0.8), v=st.floats(0.9, 1.1))
def test_a_salient_emf_gives_back_the_power(p, q, v):
    g = machines.generator(complex(p, q), 1.1, v=v, x_q=0.65)
    assert sum(machines.salient_power(abs(g.emf), v, 1.1, 0.65, g.delta_deg)) == approx(p, abs=1e-9)


@pytest.mark.parametrize("s", [0.8 + 0.5j, 0.7 - 0.3j])
@pytest.mark.parametrize(("study", "sign"), [(machines.generator, 1), (machines.motor, -1)])
def test_salient_machines_obey_the_two_axis_equation(study, sign, s):
    m = study(s, 1.1, v=1.04, r=0.03, x_q=0.65)
    axis = m.emf / abs(m.emf)
    i_q = (m.current / axis).real * axis
    drop = 0.03 * m.current + 1.1j * (m.current - i_q) + 0.65j * i_q
    assert m.emf == approx(1.04 + sign * drop)
    i_d = sign * abs(m.current) * math.sin(math.radians(m.delta_deg) + cmath.phase(s))
    assert f"= {ps.show(i_d)} pu" in str(m.working())


@pytest.mark.parametrize(("delta", "past"), [(60, False), (75, True), (100, True)])
def test_a_salient_machine_is_flagged_past_its_peak_which_is_before_90_degrees(delta, past):
    assert (
        delta > np.argmax(sum(machines.salient_power(1.4, 1, 1.2, 0.7, np.arange(181))))
    ) == past
    v_d, v_q = np.sin(np.radians(delta)), np.cos(np.radians(delta))
    s = complex(v_q, -v_d) * complex(v_d / 0.7, (1.4 - v_q) / 1.2)
    machine = machines.generator(s, 1.2, x_q=0.7)
    assert machine.delta_deg == approx(delta)
    assert ("Past the peak" in str(machine)) == past


def test_regulation_is_the_rise_to_the_emf():
    g = machines.generator(0.84 + 0.63j, 1.2, v=1.05)
    assert g.regulation_percent == approx(100 * (math.hypot(1.77, 0.96) / 1.05 - 1))


def test_an_infinite_bus_keeps_the_emf_and_the_power_it_is_given():
    g = machines.on_infinite_bus(1.6, 0.7, 1.2, v=1.05)
    assert (abs(g.emf), g.s.real, g.delta_deg) == approx((1.6, 0.7, 30))
    assert machines.load_angle_deg(1.2, 1, 1.5, np.array([-0.4, 0.8])) == approx([-30, 90])


@pytest.mark.parametrize("slip", [1, 0.03, -0.02])
def test_the_induction_motor_agrees_with_mesh_analysis(slip):
    z_1, z_2, z_m = 0.02 + 0.09j, 0.03 / slip + 0.12j, 2.8j
    i_1, i_2 = np.linalg.solve([[z_1 + z_m, -z_m], [-z_m, z_2 + z_m]], [0.95, 0])
    m = machines.induction_motor(slip, z_1, 0.03 + 0.12j, 2.8, v=0.95)
    assert (m.current, m.torque) == approx((i_1, abs(i_2) ** 2 * 0.03 / slip))
    assert m.s.real == approx(m.p_mech + 0.02 * abs(i_1) ** 2 + 0.03 * abs(i_2) ** 2)


def test_an_induction_motor_with_no_slip_only_magnetises():
    m = machines.induction_motor(0, 0.02 + 0.1j, 0.03 + 0.1j, 3)
    assert (m.current, m.torque) == approx((1 / (0.02 + 3.1j), 0))
    assert "no current" in str(m.working())


def test_load_impedance_TP_2():
    assert machines.load_impedance(0.05, 0.0375, 0.4) == close(2.048 + 1.536j)


@pytest.mark.parametrize("connection", ["star", "delta"])
def test_a_load_impedance_takes_its_power_and_sheds_it_as_the_voltage_falls(connection):
    z = machines.load_impedance(8, -3, 11, connection=connection)
    for v in (1, 0.9):
        taken = threephase.solve(11e3 * v, z, connection=connection).load_kva / 1000
        assert taken == approx(machines.load_at_voltage(8 - 3j, v, "impedance"))
    assert machines.load_at_voltage(8 - 3j, 0.9, "current") == approx(7.2 - 2.7j)
    assert machines.load_at_voltage(8 - 3j, 0.9, "power") == 8 - 3j


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: machines.generator(np.ones(2), 1.2), ps.InputError, "one number"),
        (lambda: machines.on_infinite_bus([1, 2], 0.5, 1), ps.InputError, "one number"),
        (lambda: machines.induction_motor(np.ones(2), 0.1j, 0.1, 3), ps.InputError, "one number"),
        (lambda: machines.speed_rpm(3), ps.InputError, "even"),
        (lambda: machines.winding_factor(3, pitch=150), ps.InputError, "pitch"),
        (lambda: machines.generator(1, 1.2j), ps.InputError, "x must be a real"),
        (lambda: machines.load_impedance(0, 0, 11), ps.InputError, "power"),
        (lambda: machines.load_at_voltage(1, 1, "impedence"), ps.InputError, "'impedance'"),
        (lambda: machines.induction_motor(3, 0.1j, 0.1, 3), ps.InputError, "slip"),
        (lambda: machines.induction_motor(0.03, 0.1j, 0.1j, 3), ps.InputError, "rotor's R"),
        (lambda: machines.on_infinite_bus(0.9, 0.8, 1.2), ps.NoSolutionError, "0.75"),
        (lambda: machines.generator(-1j, 1.2, x_q=0.6), ps.NoSolutionError, "no field"),
    ],
)
def test_refusals(call, error, words):
    with pytest.raises(error, match=words):
        call()
