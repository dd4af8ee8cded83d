"""Derivations for synchronous machines and loads."""

import sympy as sp

from ._derivation import Derivation, Page

__all__ = [
    "induced_emf",
    "load_impedance",
    "power_angle",
    "power_angle_with_resistance",
    "salient_power",
]


def induced_emf() -> Derivation:
    """The rms emf of one phase, from Faraday's law."""
    page = Page("The emf of one phase")
    N = page.given("turns", "N", 5, 200)
    flux = page.given("flux_wb", r"\Phi", 0.1, 8, "Wb")
    k_w = page.given("k_w", "k_w", 0.8, 1)
    f = page.given("frequency_hz", "f", 16, 60, "Hz")
    t = sp.Symbol("t", real=True)
    linkage = page.step(
        "As the poles pass, the flux linkage of the phase rises and falls.",
        r"\psi",
        k_w * N * flux * sp.cos(2 * sp.pi * f * t),
    )
    e = page.step("Apply Faraday's law.", "e", r"-\frac{d\psi}{dt}", -sp.diff(linkage, t))
    peak = e.subs(t, 1 / (4 * f))
    return page.result(
        r"The rms value is the peak over $\sqrt2$. The constant $\sqrt2\,\pi$ is 4.44.",
        "E",
        peak / sp.sqrt(2),
        "V",
    )


def power_angle() -> Derivation:
    """P and Q at the terminals of a round-rotor generator, against its load angle."""
    page = Page("Power against load angle")
    E = page.given("e", "E", 0.5, 2.5, "pu")
    V = page.given("v", "V", 0.9, 1.1, "pu")
    X = page.given("x", "X_s", 0.2, 2, "pu")
    delta = page.given("delta_deg", "delta", -170, 170)
    emf = page.step(
        r"Put $V$ at 0°. The emf leads it by $\delta$.",
        r"E\angle\delta",
        E * sp.cos(delta) + sp.I * E * sp.sin(delta),
    )
    a, b = ((emf - V) / (sp.I * X)).as_real_imag()
    I = page.step(
        "The difference between them drives the current.",
        *("I", r"\frac{E\angle\delta - V}{jX_s}", a + sp.I * b),
    )
    S = page.step("The terminals deliver this power.", "S", "VI^*", sp.expand(V * sp.conjugate(I)))
    P, Q = S.as_real_imag()
    return page.results("Take the real and imaginary parts.", {"P": P, "Q": Q}, ("pu", "pu"))


def power_angle_with_resistance() -> Derivation:
    """P and Q at the terminals of a generator whose winding has resistance."""
    page = Page("Power against load angle, with resistance")
    E = page.given("e", "E", 0.5, 2.5, "pu")
    V = page.given("v", "V", 0.9, 1.1, "pu")
    R = page.given("r", sp.Symbol("R", nonnegative=True), 0.01, 0.5, "pu")
    X = page.given("x", "X_s", 0.2, 2, "pu")
    delta = page.given("delta_deg", "delta", -170, 170)
    I = page.step(
        "The whole impedance now limits the current.",
        "I",
        (E * sp.cos(delta) + sp.I * E * sp.sin(delta) - V) / (R + sp.I * X),
    )
    size = R**2 + X**2
    top = V * sp.conjugate(sp.numer(I)) * sp.denom(I)
    page.step("Form $VI^*$, and make its denominator real.", "S", top / size)
    P, Q = (V * sp.collect(part, [R, X]) for part in sp.expand(top / V).as_real_imag())
    return page.results(
        "Take the real and imaginary parts.", {"P": P / size, "Q": Q / size}, ("pu", "pu")
    )


def salient_power() -> Derivation:
    """The two terms of a salient-pole machine's power, from its two axes."""
    page = Page("The power of a salient-pole machine")
    E = page.given("e", "E", 0.5, 2.5, "pu")
    V = page.given("v", "V", 0.9, 1.1, "pu")
    X_d = page.given("x_d", "X_d", 0.9, 1.5, "pu")
    X_q = page.given("x_q", "X_q", 0.5, 0.9, "pu")
    delta = page.given("delta_deg", "delta", -170, 170)
    I_d, I_q = sp.symbols("I_d I_q", real=True)
    V_d, V_q = V * sp.sin(delta), V * sp.cos(delta)
    across, along = (V_d, X_q * I_q), (V_q, E - X_d * I_d)
    page.step(
        "Resolve $V$ along the emf and across it. Each part of the current has its own reactance.",
        ("V_q", *along),
        ("V_d", *across),
    )
    currents = sp.solve([sp.Eq(*across), sp.Eq(*along)], [I_d, I_q])
    page.step("Solve for the two currents.", *currents.items())
    P = page.step(
        "Each axis contributes its voltage times its current.",
        *("P", "V_d I_d + V_q I_q", sp.expand((V_d * I_d + V_q * I_q).subs(currents))),
    )
    reluctance, field = P.as_independent(E, as_Add=True)
    double = sp.sin(2 * delta)
    return page.results(
        r"One term needs the field. The others join, since $2\sin\delta\cos\delta = \sin 2\delta$.",
        {
            r"P_\mathrm{field}": field,
            r"P_\mathrm{rel}": sp.factor(reluctance / sp.expand_trig(double)) * double,
        },
        ("pu", "pu"),
    )


def load_impedance() -> Derivation:
    """The star impedance that takes a given three-phase power at a given line voltage."""
    page = Page("A load as an impedance")
    P = page.given("p", "P", 0.1, 50, "MW")
    Q = page.given("q", "Q", -20, 30, "Mvar")
    V = page.given("v", "V", 0.4, 132, "kV")
    V_phase = page.step("One phase of a star has this voltage.", r"V_\mathrm{ph}", V / sp.sqrt(3))
    I = page.step(
        "It takes a third of the power, and $S = VI^*$.",
        *("I", r"\left(\frac{S/3}{V_\mathrm{ph}}\right)^*"),
        sp.conjugate((P + sp.I * Q) / V_phase / 3),
    )
    return page.result("Divide the voltage by the current.", "Z_Y", V_phase / I, "Ω")
