"""The figures of branch lists and bus matrices."""

import pytest
from matplotlib.figure import Figure

import pstutor as ps
from pstutor import draw
from pstutor.draw._nodal import _impedances
from pstutor.numeric import nodal
from tests.networks import SHIFTED


def test_the_equivalent_circuit_of_a_ybus_is_the_circuit_that_it_came_from():
    found = _impedances(nodal.ybus([(0, 1, 0.1 + 1j), (1, 2, 0.2j), (3, 2, 0.5), (3, 0, -4j)]))
    expected = {(None, "1"): 0.1 + 1j, ("1", "2"): 0.2j, ("2", "3"): 0.5, (None, "3"): -4j}
    assert found == pytest.approx(expected)


def test_fill_ins_are_crossed():
    ax = Figure().add_subplot()
    draw.fill_pattern(ax, nodal.sparsity([(1, 2, 1j), (1, 3, 1j)]))
    assert sorted(ax.lines[0].get_xydata().tolist()) == [[1, 2], [2, 1]]


def test_what_cannot_be_drawn_is_refused():
    ax = Figure().add_subplot()
    with pytest.raises(ps.InputError, match="not symmetric"):
        draw.equivalent_circuit(ax, nodal.ybus(SHIFTED))
    with pytest.raises(ps.InputError, match="fill_pattern"):
        draw.bus_matrix(ax, nodal.ybus([(k, k + 1, 1j) for k in range(11)]))
    with pytest.raises(ps.InputError, match="reactance_diagram"):
        draw.branch_circuit(ax, SHIFTED)
