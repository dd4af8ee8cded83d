"""Running a method, and the record of where it went."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from pstutor.numeric._named import ByName
from pstutor.numeric._single import single
from pstutor.working import NoSolutionError, Result, Table, Working, check, polar

from ._iteration_steps import iteration_steps, schedule_steps
from ._methods import METHODS, Iteration
from ._schedule import Schedule

RUNAWAY = 1e4  # per unit: an iteration whose voltages pass this has diverged
COLLAPSED = 1e-4  # per unit: V = 0 satisfies S = V I* at a bus with no load, but is no answer
SMALLEST_SHOWN = 1e-8  # the figures of a smaller mismatch depend on rounding


@dataclass(frozen=True, repr=False, eq=False)
class History(Result):
    """The iterations of a load flow, which need not have converged. Entry 0 is the start.

    ``voltage[bus]`` is that bus's iterates. ``mismatch`` is the largest ΔP or ΔQ at each of them.
    """

    method: str
    acceleration: float
    mismatch: np.ndarray
    _plan: Schedule
    _voltages: list[np.ndarray] = field(compare=False)

    @cached_property
    def voltage(self) -> Mapping[str, np.ndarray]:
        """For each bus, its complex voltage at the start and after each iteration."""
        net = self._plan.net
        columns = np.array(self._voltages).T
        return ByName("bus", dict(zip(net.buses[: net.real], columns, strict=False)))

    def _tables(self) -> list[Table]:
        net, shown = self._plan.net, self._plan.free[:6]
        rows = [
            (k, *(polar(v, 5) for v in V[shown]), worst if worst > SMALLEST_SHOWN else "negligible")
            for k, (V, worst) in enumerate(zip(self._voltages, self.mismatch, strict=True))
        ]
        header = ("Iteration", *(f"Bus {net.buses[i]}" for i in shown), "Largest mismatch")
        return [Table(f"{METHODS[self.method][1]} iterations, in per unit", header, rows, limit=14)]

    def working(self, iterations: int = 2) -> Working:
        """The first iterations, as they would be done by hand."""
        check.between(0, 20, iterations=iterations)
        single(iterations=iterations)
        steps = schedule_steps(self._plan, self._voltages[0])
        for k, V in enumerate(self._voltages[:-1][: int(iterations)], 1):
            if self._switched_before(k):
                break
            new, used = iteration(self._plan, self.method, self.acceleration)(V)
            steps += iteration_steps(self._plan, self.method, self.acceleration, k, V, new, used)
        return Working(f"Load flow: {METHODS[self.method][1]}", steps)

    def _switched_before(self, k: int) -> bool:
        """Whether Q limits had changed the schedule by iteration k."""
        V = self._voltages[k - 1]
        return not math.isclose(largest(self._plan, self.method, V), self.mismatch[k - 1])


class ConvergenceError(NoSolutionError):
    """A load flow did not converge. ``history`` holds the iterations that were made."""

    def __init__(self, message: str, history: History | None = None) -> None:
        super().__init__(message)
        self.history = history


def iteration(plan: Schedule, method: str, acceleration: float) -> Iteration:
    """The function that makes one iteration."""
    make = METHODS[method][0]
    return make(plan) if acceleration == 1 else make(plan, acceleration)


def largest(plan: Schedule, method: str, V: np.ndarray) -> float:
    """The largest mismatch in any of the method's equations."""
    worst = np.abs(plan.mismatch(V).view(float)).max()
    if method == "newton-rectangular":  # the one method that lets a PV bus's magnitude stray
        worst = np.abs(plan.v_set**2 - np.abs(V) ** 2)[plan.pv].max(initial=worst)
    return float(worst)


def run(
    plan: Schedule,
    method: str,
    acceleration: float,
    voltages: list[np.ndarray],
    mismatches: list[float],
    tolerance: float,
    most: int,
) -> str:
    """Iterate from the last of ``voltages``, adding to both lists, and say how it ended."""
    V = voltages[-1]
    mismatches[len(voltages) - 1 :] = [largest(plan, method, V)]
    try:
        with np.errstate(all="ignore"):
            correct = iteration(plan, method, acceleration)
            for _ in range(most):
                if mismatches[-1] < tolerance:
                    break
                V, _ = correct(V)
                if not np.abs(V).max() < RUNAWAY:
                    return "diverged"
                voltages.append(V)
                mismatches.append(largest(plan, method, V))
    except (np.linalg.LinAlgError, ZeroDivisionError):
        return "singular"
    if not mismatches[-1] < tolerance:
        return "unfinished"
    return "collapsed" if np.abs(V).min() < COLLAPSED else "converged"
