"""The protection figures put their marks where the relays' numbers are."""

import numpy as np
import pytest
from matplotlib.figure import Figure
from pytest import approx

import pstutor as ps
from pstutor import draw
from pstutor.numeric import faults, protection
from pstutor.working import InputError

SUBSTATION = ps.example("substation")


def test_time_current_marks_only_the_relays_that_operate():
    ax, fault = Figure().add_subplot(), faults.solve(SUBSTATION, "town")
    relays = [protection.Overcurrent("T2", 200, 0.2, curve="very")]
    draw.time_current(ax, [*relays, protection.Overcurrent("L1", 5000, 0.2)], fault=fault)
    amps, seconds = ax.lines[0].get_data()
    assert seconds == approx(0.2 * 13.5 / (amps / 200 - 1))
    (dot,) = [line.get_xydata()[0] for line in ax.lines if line.get_marker() == "o"]
    current = 1000 * abs(fault.branch_current_ka("T2")[0])
    assert dot == approx([current, 0.2 * 13.5 / (current / 200 - 1)])


def test_names_stay_text():
    figure = Figure()
    left, right = figure.subplots(1, 2)
    draw.time_current(left, [protection.Overcurrent(r"_$\oops$", 200, 0.2)])
    draw.rx_plane(right, [4 + 16j], {r"$\oops$": 5 + 20j})
    figure.draw_without_rendering()
    assert [text.get_text() for text in left.get_legend().get_texts()] == [r"_$\oops$"]


def test_a_mho_circle_passes_through_the_origin_and_its_reach():
    ax = Figure().add_subplot()
    draw.rx_plane(ax, [4 + 16j], {"A": 0, "B": 5 + 20j})
    (circle,) = ax.patches
    distances = np.abs(np.array([0, 4 + 16j]) - complex(*circle.center))
    assert distances == approx([circle.radius] * 2)


def test_the_bias_plane_shows_a_trip_above_the_line():
    ax, fault = Figure().add_subplot(), faults.solve(SUBSTATION, "north", "slg")
    cases = {str(where): protection.differential(fault, "T1", inside=where) for where in (0, 1)}
    draw.bias_plane(ax, cases)
    points = [line.get_xydata()[0] for line in ax.lines[:2]]
    assert [y > np.interp(x, *ax.lines[2].get_data()) for x, y in points] == [False, True]
    with pytest.raises(InputError, match="same pickup and slope"):
        draw.bias_plane(ax, cases | {"2": protection.differential(fault, "T1", slope=0.5)})
