"""Derivations for symmetrical components, and the transform in your own symbols."""

from typing import Any

import numpy as np
import sympy as sp

from pstutor.working import InputError, Step, Working, step

from ._derivation import Derivation, Page, latex
from ._exact import EXACT
from ._operator import INVERSE, VALUE, A, a, third, tidy

__all__ = [
    "Transformed",
    "a",
    "combine",
    "components",
    "earth_wire",
    "impedance_matrix",
    "line_impedances",
    "machine_impedances",
    "power",
    "resolve",
    "star_impedances",
]


def _column(letter: str, subscripts: str) -> Any:
    return sp.ImmutableMatrix([sp.Symbol(f"{letter}_{k}") for k in subscripts])


def components() -> Derivation:
    """The components of three phasors, by inverting the matrix that builds them."""
    page = Page("From phases to components")
    abc, parts = page.given("abc", _column("V", "abc"), -2, 2), _column("V", "012")
    total = page.step("Each phase is the sum of its three components.", abc, A * parts)
    matrix = page.step("Call the matrix of coefficients $A$.", "A", total.jacobian(parts))
    inverse = tidy(matrix.adjugate() * sp.invert(matrix.det(), a**2 + a + 1, a))
    page.step("Invert it, with $a^3 = 1$ and $1 + a + a^2 = 0$.", "A^{-1}", third(inverse))
    page.step("Check.", "A^{-1}A", tidy(inverse * matrix))
    found = (inverse * abc).applyfunc(sp.factor_terms)
    return page.result("Multiply the phases by the inverse.", parts, found)


def power() -> Derivation:
    """Three-phase power in components, from the sum over the phases."""
    page = Page("Power in components")
    V, I = page.given("v", _column("V", "012"), -2, 2), page.given("i", _column("I", "012"), -2, 2)
    V_abc, I_abc = _column("V", "abc"), _column("I", "abc")
    page.step("Add the powers of the three phases.", "S", V_abc.dot(I_abc.conjugate()))
    page.step(
        "Write each set of phases as $A$ times its components.",
        *("S", r"(A\,V_{012})^T (A\,I_{012})^*", r"V_{012}^T\,A^T A^*\,I_{012}^*"),
    )
    middle = page.step(
        "The conjugate of $a$ is $a^2$, and $1 + a + a^2 = 0$ clears every cross term.",
        *("A^T A^*", tidy(A.T * A.conjugate())),
    )
    S = sp.factor_terms((V.T * middle * I.conjugate())[0])
    return page.result("Each sequence carries its own power.", "S", S)


def _decouple(page: Page, sentence: str, z_abc: Any, conclusion: str) -> Derivation:
    page.step(sentence, "Z_{abc}", z_abc)
    Z = page.step(
        r"Put $V_{abc} = A\,V_{012}$ and $I_{abc} = A\,I_{012}$ into $V_{abc} = Z_{abc}I_{abc}$.",
        *("Z_{012}", "A^{-1}Z_{abc}A", tidy(INVERSE * z_abc * A)),
    )
    return page.results(conclusion, {f"Z_{k}": Z[k, k] for k in range(3)})


def line_impedances() -> Derivation:
    """The sequence impedances of a transposed line, from its coupled phases."""
    page = Page("A transposed line")
    Z_s = page.given("z_self", sp.Symbol("Z_s"), 1, 10)
    Z_m = page.given("z_mutual", sp.Symbol("Z_m"), 0.1, 1)
    return _decouple(
        page,
        "Every phase has the same self impedance, and every pair the same mutual impedance.",
        sp.Matrix(3, 3, lambda i, k: Z_s if i == k else Z_m),
        "The matrix is diagonal: a current of one sequence drops a voltage of that sequence only.",
    )


def machine_impedances() -> Derivation:
    """The sequence impedances of a machine, whose coupling depends on the way the rotor turns."""
    page = Page("A rotating machine")
    names = {"z_self": "Z_s", "z_ab": "Z_ab", "z_ac": "Z_ac"}
    row = [page.given(argument, sp.Symbol(name), 0.1, 1) for argument, name in names.items()]
    return _decouple(
        page,
        "The rotor turns one way, so a phase couples differently to the next and to the last.",
        sp.Matrix(3, 3, lambda i, k: row[(k - i) % 3]),
        "The sequences are still independent, but now all three impedances differ.",
    )


