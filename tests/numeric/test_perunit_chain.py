"""A base voltage carried through transformers."""

import math

import pytest

import pstutor as ps
from pstutor.numeric import perunit


@pytest.mark.parametrize(
    ("kv", "near", "far", "expected"),
    [
        pytest.param(20, [20, 127 * math.sqrt(3)], [230, 13.2], 13.802, id="RD-1"),
        pytest.param(12.5, [10, 100 * math.sqrt(3)], [100, 10], 7.2169, id="RD-6"),
        pytest.param(11, 10.8, 121, 123.24, id="SN-1"),
    ],
)
def test_known_bases(kv, near, far, expected):
    assert perunit.base_kv_beyond(kv, near, far) == pytest.approx(expected, rel=5e-5)


@pytest.mark.parametrize(
    ("near", "far", "words"), [([11, 132], [132], "one of each"), ([11, 0], [132, 33], "near_kv")]
)
def test_bad_ratings_are_named(near, far, words):
    with pytest.raises(ps.InputError, match=words):
        perunit.base_kv_beyond(11, near, far)
