"""The load flow itself: start, iterate, apply the limits, and refuse what has not converged."""

import math

import numpy as np

from pstutor.numeric._single import single
from pstutor.system import System
from pstutor.working import InputError, NoSolutionError, check, number

from ._history import ConvergenceError, History, run
from ._methods import METHODS, dc
from ._result import LoadFlow, ac_result, dc_result
from ._schedule import PQ, PV, SLACK, Schedule, listing, schedule

MOST_STORED = 4_000_000  # voltages in a history; it bounds the slow methods on a large system


def solve(
    system: System,
    method: str = "newton",
    *,
    q_limits: bool = False,
    start: str | LoadFlow | None = None,
    acceleration: float = 1,
    tolerance: float = 1e-8,
    max_iterations: int | None = None,
) -> LoadFlow:
    """The voltage at every bus, and the flows that follow.

    ``method`` is "newton", "newton-rectangular", "decoupled", "fast-decoupled", "gauss-seidel",
    "gauss" or "dc". ``acceleration`` is for the two Gauss methods. Iteration stops when no ΔP or
    ΔQ reaches ``tolerance`` (per unit); failing that it raises ``ConvergenceError``.

    ``start`` is "flat" or an earlier load flow. By default, buses start from the voltages that
    the system states, and flat where it states none (from the DC angles, if a phase shift is
    over 25°).

    With ``q_limits``, every PV bus that ends beyond its machines' limits becomes a PQ bus at that
    limit, and the iteration goes on, until none does. As in MATPOWER, a bus is never switched
    back. A slack is never limited: if it is beyond its limits, that is listed as a violation.
    """
    check.one_of([*METHODS, "dc"], method=method)
    check.one_of((False, True), q_limits=q_limits)
    _check_options(method, acceleration, tolerance=tolerance)
    most = None if max_iterations is None else _count(max_iterations=max_iterations)
    plan = schedule(system)
    return solve_schedule(system, plan, method, q_limits, start, acceleration, tolerance, most)