def star_impedances() -> Derivation:
    """Why a neutral impedance counts three times, and in the zero sequence only."""
    page = Page("A star that is earthed through an impedance")
    Z = page.given("z", sp.Symbol("Z"), 0.1, 2)
    Z_n = page.given("z_neutral", sp.Symbol("Z_n"), 0.1, 2)
    I = _column("I", "abc")
    V_n = page.step("All three currents return through the neutral.", "V_n", Z_n * sum(I))
    V = Z * I + V_n * sp.ones(3, 1)
    return _decouple(
        page,
        "Each terminal is at $V_n$ plus the drop in its own arm: $V_a = ZI_a + V_n$, and so on.",
        V.jacobian(I),
        "Only the zero sequence meets the neutral impedance, and it meets it three times over.",
    )


def earth_wire() -> Derivation:
    """The phase impedances of a line, once its earth wire is eliminated."""
    page = Page("A line with an earth wire")
    names = {"z_self": "Z_s", "z_mutual": "Z_m", "z_wire": "Z_w", "z_wire_mutual": "Z_mw"}
    Z_s, Z_m, Z_w, Z_mw = (page.given(key, sp.Symbol(name), 1, 10) for key, name in names.items())
    I_a, I_b, I_c, I_w = sp.symbols("I_a I_b I_c I_w")
    drop = page.step(
        "Along phase a, every conductor's current makes a drop.",
        *(r"\Delta V_a", Z_s * I_a + Z_m * (I_b + I_c) + Z_mw * I_w),
    )
    wire = Z_w * I_w + Z_mw * (I_a + I_b + I_c)
    page.step("The wire is earthed at both ends, so its drop is zero.", wire, "0")
    (induced,) = sp.solve(wire, I_w)
    page.step(
        "It carries a current only if the phases do not add to zero.", I_w, sp.factor(induced)
    )
    drop = sp.expand(drop.subs(I_w, induced))
    return page.results(
        "Put that into the first equation, and collect the factors of $I_a$ and of $I_b$.",
        {"Z_s'": drop.coeff(I_a), "Z_m'": drop.coeff(I_b)},
    )


class Transformed(Working):
    """An exact transform. ``result`` is a SymPy matrix."""

    def __init__(self, title: str, steps: list[Step], result: Any) -> None:
        super().__init__(title, steps)
        self.result = sp.ImmutableMatrix(result)


def _exact(values: Any, name: str, *shapes: tuple[int, ...]) -> Any:
    array = np.array(values.tolist() if hasattr(values, "tolist") else values, dtype=object)
    if array.shape not in shapes:
        wanted = "three rows of three" if shapes == ((3, 3),) else "a list of three"
        raise InputError(f"{name} must be {wanted} numbers or SymPy expressions.")
    return sp.Matrix(
        3, array.size // 3, [EXACT.number(x, f"An entry of {name}") for x in array.flat]
    )


def _transform(title: str, name: str, formula: str, *factors: Any) -> Transformed:
    found = tidy(sp.prod(factors))
    if any(factor.has(sp.I) and not factor.free_symbols - {a} for factor in factors):
        found = found.subs(a, VALUE).expand()  # complex numbers read best without a
    shown = (third(factor) if factor is INVERSE else factor for factor in factors)
    found = found.applyfunc(sp.factor_terms)
    steps = [
        step("Set out the product.", name, formula, " ".join(map(latex, shown))),
        step("Multiply, with $a^3 = 1$ and $1 + a + a^2 = 0$.", name, latex(found)),
    ]
    return Transformed(title, steps, found)


def resolve(abc: Any) -> Transformed:
    """The components of three phases that hold symbols, fractions or ``symbolic.sequence.a``."""
    abc = _exact(abc, "abc", (3,), (3, 1))
    return _transform(
        "From phases to components", r"\text{components}", r"A^{-1}\,\text{phases}", INVERSE, abc
    )


def combine(components: Any) -> Transformed:
    """The phases, from three components that hold symbols, fractions or ``a``."""
    parts = _exact(components, "components", (3,), (3, 1))
    return _transform(
        "From components to phases", r"\text{phases}", r"A\,\text{components}", A, parts
    )


def impedance_matrix(z_abc: Any) -> Transformed:
    """A 3 × 3 matrix of phase impedances, restated between the sequences."""
    Z = _exact(z_abc, "z_abc", (3, 3))
    return _transform(
        "Impedances between the sequences", "Z_{012}", "A^{-1}Z_{abc}A", INVERSE, Z, A
    )
