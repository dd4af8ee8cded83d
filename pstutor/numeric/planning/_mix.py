"""Which kinds of plant to build: screening curves over the load-duration curve."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from pstutor.numeric._lists import listed
from pstutor.numeric._named import ByName
from pstutor.working import (
    InputError,
    NoSolutionError,
    Real,
    Result,
    Table,
    Working,
    check,
    literal,
    put,
    step,
    tex,
)

YEAR_H = 8760


@check.arrays
def break_even_hours(fixed_1: Real, running_1: Real, fixed_2: Real, running_2: Real) -> Real:
    """The hours a year at which two plants cost the same. Costs are per MW-year and per MWh."""
    check.not_negative(fixed_1=fixed_1, running_1=running_1, fixed_2=fixed_2, running_2=running_2)
    if np.any((running_1 == running_2) | ((fixed_1 - fixed_2) * (running_2 - running_1) < 0)):
        raise NoSolutionError(
            "These plants never break even: the one that is cheaper to own is no dearer to run. "
            "Choose that one for any number of hours."
        )
    return (fixed_1 - fixed_2) / (running_2 - running_1)


@dataclass(frozen=True, repr=False)
class PlantMix(Result):
    """The cheapest fleet, base plant first. ``duration_mw`` is the load, sorted from the peak."""

    plants: Mapping[str, tuple[float, float]]
    duration_mw: tuple[float, ...]
    mw: Mapping[str, float]
    mwh: Mapping[str, float]
    cost: float

    def _tables(self) -> list[Table]:
        rows = [
            (name, self.mw[name], self.mwh[name], fixed * self.mw[name] + running * self.mwh[name])
            for name, (fixed, running) in self.plants.items()
        ]
        total = ("Total", sum(self.mw.values()), sum(self.mwh.values()), self.cost)
        header = ("Plant", "MW", "MWh a year", "Cost a year")
        return [Table("The cheapest plant mix", header, [*rows, total])]

    def working(self) -> Working:
        """Each break-even point, and the load that lasts so long."""
        steps, level = [], 0.0
        for base, peaker in pairwise(name for name in self.plants if self.mw[name] > 0):
            (F_1, c_1), (F_2, c_2) = self.plants[base], self.plants[peaker]
            level += self.mw[base]
            steps.append(
                step(
                    f"Find where {literal(base)} and {literal(peaker)} cost the same, and read "
                    "from the duration curve the load that lasts so long.",
                    (
                        *("h", r"\frac{F_1 - F_2}{c_2 - c_1}"),
                        put(r"\frac{@ - @}{@ - @}", F_1, F_2, c_2, c_1),
                        tex(break_even_hours(F_1, c_1, F_2, c_2), "h"),
                    ),
                    ("P", tex(level, "MW")),
                )
            )
        sentence = "Give each band of load to its cheapest plant. The band's area is its energy."
        return Working("The cheapest plant mix", [*steps, step(sentence, table=self._tables()[0])])


def plant_mix(loads_mw: Sequence[float], plants: Mapping[str, tuple[float, float]]) -> PlantMix:
    """The cheapest way to meet evenly spaced loads that stand for a year, with no reserve.

    Each plant is (fixed cost per MW-year, running cost per MWh).
    """
    duration = np.sort(listed(loads_mw=loads_mw))[::-1]
    pairs = isinstance(plants, Mapping) and all(np.shape(p) == (2,) for p in plants.values())
    if not pairs or not plants:
        raise InputError('Give each plant its fixed and running cost, like {"Gas": (60000, 120)}.')
    check.not_negative(**{f"The cost of {name!r}": costs for name, costs in plants.items()})
    ordered = sorted(plants.items(), key=lambda plant: (plant[1][1], plant[1][0]))
    names = [str(name) for name, _ in ordered]
    F, c = np.array([costs for _, costs in ordered], dtype=float).T
    # The slice of load between one sorted reading and the next is needed for this many hours.
    slices = duration - np.append(duration[1:], 0)
    hours = YEAR_H * np.arange(1, len(duration) + 1) / len(duration)
    cheapest = np.round(F[:, None] + c[:, None] * hours, 6).argmin(axis=0)
    mw = np.bincount(cheapest, slices, len(names))
    mwh = np.bincount(cheapest, slices * hours, len(names))
    return PlantMix(
        ByName("plant", {n: (f, r) for n, f, r in zip(names, F.tolist(), c.tolist(), strict=True)}),
        tuple(duration.tolist()),
        ByName("plant", dict(zip(names, mw.tolist(), strict=True))),
        ByName("plant", dict(zip(names, mwh.tolist(), strict=True))),
        float((F * mw + c * mwh).sum()),
    )
