"""Reinforcing a network: how thick a conductor, and how soon another transformer."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pstutor.numeric._lists import listed
from pstutor.numeric._single import single
from pstutor.working import Real, Result, Table, Working, check, put, step, tex

from ._mix import YEAR_H


@check.arrays
def economic_area_mm2(
    amperes: Real, resistivity: Real, loss_hours: Real, price_per_kwh: Real, charge: Real
) -> Real:
    """Kelvin's law: the cheapest conductor for a three-phase line that peaks at ``amperes``.

    ``resistivity`` is in Ω·mm²/km, and ``loss_hours`` is 8760 times the loss-load factor.
    ``charge`` is what each mm² of conductor size adds to the yearly cost of a kilometre of line.
    """
    check.positive(amperes=amperes, resistivity=resistivity, loss_hours=loss_hours)
    check.between(0, YEAR_H, loss_hours=loss_hours)
    check.positive(price_per_kwh=price_per_kwh, charge=charge)
    return amperes * np.sqrt(3 * resistivity * loss_hours * price_per_kwh / (1000 * charge))


@dataclass(frozen=True, repr=False)
class Relief(Result):
    """``years`` until the load passes the firm capacity: 0 if it has, infinite if it never will."""

    transformers_mva: tuple[float, ...]
    load_mva: float
    growth_percent: float
    emergency_percent: float
    transfer_mva: float
    firm_mva: float
    years: float

    def _tables(self) -> list[Table]:
        rows = [
            ("Installed", sum(self.transformers_mva), "MVA"),
            ("Firm", self.firm_mva, "MVA"),
            ("Load now", self.load_mva, "MVA"),
            ("Relief is needed in", self.years, "years"),
        ]
        return [Table("Substation relief", (), rows)]

    def working(self) -> Working:
        """The firm capacity, and the time that the load takes to reach it."""
        total, largest = sum(self.transformers_mva), max(self.transformers_mva)
        firm = step(
            "Lose the largest transformer, let the rest run at their emergency rating, "
            "and add the load that can be switched elsewhere.",
            r"S_\mathrm{firm}",
            put(
                r"(@ - @) \times @ + @",
                *(total, largest, self.emergency_percent / 100, self.transfer_mva),
            ),
            tex(self.firm_mva, "MVA"),
        )
        if self.years == 0:
            when = step("The load has reached that already: relief is needed now.")
        elif math.isinf(self.years):
            when = step("The load is below that and is not growing, so no relief is needed.")
        else:
            when = step(
                r"Solve $S(1 + g)^n = S_\mathrm{firm}$ for the number of years.",
                *("n", r"\frac{\ln(S_\mathrm{firm}/S)}{\ln(1 + g)}"),
                put(
                    r"\frac{\ln(@/@)}{\ln(@)}",
                    *(self.firm_mva, self.load_mva, 1 + self.growth_percent / 100),
                    digits=5,
                ),
                tex(self.years, "years"),
            )
        return Working("Substation relief", [firm, when])


def relief(
    transformers_mva: Sequence[float],
    load_mva: float,
    growth_percent: float,
    *,
    emergency_percent: float = 100,
    transfer_mva: float = 0,
) -> Relief:
    """When a substation will no longer carry its peak with its largest transformer out.

    The transformers are taken to share the load in proportion to their ratings.
    """
    units = tuple(listed(transformers_mva=transformers_mva).tolist())
    single(load_mva=load_mva, growth_percent=growth_percent)
    single(emergency_percent=emergency_percent, transfer_mva=transfer_mva)
    check.positive(transformers_mva=units, load_mva=load_mva)
    check.between(-100, 100, growth_percent=growth_percent)
    check.between(100, 200, emergency_percent=emergency_percent)
    check.not_negative(transfer_mva=transfer_mva)
    firm = (sum(units) - max(units)) * emergency_percent / 100 + transfer_mva
    if growth_percent > 0 and load_mva < firm:
        years = math.log(firm / load_mva) / math.log1p(growth_percent / 100)
    else:
        years = 0 if load_mva > firm or growth_percent > 0 else math.inf
    return Relief(units, load_mva, growth_percent, emergency_percent, transfer_mva, firm, years)
