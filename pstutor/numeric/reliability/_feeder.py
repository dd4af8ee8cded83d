"""The reliability indices of a radial feeder, by going through its faults one at a time."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from pstutor.numeric._named import ByName
from pstutor.numeric._single import single
from pstutor.working import InputError, Result, Table, Working, check, put, step, tex


class Section(NamedTuple):
    """A length of line and the customers on it. It follows the one before, unless ``fed_from``."""

    name: str
    km: float
    customers: float
    fed_from: str | None = None


@dataclass(frozen=True, repr=False)
class Feeder(Result):
    """``rate`` (interruptions a year) and ``hours`` (off supply a year) are by section.

    ``outage_h[f][s]`` is how long a fault on section f leaves section s without supply.
    """

    sections: tuple[Section, ...]
    rate_per_km: float
    switches: tuple[str, ...]
    fuses: tuple[str, ...]
    tie: str | None
    outage_h: Mapping[str, Mapping[str, float]]
    rate: Mapping[str, float]
    hours: Mapping[str, float]
    saifi: float
    saidi_h: float
    caidi_h: float

    def _tables(self) -> list[Table]:
        rows = [(s.name, s.customers, self.rate[s.name], self.hours[s.name]) for s in self.sections]
        indices = [
            ("SAIFI", self.saifi, "interruptions a customer a year"),
            ("SAIDI", self.saidi_h, "hours a customer a year"),
            ("CAIDI", self.caidi_h, "hours an interruption"),
        ]
        header = ("Section", "Customers", "Interruptions a year", "Hours a year")
        return [Table("Load points", header, rows), Table("Indices", (), indices)]

    def working(self) -> Working:
        """The effect of each fault, the totals for each section, and the three indices."""
        shown = [s.name for s in self.sections[:12]]
        effects = Table(
            "",
            ("Fault on", "Faults a year", *(f"{name} off (h)" for name in shown)),
            [
                (f.name, f.km * self.rate_per_km, *(self.outage_h[f.name][s] for s in shown))
                for f in self.sections
            ],
            "Only the first 12 columns are shown." * (len(self.sections) > 12),
        )
        N = sum(s.customers for s in self.sections)

        def mean(values: Mapping[str, float], index: float) -> str:
            terms = [put(r"@ \times @", values[s.name], s.customers) for s in self.sections]
            return put(r"\frac{@}{@}", " + ".join(terms) if len(terms) < 7 else index * N, N)

        steps = [
            step("For each fault, find who goes off and for how long.", table=effects),
            step(
                r"Down each column, add the rates of the faults that reach it to get $\lambda$, "
                "and add rate × hours to get $U$.",
                table=self._tables()[0],
            ),
            step(
                "Average over the customers, of whom each section has $N$.",
                (
                    *(r"\mathrm{SAIFI}", r"\frac{\sum \lambda N}{\sum N}"),
                    *(mean(self.rate, self.saifi), tex(self.saifi)),
                ),
                (
                    *(r"\mathrm{SAIDI}", r"\frac{\sum U N}{\sum N}"),
                    *(mean(self.hours, self.saidi_h), tex(self.saidi_h, "h")),
                ),
            ),
            step(
                "The mean length of an interruption is their ratio.",
                r"\mathrm{CAIDI}",
                *(put(r"\frac{@}{@}", self.saidi_h, self.saifi), tex(self.caidi_h, "h")),
            ),
        ]
        return Working("Indices of a radial feeder", steps)


def feeder(
    sections: Sequence[Section | tuple[Any, ...]],
    rate_per_km: float,
    repair_h: float,
    *,
    switching_h: float = 1,
    switches: Iterable[str] = (),
    fuses: Iterable[str] = (),
    tie: str | None = None,
) -> Feeder:
    """SAIFI, SAIDI and CAIDI. A breaker feeds the first section; each is (name, km, customers).

    ``switches`` and ``fuses`` name the sections that have one at their supply end. A fuse (or a
    recloser) clears a fault beyond it unnoticed by the rest; a switch is opened afterwards, in
    ``switching_h``. ``tie`` names a section with an open point to a second, ample supply.
    """
    single(rate_per_km=rate_per_km, repair_h=repair_h, switching_h=switching_h)
    check.positive(rate_per_km=rate_per_km, repair_h=repair_h, switching_h=switching_h)
    parts = _checked(sections)
    path: dict[str, list[str]] = {}  # the sections from the breaker to each one, itself included
    for s in parts:
        path[s.name] = [*(path[s.fed_from] if s.fed_from is not None else []), s.name]
    switched, fused = _named(path, switches=switches), _named(path, fuses=fuses)
    tie = None if tie is None else _named(path, tie=[tie])[0]

    def nearest(name: str, devices: Sequence[str]) -> str:
        return next((s for s in reversed(path[name]) if s in devices), parts[0].name)

    zone = {name: nearest(name, switched + fused) for name in path}  # what is isolated together

    def outage(fault: str, load: str) -> float:
        if nearest(fault, fused) not in path[load]:
            return 0
        dead = [s for s in path[load] if zone[s] == zone[fault]]
        if dead and (tie is None or load in dead):
            return repair_h
        # Beyond the dead zone, a load is fed only if the tie lies on its own side of it.
        if dead and tie is not None and path[load][len(path[dead[-1]])] not in path[tie]:
            return repair_h
        return min(switching_h, repair_h)

    r = np.array([[outage(fault, load) for load in path] for fault in path], dtype=float)
    faults = rate_per_km * np.array([s.km for s in parts])
    N = np.array([s.customers for s in parts])
    rate, hours = faults @ (r > 0), faults @ r
    saifi, saidi = float(rate @ N / N.sum()), float(hours @ N / N.sum())

    def by_section(values: Iterable[Any]) -> Mapping[str, Any]:
        return ByName("section", dict(zip(path, values, strict=True)))

    return Feeder(
        *(parts, rate_per_km, switched, fused, tie),
        by_section(map(by_section, r.tolist())),
        by_section(rate.tolist()),
        by_section(hours.tolist()),
        *(saifi, saidi, saidi / saifi),
    )


def _checked(sections: Any) -> tuple[Section, ...]:
    found: dict[str, Section] = {}
    for row in sections if isinstance(sections, Iterable) else [sections]:
        if not isinstance(row, tuple | list) or len(row) not in (3, 4):
            raise InputError(f'Write each section like ("A", km, customers), not {row!r:.60}.')
        name, km, customers, fed_from = Section(str(row[0]), *row[1:])
        length, count = {f"The km of {name!r}": km}, {f"The customers of {name!r}": customers}
        single(**length, **count)
        check.positive(**length)
        check.not_negative(**count)
        if name in found:
            raise InputError(f"Two sections are called {name!r}. Rename one.")
        if fed_from is not None and str(fed_from) not in found:
            raise InputError(f"{name!r} is fed from {fed_from!r}. List that section before it.")
        parent = next(reversed(found), None) if fed_from is None else str(fed_from)
        found[name] = Section(name, km, customers, parent)
    if not any(s.customers for s in found.values()):
        raise InputError("The feeder has no customers to average over. Give a section some.")
    return tuple(found.values())


def _named(known: Iterable[str], **one: Any) -> tuple[str, ...]:
    ((argument, names),) = one.items()
    several = isinstance(names, Iterable) and not isinstance(names, str)
    found = tuple(map(str, names if several else [names]))
    for name in found:
        check.one_of(known, **{argument: name})
    return found
