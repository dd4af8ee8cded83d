"""Derivations for distribution feeders."""

import sympy as sp

from ._derivation import Derivation, Page

__all__ = ["capacitor_mvar", "load_centre", "voltage_drop"]


def _vector(names: str, **facts: bool) -> sp.Matrix:
    return sp.Matrix(sp.symbols(names, **facts))


def voltage_drop() -> Derivation:
    """The drop along a short line, to first order in the current."""
    page = Page("The approximate voltage drop")
    I = page.given("i", "I", 10, 200, "A")
    R, X = page.given("r", "R", 0.5, 5, "Ω"), page.given("x", "X", 0.5, 5, "Ω")
    phi = page.given("phi_deg", sp.Symbol("varphi", real=True), -60, 60)
    V = sp.Symbol("V_r", positive=True)
    drop = I * (R + sp.I * X) * (sp.cos(phi) - sp.I * sp.sin(phi))
    page.step("Take $V_r$ as the reference. The current lags it by φ.", "V_s", V + drop)
    along, across = (I * part for part in sp.expand(drop / I).as_real_imag())
    u, w, k = sp.symbols("u w k", real=True)
    page.step("Split the drop: $u$ along $V_r$, and $w$ across it.", (u, along), (w, across))
    size = page.step("By Pythagoras:", "|V_s|", sp.sqrt((V + u) ** 2 + w**2))
    scaled = size.subs({u: k * u, w: k * w})
    terms = [sp.expand(scaled.diff(k, n).subs(k, 0) / sp.factorial(n)) for n in range(3)]
    page.step(
        "Both are small beside $V_r$, so expand in a Taylor series, to second order.",
        *("|V_s| - V_r", sum(terms) - V),
    )
    return page.result(
        "The part across hardly changes the length. Keep only the first-order term.",
        *(r"\Delta V", terms[1].subs(u, along), "V"),
    )


def capacitor_mvar() -> Derivation:
    """The fixed capacitor that saves most energy, at the end of two sections."""
    page = Page("The best size for a fixed capacitor")
    R = page.given("r_ohm", _vector("R_1 R_2", positive=True), 0.5, 5, "Ω")
    Q = page.given("mvar", _vector("Q_1 Q_2", positive=True), 0.2, 2, "Mvar")
    mean = page.given("load_factor", sp.Symbol(r"\mathrm{LF}", positive=True), 0.2, 1)
    Q_c, V, k = sp.symbols("Q_c V k", positive=True)

    def loss(capacitor: sp.Expr) -> sp.Expr:
        return sum(r * (k * q - capacitor) ** 2 for r, q in zip(R, Q, strict=True)) / V**2

    page.step(
        "Two sections lead to the capacitor. At $k$ times the peak load, their reactive power "
        "causes this loss.",
        *("P_Q", loss(Q_c)),
    )
    gain = sp.Poly((loss(0) - loss(Q_c)) * V**2, Q_c)
    tidy = Q_c * sp.factor(gain.nth(1)) - Q_c**2 * -gain.nth(2)
    saving = page.step("Subtract it from the loss with no capacitor.", r"\Delta P", tidy / V**2)
    average = page.step(
        "The saving is linear in $k$, and the mean of $k$ is the load factor.",
        *(r"\Delta P_\mathrm{mean}", saving.subs(k, mean)),
    )
    (best,) = sp.solve(sp.diff(average, Q_c), Q_c)
    return page.result("It is greatest where its derivative is zero.", Q_c, sp.factor(best), "Mvar")


def load_centre() -> Derivation:
    """The place with the least sum of load times distance squared, for three loads."""
    page = Page("The load centre")
    P = page.given("kw", _vector("P_1:4", positive=True), 5, 50, "kW")
    xs = page.given("x", _vector("x_1:4", real=True), -500, 500)
    ys = page.given("y", _vector("y_1:4", real=True), -500, 500)
    x, y = sp.symbols("x y", real=True)
    terms = [P[n] * ((x - xs[n]) ** 2 + (y - ys[n]) ** 2) for n in range(3)]
    page.step(
        "Put the transformer at $(x, y)$. Score each load by its size times its distance squared.",
        *("M_1", terms[0]),
    )
    slopes = [sum(sp.factor(sp.diff(term, u)) for term in terms) for u in (x, y)]
    page.step(
        "Where the total score $M$ of three loads is least, both its slopes are zero.",
        *((rf"\partial M/\partial {u}", s, 0) for u, s in zip("xy", slopes, strict=True)),
    )
    return page.results(
        "Solve them: this is the loads' centre of gravity.", sp.solve(slopes, [x, y])
    )
