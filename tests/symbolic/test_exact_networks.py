"""The network methods on symbols and exact fractions."""

from fractions import Fraction

import numpy as np
import pytest
import sympy as sp
from hypothesis import given, settings

import pstutor as ps
from pstutor import numeric
from pstutor.symbolic import nodal, zbus
from pstutor.symbolic._fractions import simplest
from tests.networks import SHIFTED, TAPPED, networks, reactances

a, b, c = sp.symbols("a b c")
j = sp.I


def same(found, expected):
    assert (sp.Matrix(found) - sp.Matrix(expected)).applyfunc(sp.cancel).is_zero_matrix


def test_ZB_2_in_fractions():
    z = zbus.build(reactances("0-1 1, 1-2 0.25, 0-2 1.25, 2-3 0.05"))
    assert z.matrix == j * sp.Matrix([[24, 20, 20], [20, 25, 25], [20, 25, 27]]) / 40


def test_fractions_stay_exact():
    y = nodal.ybus([(0, 1, Fraction(3, 7)), (1, 2, 0.3j), (0, 2, sp.Rational(1, 10**20))])
    assert y[1, 1] == sp.Rational(7, 3) - 10 * j / 3 and y[2, 2] == 10**20 - 10 * j / 3


@pytest.mark.parametrize("method", ["partition", "one-by-one"])
def test_eliminating_a_star_point_is_the_star_delta_transformation(method):
    delta = nodal.kron([(1, 4, a), (2, 4, b), (3, 4, c)], 4, method=method)
    same([-1 / delta[1, 2]], [a + b + a * b / c])


@pytest.mark.parametrize("method", ["elimination", "cramer"])
def test_a_voltage_divider(method):
    E = sp.Symbol("E")
    solution = nodal.solve([(0, 1, a + j * b, E), (1, 2, j * c), (2, 0, 2)], method=method)
    same([solution.voltage[2]], [2 * E / (2 + a + j * (b + c))])
    assert "V_2" in str(solution.working())


def test_a_typed_matrix_of_symbols():
    Y = sp.Matrix(3, 3, sp.symbols("y:3:3"))
    factors = nodal.factorise(Y)
    same(factors.lower * factors.upper, Y)
    same(zbus.invert(Y).matrix * Y.det(), Y.adjugate())
    z = zbus.from_matrix([[a, b], [b, c]])
    assert z.thevenin(1, 2) == a - 2 * b + c
    assert z.add(1, 2, 1).remove(2, 1, 1).matrix == z.matrix


@settings(max_examples=10)
@given(networks(4))
def test_exact_and_floating_point_agree(branches):
    z = zbus.build(branches).matrix
    assert z == zbus.invert(branches).matrix
    np.testing.assert_allclose(
        np.array(z, dtype=complex), numeric.zbus.build(branches).matrix, atol=1e-12
    )


def test_a_system_goes_in_too():
    assert zbus.build(TAPPED).matrix == zbus.invert(TAPPED).matrix
    found = np.array(nodal.ybus(SHIFTED).matrix, dtype=complex)
    np.testing.assert_allclose(found, numeric.nodal.ybus(SHIFTED).matrix, rtol=1e-9)


def test_a_polar_emf_and_a_root_are_carried_exactly():
    emf = sp.exp(j * sp.pi / 6)
    found = nodal.solve([(0, 1, j, emf), (1, 0, sp.sqrt(3))], method="cramer").voltage[1]
    assert complex(found) == pytest.approx(np.sqrt(3) / 2)


def test_complex_common_factors_cancel():
    common = (2 + 3 * j) * a * b + j * c - 5
    assert simplest(sp.expand(common * (a + j)) / sp.expand(common * b)) == (a + j) / b


def test_singular_matrices_and_zero_pivots_are_found_exactly():
    with pytest.raises(ps.NoSolutionError, match="floats"):
        nodal.solve([(1, 2, a), (2, 3, b), (1, 3, c)], {1: 1})
    with pytest.raises(ps.NoSolutionError, match="resonance"):
        zbus.build([(0, 1, j * a), (1, 2, j * b), (0, 2, -j * (a + b))])
    tuned = [(0, 1, j * a), (1, 2, -j * a), (2, 0, b)]
    assert "Exchange rows" in str(nodal.solve(tuned, {1: 1}).working())
    same(zbus.invert(tuned).matrix * nodal.ybus(tuned).matrix, sp.eye(2))


@pytest.mark.parametrize(
    "attempt",
    [
        zbus.build,
        zbus.invert,
        nodal.factorise,
        lambda n: nodal.solve(n, {1: 1}),
        lambda n: nodal.kron(n, keep=1),
    ],
)
def test_work_that_would_explode_is_refused(attempt):
    mesh = [(m, n, sp.Symbol(f"z{m}{n}")) for n in range(7) for m in range(n)]
    ladder = [(k, k + 1, a) for k in range(10)] + [(0, k, b) for k in range(1, 11)]
    for network in (mesh, ladder, [(k, k + 1, 1j) for k in range(11)]):
        with pytest.raises(ps.InputError, match="pstutor.numeric"):
            attempt(network)


def test_each_side_refuses_what_belongs_to_the_other():
    with pytest.raises(ps.InputError, match="pstutor.symbolic"):
        numeric.nodal.ybus([(0, 1, a)])
    with pytest.raises(ps.InputError, match="sympy.symbols"):
        nodal.ybus([(0, 1, "a + b")])
