"""Whether there is enough generation: the capacity outage table."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from pstutor.numeric._lists import listed
from pstutor.numeric._single import single
from pstutor.working import InputError, Real, Result, Step, Table, Working, check, number, step

_MOST_STATES = 200_000


@dataclass(frozen=True, repr=False)
class OutageTable(Result):
    """Every amount of capacity that can be out, least first, and the probability of each."""

    units: tuple[tuple[float, float], ...]
    installed_mw: float
    out_mw: tuple[float, ...]
    probability: tuple[float, ...]

    def lolp(self, load_mw: Real) -> float:
        """Loss-of-load probability: that less than the load is available. A list is averaged.

        Times 365, for a year's daily peaks, it is the expected days a year of shortage.
        """
        spare = np.round(self.installed_mw - listed(load_mw=load_mw), 6)
        at_least = np.append(np.cumsum(self.probability[::-1])[::-1], 0)
        return float(at_least[np.searchsorted(self.out_mw, spare, side="right")].mean())

    def _tables(self) -> list[Table]:
        at_least = np.cumsum(self.probability[::-1])[::-1]
        rows = [
            (out, self.installed_mw - out, p, tail)
            for out, p, tail in zip(self.out_mw, self.probability, at_least, strict=True)
        ]
        header = ("Out (MW)", "Available (MW)", "Probability", "This much or more out")
        return [Table("Capacity outage table", header, rows)]

    def working(self) -> Working:
        """The table, built up one unit at a time."""
        steps: list[Step] = [
            step(
                "Add one unit at a time, of size $C$ and forced outage rate $q$. Then $X$ is out "
                "if $X$ was out and the unit runs, or if $X - C$ was out and it does not.",
                r"p_\mathrm{new}(X)",
                r"(1 - q)\,p(X) + q\,p(X - C)",
            )
        ]
        for (mw, q), states in zip(self.units[:-1][:4], _built_up(self.units), strict=False):
            table = Table("", ("Out (MW)", "Probability"), sorted(states.items()))
            steps.append(step(f"Add {number(mw)} MW with $q = {q:g}$.", table=table))
        mw, q = self.units[-1]
        last = "the other units" if len(self.units) > 5 else f"{number(mw)} MW with $q = {q:g}$"
        steps.append(step(f"Add {last}, and total from the bottom.", table=self._tables()[0]))
        return Working("Capacity outage table", steps)


def outage_table(units: Sequence[tuple[float, float]]) -> OutageTable:
    """The table for independent units, each (MW, forced outage rate): [(50, 0.02), (80, 0.04)]."""
    rows = list(units) if isinstance(units, list | tuple | np.ndarray) else []
    if not rows or any(np.array(unit, dtype=object).shape != (2,) for unit in rows):
        raise InputError("Give a list of (MW, forced outage rate), like [(50, 0.02), (80, 0.04)].")
    for k, (mw, q) in enumerate(rows, 1):
        single(**{f"The MW of unit {k}": mw, f"The forced outage rate of unit {k}": q})
        check.positive(**{f"The MW of unit {k}": mw})
        check.between(0, 1, **{f"The forced outage rate of unit {k}, as a fraction,": q})
    fleet = tuple((float(mw), float(q)) for mw, q in rows)
    for states in _built_up(fleet):
        if len(states) > _MOST_STATES:
            raise InputError("These sizes make too many different totals. Round them to whole MW.")
    out, probability = zip(*sorted(states.items()), strict=True)
    return OutageTable(fleet, round(sum(mw for mw, _ in fleet), 6), out, probability)


def _built_up(units: Sequence[tuple[float, float]]) -> Iterator[dict[float, float]]:
    states = {0.0: 1.0}
    for mw, q in units:
        before, states = states, defaultdict(float)
        for out, p in before.items():
            states[out] += p * (1 - q)
            states[round(out + mw, 6)] += p * q
        yield states
