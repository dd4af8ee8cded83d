"""An iteration of each method, written out as it would be by hand."""

from typing import Any

import numpy as np

from pstutor.working import Step, Table, literal, polar, put, step, tex, tex_name

from ._schedule import KINDS, PQ, PV, SLACK, Schedule

LARGEST = 12  # buses, or unknowns, that are still written out one by one


def schedule_steps(plan: Schedule, start: np.ndarray | None) -> list[Step]:
    """Ybus, and what is known at each bus. The DC approximation has no ``start``."""
    net = plan.net
    rows = [
        (
            bus,
            KINDS[kind],
            "unknown" if kind == SLACK else s.real,
            s.imag if kind == PQ else "unknown",
            None if start is None else polar(start[k], 5),
        )[: 3 if start is None else 5]
        for k, (bus, kind, s) in enumerate(zip(net.buses, plan.kind, plan.s, strict=True))
    ]
    header = ("Bus", "Type", "P", "Q", "Starting voltage")[: len(rows[0])]
    known = step(
        "List what is known, in per unit. An injection is generation less load.",
        table=Table("", header, rows),
    )
    if start is None or len(rows) > LARGEST:
        return [known]
    ybus = tex(net.ybus.toarray(), digits=5)
    return [known, step("Form the admittance matrix, in that order.", r"Y_\mathrm{bus}", ybus)]


def iteration_steps(
    plan: Schedule, method: str, alpha: float, k: int, V: np.ndarray, new: np.ndarray, used: Any
) -> list[Step]:
    """Iteration ``k``, which took ``V`` to ``new`` by way of ``used``."""
    if method.startswith("gauss"):
        steps, seen = [], V.copy()
        for record in used[:LARGEST]:
            steps += _bus_steps(plan, alpha, k, seen, new, *record)
            if method == "gauss-seidel":
                seen[record[0]] = new[record[0]]
        if len(used) > LARGEST:
            steps.append(step(f"The other {len(used) - LARGEST} buses follow in the same way."))
        return steps
    return _matrix_steps(plan, method, k, V, new, used)


def _bus_steps(
    plan: Schedule, alpha: float, k: int, V: np.ndarray, new: np.ndarray, i: int, *record: Any
) -> list[Step]:
    row, S, raw, moved = record
    names, Y_ii = plan.net.buses, plan.net.ybus[i, i]
    me, where = tex_name(names[i]), f"Iteration {k}, bus {literal(names[i])}"
    V_i, total = f"V_{me}", sum(y * V[m] for m, y in row)
    products = " + ".join(f"({tex(y, digits=5)})({tex(V[m], digits=5)})" for m, y in row)
    others = rf"\sum_{{k \ne {me}}} Y_{{{me}k}}V_k"
    neighbours = (others, products, tex(total, digits=5))
    update = (
        V_i,
        rf"\frac{{1}}{{Y_{{{me}{me}}}}}\left(\frac{{P - jQ}}{{{V_i}^*}} - {others}\right)",
        put(
            r"\frac{1}{@}\left(\frac{@}{@} - @\right)",
            Y_ii,
            S.conjugate(),
            V[i].conj(),
            total,
            digits=5,
        ),
        tex(raw, digits=5),
    )
    if plan.kind[i] == PV:
        current = Y_ii * V[i] + total
        q = (
            "Q",
            rf"\mathrm{{Im}}[{V_i}(Y_{{{me}{me}}}{V_i} + {others})^*]",
            rf"\mathrm{{Im}}[({tex(V[i], digits=5)})({tex(current, digits=5)})^*]",
            tex(S.imag, digits=5),
        )
        steps = [
            step(f"{where}. It is a PV bus, so estimate its $Q$ first.", neighbours, q, update)
        ]
    else:
        steps = [step(f"{where}.", neighbours, update)]
    if alpha != 1:
        faster = put("@ + @(@)", tex(V[i], digits=5), alpha, raw - V[i], digits=5)
        steps.append(step("Accelerate: multiply the change.", V_i, faster, tex(moved, digits=5)))
    if plan.kind[i] == PV:
        scaled = put(r"@ \times \frac{@}{@}", plan.v_set[i], moved, abs(moved), digits=5)
        sentence = "Keep the angle, and restore the magnitude."
        steps.append(step(sentence, V_i, scaled, tex(new[i], digits=5)))
    return steps


