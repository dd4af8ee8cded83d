"""Insulation: its resistance, its surface, and drying it out."""

from dataclasses import dataclass

import numpy as np

from pstutor.numeric._single import single
from pstutor.working import InputError, Real, Result, Table, Working, check, put, step, tex

from ._rules import CAVEAT, CREEPAGE_MM_PER_KV, DRYING_KW_PER_M2, DRYING_PERIMETER_M, INSULATION


@check.arrays
def insulation_at(megohm: Real, from_c: Real, to_c: Real, *, halving_c: Real = 10) -> Real:
    """Insulation resistance read at ``from_c``, corrected to ``to_c``. Warmth halves it."""
    check.positive(megohm=megohm, halving_c=halving_c)
    check.between(-50, 200, from_c=from_c, to_c=to_c)
    return megohm * 2.0 ** ((from_c - to_c) / halving_c)


@check.arrays
def creepage_mm(kv: Real, *, polluted: bool = False) -> Real:
    """The path over a bushing's surface that its rated line voltage calls for, by rule of thumb."""
    check.positive(kv=kv)
    return kv * CREEPAGE_MM_PER_KV["polluted" if polluted else "normal"]


@dataclass(frozen=True, repr=False)
class InsulationTest(Result):
    """A reading, corrected to 20 °C and held against the least for its voltage class."""

    megohm: float
    temperature_c: float
    voltage_class: str
    old: bool
    corrected_megohm: float
    least_megohm: float

    @property
    def passes(self) -> bool:
        """Whether the corrected reading is at least the minimum."""
        return bool(self.corrected_megohm >= self.least_megohm)

    def _tables(self) -> list[Table]:
        rows = [
            ("At 20 °C", self.corrected_megohm, "MΩ"),
            (f"Least for {self.voltage_class}", self.least_megohm, "MΩ"),
            ("Passes", self.passes, ""),
        ]
        return [Table("Insulation test", (), rows, CAVEAT)]

    def working(self) -> Working:
        """The correction, then the comparison."""
        least = put(r"\frac{@}{2}", 2 * self.least_megohm) if self.old else tex(self.least_megohm)
        steps = [
            step(
                "Correct the reading to 20 °C: it doubles for every 10 °C of cooling.",
                "R_{20}",
                r"R \times 2^{(T - 20)/10}",
                put(r"@ \times 2^{(@ - 20)/10}", self.megohm, self.temperature_c),
                tex(self.corrected_megohm, "MΩ"),
            ),
            step(
                f"Take the least for {self.voltage_class}{', halved for an old unit' * self.old}.",
                r"R_\mathrm{min}",
                *[least] * self.old,
                tex(self.least_megohm, "MΩ"),
            ),
            step(f"The winding {'passes' if self.passes else 'fails'}. {CAVEAT}"),
        ]
        return Working("Insulation test", steps)


def insulation_test(
    megohm: float, temperature_c: float, kv: float, *, old: bool = False
) -> InsulationTest:
    """Judge a winding's resistance to earth. A voltage between two classes takes the stricter."""
    single(megohm=megohm, temperature_c=temperature_c, kv=kv)
    check.between(-50, 200, temperature_c=temperature_c)
    check.positive(kv=kv)
    voltage_class = list(INSULATION)[sum([kv <= 33, kv <= 11, kv < 6.6])]
    least = INSULATION[voltage_class][0] / (2 if old else 1)
    corrected = insulation_at(megohm, temperature_c, 20)
    return InsulationTest(megohm, temperature_c, voltage_class, bool(old), corrected, least)


@dataclass(frozen=True, repr=False)
class Drying(Result):
    """The supply for a temporary three-phase winding that heats a tank by induction."""

    height_m: float
    perimeter_m: float
    volts: float
    pf: float
    kw_per_m2: float
    kw: float
    amperes: float

    def _tables(self) -> list[Table]:
        rows = [("Heat", self.kw, "kW"), ("Line current", self.amperes, "A")]
        return [Table("Induction drying", (), rows, CAVEAT)]

    def working(self) -> Working:
        """From the tank's wall to the current."""
        k = int(np.searchsorted(DRYING_PERIMETER_M, self.perimeter_m))
        (L_1, L_2), (s_1, s_2) = DRYING_PERIMETER_M[k - 1 : k + 1], DRYING_KW_PER_M2[k - 1 : k + 1]
        between = s_1, s_2, s_1, self.perimeter_m, L_1, L_2, L_1
        steps = [
            step(
                f"Interpolate the heat for each square metre of wall. {CAVEAT}",
                "s",
                put(r"@ + (@ - @) \times \frac{@ - @}{@ - @}", *between),
                tex(self.kw_per_m2, "kW/m²"),
            ),
            step(
                "The wall is the height $h$ times the perimeter $L$.",
                *("P", "s h L"),
                put(r"@ \times @ \times @", self.kw_per_m2, self.height_m, self.perimeter_m),
                tex(self.kw, "kW"),
            ),
            step(
                "Three phases share it; $V$ is the line voltage.",
                *("I", r"\frac{P}{\sqrt3\,V\cos\varphi}"),
                put(r"\frac{@}{\sqrt3 \times @ \times @}", 1000 * self.kw, self.volts, self.pf),
                tex(self.amperes, "A"),
            ),
        ]
        return Working("Induction drying", steps)


def drying(height_m: float, perimeter_m: float, volts: float, *, pf: float = 0.55) -> Drying:
    """The heat and current to dry a transformer in its own tank. ``volts`` is line-to-line."""
    single(height_m=height_m, perimeter_m=perimeter_m, volts=volts, pf=pf)
    check.positive(height_m=height_m, perimeter_m=perimeter_m, volts=volts, pf=pf)
    check.between(0, 1, pf=pf)
    if perimeter_m > DRYING_PERIMETER_M[-1]:
        raise InputError(
            f"perimeter_m is {perimeter_m}, but the rule of thumb stops at "
            f"{DRYING_PERIMETER_M[-1]} m. For a larger tank, use the maker's figures."
        )
    s = float(np.interp(perimeter_m, DRYING_PERIMETER_M, DRYING_KW_PER_M2))
    kw = s * height_m * perimeter_m
    return Drying(height_m, perimeter_m, volts, pf, s, kw, 1000 * kw / (3**0.5 * volts * pf))
