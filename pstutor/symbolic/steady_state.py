"""Derivations for steady-state and voltage stability."""

import sympy as sp

from ._derivation import Derivation, Page

__all__ = [
    "load_voltages",
    "nose_point",
    "power_limit",
    "stalling_voltage",
    "swing_frequency_hz",
    "transfer_reactance",
]


def power_limit() -> Derivation:
    """The peak of the power-angle curve, from the current in a reactance."""
    page = Page("The steady-state power limit")
    E = page.given("e", "E", 0.8, 2.5, "pu")
    V = page.given("v", "V", 0.8, 1.2, "pu")
    X = page.given("x", "X", 0.2, 2, "pu")
    delta = sp.Symbol("delta", real=True)
    I = page.step(
        r"The emf leads the bus by $\delta$, and their difference drives the current.",
        *(
            "I",
            r"\frac{E\angle\delta - V}{jX}",
            sp.expand_complex((E * sp.exp(sp.I * delta) - V) / (sp.I * X)),
        ),
    )
    P = page.step(
        "The reactance takes no power, so what arrives is what was sent.",
        *("P", r"\mathrm{Re}(VI^*)", sp.re(V * sp.conjugate(I))),
    )
    slope = page.step(
        "Its slope is the synchronising coefficient.", "P_s", r"\frac{dP}{d\delta}", P.diff(delta)
    )
    peak = min(sp.solve(slope, delta), key=abs)
    peak = page.step("The slope first falls to zero at this angle.", delta, abs(peak))
    return page.result(
        "The power there is the limit.", r"P_\mathrm{max}", P.subs(delta, peak), "pu"
    )


def swing_frequency_hz() -> Derivation:
    """The frequency of small swings, from the swing equation made linear."""
    page = Page("The frequency of small swings")
    P_s = page.given("p_sync", "P_s", 0.2, 3, "pu/rad")
    H = page.given("h", "H", 2, 9, "s")
    f = page.given("frequency_hz", "f", 50, 60, "Hz")
    t, a, f_n, y = sp.symbols("t a f_n y", positive=True)
    inertia = H / (sp.pi * f)
    page.step(
        r"Nudge the rotor $y$ radians ahead. It then sends $P_s y$ more than the turbine gives, "
        "and that slows it.",
        *(r"\frac{H}{\pi f}\,\frac{d^2y}{dt^2}", -P_s * y),
    )
    page.step("That is a mass on a spring, so try a cosine.", *(y, r"a\cos(2\pi f_n t)"))
    trial = a * sp.cos(2 * sp.pi * f_n * t)
    left = page.step(
        "Put it in, and cancel the cosine from both sides.",
        P_s,
        -inertia * trial.diff(t, 2) / trial,
    )
    (root,) = sp.solve(sp.Eq(left, P_s), f_n)
    tidy = sp.sqrt(root**2, evaluate=False)
    return page.result("Solve for the frequency.", f_n, tidy, "Hz")


def transfer_reactance() -> Derivation:
    """The reactance between the ends of a T, from the current into a short at its far end."""
    page = Page("Transfer reactance past a shunt")
    X_1 = page.given("x_1", "X_1", 0.1, 2, "pu")
    X_2 = page.given("x_2", "X_2", 0.1, 2, "pu")
    X_s = page.given("x_shunt", sp.Symbol(r"X_\mathrm{sh}", real=True), 0.1, 5, "pu")
    I = sp.Symbol("I", positive=True)
    V = page.step(
        "Short the far end, and let $I$ flow there. That fixes the middle voltage.",
        "V_m",
        sp.I * X_2 * I,
    )
    I_1 = page.step(
        "The near arm carries that current and the shunt's.", "I_1", I + V / (sp.I * X_s)
    )
    E = page.step("Add its drop to reach the emf.", "E", sp.I * X_1 * I_1 + V)
    return page.result(
        "The transfer reactance is $E/(jI)$.", "X_{12}", sp.expand(E / (sp.I * I)), "pu"
    )


