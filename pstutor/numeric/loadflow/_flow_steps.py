"""The end of a load flow's working: from the voltages to the flows and the slack's power."""

from typing import TYPE_CHECKING

import numpy as np

from pstutor.numeric._network import branch_admittances
from pstutor.working import Step, Table, literal, number, polar, put, rect, step, tex, tex_name

from ._iteration_steps import LARGEST, column, linear_step, schedule_steps
from ._schedule import SLACK
from ._tables import rows_shown

if TYPE_CHECKING:
    from ._result import LoadFlow


def flow_steps(flow: "LoadFlow") -> list[Step]:
    """The limits that were met, the final voltages, one branch in full, the rest, the slack."""
    plan, net, V, mva = flow._plan, flow._plan.net, flow._v, flow.system.base_mva
    steps = []
    for bus, side in list(flow.switched.items())[:LARGEST]:
        limit = (plan.q_max if side == "upper" else plan.q_min)[net.index[bus]]
        steps.append(
            step(
                f"On convergence, bus {literal(bus)} was beyond its {side} limit. Fix its "
                f"machines' $Q$ at {number(limit)} pu, let its voltage go, and iterate again."
            )
        )
    rows = rows_shown(net.real, lambda k: (net.buses[k], polar(V[k], 5), rect(V[k], 5)))
    steps.append(
        step(
            f"After {flow.iterations} iteration{'s' * (flow.iterations != 1)} in all, every "
            "mismatch is within the tolerance.",
            table=Table("", ("Bus", "Voltage (pu)", "Rectangular"), rows),
        )
    )
    if net.names:
        steps += _branch_steps(flow)
    for i in np.flatnonzero(plan.kind == SLACK)[:LARGEST]:
        me, current = tex_name(net.buses[i]), (net.ybus @ V)[i]
        steps.append(
            step(
                f"The slack, bus {literal(net.buses[i])}, injects what its row of "
                r"$Y_\mathrm{bus}$ calls for. Its machines supply that and any load at the bus.",
                f"S_{me}",
                rf"V_{me}(\sum_k Y_{{{me}k}}V_k)^*",
                f"({tex(V[i], digits=5)})({tex(current, digits=5)})^*",
                tex(V[i] * np.conj(current), "pu", 5),
            )
        )
    lost = complex(flow.losses_mw, flow.losses_mvar)
    losses = (r"S_\mathrm{loss}", tex(lost / mva, "pu", 5), tex(lost, "MVA", 5))
    return [*steps, step("The losses are the sum of sent less received.", *losses)]


def _branch_steps(flow: "LoadFlow") -> list[Step]:
    net, V = flow._plan.net, flow._v
    f, t, z, half = net.f[0], net.t[0], net.z[0], 0.5j * net.b[0]
    a, b = tex_name(net.buses[f]), tex_name(net.buses[t])
    current = np.conj(flow._sent[0] / V[f])
    if net.tap[0] == 1:
        formula = rf"\frac{{V_{a} - V_{b}}}{{Z}}" + (rf" + j\frac{{B}}{{2}}V_{a}" if half else "")
        numbers: str = put(r"\frac{@}{@}", V[f] - V[t], z, digits=5)
        numbers += put(r" + @ \times @", half, V[f], digits=5) if half else ""
    else:
        own, mutual, _, _ = (y[0] for y in branch_admittances(net.z, net.b, net.tap))
        formula = rf"Y_\mathrm{{self}}V_{a} + Y_\mathrm{{mutual}}V_{b}"
        numbers = put(r"@ \times @ + @ \times @", own, V[f], mutual, V[t], digits=5)

    def row(k: int) -> tuple[str, ...]:
        s, r = flow._sent[k], flow._received[k]
        return net.names[k], net.buses[net.f[k]], rect(s, 5), rect(r, 5), rect(s - r)

    rows = rows_shown(len(net.names), row)
    return [
        step(
            f"Find the current, and so the power, that bus {literal(net.buses[f])} sends into "
            f"the branch {literal(net.names[0])}.",
            ("I", formula, numbers, tex(current, digits=5)),
            ("S", f"V_{a}I^*", tex(flow._sent[0], "pu", 5)),
        ),
        step(
            "Do the same at both ends of every branch.",
            table=Table("", ("Branch", "From", "Sent (pu)", "Received (pu)", "Lost (pu)"), rows),
        ),
    ]


def dc_steps(flow: "LoadFlow") -> list[Step]:
    """The DC approximation, from the schedule to the flows."""
    plan, net = flow._plan, flow._plan.net
    delta, used = flow._used
    sentence = r"Build a matrix like $Y_\mathrm{bus}$ from $1/X$ of each branch, without the slack."
    if np.any(net.tap != 1):
        sentence += " A tap multiplies $X$, and a phase shift acts as a pair of injections."
    if np.any(net.y_shunt.real):
        sentence += " A shunt's conductance counts as load."
    if np.any(delta[plan.kind == SLACK]):
        sentence += " The term in the slack's angle is taken over to $P$."
    across = delta[net.f] - delta[net.t] - np.angle(net.tap)
    x, P = net.z.imag * np.abs(net.tap), flow._sent.real
    rows = zip(
        net.names,
        [net.buses[k] for k in net.f],
        across,
        x,
        P,
        P * flow.system.base_mva,
        strict=True,
    )
    left, right = column("P_@", plan, plan.free), column(r"\delta_@", plan, plan.free)
    return [
        *schedule_steps(plan, None),
        *linear_step(sentence, left, right, used[0]),
        step(
            "Each branch carries the angle across it divided by its reactance.",
            table=Table("", ("Branch", "From", "Angle (rad)", "X", "P (pu)", "P (MW)"), rows),
        ),
    ]
