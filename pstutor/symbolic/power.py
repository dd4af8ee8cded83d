"""Derivations for power in a single-phase circuit."""

import sympy as sp
from sympy.simplify.fu import TR8

from ._derivation import Derivation, Page

__all__ = ["average_power", "complex_power", "correction", "instantaneous_power"]

_WT = sp.Symbol(r"\omega t", real=True)


def _waves(page: Page) -> tuple[sp.Expr, sp.Expr, sp.Symbol]:
    V, I = page.given("v", "|V|", 100, 400, "V"), page.given("i", "|I|", 1, 50, "A")
    phi = page.given("phi_deg", r"\varphi", -80, 80)
    return sp.sqrt(2) * V * sp.cos(_WT), sp.sqrt(2) * I * sp.cos(_WT - phi), phi


def instantaneous_power() -> Derivation:
    """p(t), split into a part that never reverses and a part that averages zero."""
    page = Page("Instantaneous power")
    v, i, phi = _waves(page)
    page.given("wt_deg", _WT, 0, 360)
    page.step(r"The current lags the voltage by $\varphi$.", ("v", v), ("i", i))
    i = page.step(
        "Split it into a part 90° behind the voltage and a part in step with it.",
        *("i", sp.expand(sp.expand_trig(i))),
    )
    p = page.step("Multiply by the voltage.", "p", "v\\,i", sp.expand(v * i))
    active, reactive = (f * sp.factor(TR8(p.coeff(f))) for f in (sp.cos(phi), sp.sin(phi)))
    return page.results(
        "The double-angle formulas turn the two terms into these.",
        {r"p_\mathrm{active}": active, r"p_\mathrm{reactive}": reactive},
        ("W", "W"),
    )


def average_power() -> Derivation:
    """P, by averaging p(t) over one cycle."""
    page = Page("Average power")
    v, i, _ = _waves(page)
    p = page.step("Start from the product of voltage and current.", "p", v * i)
    p = page.step("A product of two cosines is a sum of two.", "p", sp.expand(TR8(p)))
    return page.result(
        "Average over a cycle. The term at twice the frequency gives nothing.",
        r"P = \frac{1}{2\pi}\int_0^{2\pi} p\,d(\omega t)",
        sp.integrate(p, (_WT, 0, 2 * sp.pi)) / (2 * sp.pi),
        "W",
    )


def complex_power() -> Derivation:
    """P + jQ as a product of phasors."""
    page = Page("Complex power")
    V, I = (
        page.given("v", sp.Symbol("V"), -200, 200, "V"),
        page.given("i", sp.Symbol("I"), -9, 9, "A"),
    )
    size_v, size_i = sp.Symbol("|V|", positive=True), sp.Symbol("|I|", positive=True)
    alpha, beta = sp.symbols("alpha beta", real=True)
    v, i = size_v * sp.exp(sp.I * alpha), size_i * sp.exp(sp.I * beta)
    page.step(r"With these phasors the current lags by $\varphi = \alpha - \beta$.", (V, v), (I, i))
    p, q = size_v * size_i * sp.cos(alpha - beta), size_v * size_i * sp.sin(alpha - beta)
    s = page.step("Pack $P$ and $Q$ into one complex number.", "S", "P + jQ", p + sp.I * q)
    s = page.step("Euler's identity makes it one exponential.", "S", sp.expand(s.rewrite(sp.exp)))
    sizes = sp.solve([sp.Eq(V, v), sp.Eq(I.conjugate(), i.conjugate())], [size_v, size_i])
    return page.result(
        "The current's angle has a minus sign, so it is the conjugate $I^*$ that appears.",
        *("S", s.subs(sizes), "VA"),
    )


def correction() -> Derivation:
    """The capacitor that raises a lagging power factor."""
    page = Page("Power-factor correction")
    P = page.given("p", "P", 10, 500, "kW")
    old = page.given("pf_old", r"\mathrm{pf}_1", 0.5, 0.8)
    new = page.given("pf_new", r"\mathrm{pf}_2", 0.85, 0.99)
    before, after = (P * sp.tan(sp.acos(pf)) for pf in (old, new))
    page.step(
        "In the power triangle, $Q$ is $P$ times the tangent.", "Q_1", r"P\tan\varphi_1", before
    )
    page.step("A capacitor leaves $P$ as it is.", "Q_2", r"P\tan\varphi_2", after)
    return page.result(
        "It must supply the difference.", "Q_C", sp.collect(before - after, P), "kvar"
    )
