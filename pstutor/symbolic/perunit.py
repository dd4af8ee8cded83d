"""Derivations for the per-unit system."""

import sympy as sp

from ._derivation import Derivation, Page

__all__ = [
    "base_current_ka",
    "base_impedance_ohm",
    "base_kv_beyond",
    "change_base",
    "seen_from_secondary",
]


def base_current_ka() -> Derivation:
    """Base current of a three-phase system, from the power of one phase."""
    page = Page("Three-phase base current")
    S = page.given("mva", "S_b", 1, 500, "MVA")
    V = page.given("kv", "V_b", 0.4, 400, "kV")
    I = sp.Symbol("I_b", positive=True)
    V_phase = page.step("Each phase of a star has this voltage.", r"V_\mathrm{ph}", V / sp.sqrt(3))
    power = page.step(
        "The base power is that of all three phases.", S, r"3V_\mathrm{ph}I_b", 3 * V_phase * I
    )
    (current,) = sp.solve(sp.Eq(S, power), I)
    return page.result("Solve for the current.", I, current, "kA")


def base_impedance_ohm() -> Derivation:
    """Base impedance of a three-phase system, from Ohm's law in one phase."""
    page = Page("Base impedance")
    S = page.given("mva", "S_b", 1, 500, "MVA")
    V = page.given("kv", "V_b", 0.4, 400, "kV")
    V_phase = page.step("Take one phase of the star.", r"V_\mathrm{ph}", V / sp.sqrt(3))
    I = page.step(
        "It carries a third of the base power.",
        "I_b",
        r"\frac{S_b/3}{V_\mathrm{ph}}",
        S / 3 / V_phase,
    )
    return page.result(
        r"Ohm's law gives $Z_b = V_\mathrm{ph}/I_b$, and the $\sqrt3$ cancels.",
        "Z_b",
        V_phase / I,
        "Ω",
    )


def change_base() -> Derivation:
    """A per-unit impedance on a new base, from the fact that its ohms do not change."""
    page = Page("Change of base")
    Z = page.given("z", sp.Symbol(r"Z_\mathrm{old}"), 0.01, 2, "pu")
    S_old = page.given("mva_old", r"S_\mathrm{old}", 1, 500, "MVA")
    V_old = page.given("kv_old", r"V_\mathrm{old}", 3, 400, "kV")
    S_new = page.given("mva_new", r"S_\mathrm{new}", 1, 500, "MVA")
    V_new = page.given("kv_new", r"V_\mathrm{new}", 3, 400, "kV")
    Z_new = sp.Symbol(r"Z_\mathrm{new}")
    ohms = r"Z_\Omega"
    before = page.step("Ohms are per unit times the base $V^2/S$.", ohms, Z * V_old**2 / S_old)
    after = page.step("The same holds on the new base.", ohms, Z_new * V_new**2 / S_new)
    page.step("The equipment has not changed, so neither have its ohms.", after, before)
    (solved,) = sp.solve(sp.Eq(after, before), Z_new)
    return page.result("Solve for the new per-unit value.", Z_new, solved, "pu")


def seen_from_secondary() -> Derivation:
    """The per-unit value of an impedance is the same from both sides of a transformer."""
    page = Page("One impedance, seen from both sides of a transformer")
    Z = page.given("z_ohm", sp.Symbol("Z_1"), 1, 50, "Ω")
    S = page.given("mva", "S_b", 1, 500, "MVA")
    V_1 = page.given("kv_1", "V_1", 33, 400, "kV")
    V_2 = page.given("kv_2", "V_2", 3, 33, "kV")
    page.step(
        "On side 1, divide the ohms by that side's base.", r"Z_\mathrm{pu,1}", Z / (V_1**2 / S)
    )
    Z_2 = page.step(
        "From side 2 the ohms look different, by the turns ratio squared.",
        "Z_2",
        Z * (V_2 / V_1) ** 2,
    )
    Z_b2 = page.step("The base voltage there follows the same ratio.", "Z_{b2}", V_2**2 / S)
    return page.result(
        "Divide. $V_2$ cancels, and leaves the value of step 1.",
        r"Z_\mathrm{pu,2}",
        Z_2 / Z_b2,
        "pu",
    )


def base_kv_beyond() -> Derivation:
    """Base voltages through two transformers, from the wish that neither ratio should appear."""
    page = Page("Base voltages through a chain of transformers")
    V_b1 = page.given("kv", "V_{b1}", 3, 400, "kV")
    near = page.given("near_kv", sp.Matrix(sp.symbols("U_1 U_2", positive=True)), 3, 400, "kV")
    far = page.given("far_kv", sp.Matrix(sp.symbols("W_1 W_2", positive=True)), 3, 400, "kV")
    V_1, V_b2, V_b3 = sp.symbols("V_1 V_{b2} V_{b3}", positive=True)
    V_2 = page.step(
        "The first ideal transformer, rated $U_1$ to $W_1$, turns the voltage $V_1$ into this.",
        "V_2",
        V_1 * far[0] / near[0],
    )
    page.step(
        "It vanishes from the circuit if its two sides have the same per-unit voltage.",
        V_1 / V_b1,
        r"\frac{V_2}{V_{b2}}",
        V_2 / V_b2,
    )
    (second,) = sp.solve(sp.Eq(V_1 / V_b1, V_2 / V_b2), V_b2)
    page.step("Solve for the base of zone 2. The actual voltage cancels.", V_b2, second)
    (third,) = sp.solve(sp.Eq(V_2 / V_b2, V_2 * far[1] / near[1] / V_b3), V_b3)
    page.step("Ask the same of the second transformer, rated $U_2$ to $W_2$.", V_b3, third)
    return page.result(
        "Put in $V_{b2}$. Each transformer multiplies the base by its own rated ratio.",
        V_b3,
        third.subs(V_b2, second),
        "kV",
    )
