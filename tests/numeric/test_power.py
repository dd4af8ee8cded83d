import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import pstutor as ps
from pstutor.numeric import power, threephase

impedance = st.builds(complex, st.floats(0.1, 100), st.floats(-100, 100))
WT = np.arange(360)


def test_ph_1_from_sinusoids_to_power():
    v, i = ps.phasor(141.4 / np.sqrt(2), 30), 7.07 / np.sqrt(2)
    assert v == approx(86.589 + 49.992j, rel=1e-4)
    assert power.sinusoid(v, WT) == approx(141.4 * np.cos(np.radians(WT + 30)))
    assert power.complex_power(v, i) == approx(432.88 + 249.92j, rel=1e-4)


def test_ph_2_phasor_arithmetic():
    p = ps.phasor
    assert p("2+j3") + p("4+j5") == 6 + 8j
    assert p("2+j3") + p("3∠30") == approx(4.5981 + 4.5j, rel=1e-4)
    products = [p("10∠30") / p("2∠50"), p("6+j8") / p("10∠5"), p("2∠30") * p("5∠40")]
    assert [ps.polar(z, 5) for z in products] == ["5∠-20.00°", "1∠48.13°", "10∠70.00°"]
    assert p("3-j6") * p("5∠10") == approx(p(33.541, -53.435), rel=1e-4)


def test_tp_1_line_and_phase_values():
    assert threephase.balanced(100) == approx(ps.phasor(100, np.array([0, -120, 120])))
    assert threephase.line_voltage(100) == approx(ps.phasor(173.21, 30), rel=1e-4)
    assert threephase.delta_line_current(1) == approx(ps.phasor(1.7321, -30), rel=1e-4)


def test_tp_2_star_load():
    assert power.from_pf(50, 0.8) == approx(50 + 37.5j)
    assert threephase.solve(400, 2.048 + 1.536j).load_kva == approx(50 + 37.5j)


@given(impedance)
def test_p_is_the_mean_of_v_times_i_and_the_two_parts_add_up(z):
    i = 230 / z
    p = power.sinusoid(230, WT) * power.sinusoid(i, WT)
    assert power.complex_power(230, i).real == approx(p.mean())
    parts = power.instantaneous_power(230, abs(i), np.angle(z, deg=True), WT)
    assert sum(parts) == approx(p, abs=1e-6)


@given(impedance, impedance, impedance)
def test_star_and_delta_undo_each_other(a, b, c):
    assert threephase.delta_to_star(*threephase.star_to_delta(a, b, c)) == approx((a, b, c))


@given(impedance, impedance)
def test_a_delta_on_a_feeder_agrees_with_nodal_analysis_of_all_three_phases(z, z_line):
    e = ps.phasor(400 / np.sqrt(3), np.array([0, -120, 120]))
    v = np.linalg.solve(np.eye(3) / z_line + (3 * np.eye(3) - 1) / z, e / z_line)
    i = (e - v) / z_line
    load = threephase.solve(400, z, connection="delta", z_line_ohm=z_line)
    assert (load.current_a, load.load_volts) == approx((i[0], abs(v[0] - v[1])))
    assert load.load_kva == approx(v @ i.conj() / 1000)
    assert load.loss_kw == approx(((e - v) @ i.conj()).real / 1000)


def test_loads_in_parallel_and_their_correction():
    loads = {"<b>Motor": 8 + 6j, "Fan": power.from_pf(4, 0.8, leading=True), "Coil": 6j}
    supply = power.parallel_loads(loads, 250)
    assert (supply.kva, supply.pf, supply.current_a) == approx((12 + 9j, 0.8, 60))
    assert "<b>" not in supply._repr_html_()
    assert str(supply.working()).endswith("60 A")
    assert power.correction(12, 0.6, 0.8) == approx(16 - 9)


@pytest.mark.parametrize("pf", [0, 1.2, 80, -0.8])
def test_an_impossible_power_factor_is_named(pf):
    with pytest.raises(ps.InputError, match="pf must be"):
        power.from_pf(10, pf)


def test_loads_that_cancel_neither_lead_nor_lag():
    assert "Power factor 1; 0 A" in str(power.parallel_loads({"Coil": 2j, "Capacitor": -2j}, 230))


def test_a_study_takes_no_arrays():
    with pytest.raises(ps.InputError, match="'Motor' must be one number"):
        power.parallel_loads({"Motor": np.ones(2)}, 230)
    with pytest.raises(ps.InputError, match="z_load_ohm must be one number"):
        threephase.solve(400, np.ones(3))


def test_a_list_is_an_array_of_values():
    assert power.complex_power([1, 2], 2) == approx([2, 4])
    assert power.from_pf([8, 3], [0.8, 0.6]) == approx([8 + 6j, 3 + 4j])
