"""The building algorithm, changes to a network, and Thevenin impedances."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import pstutor as ps
from pstutor.numeric import nodal, zbus
from tests.networks import NE7, NE7_CURRENTS, SHIFTED, TAPPED, networks, reactances, symmetric

ZB1 = reactances("0-1 1.2, 1-2 0.2, 2-3 0.15, 0-3 1.5, 1-3 0.3")
ZB2 = reactances("0-1 1, 1-2 0.25, 0-2 1.25, 2-3 0.05")
ZB3 = reactances("0-1 1.25, 1-2 0.25, 2-3 0.4, 0-3 1.25, 3-4 0.2, 2-4 0.125")


def close(found, expected, rtol=1e-4):
    np.testing.assert_allclose(found, expected, rtol=rtol, atol=1e-10)


@pytest.mark.parametrize(
    ("branches", "cases", "after_four", "final"),
    [
        pytest.param(
            ZB1,
            [1, 2, 2, 3, 4],
            "0.72787 0.64918 0.59016; 0.75738 0.68852; 0.7623",
            "0.69677 0.65806 0.62903; 0.75484 0.67742; 0.71371",
            id="ZB-1",
        ),
        pytest.param(ZB2, [1, 2, 3, 2], *["0.6 0.5 0.5; 0.625 0.625; 0.675"] * 2, id="ZB-2"),
        pytest.param(
            ZB3,
            [1, 2, 2, 3, 2, 4],
            "0.75397 0.65476 0.49603; 0.78571 0.59524; 0.75397",
            "0.7166 0.60992 0.5334 0.58049; 0.7319 0.64008 0.69659; 0.7166 0.66951; 0.7631",
            id="ZB-3",
        ),
    ],
)
def test_building(branches, cases, after_four, final):
    z = zbus.build(branches)
    assert [stage.case for stage in z.stages] == cases
    close(z.stages[3].matrix, symmetric(after_four))
    close(z.matrix, symmetric(final))
    assert all(f"Case {case}" in str(z.working()) for case in cases)


def test_ZB_4_inverse():
    close(zbus.invert([[-1j, 2j], [2j, -5j]]).matrix, symmetric("5 2; 1"))


def test_ZB_5_adding_a_capacitor():
    z = zbus.invert(NE7)
    before = "0.73128 0.6914 0.61323 0.63677; 0.71966 0.60822 0.64178; 0.6989 0.5511; 0.6989"
    after = "0.82556 0.78642 0.69482 0.74024; 0.81542 0.69045 0.74607; 0.76951 0.64065; 0.81246"
    close(z.matrix, symmetric(before))
    close(z.add(0, 4, -5j).matrix, symmetric(after))
    close(z.add(4, 0, -5j).solve(NE7_CURRENTS).voltage[4], ps.phasor(1.1028, -20.747))


@given(networks(8), st.randoms(use_true_random=False))
def test_any_order_gives_the_inverse_of_ybus(branches, random):
    expected = np.linalg.inv(nodal.ybus(branches).matrix)
    random.shuffle(branches)
    z = zbus.build(branches)
    close(z.matrix, expected, 1e-9)
    assert str(z.working()).count("Case ") == len(branches)


@given(networks())
def test_removing_undoes_adding(branches):
    z = zbus.build(branches)
    branch = (len(z.nodes), 1 if len(z.nodes) > 1 else 0, 0.1 + 0.37j)
    close(z.add(*branch).matrix, zbus.invert([*branches, branch]).matrix, 1e-9)
    close(z.add(*branch).remove(*branch).matrix, z.matrix, 1e-9)


def test_thevenin_impedances_match_series_and_parallel_reduction():
    z = zbus.build(ZB2)
    close(z.thevenin(1), 1j / (1 / 1 + 1 / 1.5))
    close(z.thevenin(3, 0), 1j / (2 / 1.25) + 0.05j)
    close(z.thevenin(1, 3), 1j / (1 / 0.25 + 1 / 2.25) + 0.05j)


def test_a_branch_waits_for_its_buses_or_for_a_resonance_to_pass():
    text = str(zbus.build(reactances("2-3 0.1, 0-3 1, 1-2 0.2")).working())
    assert text.count("had to wait") == 1 and "came: 3, 2, 1" in text
    z = zbus.build(reactances("0-1 1, 0-1 -1, 0-1 0.5"))
    close(z.matrix, [[0.5j]])


@pytest.mark.parametrize("system", [TAPPED, ps.example("ring"), ps.example("nine_bus")])
def test_a_system_is_built_with_machines_charging_and_taps(system):
    expected = np.linalg.inv(nodal.ybus(system, machines=True).matrix)
    close(zbus.build(system).matrix, expected, 1e-9)
    close(zbus.invert(system).matrix, expected, 1e-9)


def test_a_phase_shifter_needs_the_inverse_which_can_still_be_changed():
    with pytest.raises(ps.InputError, match="zbus.invert"):
        zbus.build(SHIFTED)
    added = zbus.invert(SHIFTED).add("B", "C", 0.3j)
    close(added.matrix, zbus.invert(SHIFTED.add(ps.Line("new", "B", "C", x=0.3))).matrix, 1e-9)
    assert "Z_BC - Z_CB" in str(added.working())


def test_an_infinite_bus_and_a_bus_named_zero():
    system = ps.System(ps.Grid("grid", "0"), ps.Line("L", "0", "1", x=0.2))
    z = zbus.build(system)
    close(z.matrix, [[0, 0], [0, 0.2j]])
    close(z.add(1, None, 0.2j)[1, 1], 0.1j)


@pytest.mark.parametrize(
    ("attempt", "error", "message"),
    [
        (lambda: zbus.build(reactances("1-2 1")), ps.NoSolutionError, "buses 1, 2 to the ref"),
        (lambda: zbus.build(ZB2).add(7, 8, 1j), ps.NoSolutionError, "buses 7, 8 to the ref"),
        (lambda: zbus.invert(reactances("1-2 1")), ps.NoSolutionError, "floats"),
        (lambda: zbus.build(ZB2).add(1, 0, -0.6j), ps.NoSolutionError, "resonance"),
        (lambda: zbus.build(ZB2).remove(2, 3, 0.05j), ps.NoSolutionError, "only path"),
        (lambda: zbus.build(ZB2).remove(1, 2, 0.3j), ps.InputError, "there is j0.25"),
        (lambda: zbus.invert(ZB2).remove(1, 3, 0.3j), ps.InputError, "there is nothing"),
        (lambda: zbus.from_matrix([[1j]]).remove(1, 2, 1j), ps.InputError, "cannot be '2'"),
        (lambda: zbus.from_matrix([1j, 2j]), ps.InputError, "square"),
        (lambda: zbus.new_from_bus([[1j]], 1j, k=0), ps.InputError, "reference"),
        (lambda: nodal.solve(zbus.build(ZB2), {1: 1}), ps.InputError, "impedance matrix"),
    ],
)
def test_what_cannot_be_done_is_explained(attempt, error, message):
    with pytest.raises(error, match=message):
        attempt()