def _load_equation(page: Page, E: sp.Expr, X: sp.Expr, P: sp.Expr, Q: sp.Expr) -> sp.Poly:
    """The quadratic in V² that a load behind a reactance obeys."""
    V = sp.Symbol("V", positive=True)
    drop = page.step(
        "Take the load's voltage as reference. Its current is $(P - jQ)/V$; add the drop in $X$.",
        *(r"E\angle\delta", sp.expand(V + sp.I * X * (P - sp.I * Q) / V)),
    )
    quartic = sp.Poly(sp.expand((sp.re(drop) ** 2 + sp.im(drop) ** 2 - E**2) * V**2), V)
    _, _, b, _, c = quartic.all_coeffs()
    page.step(
        "Square the magnitudes of both sides, to leave $V^4 - bV^2 + c = 0$.",
        *(("b", -b), ("c", sp.factor(c))),
    )
    return quartic


def load_voltages() -> Derivation:
    """The two voltages of a constant-power load, from the drop across its reactance."""
    page = Page("The two voltages of a load")
    E = page.given("e", "E", 1, 1.2, "pu")
    X = page.given("x", "X", 0.1, 0.3, "pu")
    P = page.given("p", "P", 0.2, 0.8, "pu")
    Q = page.given("q", "Q", -0.3, 0.4, "pu")
    _, _, b, _, c = _load_equation(page, E, X, P, Q).all_coeffs()
    u, B, C = sp.symbols("u b c", positive=True)
    lower, upper = (
        sp.sqrt(root.subs({B: -b, C: sp.factor(c)})) for root in sp.solve(u**2 - B * u + C, u)
    )
    return page.results(
        "It is a quadratic in $V^2$, with two roots.",
        {r"V_\mathrm{upper}": upper, r"V_\mathrm{lower}": lower},
        ("pu", "pu"),
    )


def nose_point() -> Derivation:
    """The nose of the P-V curve, where the two voltages of a load become one."""
    page = Page("The nose point")
    E = page.given("e", "E", 0.9, 1.3, "pu")
    X = page.given("x", "X", 0.1, 1, "pu")
    pf = page.given("pf", r"\mathrm{pf}", 0.6, 0.99)
    P, S = sp.symbols("P S", positive=True)
    Q, phi = sp.Symbol("Q", real=True), sp.Symbol("varphi", real=True)
    _, _, b, _, c = _load_equation(page, E, X, P, Q).all_coeffs()
    polar = {P: S * sp.cos(phi), Q: S * sp.sin(phi)}
    b, root_c = -b.subs(polar), sp.sqrt(sp.trigsimp(c.subs(polar)))
    page.step(
        r"The two roots for $V^2$ meet when $b = 2\sqrt{c}$. Write $P + jQ$ as $S\angle\varphi$.",
        *(b, 2 * root_c),
    )
    (limit,) = sp.solve(sp.Eq(b, 2 * root_c), S)
    power, square = limit * sp.cos(phi), sp.factor(b.subs(S, limit) / 2)
    page.step(
        r"Solve for $S$. Then $P = S\cos\varphi$, and the double root is $V^2 = b/2$.",
        *((r"P_\mathrm{nose}", power), (r"V_\mathrm{nose}^2", square)),
    )
    lagging = {phi: sp.acos(pf)}
    return page.results(
        r"For a lagging load, $\cos\varphi$ is the power factor, and $\sin\varphi$ is positive.",
        {
            r"P_\mathrm{nose}": power.subs(lagging),
            r"V_\mathrm{nose}": sp.sqrt(square.subs(lagging), evaluate=False),
        },
        ("pu", "pu"),
    )


def stalling_voltage() -> Derivation:
    """The voltage at which an induction motor stalls, from its series circuit."""
    page = Page("The stalling voltage of an induction motor")
    P = page.given("p", "P", 0.2, 1, "pu")
    X = page.given("x", "X", 0.1, 0.6, "pu")
    V, R = sp.symbols("V R", positive=True)
    power = page.step(
        "The rotor is a resistance $R$, which falls as the slip grows, behind the reactance $X$.",
        *(P, V**2 * R / (R**2 + X**2)),
    )
    (best,) = sp.solve(power.diff(R), R)
    most = page.step(
        "The power peaks at one slip.", (R, best), (r"P_\mathrm{max}", power.subs(R, best))
    )[1]
    (stall,) = sp.solve(sp.Eq(most, P), V)
    return page.result(
        "The motor stalls when that peak sinks to its load.",
        *(r"V_\mathrm{stall}", sp.sqrt(stall**2, evaluate=False), "pu"),
    )
