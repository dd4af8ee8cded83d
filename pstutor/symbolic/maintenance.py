"""Derivations for maintenance."""

import sympy as sp

from ._derivation import Derivation, Page

__all__ = ["cheapest_interval", "insulation_at", "replacement_cost"]


def insulation_at() -> Derivation:
    """The temperature correction, from the same share of resistance being lost for each degree."""
    page = Page("Insulation resistance and temperature")
    R_1 = page.given("megohm", "R_1", 10, 2000, "MΩ")
    T_1 = page.given("from_c", "T_1", 0, 70, "°C")
    T_2 = page.given("to_c", "T_2", 0, 70, "°C")
    H = page.given("halving_c", "H", 8, 15, "°C")
    T, (k, R) = sp.Symbol("T", real=True), sp.symbols("k R", positive=True)
    slope = page.step(
        "Each degree takes away the same share $k$ of the resistance.", r"\frac{dR}{dT}", -k * R
    )
    solved = sp.integrate(slope / R, (T, T_1, T))
    page.step("Divide by $R$, and integrate from $T_1$.", r"\ln\frac{R}{R_1}", sp.factor(solved))
    (share,) = sp.solve(sp.Eq(solved.subs(T, T_1 + H), sp.log(sp.Rational(1, 2))), k)
    page.step(
        "A rise of $H$ degrees halves it, which fixes $k$.", k, sp.latex(share, ln_notation=True)
    )
    doublings = sp.factor(solved.subs({T: T_2, k: share}) / sp.log(2))
    return page.result("At $T_2$, undo the logarithm.", "R_2", R_1 * 2**doublings, "MΩ")


def _lamps(page: Page) -> tuple[sp.Symbol, ...]:
    return (
        page.given("eta", "eta", 2000, 20000, "h"),
        page.given("shape", "beta", 1.5, 6),
        page.given("bulk_cost", "c_b", 1, 10),
        page.given("spot_cost", "c_s", 10, 40),
    )


def replacement_cost() -> Derivation:
    """The cost per hour of one lamp, from the failures that fall between bulk changes."""
    page = Page("The cost of a replacement interval")
    T = page.given("interval", "T", 1000, 10000, "h")
    eta, beta, c_b, c_s = _lamps(page)
    t = sp.Symbol("t", positive=True)
    alive = page.step("This share of lamps survives to age $t$.", "S", sp.exp(-((t / eta) ** beta)))
    rate = page.step(
        "The survivors fail at this rate.",
        *(r"\lambda", r"-\frac{1}{S}\frac{dS}{dt}", -alive.diff(t) / alive),
    )
    integral, u = sp.integrate(sp.powsimp(sp.expand(rate)), (t, 0, T)), sp.Dummy(positive=True)
    failures = page.step(
        "While few have failed, nearly every lamp is of age $t$. Count the failures up to $T$.",
        *("n", r"\int_0^T \lambda\,dt", sp.powsimp(integral.subs(T, eta * u)).subs(u, T / eta)),
    )
    return page.result(
        "Each interval costs one bulk change and $n$ spot changes. Divide by its length.",
        *("C", (c_b + c_s * failures) / T),
    )


def cheapest_interval() -> Derivation:
    """The interval at which the cost of replacement stops falling."""
    page = Page("The cheapest replacement interval")
    eta, beta, c_b, c_s = _lamps(page)
    T, n = sp.symbols("T n", positive=True)
    failures = (T / eta) ** beta
    cost = page.step("The cost per hour.", "C", (c_b + c_s * failures) / T)
    slope = sp.expand((T**2 * cost.diff(T)).xreplace({failures: n}))
    page.step(
        r"At the least cost its slope is zero. Write $n$ for $(T/\eta)^\beta$.",
        *(r"T^2\,\frac{dC}{dT}", sp.collect(slope, c_s * n), "0"),
    )
    (best,) = sp.solve(slope, n)
    page.step("So change in bulk when the failures per lamp reach this.", n, best)
    return page.result(
        r"Turn that back into a time: $T = \eta\,n^{1/\beta}$.",
        *(T, eta * sp.Pow(best, 1 / beta, evaluate=False), "h"),
    )
