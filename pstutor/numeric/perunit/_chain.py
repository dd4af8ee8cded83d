"""Carrying a base voltage from zone to zone."""

import numpy as np
from numpy.typing import ArrayLike

from pstutor.numeric._single import single
from pstutor.working import InputError, check


def base_kv_beyond(kv: float, near_kv: ArrayLike, far_kv: ArrayLike) -> float:
    """The base voltage beyond a chain of transformers, given the base ``kv`` before it.

    ``near_kv`` lists each transformer's rated line voltage on the side where you enter it, and
    ``far_kv`` on the side where you leave.
    """
    single(kv=kv)
    check.positive(kv=kv)
    check.positive(near_kv=near_kv)
    check.positive(far_kv=far_kv)
    if np.size(near_kv) != np.size(far_kv):
        raise InputError(
            f"near_kv has {np.size(near_kv)} voltage(s) and far_kv has {np.size(far_kv)}. "
            "Give one of each for every transformer."
        )
    return kv * float(np.prod(np.ravel(far_kv) / np.ravel(near_kv)))
