"""Derivations for balanced three-phase circuits."""

import sympy as sp
from sympy.simplify.fu import TR8

from ._derivation import Derivation, Page

__all__ = ["delta_line_current", "delta_to_star", "line_voltage", "total_power"]

_a = sp.Symbol("a")
_VALUE = {_a: sp.exp(2 * sp.pi * sp.I / 3)}


def _in_polar_form(page: Page, factor: sp.Expr) -> sp.Expr:
    z = page.step(
        r"Put in $a = 1\angle 120^\circ$.", factor, sp.expand_complex(factor.subs(_VALUE))
    )
    return sp.Abs(z) * sp.exp(sp.I * sp.arg(z))


def line_voltage() -> Derivation:
    """V_ab of a balanced star."""
    page = Page("Line voltage of a star")
    V_an = page.given("v_an", sp.Symbol("V_an"), -300, 300, "V")
    V_bn = page.step("Phase b lags phase a by 120°.", "V_{bn}", _a**2 * V_an)
    V_ab = page.step(
        "Go from a to the neutral, and on to b.", "V_{ab}", "V_{an} - V_{bn}", V_an - V_bn
    )
    factor = _in_polar_form(page, V_ab.coeff(V_an))
    return page.result(
        r"In polar form that is $\sqrt3\angle 30^\circ$.", "V_{ab}", factor * V_an, "V"
    )


def delta_line_current() -> Derivation:
    """The line current of a balanced delta."""
    page = Page("Line current of a delta")
    I_ab = page.given("i_ab", sp.Symbol("I_ab"), -50, 50, "A")
    I_ca = page.step("The current in branch ca leads that in ab by 120°.", "I_{ca}", _a * I_ab)
    I_a = page.step("Kirchhoff's current law at corner a.", "I_a", "I_{ab} - I_{ca}", I_ab - I_ca)
    factor = _in_polar_form(page, I_a.coeff(I_ab))
    return page.result(
        r"In polar form that is $\sqrt3\angle{-30^\circ}$.", "I_a", factor * I_ab, "A"
    )


def total_power() -> Derivation:
    """The three instantaneous powers add up to a constant."""
    page = Page("Total power of three phases")
    V_L, I_L = page.given("v_line", "V_L", 200, 700, "V"), page.given("i_line", "I_L", 1, 90, "A")
    phi = page.given("phi_deg", r"\varphi", -80, 80)
    wt, shift = sp.Symbol(r"\omega t", real=True), sp.Symbol("gamma", real=True)
    V, I = sp.symbols(r"V_\mathrm{ph} I_\mathrm{ph}", positive=True)
    p = page.step(
        r"A phase that is shifted by $\gamma$ takes a steady power and a ripple.",
        *("p", sp.expand(TR8(2 * V * I * sp.cos(wt + shift) * sp.cos(wt + shift - phi)))),
    )
    total = sp.Add(*(p.subs(shift, k * 2 * sp.pi / 3) for k in (0, -1, 1)))
    total = page.step(
        r"Add the phases, with $\gamma$ = 0°, −120° and 120°. The ripples cancel, and $t$ is gone.",
        *("p_a + p_b + p_c", sp.expand(sp.expand_complex(sp.expand(total.rewrite(sp.exp))))),
    )
    in_line_values = total.subs({V: V_L / sp.sqrt(3), I: I_L})
    return page.result(
        r"A star has the voltage $V_L/\sqrt3$, and a delta the current $I_L/\sqrt3$. Either way:",
        *("P", in_line_values, "W"),
    )


def delta_to_star() -> Derivation:
    """The star that no measurement at the terminals can tell from a delta."""
    page = Page("From a delta to a star")
    ab, bc, ca = (page.given(f"z_{k}", sp.Symbol(f"Z_{k}"), 1, 30, "Ω") for k in ("ab", "bc", "ca"))
    a, b, c = sp.symbols("Z_a Z_b Z_c")
    pairs = [
        (arms, branch * rest / (branch + rest))
        for arms, branch, rest in ((a + b, ab, bc + ca), (b + c, bc, ca + ab), (c + a, ca, ab + bc))
    ]
    page.step(
        "Measure from a to b with c open. The star shows two arms in series, "
        "and the delta one branch in parallel with the other two.",
        *pairs[0],
    )
    page.step("Do the same for the other two pairs of terminals.", *pairs[1:])
    arms = sp.solve([sp.Eq(*pair) for pair in pairs], [a, b, c])
    return page.results("Solve the three equations.", {z: arms[z] for z in (a, b, c)}, ("Ω",) * 3)
