"""Checks on arguments. Each takes them by keyword, so that its message can name the bad one."""

import difflib
import functools
import math
from collections.abc import Callable, Iterable
from typing import Any, ParamSpec, TypeAlias, TypeVar

import numpy as np

from ._errors import InputError
from ._formats import rect

# A number or a NumPy array of them. The result of a formula has the shape of its arguments,
# which a type checker cannot follow; the two names are for the reader.
Real: TypeAlias = Any
Complex: TypeAlias = Any

_P = ParamSpec("_P")
_T = TypeVar("_T")


def arrays(formula: Callable[_P, _T]) -> Callable[_P, _T]:
    """Let a formula take lists as arrays. To Python itself, 2 * [1, 2] is [1, 2, 1, 2]."""

    @functools.wraps(formula)
    def with_arrays(*args: Any, **named: Any) -> _T:
        given = [*args, *named.values()]
        if not any(isinstance(value, list | tuple | np.ndarray) for value in given):
            return formula(*args, **named)
        try:
            values = [np.asarray(v) if isinstance(v, list | tuple) else v for v in given]
            np.broadcast_shapes(*map(np.shape, values))
        except ValueError:
            raise InputError(f"The lists given to {formula.__name__} differ in length.") from None
        call: Any = formula
        return call(*values[: len(args)], **dict(zip(named, values[len(args) :], strict=True)))

    return with_arrays


def finite(**values: Complex) -> None:
    """Each value is a real or complex number, or an array of them, with no NaN or infinity."""
    for name, value in values.items():
        if isinstance(value, int | float | complex) and math.isfinite(abs(value)):
            continue
        if isinstance(value, str):
            raise InputError(
                f"{name} must be a number, but it is the text {value!r}. Leave out the quotes "
                "and any unit; ps.phasor(...) reads a phasor from text."
            )
        try:
            numbers = np.asarray(value, dtype=complex)
        except (TypeError, ValueError):
            raise InputError(f"{name} must be a number, not {value!r:.60}.") from None
        if not np.isfinite(numbers).all():
            raise InputError(f"{name} must be a finite number, not {value!r:.60}.")


def _require(test: Callable[[Any], Any], wanted: str, values: dict[str, Real]) -> None:
    for name, value in values.items():
        if isinstance(value, int | float) and math.isfinite(value) and test(value):
            continue
        finite(**{name: value})
        numbers = np.ravel(np.asarray(value, dtype=complex))
        bad = numbers[(numbers.imag != 0) | ~test(numbers.real)]
        if bad.size:
            raise InputError(f"{name} must be {wanted}, but it is {rect(bad[0])}.")


def real(**values: Real) -> None:
    """Each value is a finite real number."""
    _require(np.isfinite, "a real number", values)


def positive(**values: Real) -> None:
    """Each value is real and above zero."""
    _require(lambda x: x > 0, "a real number above zero", values)


def not_negative(**values: Real) -> None:
    """Each value is real and zero or more."""
    _require(lambda x: x >= 0, "a real number, zero or more", values)


def between(low: float, high: float, /, **values: Real) -> None:
    """Each value lies from ``low`` to ``high``, both included."""
    _require(lambda x: (x >= low) & (x <= high), f"between {rect(low)} and {rect(high)}", values)


def nonzero(**values: Complex) -> None:
    """Each value is finite and can be divided by."""
    finite(**values)
    for name, value in values.items():
        if np.any(np.asarray(value) == 0):
            raise InputError(f"{name} must not be zero: the formula divides by it.")


def one_of(options: Iterable[Any], /, **values: Any) -> None:
    """Each value is among ``options``."""
    known = list(options)
    for name, value in values.items():
        if value not in known:
            listed = ", ".join(map(repr, known[:12])) + (", ..." if len(known) > 12 else "")
            raise InputError(
                f"{name} cannot be {value!r}.{suggestion(value, known)} Choose from {listed}."
            )


def suggestion(word: Any, options: Iterable[Any]) -> str:
    """The sentence `` Did you mean 'x'?`` for the nearest option, or nothing if none is near."""
    known = {str(option).casefold(): option for option in options}
    near = difflib.get_close_matches(str(word).casefold(), known, n=1)
    return f" Did you mean {known[near[0]]!r}?" if near else ""
