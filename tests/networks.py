"""Networks for the tests of node equations and the bus impedance matrix."""

import numpy as np
from hypothesis import strategies as st

import pstutor as ps


def symmetric(upper):
    """j times the symmetric matrix whose upper triangle is given, row by row."""
    rows = [list(map(float, row.split())) for row in upper.split(";")]
    matrix = np.zeros((len(rows), len(rows)))
    for k, row in enumerate(rows):
        matrix[k, k:] = matrix[k:, k] = row
    return 1j * matrix


def reactances(text):
    """A branch list from "0-1 1.2, 1-2 0.2"."""
    pairs = [item.split() for item in text.split(",")]
    return [(*map(int, ends.split("-")), 1j * float(x)) for ends, x in pairs]


@st.composite
def networks(draw, most=6):
    """Connected, lossy branch lists: a tree that grows from the reference, and some loops."""
    n = draw(st.integers(1, most))
    pairs = [(draw(st.integers(0, k - 1)), k) for k in range(1, n + 1)]
    loop = st.lists(st.integers(0, n), min_size=2, max_size=2, unique=True)
    pairs += draw(st.lists(loop, max_size=4))
    return [
        (j, k, complex(draw(st.integers(1, 20)), draw(st.integers(5, 90))) / 100) for j, k in pairs
    ]


NE7 = symmetric("-16.75 11.75 2.5 2.5; -19.25 2.5 5; -5.8 0; -8.3")
NE7_CURRENTS = [0, 0, -1j, ps.phasor(0.68, -135)]
TAPPED = ps.System(
    ps.Generator("G", "A", r=0.01, x=0.2),
    ps.Line("AB", "A", "B", r=0.02, x=0.1, b=0.08),
    ps.Line("AC", "A", "C", r=0.03, x=0.2, b=0.04),
    ps.Transformer("T", hv="B", lv="C", r=0.01, x=0.125, tap=1.05),
    ps.Shunt("bank", "C", mvar=-20),
)
SHIFTED = TAPPED.change("T", shift_deg=12)
