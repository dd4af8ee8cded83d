"""The sequence transform in a student's own symbols."""

import pytest
import sympy as sp

import pstutor as ps
from pstutor.symbolic import sequence
from pstutor.symbolic.sequence import a

I, Z_a, Z_b = sp.symbols("I Z_a Z_b")


def test_a_balanced_set_has_one_component():
    assert list(sequence.resolve([I, a**2 * I, a * I]).result) == [0, I, 0]
    assert list(sequence.resolve([I, a**7 * I, I / a]).result) == [0, 0, I]


def test_the_transform_undoes_itself():
    there = sequence.resolve([I, -I, sp.Rational(1, 3)]).result
    assert list(sequence.combine(there).result) == [I, -I, sp.Rational(1, 3)]


def test_SC_6_exactly():
    found = sequence.resolve([12, 10j, -10j]).result.expand()
    assert list(found) == [4, 4 - 10 / sp.sqrt(3), 4 + 10 / sp.sqrt(3)]


def test_one_odd_arm_couples_the_sequences():
    found = sequence.impedance_matrix(sp.diag(Z_a, Z_b, Z_b)).result
    assert (found - Z_b * sp.eye(3) - (Z_a - Z_b) / 3 * sp.ones(3)).expand() == sp.zeros(3)


@pytest.mark.parametrize("abc", [[1, 2], I, ["I", 0, 0], [sp.oo, 0, 0]])
def test_bad_input_is_refused(abc):
    with pytest.raises(ps.InputError):
        sequence.resolve(abc)
