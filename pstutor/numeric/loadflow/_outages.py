"""Single outages, one load flow each, ranked from worst to mildest."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np
from tqdm import tqdm

from pstutor.numeric._network import Network
from pstutor.system import System
from pstutor.working import (
    InputError,
    NoSolutionError,
    Result,
    Table,
    Working,
    literal,
    number,
    step,
    tex,
)

from ._result import LoadFlow, Violation, voltage_limits
from ._schedule import build, cut_off, listing
from ._solve import solve, solve_schedule

QUIET = 2  # seconds before a progress bar appears


@dataclass(frozen=True)
class Outage:
    """The system without one element.

    ``status`` is "secure", "violations", "island" (the buses in ``cut_off`` have lost their slack)
    or "no convergence". In the last two there is no load flow, and so there are no figures.
    ``severity`` adds up the violations, each as a percentage of its limit; a machine's Mvar is
    left out of it, since its limit may be zero.
    """

    name: str
    status: str
    severity: float | None = None
    violations: tuple[Violation, ...] = ()
    lowest_v: float | None = None
    highest_loading_percent: float | None = None
    cut_off: tuple[str, ...] = ()

    def _finding(self) -> str:
        if self.status == "island":
            return f"no path to a slack from {listing(list(self.cut_off))}"
        if not self.violations:
            return self.status
        worst = max(self.violations, key=lambda v: round(_excess_percent(v), 6))
        others = len(self.violations) - 1
        return f"{worst}" + (f" (and {others} more)" if others else "")


@dataclass(frozen=True, repr=False, eq=False)
class OutageStudy(Result):
    """``ranked`` runs from worst to mildest: no convergence, islands, then by severity."""

    base: LoadFlow
    ranked: tuple[Outage, ...]
    _base_violations: int

    def _tables(self) -> list[Table]:
        rows = [
            (o.name, o.lowest_v, o.highest_loading_percent, o.severity, o._finding())
            for o in self.ranked
        ]
        header = ("Outage", "Lowest voltage (pu)", "Highest loading (%)", "Severity", "Finding")
        secure = sum(o.status == "secure" for o in self.ranked)
        note = f"Secure: {secure} of {len(rows)}."
        if self._base_violations:
            note += f" Violations with nothing out: {self._base_violations}."
        return [Table("Single outages, worst first", header, rows, note)]

    def working(self) -> Working:
        """How the worst outages came by their rank."""
        steps = [
            step(
                "Solve the base case. Then take out one element at a time, and solve again from "
                "the base case's voltages. The slack makes up any power that is lost."
            )
        ]
        for outage in self.ranked[:12]:
            without = f"Without {literal(outage.name)}"
            if not outage.severity:
                steps.append(step(f"{without}: {literal(outage._finding())}."))
                continue
            rows = [(str(v), number(_excess_percent(v))) for v in outage.violations]
            steps.append(
                step(
                    f"{without}, add up how far each limit is passed.",
                    r"\text{severity}",
                    tex(outage.severity),
                    table=Table("", ("Violation", "Percent of the limit"), rows, limit=12),
                )
            )
        return Working("Single outages", steps)


def outages(
    system: System,
    names: Iterable[str] | None = None,
    *,
    method: str = "newton",
    q_limits: bool = False,
    v_min: float = 0.95,
    v_max: float = 1.05,
    progress: bool = True,
) -> OutageStudy:
    """Take out each named element in turn (by default every line and transformer), and rank them.

    ``v_min`` and ``v_max`` serve for the buses that state no limits of their own. A study that
    lasts more than two seconds shows a progress bar, unless ``progress`` is False.
    """
    base = solve(system, method, q_limits=q_limits)
    voltage_limits(base._plan, v_min, v_max)
    net = base._plan.net
    live = {id(e) for e in net.elements}
    if names is None:
        chosen = [e for e in system.branches if id(e) in live]
    else:
        listed = names if isinstance(names, Iterable) and not isinstance(names, str) else [names]
        chosen = list({e.name: e for e in map(system.__getitem__, listed)}.values())
    for e in chosen:
        if id(e) not in live:
            raise InputError(f"{e.label} is out of service already. Leave it out of the study.")
    owners = np.array([id(owner) for owner in net.owners])

    def study(name: str) -> Outage:
        element, changed = system[name], system
        if (out := owners == id(element)).sum() == 1:  # much quicker than a new system
            plan = replace(base._plan, net=_without(net, out))
        else:
            changed = system.trip(name)
            plan = build(changed)
        if lost := cut_off(plan.net, plan.kind):
            return Outage(name, "island", cut_off=tuple(lost))
        try:
            flow = solve_schedule(changed, plan, method, q_limits=q_limits, start=base)
        except NoSolutionError:
            return Outage(name, "no convergence")
        return _summary(name, flow, flow.violations(v_min=v_min, v_max=v_max))

    bar = tqdm(chosen, "Outages", unit="case", delay=QUIET, leave=False, disable=not progress)
    found = sorted((study(e.name) for e in bar), key=_rank)
    return OutageStudy(base, tuple(found), len(base.violations(v_min=v_min, v_max=v_max)))


def _without(net: Network, out: np.ndarray) -> Network:
    k = int(out.argmax())
    arrays = {key: getattr(net, key)[~out] for key in ("f", "t", "z", "b", "tap", "rating_mva")}
    names, owners = (items[:k] + items[k + 1 :] for items in (net.names, net.owners))
    return replace(net, names=names, owners=owners, **arrays)


def _summary(name: str, flow: LoadFlow, violations: tuple[Violation, ...]) -> Outage:
    net = flow._plan.net
    loading = (100 * flow._busier_mva / net.rating_mva)[np.isfinite(net.rating_mva)]
    return Outage(
        name,
        "violations" if violations else "secure",
        float(sum(map(_excess_percent, violations))),
        violations,
        None if flow.method == "dc" else float(np.abs(flow._v[: net.real]).min()),
        float(loading.max()) if loading.size else None,
    )


def _excess_percent(v: Violation) -> float:
    return 0.0 if v.kind == "reactive power" else 100 * abs(v.value / v.limit - 1)


def _rank(o: Outage) -> tuple[float, ...]:
    # Rounded, so that twin circuits keep the system's order on every machine.
    figures = (o.severity or 0, o.highest_loading_percent or 0, -(o.lowest_v or 0))
    status = ("no convergence", "island", "violations", "secure").index(o.status)
    return status, -len(o.cut_off), *(-round(x, 5) for x in figures)
