"""Whether an improvement pays. Money is in any one currency."""

from dataclasses import dataclass

import numpy as np

from pstutor.working import InputError, Real, Result, Table, Working, check, fixed, put, step, tex

from .._single import single
from ..planning import present_worth, series_worth

TEST_YEAR = 5  # the year in which the net return is judged, or the last of a shorter life


@dataclass(frozen=True, repr=False)
class Appraisal(Result):
    """``worth`` is the net present worth at the end of each year, from year 0; ``net_worth`` is
    the last. ``net_return_percent`` is year five's saving, less all charges, over the capital.
    """

    capital: float
    savings: tuple[float, ...]
    interest_percent: float
    upkeep: float
    capital_charge: float
    net_return_percent: float
    worth: tuple[float, ...]

    @property
    def net_worth(self) -> float:
        """The present worth of all the savings, less upkeep and capital."""
        return self.worth[-1]

    def _tables(self) -> list[Table]:
        year = min(TEST_YEAR, len(self.savings))
        rows = [
            ("Capital", fixed(self.capital, 0)),
            (f"Net return in year {year}", f"{fixed(self.net_return_percent, 1)}%"),
            ("Net present worth", fixed(self.net_worth, 0)),
        ]
        return [Table("", (), rows)]

    def working(self) -> Working:
        """The yearly charges, the net return and the net present worth."""
        n, i = len(self.savings), self.interest_percent / 100
        year, factor = min(TEST_YEAR, n), self.capital / self.capital_charge
        series = put(r"\frac{1 - @^{-@}}{@}", 1 + i, n, i, digits=6) if i else tex(n)
        surplus = self.savings[year - 1], self.upkeep, self.capital_charge, self.capital
        saved = self.net_worth + self.capital + self.upkeep * factor
        steps = [
            step(f"The worth today of 1 a year for {n} years.", "a", series, tex(factor)),
            step(
                "The yearly charge that repays the capital with interest.",
                *(put(r"\frac{@}{@}", self.capital, factor), tex(self.capital_charge)),
            ),
            step(
                f"The net return: year {year}'s saving, less upkeep and that charge, over capital.",
                put(r"100 \times \frac{@ - @ - @}{@}", *surplus),
                tex(self.net_return_percent, "%"),
            ),
            step(
                "Discount the saving $s_n$ of each year $n$, and add them.",
                *(put(r"\sum_n \frac{s_n}{@^n}", 1 + i, digits=6), tex(saved)),
            ),
            step(
                "Take off the upkeep's present worth and the capital, for the net present worth.",
                put(r"@ - @ \times @ - @", saved, self.upkeep, factor, self.capital),
                tex(self.net_worth),
            ),
        ]
        return Working("Does it pay?", steps)


def appraise(
    capital: float, savings: Real, *, interest_percent: float, upkeep_percent: float = 0
) -> Appraisal:
    """Set capital spent now against ``savings``, one at the end of each year of the scheme's life.

    Each year's upkeep is a percentage of the capital.
    """
    single(capital=capital, interest_percent=interest_percent, upkeep_percent=upkeep_percent)
    check.positive(capital=capital)
    check.not_negative(interest_percent=interest_percent, upkeep_percent=upkeep_percent)
    check.real(savings=savings)
    if np.ndim(savings) != 1 or not len(savings):
        raise InputError("savings needs one value for each year, such as [5000] * 20.")
    saved, upkeep = np.asarray(savings, dtype=float), capital * upkeep_percent / 100
    charge = capital / float(series_worth(1, interest_percent, len(saved)))
    net_return = 100 * float(saved[:TEST_YEAR][-1] - upkeep - charge) / capital
    today = present_worth(saved - upkeep, interest_percent, np.arange(1, len(saved) + 1))
    worth = tuple(np.cumsum([-capital, *today]).tolist())
    return Appraisal(
        capital, tuple(saved.tolist()), interest_percent, upkeep, charge, net_return, worth
    )
