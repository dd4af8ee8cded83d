"""Arguments that are lists of numbers."""

from typing import Any

import numpy as np

from pstutor.working import InputError, check


def listed(**one: Any) -> np.ndarray:
    """The one argument as a flat array of floats, none negative. A lone number is a list of one."""
    ((name, values),) = one.items()
    check.not_negative(**one)
    array = np.array(values, dtype=complex, ndmin=1).real
    if array.ndim > 1 or not array.size:
        raise InputError(f"{name} must be a flat list of one or more numbers.")
    return array
