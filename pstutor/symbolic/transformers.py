"""Derivations for transformers."""

import sympy as sp

from ._derivation import Derivation, Page, latex

__all__ = ["autotransformer_mva", "coupled_coils", "refer", "tap_pi", "three_winding_star"]


def refer() -> Derivation:
    """An impedance seen through an ideal transformer."""
    page = Page("Referring an impedance")
    Z = page.given("z", sp.Symbol("Z_2"), 0.01, 50, "Ω")
    n = page.given("n", "n", 0.1, 30)
    I_2 = sp.Symbol("I_2")
    V_2 = page.step("Side 2 feeds an impedance.", "V_2", Z * I_2)
    V_1 = page.step("Every turn has the same voltage.", "V_1", "nV_2", n * V_2)
    I_1 = page.step("The ampere-turns of the two windings cancel.", "I_1", I_2 / n)
    return page.result("Side 1 sees the ratio $V_1/I_1$.", "Z_2'", V_1 / I_1, "Ω")


def coupled_coils() -> Derivation:
    """The T of leakage and magnetising inductances that stands for two coupled coils."""
    page = Page("From coupled coils to a T")
    L_1 = page.given("l_1", "L_1", 40, 45, "H")
    L_2 = page.given("l_2", "L_2", 10, 11, "H")
    M = page.given("m", "M", 19, 20, "H")
    n = page.given("n", "n", 1.95, 2)
    I_1, I_2, I_2r, L_a, L_b, L_m = sp.symbols("I_1 I_2 I_{2}' L_a L_b L_m")
    psi_1, psi_2 = L_1 * I_1 - M * I_2, M * I_1 - L_2 * I_2
    page.step(
        r"$I_1$ flows in and $I_2$ flows out. Each coil's emf is $j\omega$ times its flux linkage.",
        (r"\psi_1", psi_1),
        (r"\psi_2", psi_2),
    )
    coils = [sp.expand(psi.subs(I_2, n * I_2r)) for psi in (psi_1, n * psi_2)]
    names = (r"\psi_1", r"n\psi_2")
    page.step("Refer side 2 to side 1, with $I_2 = nI_2'$.", *zip(names, coils, strict=True))
    tee = [L_a * I_1 + L_m * (I_1 - I_2r), L_m * (I_1 - I_2r) - L_b * I_2r]
    page.step(
        "A T with the arms $L_a$ and $L_b$, and the leg $L_m$, has these linkages.",
        *zip(names, tee, strict=True),
    )
    gaps = [sp.diff(a - b, I) for a, b in zip(coils, tee, strict=True) for I in (I_1, I_2r)]
    found = sp.solve(gaps, [L_a, L_b, L_m])
    return page.results(
        "Make the two agree for all currents.", {L: found[L] for L in (L_a, L_b, L_m)}, ("H",) * 3
    )


def autotransformer_mva() -> Derivation:
    """The rating of two windings, once they are joined in series."""
    page = Page("The rating of an autotransformer")
    S = page.given("mva", "S", 0.01, 500, "MVA")
    V_c = page.given("kv_common", r"V_\mathrm{com}", 1, 275, "kV")
    V_s = page.given("kv_series", r"V_\mathrm{ser}", 1, 132, "kV")
    I = page.step(
        "The HV current passes through the series winding, which keeps its rated current.",
        *(r"I_\mathrm{HV}", S / V_s),
    )
    V = page.step("The HV terminal has the voltages of both windings.", r"V_\mathrm{HV}", V_c + V_s)
    return page.result("Multiply the two.", r"S_\mathrm{auto}", V * I, "MVA")


def three_winding_star() -> Derivation:
    """The arms of a three-winding transformer's star, by Cramer's rule."""
    page = Page("The star of a three-winding transformer")
    tests = sp.Matrix(
        [page.given(f"z_{k}", sp.Symbol(f"Z_{{{k}}}"), 0.02, 0.3, "pu") for k in ("ps", "pt", "st")]
    )
    arms = Z_p, Z_s, Z_t = sp.symbols("Z_p Z_s Z_t")
    sums = sp.Matrix([Z_p + Z_s, Z_p + Z_t, Z_s + Z_t])
    page.step(
        "Each test leaves one arm open, and measures the other two in series.",
        *zip(tests, sums, strict=True),
    )
    K = sums.jacobian(arms)
    page.step("Write that as one equation.", latex(K) + latex(sp.Matrix(arms)), tests)
    replaced = [K[:, :k].row_join(tests).row_join(K[:, k + 1 :]) for k in range(3)]
    page.step(
        "Cramer's rule: put the measurements in one arm's column, and divide the determinants.",
        (r"\Delta", r"\det" + latex(K), K.det()),
        (r"\Delta_p", r"\det" + latex(replaced[0]), replaced[0].det()),
    )
    found = {arm: sp.together(m.det() / K.det()) for arm, m in zip(arms, replaced, strict=True)}
    return page.results(r"So $Z_p = \Delta_p/\Delta$, and likewise the others.", found, ("pu",) * 3)


def tap_pi() -> Derivation:
    """The π that stands for an admittance behind an ideal transformer of ratio t:1."""
    page = Page("The π of an off-nominal tap")
    Y = page.given("y", sp.Symbol("Y"), -10, 10, "pu")
    t = page.given("tap", "t", 0.85, 1.15)
    V_1, V_2, Y_12, Y_1, Y_2 = sp.symbols("V_1 V_2 Y_12 Y_1 Y_2")
    I_2 = page.step(
        "Side 1 has the tap, so $Y$ lies between $V_1/t$ and $V_2$. This current enters side 2.",
        *("I_2", Y * (V_2 - V_1 / t)),
    )
    I_1 = page.step("It comes out of side 1, divided by $t$.", "I_1", "-I_2/t", sp.expand(-I_2 / t))
    pi = [Y_1 * V_1 + Y_12 * (V_1 - V_2), Y_2 * V_2 + Y_12 * (V_2 - V_1)]
    page.step(
        "A π with the series arm $Y_{12}$ and the shunts $Y_1$ and $Y_2$ takes these currents.",
        *zip(("I_1", "I_2"), pi, strict=True),
    )
    gaps = [sp.diff(a - b, V) for a, b in zip((I_1, I_2), pi, strict=True) for V in (V_1, V_2)]
    found = sp.solve(gaps, [Y_12, Y_1, Y_2])
    return page.results(
        "Make the two agree for all voltages.",
        {arm: sp.factor(found[arm]) for arm in (Y_12, Y_1, Y_2)},
        ("pu",) * 3,
    )
