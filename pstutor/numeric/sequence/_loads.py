"""Unequal star and delta loads on a balanced supply."""

from dataclasses import dataclass

import numpy as np

from pstutor.working import (
    Complex,
    NoSolutionError,
    Result,
    Table,
    Working,
    check,
    polar,
    put,
    step,
    tex,
)

from .._single import single
from ..threephase import balanced
from ._components import components, forward_step, one_set


@dataclass(frozen=True, repr=False, eq=False)
class UnbalancedLoad(Result):
    """Currents in A: of lines a, b and c, and of the arms (for a delta: ab, bc and ca).

    ``star_point_volts`` is measured from the supply's neutral, and is None for a delta.
    """

    z_ohm: np.ndarray
    z_neutral_ohm: complex | None
    supply_volts: np.ndarray
    arm_current_a: np.ndarray
    line_current_a: np.ndarray
    star_point_volts: complex | None

    def _tables(self) -> list[Table]:
        currents = {"Line current": self.line_current_a}
        if self.star_point_volts is None:
            title, note = "Unbalanced delta", "The arms are ab, bc and ca."
            currents["Arm current"] = self.arm_current_a
        else:
            title = "Unbalanced star"
            note = f"The star point is at {polar(self.star_point_volts)} V."
        rows = [(name, *map(polar, [*i, *components(i)])) for name, i in currents.items()]
        return [Table(title, ("Amperes", *"abc", "Zero", "Positive", "Negative"), rows, note)]

    def working(self) -> Working:
        """The currents by Kirchhoff's laws, then their components."""
        v, z, arm, v_n = self.supply_volts, self.z_ohm, self.arm_current_a, self.star_point_volts
        names = ("ab", "bc", "ca") if v_n is None else "abc"
        ohms_law = step(
            "Divide the voltage across each arm by its impedance.",
            *(
                (
                    f"I_{{{name}}}",
                    rf"\frac{{V_{{{name}}}{' - V_n' * bool(v_n)}}}{{Z_{{{name}}}}}",
                    put(r"\frac{@}{@}", v[k] - (v_n or 0), tex(z[k]), form=polar),
                    tex(arm[k], "A", form=polar),
                )
                for k, name in enumerate(names)
            ),
        )
        if v_n is None:
            lines = step(
                "Each line feeds one arm and takes back the current of another.",
                *(
                    (
                        f"I_{'abc'[k]}",
                        f"I_{{{names[k]}}} - I_{{{names[k - 1]}}}",
                        tex(self.line_current_a[k], "A", form=polar),
                    )
                    for k in range(3)
                ),
            )
            steps = [ohms_law, lines]
        elif self.z_neutral_ohm == 0:
            steps = [step("The star point is held at the supply's neutral.", "V_n", "0"), ohms_law]
        else:
            earthed = self.z_neutral_ohm is not None
            total = np.sum(1 / z) + (1 / self.z_neutral_ohm if self.z_neutral_ohm else 0)
            point = step(
                "The currents into the star point add up to zero, which fixes its voltage.",
                "V_n",
                rf"\frac{{Y_aV_a + Y_bV_b + Y_cV_c}}{{Y_a + Y_b + Y_c{' + Y_n' * earthed}}}",
                put(r"\frac{@}{@}", np.sum(v / z), total, form=polar),
                tex(v_n, "V", form=polar),
            )
            steps = [point, ohms_law]
        return Working("An unbalanced load", [*steps, forward_step("I", self.line_current_a, "A")])


def star_load(
    v_an: complex, z_ohm: Complex, *, z_neutral_ohm: complex | None = None
) -> UnbalancedLoad:
    """Three impedances in star, with ``v_an`` volts from phase a to the supply's neutral.

    The star point floats unless ``z_neutral_ohm`` joins it to that neutral; 0 is a solid joint.
    """
    check.finite(v_an=v_an, z_neutral_ohm=0 if z_neutral_ohm is None else z_neutral_ohm)
    single(v_an=v_an, z_neutral_ohm=z_neutral_ohm)
    z, v = one_set(z_ohm=z_ohm), np.asarray(balanced(v_an), complex)
    check.nonzero(z_ohm=z)
    v_n = 0j
    if z_neutral_ohm != 0:
        total = np.sum(1 / z) + (1 / z_neutral_ohm if z_neutral_ohm else 0)
        if abs(total) < 1e-12 * np.abs(1 / z).max():
            raise NoSolutionError(
                "The arms resonate: their admittances add up to zero, so the star point's voltage "
                "has no limit. Give them some resistance."
            )
        v_n = complex(np.sum(v / z) / total)
    i = (v - v_n) / z
    return UnbalancedLoad(z, z_neutral_ohm, v, i, i, v_n)


def delta_load(v_ab: complex, z_ohm: Complex) -> UnbalancedLoad:
    """Impedances across ab, bc and ca, with ``v_ab`` volts from line a to line b."""
    check.finite(v_ab=v_ab)
    single(v_ab=v_ab)
    z, v = one_set(z_ohm=z_ohm), np.asarray(balanced(v_ab), complex)
    check.nonzero(z_ohm=z)
    i = v / z
    return UnbalancedLoad(z, None, v, i, i - np.roll(i, 1), None)
