"""Components that are either up or down, alone and in pairs. A rate counts failures per year up."""

from dataclasses import dataclass

import numpy as np

from pstutor.numeric._single import single
from pstutor.working import Real, Result, Table, Working, check, put, step, tex

YEAR_H = 8760


@check.arrays
def availability(rate: Real, repair_h: Real) -> Real:
    """The long-run share of time that a repairable component is working."""
    check.not_negative(rate=rate, repair_h=repair_h)
    return YEAR_H / (YEAR_H + rate * repair_h)


@check.arrays
def series(rate_1: Real, repair_1_h: Real, rate_2: Real, repair_2_h: Real) -> tuple[Real, Real]:
    """The failure rate and mean outage in hours of two independent components, both needed."""
    check.positive(rate_1=rate_1, repair_1_h=repair_1_h, rate_2=rate_2, repair_2_h=repair_2_h)
    U_1, U_2 = rate_1 * repair_1_h, rate_2 * repair_2_h
    return rate_1 + rate_2, (U_1 + U_2 + U_1 * U_2 / YEAR_H) / (rate_1 + rate_2)


@check.arrays
def parallel(rate_1: Real, repair_1_h: Real, rate_2: Real, repair_2_h: Real) -> tuple[Real, Real]:
    """The failure rate and mean outage in hours of two independent components, either enough."""
    check.positive(rate_1=rate_1, repair_1_h=repair_1_h, rate_2=rate_2, repair_2_h=repair_2_h)
    r_1, r_2 = repair_1_h, repair_2_h
    rate = rate_1 * rate_2 * (r_1 + r_2) / (YEAR_H + rate_1 * r_1 + rate_2 * r_2)
    return rate, r_1 * r_2 / (r_1 + r_2)


@dataclass(frozen=True, repr=False)
class Weather(Result):
    """Two like lines in parallel. ``rate`` is how often both are out together."""

    line_rate: float
    storm_failures_percent: float
    storm_time: float
    normal_rate: float
    storm_rate: float
    one_out: tuple[float, float]  # the probability of this, in normal weather and in a storm
    both_out: float
    rate: float
    rate_without_weather: float

    def _tables(self) -> list[Table]:
        rows = [
            ("One line, in normal weather", self.normal_rate),
            ("One line, in a storm", self.storm_rate),
            ("Both lines, weather ignored", self.rate_without_weather),
            ("Both lines, with weather", self.rate),
        ]
        return [Table("Two-state weather", ("", "Failures a year"), rows)]

    def working(self) -> Working:
        """The rate in each kind of weather, and how often the second line follows the first."""
        F, P = self.storm_failures_percent / 100, self.storm_time
        steps = [
            step(
                "A share $F$ of each line's failures falls in the share $P_s$ of the time that "
                "is stormy.",
                (
                    *(r"\lambda_s", r"\lambda\,\frac{F}{P_s}"),
                    *(put(r"@ \times \frac{@}{@}", self.line_rate, F, P), tex(self.storm_rate)),
                ),
                (
                    *(r"\lambda_n", r"\lambda\,\frac{1 - F}{1 - P_s}"),
                    put(r"@ \times \frac{@}{@}", self.line_rate, 1 - F, 1 - P),
                    tex(self.normal_rate),
                ),
            ),
            step(
                "There are six states: none, one or both lines out, in each weather. Balancing the "
                "flow into and out of each gives the chance of one line out, and of both.",
                ("p_n", tex(self.one_out[0])),
                ("p_s", tex(self.one_out[1])),
                ("p_2", tex(self.both_out)),
            ),
            step(
                "The supply fails when the line that is left does.",
                *(r"\lambda_p", r"\frac{p_n \lambda_n + p_s \lambda_s}{1 - p_2}"),
                put(
                    r"\frac{@ \times @ + @ \times @}{@}",
                    *(self.one_out[0], self.normal_rate, self.one_out[1], self.storm_rate),
                    1 - self.both_out,
                ),
                tex(self.rate, "a year"),
            ),
        ]
        return Working("Two-state weather", steps)


def parallel_in_weather(
    rate: float, repair_h: float, *, normal_h: float, storm_h: float, storm_failures_percent: float
) -> Weather:
    """Two like lines under one sky. Spells last ``normal_h`` and ``storm_h`` on average.

    ``rate`` is each line's average over all weather. Repairs stop while a storm lasts.
    """
    times = {"repair_h": repair_h, "normal_h": normal_h, "storm_h": storm_h}
    single(rate=rate, storm_failures_percent=storm_failures_percent, **times)
    check.positive(rate=rate, **times)
    check.between(0, 100, storm_failures_percent=storm_failures_percent)
    F, P = storm_failures_percent / 100, storm_h / (normal_h + storm_h)
    normal, storm, mu = rate * (1 - F) / (1 - P), rate * F / P, YEAR_H / repair_h
    # flow[i, k] is the rate from state i to k. States 0, 1, 2 count the lines out in normal
    # weather, and 3, 4, 5 do so in a storm.
    flow = np.diag([2 * normal, normal, 0, 2 * storm, storm], 1) + np.diag(
        [mu, 2 * mu, 0, 0, 0], -1
    )
    flow += np.diag([YEAR_H / normal_h] * 3, 3) + np.diag([YEAR_H / storm_h] * 3, -3)
    balance = flow.T - np.diag(flow.sum(axis=1))
    balance[0] = 1  # one balance follows from the others; in its place, the chances add up to 1
    p = np.linalg.solve(balance, np.eye(6)[0]).tolist()
    both = p[2] + p[5]
    together = (p[1] * normal + p[4] * storm) / (1 - both)
    plain, _ = parallel(rate, repair_h, rate, repair_h)
    return Weather(
        rate, storm_failures_percent, P, normal, storm, (p[1], p[4]), both, together, plain
    )
