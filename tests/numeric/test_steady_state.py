"""Power limits, small swings and voltage collapse."""

import cmath
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import pstutor as ps
from pstutor.numeric import lines, loadflow, machines, stability, steady_state


def near(value):
    return approx(value, rel=1e-4)


def test_ln3_tie_line_limit():
    assert steady_state.power_limit(1.1, 1.0, 0.9) == near(1.2222)


def test_the_synchronising_coefficient_is_the_slope_of_the_power_angle_curve():
    angles = np.array([-20, 35, 90, 140])
    above, below = (machines.power_angle(1.3, 0.95, 0.7, angles + d)[0] for d in (1e-4, -1e-4))
    slopes = (above - below) / math.radians(2e-4)
    assert steady_state.synchronising_coefficient(1.3, 0.95, 0.7, angles) == approx(
        slopes, abs=1e-7
    )


def test_st8_a_shunt_reactor_lowers_the_limit():
    assert 10 * steady_state.power_limit(1.2, 1, 1.1 + 1.3) == near(5.0000)
    x = steady_state.transfer_reactance(1.1, 1.3, 1)
    assert (x, 10 * steady_state.power_limit(1.2, 1, x)) == near((3.8300, 3.1332))


def test_st9_two_machines_and_a_load():
    pair = steady_state.two_machines(1.5, 0.71j, 1.3, 0.11j, 0.13 + 0.08j, 1.2)
    expected = [(0.77719, 87.811), (1.1722, 111.82), (0.22348, 62.776)]
    for z, (size, angle) in zip((pair.z_11, pair.z_12, pair.z_22), expected, strict=True):
        assert (abs(z), math.degrees(cmath.phase(z))) == near((size, angle))
    assert pair.delta_deg == near(19.086)
    assert "19.09°" in str(pair.working())
    e_1 = ps.phasor(1.5, pair.delta_deg)
    v = (e_1 / 0.71j + 1.3 / 0.11j) / (1 / 0.71j + 1 / 0.11j + 1 / (0.13 + 0.08j))
    assert 1.2 + pair.p_2 == approx((abs(v) ** 2 / (0.13 + 0.08j)).real)
    assert pair.powers(np.linspace(0, 180, 2000))[0].max() == near(pair.p_1_max)


def test_st10_collapse_as_the_line_grows():
    e = steady_state.source_emf(1, 1.8, 0.8, 0.6)
    assert e == near(2.5298)
    load = steady_state.nose(e, 1.8, 0.8, 0.6)
    assert (load.v_lower, load.v_upper) == near((1, 1.8))
    assert (load.x_collapse, load.v_nose) == near((2, 1.4142))
    assert steady_state.collapse(e, lambda v: 0.8 + 0.6j) == near((2, 1.4142))
    slopes = steady_state.emf_slope(np.array([1, 1.8, math.sqrt(1.8)]), 1.8, 0.8, 0.6)
    assert slopes[0] < 0 < slopes[1] and slopes[2] == approx(0, abs=1e-12)
    assert "1.414 pu" in str(load.working())


def test_st11_a_load_that_depends_on_voltage():
    found = steady_state.collapse(1, lambda v: 1j * (0.8 + 5 * (v - 0.8) ** 2))
    assert found == near((0.25000, 0.66667))


def test_constant_current_and_impedance_have_no_collapse():
    for model in ("current", "impedance"):
        with pytest.raises(ps.NoSolutionError, match="no point of collapse"):
            steady_state.collapse(1, lambda v, m=model: machines.load_at_voltage(0.8 + 0.6j, v, m))


def test_a_motor_stalls_as_if_the_supply_were_leakage():
    x, _ = steady_state.collapse(
        1.1, lambda v: 0.8 + 1j * steady_state.motor_reactive_power(v, 0.8, 0.25, 1e9)
    )
    assert steady_state.stalling_voltage(0.8, 0.25 + x) == approx(1.1)


def test_motor_reactive_power_agrees_with_its_circuit():
    s = 0.9**2 * (1 / (1.1 + 0.25j) + 1 / 3j).conjugate()
    assert steady_state.motor_reactive_power(0.9, s.real, 0.25, 3) == approx(s.imag)


