"""A system of two sources and pure reactances, boiled down to three power-angle curves."""

from dataclasses import replace
from itertools import combinations

import numpy as np

from pstutor.numeric._network import on_base
from pstutor.system import Grid, System
from pstutor.working import InputError, NoSolutionError, Step, Table, number, put, step, tex

from ._classical import STAGES, Classical, Stage, Trip, classical
from ._formulas import equivalent_inertia
from ._machine import OneMachine, one_machine

TINY = 1e-9  # an admittance below this is rounding error
INSTEAD = "Use stability.solve or stability.critical_clearing_time, which take any system."


def from_system(
    system: System,
    fault_bus: str | int | None = None,
    trip: Trip = None,
    *,
    fault_line: str | int | None = None,
    at: float | None = None,
    kind: str = "3ph",
    z_fault: complex = 0,
) -> OneMachine:
    """One machine and a grid (or two machines, as one), with a fault as in ``solve``.

    The emfs come from the load flow, and the three transfer reactances from network reduction.
    """
    model = classical(system, fault_bus, fault_line, at, trip, kind, z_fault)
    if len(model.sources) > 2:
        raise InputError(f"Equal areas need two sources, not {len(model.sources)}. {INSTEAD}")
    for name, stage in zip(STAGES, model.stages, strict=True):
        if np.abs(stage.reduced.real).max() > TINY:
            raise InputError(
                f"The network has resistance, a load or a phase shifter {name} the fault, so its "
                f"power is not Pmax sin δ. {INSTEAD}"
            )
    links = [float(stage.reduced[0, 1].imag) for stage in model.stages]
    if min(links) < -TINY:
        raise InputError(f"Capacitors make a transfer reactance negative. {INSTEAD}")
    peaks = [float(abs(model.emf.prod())) * y * (y > TINY) for y in links]
    if abs(np.angle(model.emf[0] / model.emf[1], deg=True)) >= 90:
        raise NoSolutionError(
            "There is no stable equilibrium before the disturbance: the emfs are more than 90° "
            "apart. Lower the power, or raise the voltage."
        )
    rotors = [e for e in model.sources if not isinstance(e, Grid)]
    H = [on_base(system, e, "h") for e in rotors if e.h is not None]
    D = max(on_base(system, e, "damping") for e in rotors)
    if D and len(rotors) == 2:
        raise InputError(f"Two damped machines do not swing as one. {INSTEAD}")
    h = None if len(H) < len(rotors) else H[0] if len(H) == 1 else equivalent_inertia(*H)
    p_mech = abs(float(model.power(0)[0]))
    p_mech *= p_mech > TINY
    machine = one_machine(p_mech, *peaks, h=h, damping=D, frequency_hz=system.frequency_hz)
    return replace(machine, _origin=lambda: _steps(model, peaks, H))


def _steps(model: Classical, peaks: list[float], H: list[float]) -> list[Step]:
    steps = model.steps()
    E, V = np.abs(model.emf)
    rule = (
        " The peak is $EV/X$, where $X$ joins the emfs once every bus has been removed, as in the "
        "table. Two arms at a bus add in series. A star of more arms puts "
        r"$X_a X_b \sum 1/X$ between the ends of each pair, in parallel with what is there."
    )
    for name, stage, peak in zip(STAGES, model.stages, peaks, strict=True):
        sentence = f"{name.capitalize()} the fault." + rule * (name == "before")
        if peak:
            sides = put(r"\frac{@ \times @}{@}", E, V, E * V / peak), tex(peak, "pu")
        else:
            sentence, sides = f"{sentence} No path joins the emfs.", (tex(0), tex(0))
        steps.append(step(sentence, r"P_\mathrm{max}", *sides, table=_eliminations(stage)))
    if len(H) == 2:
        numbers = put(r"\frac{@ \times @}{@ + @}", *H, *H)
        steps.append(
            step("The two rotors act as one.", "H", numbers, tex(equivalent_inertia(*H), "s"))
        )
    return steps


def _eliminations(stage: Stage) -> Table:
    """The reactances that are left as each bus goes. A large network shows only the result."""
    B, nodes = stage.full.imag, list(stage.nodes)
    rows = [("At first", _reactances(B, nodes))] if len(nodes) <= 10 else []
    while rows and len(nodes) > 2 and abs(B[2, 2]) > TINY:
        B = np.delete(np.delete(B - np.outer(B[:, 2], B[2]) / B[2, 2], 2, 0), 2, 1)
        rows.append((f"Without bus {nodes.pop(2)}", _reactances(B, nodes)))
    if len(nodes) > 2:
        rows.append(("Without the buses", _reactances(stage.reduced.imag, nodes[:2])))
    return Table("", ("", "Reactances (pu)"), rows)


def _reactances(B: np.ndarray, nodes: list[str]) -> str:
    arms = [(nodes[i], nodes[k], B[i, k]) for i, k in combinations(range(len(nodes)), 2)]
    arms += [(node, "earth", -total) for node, total in zip(nodes, B.sum(axis=1), strict=True)]
    return ";  ".join(f"{a}–{b} {number(1 / y)}" for a, b, y in arms if abs(y) > TINY) or "none"