def column(template: str, plan: Schedule, buses: np.ndarray) -> list[str]:
    """One symbol for each bus: its name goes in at every ``@``."""
    return [template.replace("@", tex_name(plan.net.buses[i])) for i in buses]


def linear_step(sentence: str, left: list[str], right: list[str], used: Any) -> list[Step]:
    """The equations b = J x with their numbers, and their solution."""
    J, blocks, b, x = used
    if J.size == 0:
        return []
    if J.size > 10:
        largest = (r"\max |b|", tex(np.abs(b).max())), (r"\max |x|", tex(np.abs(x).max()))
        return [step(f"{sentence} There are {J.size} equations $b = Jx$.", *largest)]
    knowns, unknowns = (
        r"\begin{bmatrix}" + r" \\ ".join(names) + r"\end{bmatrix}" for names in (left, right)
    )
    equations = (tex(b, digits=5), tex(J.dense(blocks), digits=5) + unknowns)
    solved = "Solve. Angles are in radians." if "delta" in unknowns else "Solve."
    return [
        step(sentence, f"{knowns} = {equations[0]}", equations[1]),
        step(solved, unknowns, tex(x, digits=5)),
    ]


def _matrix_steps(
    plan: Schedule, method: str, k: int, V: np.ndarray, new: np.ndarray, used: Any
) -> list[Step]:
    free, pq, S = plan.free, plan.pq, plan.injection(V)
    rows = [
        (plan.net.buses[i], S[i].real, (plan.s - S)[i].real)
        + ((S[i].imag, (plan.s - S)[i].imag) if plan.kind[i] == PQ else (None, None))
        for i in free[:LARGEST]
    ]
    steps = [
        step(
            f"Iteration {k}. Find each bus's power from $S_i = V_i (\\sum_k Y_{{ik}} V_k)^*$. "
            "The mismatch is scheduled less calculated.",
            table=Table(
                "", ("Bus", "Calculated P", "ΔP", "Calculated Q", "ΔQ"), rows, _more(len(free))
            ),
        )
    ]
    dP, dQ = column(r"\Delta P_@", plan, free), column(r"\Delta Q_@", plan, pq)
    turn, rise = column(r"\Delta\delta_@", plan, free), column(r"\Delta|V_@|", plan, pq)
    jacobian = "The Jacobian, at the present voltages, links the mismatches to the corrections."
    if method == "newton":
        steps += linear_step(jacobian, dP + dQ, turn + rise, used[0])
    elif method == "newton-rectangular":
        squares, qs = column(r"\Delta|V_@|^2", plan, free), column(r"\Delta Q_@", plan, free)
        second = [v if plan.kind[i] == PV else q for i, v, q in zip(free, squares, qs, strict=True)]
        parts = column(r"\Delta e_@", plan, free) + column(r"\Delta f_@", plan, free)
        steps += linear_step(f"{jacobian} Here $V = e + jf$.", dP + second, parts, used[0])
    else:
        first, second_half = r"$\partial P/\partial\delta$", r"$\partial Q/\partial|V|$"
        if method == "fast-decoupled":
            dP, dQ = column(r"\Delta P_@/|V_@|", plan, free), column(r"\Delta Q_@/|V_@|", plan, pq)
            first = "$B'$, which is built from $1/X$ of each branch"
            second_half = r"$B''$, which is $-\mathrm{Im}\,Y_\mathrm{bus}$ at the PQ buses"
        steps += linear_step(f"Correct the angles with {first}.", dP, turn, used[0])
        again = (
            f"Find $\\Delta Q$ again at the new angles. Correct the magnitudes with {second_half}."
        )
        steps += linear_step(again, dQ, rise, used[1])
    form: dict[str, Any] = {} if method == "newton-rectangular" else {"form": polar}
    shown = free[:LARGEST]
    voltages = zip(
        column("V_@", plan, shown), (tex(v, digits=5, **form) for v in new[shown]), strict=True
    )
    return [*steps, step("Add the corrections.", *voltages)]


def _more(count: int) -> str:
    return f"There are {count - LARGEST} more buses." if count > LARGEST else ""
