"""Every derivation agrees with the numeric function of the same name."""

import contextlib
import random
from importlib import import_module

import numpy as np
import pytest

from pstutor import PstutorError, symbolic
from scripts.formulas import derivations


def random_value(rng, given):
    def one(symbol):
        value = rng.uniform(given.low, given.high)
        if symbol.is_integer:
            return round(value)
        return value if symbol.is_real else complex(value, rng.uniform(given.low, given.high))

    if not given.symbol.is_Matrix:
        return one(given.symbol)
    values = {symbol: one(symbol) for symbol in given.symbol}
    matrix = np.array([[values[symbol] for symbol in row] for row in given.symbol.tolist()])
    return matrix[:, 0] if given.symbol.cols == 1 else matrix


@pytest.mark.parametrize(("topic", "name"), list(derivations()))
def test_derivation_agrees_with_its_twin(topic, name):
    derivation = getattr(getattr(symbolic, topic), name)()
    twin = getattr(import_module(f"pstutor.numeric.{topic}"), name, None)
    assert twin, f"numeric.{topic} has no twin for {name}"
    assert len(derivation.steps) >= 3, "a derivation starts from first principles"
    rng = random.Random(f"{topic}.{name}")
    for _ in range(8):
        point = {arg: random_value(rng, given) for arg, given in derivation._givens.items()}
        derived, computed = derivation._evaluate(point), twin(**point)
        for a, b in zip(derived, computed if len(derived) > 1 else [computed], strict=True):
            np.testing.assert_allclose(np.squeeze(b), np.squeeze(a), rtol=1e-8, atol=1e-10)
    assert "Put the numbers in" in str(derivation.working(**point))

    if not any(given.symbol.is_Matrix for given in derivation._givens.values()):
        check_takes_lists(twin, point, computed)


def check_takes_lists(twin, point, expected):
    """A list in place of any one number gives an answer for each entry, or a clear refusal."""
    for name, value in point.items():
        with contextlib.suppress(PstutorError):
            answers = twin(**point | {name: [value, value]})
            pairs = (
                zip(answers, expected, strict=True)
                if isinstance(expected, tuple)
                else [(answers, expected)]
            )
            for answer, one in pairs:
                assert np.size(answer) <= 2 * np.size(one), name
                assert np.isclose(np.ravel(answer)[:, None], np.ravel(one)).any(axis=1).all(), name