def solve_schedule(
    system: System,
    plan: Schedule,
    method: str,
    q_limits: bool,
    start: str | LoadFlow | None,
    acceleration: float = 1,
    tolerance: float = 1e-8,
    most: int | None = None,
) -> LoadFlow:
    """``solve``, once its arguments are checked."""
    first, voltages, mismatches = plan, [_start(plan, start)], [math.inf]
    if method == "dc":
        return _solve_dc(system, plan, q_limits)
    most = most or min(METHODS[method][2], max(200, MOST_STORED // len(plan.kind)))
    switched: dict[int, bool] = {}  # True for the upper limit
    while True:
        ending = run(plan, method, acceleration, voltages, mismatches, tolerance, most)
        history = History(method, acceleration, np.array(mismatches), first, voltages)
        if ending != "converged":
            raise ConvergenceError(_advice(ending, history, plan, list(switched)), history)
        if not q_limits:
            break
        Q = (plan.injection(voltages[-1]) - plan.s).imag  # what the regulating machines give
        high = (plan.kind == PV) & (plan.q_max + tolerance < Q)
        low = (plan.kind == PV) & (plan.q_min - tolerance > Q)
        if not (high | low).any():
            break
        switched |= {int(k): bool(high[k]) for k in np.flatnonzero(high | low)}
        plan = plan.at_limits(high, low)
    return ac_result(system, first, history, switched, tolerance)


def iterate(
    system: System,
    method: str = "newton",
    *,
    iterations: int = 2,
    start: str | LoadFlow | None = None,
    acceleration: float = 1,
) -> History:
    """A set number of iterations, as an examination asks for. The last is not a solution.

    There are fewer if the method runs away, or has nothing left to correct.
    """
    check.one_of(METHODS, method=method)
    _check_options(method, acceleration)
    plan = schedule(system)
    voltages, mismatches = [_start(plan, start)], [math.inf]
    most = _count(iterations=iterations)
    ending = run(plan, method, acceleration, voltages, mismatches, 1e-11, most)
    history = History(method, acceleration, np.array(mismatches), plan, voltages)
    if ending in ("singular", "diverged") and len(voltages) == 1:
        raise ConvergenceError(_advice(ending, history, plan, []), history)
    return history


def _solve_dc(system: System, plan: Schedule, q_limits: bool) -> LoadFlow:
    if q_limits:
        raise InputError("The DC approximation has no reactive power to limit. Leave out q_limits.")
    try:
        return dc_result(system, plan, *dc(plan))
    except np.linalg.LinAlgError:
        raise NoSolutionError(
            "The DC approximation has no answer: positive and negative reactances cancel, so that "
            "some angle is not tied to the slack's. Check the series capacitors."
        ) from None


def _check_options(method: str, acceleration: float, **others: float) -> None:
    check.positive(acceleration=acceleration, **others)
    single(acceleration=acceleration, **others)
    if acceleration != 1 and not method.startswith("gauss"):
        raise InputError(
            f'acceleration is for "gauss-seidel" and "gauss", not for {method!r}. Leave it out.'
        )


def _count(**given: int) -> int:
    ((name, value),) = given.items()
    if not isinstance(value, int | np.integer) or value < 1:
        raise InputError(f"{name} must be a whole number, 1 or more, not {value!r:.40}.")
    return int(value)


def _start(plan: Schedule, start: str | LoadFlow | None) -> np.ndarray:
    if start is None:
        return _past_shifters(plan)
    if isinstance(start, str) and start == "flat":
        return plan.flat
    if not isinstance(start, LoadFlow):
        raise InputError(f'start must be "flat" or an earlier load flow, not {start!r:.40}.')
    V, buses = start._v, plan.net.buses
    if start._plan.net.buses != buses:
        known = dict(zip(start._plan.net.buses, V, strict=True))
        V = np.array([known.get(bus, v) for bus, v in zip(buses, plan.stated, strict=True)])
    V = np.where(plan.kind == PQ, V, V * plan.v_set / np.abs(V))
    return np.where(plan.kind == SLACK, plan.flat, V)


def _past_shifters(plan: Schedule) -> np.ndarray:
    """The stated start. If that is flat, and a phase shift is large, it takes the DC angles."""
    net = plan.net
    shifted = (np.abs(np.angle(net.tap, deg=True)) > 25).any()
    if shifted and (plan.stated == plan.flat).all() and (net.z.imag > 0).all():
        return plan.v_set * np.exp(1j * dc(plan)[0])
    return plan.stated


def _advice(ending: str, history: History, plan: Schedule, switched: list[int]) -> str:
    method, worst, buses = history.method, history.mismatch, plan.net.buses
    name, made = METHODS[method][1], len(worst) - 1
    best = int(worst.argmin()) if not switched else made
    where = buses[int(np.abs(plan.mismatch(history._voltages[best])).round(9).argmax())]
    overload = (
        "The load may be more than the network can carry: try system.scale_loads(0.5), and check "
        f"the units of the powers and impedances, first near bus {where}."
    )
    if not method.startswith("newton"):
        overload = 'Try method="newton". If that fails too, t' + overload[1:]
    if "decoupled" in method:
        overload = f"Decoupling suits only branches whose R is small beside their X. {overload}"
    if history.acceleration > 1:
        overload = f"Try a smaller acceleration than {number(history.acceleration)}. {overload}"
    if switched:
        names = listing([buses[k] for k in switched])
        overload = f"It did converge until Q limits were applied at {names}. {overload}"
    elif method.startswith("newton"):
        overload += ' A better start can help: start=loadflow.solve(system, "dc").'

    if ending == "singular" and made == 0:
        return (
            f"{name} could not start: its equations are singular, as they are at the limit of "
            f"loading or where admittances cancel. {overload}"
        )
    if ending == "collapsed":
        dead = buses[int(np.abs(history._voltages[-1]).argmin())]
        return f"{name} ended with no voltage at bus {dead}, which is no solution. {overload}"
    noise = 1e-15 * np.abs(plan.net.ybus.data).max()
    if ending == "unfinished" and worst[-1] < 10 * noise:
        shortest = plan.net.owners[int(np.abs(plan.net.z).argmin())].label
        return (
            f"{name} has reached the limit of the arithmetic, which is set by the smallest "
            f"impedance, that of {shortest}. Make that impedance larger, or give "
            f"tolerance={10.0 ** math.ceil(math.log10(noise)):g} or more."
        )
    recent = worst[-max(2, len(worst) // 4) :]
    if ending == "unfinished" and best == made and (made < 8 or (np.diff(recent) < 0).all()):
        return (
            f"{name} did not converge in {made} iteration{'s' * (made != 1)}. The mismatch was "
            f"still falling, and stood at {number(worst[-1], 2)} pu: raise max_iterations. "
            + overload
        )
    # How a failing iteration wanders depends on rounding, so the message gives no figures.
    return f"{name} did not converge. {overload}"
