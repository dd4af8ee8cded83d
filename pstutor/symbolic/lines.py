"""Derivations for transmission lines."""

import sympy as sp

from ._derivation import Derivation, Page

__all__ = ["long_line", "nominal_pi", "nominal_t", "tie_line"]

_V_R, _I_R = sp.symbols("V_r I_r")


def _whole_line(page: Page) -> tuple[sp.Symbol, sp.Symbol]:
    return page.given("z", sp.Symbol("Z"), 5, 120, "Ω"), page.given(
        "y", sp.Symbol("Y"), 0, 2e-3, "S"
    )


def _constants(page: Page, V_s: sp.Expr, I_s: sp.Expr) -> Derivation:
    found = [sp.expand(end).coeff(known) for end in (V_s, I_s) for known in (_V_R, _I_R)]
    return page.results(
        "In the sending voltage and current, read off the coefficients of $V_r$ and $I_r$.",
        dict(zip("ABCD", found, strict=True)),
        ("", "Ω", "S", ""),
    )


def nominal_pi() -> Derivation:
    """The ABCD constants of the nominal π, by walking from the load to the source."""
    page = Page("ABCD constants of the nominal π")
    Z, Y = _whole_line(page)
    I = page.step("The series arm carries the load and the far shunt.", "I", _I_R + Y / 2 * _V_R)
    V_s = page.step("Add its drop.", "V_s", "V_r + ZI", _V_R + Z * I)
    I_s = page.step("Add the current of the near shunt.", "I_s", "I + YV_s/2", I + Y / 2 * V_s)
    return _constants(page, V_s, I_s)


def nominal_t() -> Derivation:
    """The ABCD constants of the nominal T, by walking from the load to the source."""
    page = Page("ABCD constants of the nominal T")
    Z, Y = _whole_line(page)
    V = page.step("Cross the far arm to the middle.", "V_m", _V_R + Z / 2 * _I_R)
    I_s = page.step("Add the current of the shunt.", "I_s", "I_r + YV_m", _I_R + Y * V)
    V_s = page.step("Cross the near arm.", "V_s", "V_m + ZI_s/2", V + Z / 2 * I_s)
    return _constants(page, V_s, I_s)


def long_line() -> Derivation:
    """The exact ABCD constants, from the differential equations of a uniform line."""
    page = Page("ABCD constants of the long line")
    Z, Y = _whole_line(page)
    V, I, u, g, c_1, c_2 = sp.symbols("V I u g c_1 c_2")
    page.step(
        "Let $u$ run from 0 at the load to 1 at the source. A slice has $Z\\,du$ and $Y\\,du$.",
        (r"\frac{dV}{du}", Z * I),
        (r"\frac{dI}{du}", Y * V),
    )
    curvature = sp.diff(Z * I, I) * Y * V
    page.step("Differentiate the first, and use the second.", r"\frac{d^2V}{du^2}", curvature)
    wave = c_1 * sp.cosh(g * u) + c_2 * sp.sinh(g * u)
    current = wave.diff(u) / Z
    page.step(
        r"This solves it, if $g = \sqrt{ZY}$. The first equation then gives $I$.",
        ("V(u)", wave),
        ("I(u)", current),
    )
    fitted = sp.solve([wave.subs(u, 0) - _V_R, current.subs(u, 0) - _I_R], [c_1, c_2])
    page.step("At the load, $V = V_r$ and $I = I_r$. That fixes the constants.", *fitted.items())
    gamma_l = sp.sqrt(curvature / V)
    V_s, I_s = (end.subs(fitted).subs({u: 1, g: gamma_l}) for end in (wave, current))
    return _constants(page, V_s, I_s)


def tie_line() -> Derivation:
    """P and Q at both ends of a series impedance between two held voltages."""
    page = Page("Power over a tie line")
    V_s = page.given("v_s", "V_s", 0.8, 1.2, "pu")
    V_r = page.given("v_r", "V_r", 0.8, 1.2, "pu")
    R = page.given("r", sp.Symbol("R", nonnegative=True), 0.01, 0.5, "pu")
    X = page.given("x", "X", 0.05, 1, "pu")
    delta = page.given("delta_deg", "delta", -170, 170)
    sending, Z, size = V_s * sp.exp(sp.I * delta), R + sp.I * X, R**2 + X**2
    I = page.step(r"Put $V_r$ at 0°, and let $V_s$ lead by $\delta$.", "I", (sending - V_r) / Z)
    tops = [Z * sp.expand(V * sp.conjugate(I * Z)) for V in (sending, V_r)]
    page.step(
        "At each end form $VI^*$, and make the denominator real.",
        *zip(("S_s", "S_r"), (top / size for top in tops), strict=True),
    )
    parts = [sp.collect(sp.expand(p), [R, X]) / size for top in tops for p in top.as_real_imag()]
    return page.results(
        "Take the real and imaginary parts.",
        dict(zip(("P_s", "Q_s", "P_r", "Q_r"), parts, strict=True)),
        ("pu",) * 4,
    )