@pytest.mark.parametrize("hz", [50, 60])
def test_small_swings_have_the_integrators_period(hz):
    point = steady_state.operating_point(1.3, 1.02, 0.7, 1.4, h=4, frequency_hz=hz)
    nudged = stability.load_step(1.3999, 1.4, point.p_max, h=4, frequency_hz=hz).swing(until=1)
    assert 2 * nudged.t[nudged.delta_deg.argmax()] == approx(1 / point.swing_hz, abs=0.004)
    assert point.margin_percent == near(100 * (1 - 1.4 * 0.7 / 1.326))
    assert "Hz" in str(point) and "Hz" in str(point.working())


def test_a_regulator_holds_the_terminals_until_its_ceiling():
    delta = np.array([10, 60, 100])
    e = steady_state.regulated_emf(delta, 1.05, 0.98, 1.2, 0.4, e_max=9)
    assert np.abs(0.98 + (ps.phasor(e, delta) - 0.98) * 0.4 / 1.6) == approx(1.05)
    assert steady_state.regulated_emf(100, 1.05, 0.98, 1.2, 0.4, e_max=2.5) == 2.5


def test_the_load_flow_finds_the_upper_root():
    system = ps.System(
        ps.Grid("G", "A", v=1.05), ps.Line("L", "A", "B", x=0.4), ps.Load("D", "B", mw=70, mvar=25)
    )
    upper = steady_state.nose(1.05, 0.4, 0.7, 0.25).v_upper
    assert abs(loadflow.solve(system).voltage["B"]) == approx(upper)


@given(
    st.floats(0.8, 2), st.floats(0.1, 2), st.floats(0.5, 1), st.booleans(), st.floats(0.05, 0.95)
)
def test_both_roots_supply_the_load_and_meet_at_the_nose(e, x, pf, leading, share):
    p_nose, v_nose = steady_state.nose_point(e, x, pf, leading=leading)
    ratio = math.tan(math.acos(pf)) * (-1 if leading else 1)
    p, q = share * p_nose, share * p_nose * ratio
    roots = np.array(steady_state.load_voltages(e, x, p, q))
    assert np.abs(roots + 1j * x * complex(p, -q) / roots) == approx(e)
    assert roots[0] == approx(abs(lines.receiving_voltage(e, 1j * x, complex(p, q))))
    ends = [steady_state.source_emf(roots + dv, x, p, q) for dv in (1e-7, -1e-7)]
    slopes = steady_state.emf_slope(roots, x, p, q)
    assert slopes == approx((ends[0] - ends[1]) / 2e-7, rel=1e-4) and slopes[1] < 0 < slopes[0]
    assert steady_state.load_voltages(e, x, p / share, q / share) == approx((v_nose, v_nose), 1e-6)
    with pytest.raises(ps.NoSolutionError, match="collapses"):
        steady_state.load_voltages(e, x, 1.001 * p / share, 1.001 * q / share)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: steady_state.power_limit(1, 1, 0.5j), "x must be a real"),
        (lambda: steady_state.operating_point(1, 1, 0.5, 2.1), "slips poles"),
        (lambda: steady_state.operating_point(1, 1, 0.5, 1).swing_hz, "Give h"),
        (lambda: steady_state.swing_frequency_hz(-0.1, 4), "drifts"),
        (lambda: steady_state.transfer_reactance(1, 1, 0), "short circuit"),
        (lambda: steady_state.nose_point(1, 0.5, 90), "pf must be between"),
        (lambda: steady_state.nose(1, 0.5, 1.1, 0), "nose is at 1 pu"),
        (lambda: steady_state.nose(1, 0.5, [0.1, 0.2], 0), "one number"),
        (lambda: steady_state.collapse(1, 0.8 + 0.6j), "function of voltage"),
        (lambda: steady_state.motor_reactive_power(0.5, 0.8, 0.25, 3), "stalls below 0.6325"),
        (lambda: steady_state.two_machines(1.5, 0.7j, 1.3, 0.1j, 1, 9), "No angle"),
        (lambda: steady_state.regulated_emf(90, 0.5, 1, 1.2, 0.4, e_max=3), "No emf"),
    ],
)
def test_bad_input_is_explained(call, words):
    with pytest.raises(ps.PstutorError, match=words):
        call()
