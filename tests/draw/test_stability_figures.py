"""The stability figures show what the studies found."""

import math

import numpy as np
import pytest
from matplotlib.colors import same_color
from matplotlib.figure import Figure
from pytest import approx

import pstutor as ps
from pstutor import draw
from pstutor.numeric import stability

ST3 = stability.one_machine(1.5, 3, 1.2, 2, h=4)


def shaded(ax, colour):
    """The areas of one colour's patches, in pu·rad."""
    outlines = [p.get_xy().T for p in ax.patches if same_color(p.get_facecolor()[:3], colour)]
    return [abs(math.radians(np.trapezoid(y, x))) for x, y in outlines]


def test_st3_shaded_areas_are_the_true_areas():
    ax = Figure().subplots()
    draw.equal_area(ax, ST3.equal_area(60))
    assert shaded(ax, draw.ORANGE) == approx([0.34617], rel=1e-3)
    assert shaded(ax, draw.GREEN) == approx([0.45338 - 0.34617, 0.34617], rel=2e-3)


@pytest.mark.parametrize(
    "swing",
    [
        ST3.swing(0),
        ST3.swing(0.6),
        ST3.swing(math.inf),
        ST3.swing(0.1, reclosing_time=0.3),
        stability.one_machine(1, 1.3, 0, 0.9, h=4).swing(0.1),
        stability.one_machine(1, 2, 1.5, 1.7, h=4, damping=5).swing(0.9),
        stability.one_machine(0, 2, 0, 1.7, h=4).swing(0.1),
        stability.load_step(1.8, 0.1, 2, h=4).swing(),
        stability.load_step(1, 1, 2, h=4).swing(),
    ],
    ids=lambda swing: swing.verdict[:40],
)
def test_every_outcome_is_drawn_within_the_axes(swing):
    left, right = Figure().subplots(1, 2)
    draw.equal_area(left, swing)
    draw.swing_curve(right, swing)
    path = left.lines[-1].get_xydata()
    assert np.isfinite(path).all() and path[:, 0].min() >= left.get_xlim()[0]
    assert right.get_ylim()[0] < swing.delta_deg.min()
    assert any(line.get_marker() == "X" for line in right.lines) == (swing.lost_at is not None)


def test_machine_names_stay_text_and_their_labels_apart():
    system = ps.example("nine_bus").change("G3", name=r"$\oops$")
    swing = stability.solve(system, fault_bus=7, trip="5-7", clearing_time=0.08)
    left, right = (figure := Figure()).subplots(1, 2)
    draw.rotors(left, swing, 1)  # all three are within 5° here
    draw.swing_curve(right, swing)
    figure.draw_without_rendering()
    across = sorted(t.get_position()[0] for t in left.texts if t.get_text() in swing.delta_deg)
    assert len(across) == 3 and np.diff(across).min() > 0.25


def test_a_machine_is_not_a_swing():
    with pytest.raises(ps.InputError, match="machine.swing"):
        draw.equal_area(Figure().subplots(), ST3)
