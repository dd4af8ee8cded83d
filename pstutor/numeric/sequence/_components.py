"""The transform between phases (a, b, c) and the components (0, 1, 2) of phase a."""

from dataclasses import dataclass

import numpy as np

from pstutor.working import (
    Complex,
    InputError,
    Result,
    Step,
    Table,
    Working,
    check,
    polar,
    put,
    step,
    tex,
)

from ..threephase import A as a

MATRIX = np.array([[1, 1, 1], [1, a**2, a], [1, a, a**2]])  # A: phases = A @ components
MATRIX.flags.writeable = False
INVERSE = MATRIX.conj() / 3
NAMES = ("Zero", "Positive", "Negative")


def three(**named: Complex) -> np.ndarray:
    """One argument as an array of three phasors, or of three rows of them."""
    ((name, value),) = named.items()
    check.finite(**named)
    if np.shape(value)[:1] != (3,) or np.ndim(value) > 2:
        raise InputError(f"{name} must be a list of three phasors, not {value!r:.60}.")
    return np.asarray(value, dtype=complex)


def _times(matrix: np.ndarray, values: np.ndarray) -> np.ndarray:
    """The product, in which what cancels is exactly zero."""
    product = np.einsum("ik,k...->i...", matrix, values)
    return np.where(np.abs(product) < 1e-13 * np.abs(values).max(axis=0), 0, product)


def components(abc: Complex) -> Complex:
    """The zero-, positive- and negative-sequence components of phase a, from phases a, b, c."""
    return _times(INVERSE, three(abc=abc))


def phases(components: Complex) -> Complex:
    """Phases a, b and c, from the zero-, positive- and negative-sequence components of a."""
    return _times(MATRIX, three(components=components))


def power(v: Complex, i: Complex) -> Complex:
    """The complex power of all three phases, from the components of the phase voltage and current.

    In per unit on a three-phase base the power is a third of this.
    """
    v, i = three(v=v), three(i=i)
    if v.shape != i.shape:
        raise InputError("v and i differ in shape. Give one current for each voltage.")
    return 3 * np.sum(v * np.conj(i), axis=0)


def forward_step(symbol: str, abc: np.ndarray, unit: str) -> Step:
    """Phases to components, with each phasor already turned by its operator."""
    formulas = ("Xa + Xb + Xc", "Xa + aXb + a^2Xc", "Xa + a^2Xb + aXc")
    return step(
        "Turn b and c by $a$ (120°) or $a^2$ (240°), add, and divide by 3.",
        *(
            (
                f"{symbol}_{k}",
                rf"\frac{{{formula.replace('X', f' {symbol}_')}}}{{3}}",
                put(r"\frac{@ + @ + @}{3}", *(3 * INVERSE[k] * abc), form=polar),
                tex(components(abc)[k], unit, form=polar),
            )
            for k, formula in enumerate(formulas)
        ),
    )


def backward_step(sentence: str, symbol: str, parts: np.ndarray, unit: str) -> Step:
    """Components to phases, with each phasor already turned by its operator."""
    formulas = ("X0 + X1 + X2", "X0 + a^2X1 + aX2", "X0 + aX1 + a^2X2")
    return step(
        sentence,
        *(
            (
                f"{symbol}_{'abc'[k]}",
                formula.replace("X", f" {symbol}_"),
                put("@ + @ + @", *(MATRIX[k] * parts), form=polar),
                tex(phases(parts)[k], unit, form=polar),
            )
            for k, formula in enumerate(formulas)
        ),
    )


@dataclass(frozen=True, repr=False, eq=False)
class Components(Result):
    """Three phasors both ways: ``phases`` (a, b, c) and the ``components`` (0, 1, 2) of a."""

    phases: np.ndarray
    components: np.ndarray
    unit: str
    _from_phases: bool

    def _tables(self) -> list[Table]:
        sets = zip(NAMES, (MATRIX * self.components).T, strict=True)
        rows = [(f"{name} sequence", *map(polar, abc)) for name, abc in sets]
        rows.append(("Sum: the phases", *map(polar, self.phases)))
        title = "Symmetrical components" + (f" ({self.unit})" if self.unit else "")
        return [Table(title, ("", "a", "b", "c"), rows)]

    def working(self) -> Working:
        """The transform one row at a time, then the other way as a check."""
        symbol = "I" if self.unit.endswith("A") else "V"
        forward = forward_step(symbol, self.phases, self.unit)
        if self._from_phases:
            back = "Check: the components add up to the phases again."
            steps = [forward, backward_step(back, symbol, self.components, self.unit)]
            return Working("From phases to components", steps)
        back = "Turn each component by $a$ (120°) or $a^2$ (240°) to get that of b or c, and add."
        steps = [backward_step(back, symbol, self.components, self.unit)]
        return Working("From components to phases", steps)


def one_set(**named: Complex) -> np.ndarray:
    """One argument as exactly three phasors."""
    if (values := three(**named)).ndim > 1:
        raise InputError(f"{next(iter(named))} must be three single phasors, not arrays of them.")
    return values


def resolve(abc: Complex, *, unit: str = "") -> Components:
    """``components`` as a study: it shows all three balanced sets, and its working."""
    abc = one_set(abc=abc)
    return Components(abc, components(abc), str(unit), True)


def combine(components: Complex, *, unit: str = "") -> Components:
    """``phases`` as a study: it shows all three balanced sets, and its working."""
    parts = one_set(components=components)
    return Components(phases(parts), parts, str(unit), False)
