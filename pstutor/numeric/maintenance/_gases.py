"""What the gases dissolved in a transformer's oil indicate, by Rogers's ratios.

The bands and the background levels are those in Toni Mellin's DGA diagtool
(https://github.com/ToniMellin/dga-diagtool, diagnostic/diagnostic_calculation.py), which credits
the bands to IEEE C57.104-2019 and uses the levels in Doernenburg's method. The temperatures are
those of the University of Stuttgart's table (http://diagnostic.ieh.uni-stuttgart.de/dga/rogers/).
"""

import math
from dataclasses import dataclass

from pstutor.numeric._single import single
from pstutor.working import Result, Table, Working, check, put, step, tex

BACKGROUND_PPM = {"h2": 100, "ch4": 120, "c2h6": 65, "c2h4": 50, "c2h2": 1}
_NAMES = {"h2": "H_2", "ch4": "CH_4", "c2h6": "C_2H_6", "c2h4": "C_2H_4", "c2h2": "C_2H_2"}
_RATIOS = (("c2h2", "c2h4"), ("ch4", "h2"), ("c2h4", "c2h6"))
_TITLES = ("Acetylene/ethylene", "Methane/hydrogen", "Ethylene/ethane")
_BANDS = ((0.1, 3), (0.1, 1), (1, 3))  # each ratio is below, within or above its band
_PATTERNS = {
    ("below", "within", "below"): "normal ageing",
    ("below", "below", "below"): "partial discharge",
    ("within", "within", "above"): "arcing",
    ("below", "within", "within"): "mild overheating",
    ("below", "above", "within"): "a hot spot below 700 °C",
    ("below", "above", "above"): "a hot spot above 700 °C",
}
_NOTE = "Rogers's ratios point to a kind of fault. Confirm it with a second sample."


@dataclass(frozen=True, repr=False)
class Gases(Result):
    """``ratios`` are C2H2/C2H4, CH4/H2 and C2H4/C2H6; one is None if neither gas was found."""

    ppm: tuple[float, ...]
    ratios: tuple[float | None, ...]
    diagnosis: str

    def _tables(self) -> list[Table]:
        rows = [
            (title, ratio, None if ratio is None else _in_words(ratio, band))
            for title, ratio, band in zip(_TITLES, self.ratios, _BANDS, strict=True)
        ]
        return [Table(f"Dissolved gases: {self.diagnosis}", ("Ratio", "", "Band"), rows, _NOTE)]

    def working(self) -> Working:
        """The three ratios, and the pattern that they make."""
        ppm = dict(zip(BACKGROUND_PPM, self.ppm, strict=True))
        ratios = [
            (
                rf"\frac{{\mathrm{{{_NAMES[a]}}}}}{{\mathrm{{{_NAMES[b]}}}}}",
                put(r"\frac{@}{@}", ppm[a], ppm[b]),
                r"\text{no value}" if ratio is None else tex(ratio),
            )
            for (a, b), ratio in zip(_RATIOS, self.ratios, strict=True)
        ]
        steps = [
            step("Divide the gases in pairs.", *ratios),
            step("Place each ratio, and look up the pattern.", table=self._tables()[0]),
        ]
        return Working("Rogers's ratios", steps)


def dissolved_gases(*, h2: float, ch4: float, c2h6: float, c2h4: float, c2h2: float) -> Gases:
    """Diagnose from hydrogen, methane, ethane, ethylene and acetylene, each in ppm.

    Ratios of traces mean nothing, so at least one gas must be above its background level.
    """
    ppm = {"h2": h2, "ch4": ch4, "c2h6": c2h6, "c2h4": c2h4, "c2h2": c2h2}
    single(**ppm)
    check.not_negative(**ppm)
    ratios = tuple(_ratio(ppm[a], ppm[b]) for a, b in _RATIOS)
    # With neither hydrocarbon of a pair, there is no sign of the heat that makes the upper one.
    pattern = tuple(_place(ratio, band) for ratio, band in zip(ratios, _BANDS, strict=True))
    if all(ppm[gas] <= level for gas, level in BACKGROUND_PPM.items()):
        diagnosis = "too little gas to judge"
    elif ratios[1] is None:
        diagnosis = "no listed pattern"
    else:
        diagnosis = _PATTERNS.get((pattern[0], pattern[1], pattern[2]), "no listed pattern")
    return Gases(tuple(ppm.values()), ratios, diagnosis)


def _ratio(above: float, below: float) -> float | None:
    if below:
        return round(above / below, 12)  # so that 0.3/3 is on the edge of a band, not under it
    return math.inf if above else None


def _in_words(ratio: float, band: tuple[float, float]) -> str:
    low, high = band
    words = {"below": f"below {low}", "within": f"{low} to {high}", "above": f"above {high}"}
    return words[_place(ratio, band)]


def _place(ratio: float | None, band: tuple[float, float]) -> str:
    if ratio is None or ratio < band[0]:
        return "below"
    return "above" if ratio > band[1] else "within"
