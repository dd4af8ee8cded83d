"""Transient stability."""

import math

from pstutor.numeric import stability, steady_state
from pstutor.working import Step, Table, phasor, polar, put, step, tex

from . import Angle, Dice, Number, Question, concept, problem

OLD_LIMIT = "The limit angle belongs to the curve after the fault, not the one before it."


@problem("A heavier rotor", points=1)
def heavier(dice: Dice) -> Question:
    return concept(
        dice,
        "with_more_inertia",
        "A generator's inertia is doubled, and nothing else changes. What happens to the critical "
        "clearing angle and time of a three-phase fault at its terminals?",
        right="The angle stays the same, and the time grows by about 41%.",
        wrong={
            "The angle stays the same, and the time doubles.": "Under a steady acceleration, the "
            "angle grows as the square of the time.",
            "Both grow by about 41%.": "Look for $H$ in the two areas.",
            "Neither changes.": "The same spare power accelerates a heavier rotor more slowly.",
        },
        hint="Which of the two formulas contains $H$?",
        because="The areas depend on powers and angles alone, so the critical angle is unchanged. "
        "The time to reach it goes as the square root of $H$.",
    )


@problem("Two stations as one machine", points=2)
def inertia(dice: Dice) -> Question:
    mva_1, h_1 = dice.pick(150, 200, 250), dice.between(3, 6, 0.5)
    mva_2, h_2, mw = dice.pick(400, 500, 600), dice.between(4, 7, 0.5), dice.between(80, 140, 10)
    H_1, H_2 = h_1 * mva_1 / 100, h_2 * mva_2 / 100
    h = stability.equivalent_inertia(H_1, H_2)
    alpha = stability.acceleration(mw / 100, 0, h)
    advance = math.degrees(alpha * 0.1**2 / 2)
    h_slips = {
        "Put both inertias on the common base first.": stability.equivalent_inertia(h_1, h_2),
        "Inertias add only when the machines swing together.": H_1 + H_2,
    }
    advance_slips = {
        "From rest, the advance is half of acceleration times time squared.": 2 * advance
    }
    return Question(
        f"A {mva_1} MVA generator with $H$ = {h_1} s sends {mw} MW to a {mva_2} MVA synchronous "
        f"machine with $H$ = {h_2} s, over a lossless 50 Hz line. Each $H$ is on the machine's own "
        "rating. A fault stops all transfer, and the shaft powers stay as they were.",
        [
            Number(
                "h_equivalent",
                "their equivalent inertia on 100 MVA",
                h,
                "s",
                slips=h_slips,
                sensible=(3, 12),
            ),
            Angle(
                "advance",
                "growth of the angle between them in 0.1 s",
                advance,
                slips=advance_slips,
                sensible=(3, 19),
            ),
        ],
        hint="Stored energy, $H$ times MVA, is the same on any base.",
        solution=lambda: [
            step(
                "Move each inertia to 100 MVA.",
                ("H_1", put(r"@ \times @/100", h_1, mva_1), tex(H_1, "s")),
                ("H_2", put(r"@ \times @/100", h_2, mva_2), tex(H_2, "s")),
            ),
            step(
                "They swing against each other.",
                *("H", put(r"\frac{@ \times @}{@ + @}", H_1, H_2, H_1, H_2), tex(h, "s")),
            ),
            step(
                "The acceleration is constant.",
                *(r"\Delta\delta", r"\frac{1}{2}\,\frac{180 f P_m}{H}\,t^2"),
                put(r"\frac{180 \times 50 \times @ \times 0.1^2}{2 \times @}", mw / 100, h),
                tex(advance, "°"),
            ),
        ],
    )


@problem("A line is switched out", points=3)
def switched(dice: Dice) -> Question:
    e, x_g = dice.between(1.15, 1.3, 0.05), dice.pick(0.2, 0.22, 0.25)
    x, p = dice.pick(0.36, 0.4, 0.44), dice.between(1.2, 1.45, 0.05)
    dice.require(p * (x_g + x) < 0.82 * e)
    before, after = e / (x_g + x / 2), e / (x_g + x)
    areas = stability.line_switching(p, before, after).equal_area()
    start, settled = areas.switching_deg[0], areas.settled_deg or 0
    slips = {
        "That is the new equilibrium. The rotor passes it at its greatest speed.": settled,
        "The curve is not a straight line, so the overshoot does not mirror the approach.": (
            2 * settled - start
        ),
    }
    reserve_slips = {
        "Braking goes on past 90°, for as long as the curve is above $P_m$.": (
            -stability.accelerating_area(p, after, settled, 90)
        )
    }
    return Question(
        f"An emf of {e} pu behind {x_g} pu sends {p} pu to an infinite bus at 1 pu, over two "
        f"parallel lines of {x} pu each. One line is opened, with no fault.",
        [
            Number(
                "area_gained",
                "accelerating area, with angles in radians",
                areas.accelerating,
                sensible=(0.01, 0.2),
                tolerance=0.03,
            ),
            Number(
                "area_reserve",
                "greatest decelerating area available, likewise",
                areas.available,
                slips=reserve_slips,
                sensible=(0.2, 1.6),
                tolerance=0.02,
            ),
            Angle(
                "peak_angle",
                "greatest rotor angle",
                areas.peak_deg,
                slips=slips,
                sensible=(35, 95),
                tolerance=0,
                floor=0.3,
            ),
        ],
        hint="The rotor starts from the old angle, but on the new curve. Find the peak by trial.",
        solution=lambda: [_peaks(e, x_g + x / 2, x_g + x), *areas.working().steps],
    )


@problem("A fault at the busbar", points=3)
def busbar(dice: Dice) -> Question:
    e, x_g = dice.between(1.2, 1.3, 0.05), dice.pick(0.25, 0.3, 0.35)
    x_1, x_2 = dice.pick(0.4, 0.45, 0.5), dice.pick(0.6, 0.65, 0.7)
    p, h, hz = dice.between(0.85, 1, 0.05), dice.between(3, 7, 0.5), dice.pick(50, 60)
    x_before, x_after = x_g + x_1 * x_2 / (x_1 + x_2), x_g + x_1
    before, after = e / x_before, e / x_after
    m = stability.one_machine(p, before, 0, after, h=h, frequency_hz=hz)
    angle = m.critical_angle_deg
    time = float(stability.terminal_fault_time(p, m.start_deg, angle, h, frequency_hz=hz))
    angle_slips = {
        "The faulted line is gone afterwards, so the last curve is lower than the first.": (
            stability.critical_angle_deg(p, before, 0, before)
        ),
        "Check the peak after the fault: yours is 2 or 3% too high, and the angle is sensitive.": (
            stability.critical_angle_deg(p, before, 0, after * 1.603 / 1.5625)
        ),
    }
    time_slips = {
        r"With $\pi f$ in the formula, the angles must be in radians.": time
        * math.sqrt(180 / math.pi),
        "The rotor starts from $\\delta_0$, not from zero.": time
        * math.sqrt(angle / (angle - m.start_deg)),
    }
    return Question(
        f"A {hz} Hz generator with $H$ = {h} s has an emf of {e} pu behind {x_g} pu. It sends "
        f"{p} pu to an infinite bus at 1 pu over parallel lines of {x_1} and {x_2} pu. A "
        f"three-phase fault at the sending end of the {x_2} pu line is cleared by tripping it.",
        [
            Angle(
                "critical_angle",
                "critical clearing angle",
                angle,
                slips=angle_slips,
                sensible=(45, 85),
                floor=0.3,
            ),
            Number(
                "critical_time",
                "critical clearing time",
                time,
                "s",
                slips=time_slips,
                sensible=(0.08, 0.35),
                tolerance=0.015,
            ),
        ],
        hint="No power passes a three-phase fault at the busbar.",
        solution=lambda: [_peaks(e, x_before, x_after), *m.working().steps],
    )


@problem("Reclosing a single line", points=3)
def reclosing(dice: Dice) -> Question:
    p, p_max = dice.between(0.6, 0.9, 0.05), dice.between(1.5, 2, 0.1)
    h, ms = dice.between(4, 8, 0.5), dice.pick(60, 80, 100)
    m = stability.one_machine(p, p_max, 0, p_max, h=h)
    angle = m.critical_angle_deg
    time = float(stability.terminal_fault_time(p, m.start_deg, angle, h))
    dead = time - ms / 1000
    slips = {"That counts from the start of the fault. The line is dead only from the trip.": time}
    return Question(
        f"A 50 Hz generator with $H$ = {h} s sends {p} pu over a single line, with a power limit "
        f"of {p_max} pu. A fault is tripped after {ms} ms. No power flows from the start of the "
        "fault until the line is reclosed, by when the fault has gone.",
        [
            Angle(
                "reclosing_angle",
                "greatest angle for reclosing",
                angle,
                sensible=(65, 105),
                floor=0.3,
            ),
            Number(
                "dead_time",
                "longest dead time",
                dead,
                "s",
                slips=slips,
                sensible=(0.05, 0.5),
                tolerance=0.02,
            ),
        ],
        hint="To the rotor, the fault and the dead time are all one. Reclosing restores the curve.",
        solution=lambda: [
            step("Treat it as one long fault, with the same curve before and after."),
            *m.working().steps,
            step(
                "Take off the time before the trip.",
                *(r"t_\mathrm{dead}", put("@ - @", time, ms / 1000), tex(dead, "s")),
            ),
        ],
    )


@problem("Point by point", points=3)
def by_hand(dice: Dice) -> Question:
    before, after = dice.between(1.7, 2, 0.05), dice.between(1.35, 1.55, 0.05)
    h, dt = dice.between(2.5, 4, 0.5), 0.06
    table = stability.one_machine(1, before, 0, after, h=h).point_by_point(0.12, step=dt, until=0.3)
    start, k, angles = table.delta_deg[0], table.k_deg, table.delta_deg.tolist()

    def slipped(clearing_share: float, averaged: bool) -> float:
        """The last angle, if the clearing or the steps after it are mishandled."""
        delta, change, last = angles[2], 1.5 * k, 0.0
        for n in (2, 3, 4):
            P_a = 1 - after * math.sin(math.radians(delta))
            used = P_a + (1 - P_a) * clearing_share if n == 2 else P_a
            change += k * ((used + last) / 2 if averaged and n > 2 else used)
            delta, last = delta + change, P_a
        return delta

    last_slips = {
        "At the clearing, use the mean of the powers before and after it.": slipped(0, False),
        "Average only at a switching, not between one step and the next.": slipped(0.5, True),
    }
    first_slips = {"At the start of the fault $P_a$ jumps from zero: use the mean.": start + 3 * k}
    return Question(
        f"A 50 Hz generator with $H$ = {h} s sends 1 pu. The peak of its power-angle curve is "
        f"{before} pu before a fault, zero during it, and {after} pu after it is cleared at "
        "0.12 s. Use the point-by-point method with steps of 0.06 s, and keep four figures.",
        [
            Angle(
                "angle_120",
                "rotor angle at 0.12 s",
                angles[2],
                slips=first_slips,
                sensible=(40, 70),
            ),
            Angle(
                "angle_300",
                "rotor angle at 0.3 s",
                angles[5],
                slips=last_slips,
                sensible=(60, 130),
                tolerance=0,
                floor=0.15,
            ),
        ],
        hint="There are two switchings, and each falls exactly on a step.",
        solution=lambda: table.working().steps,
    )


@problem("One machine of three", points=2)
def one_of_three(dice: Dice) -> Question:
    p, h = dice.between(0.8, 1, 0.05), dice.between(2.5, 4, 0.5)
    angles = dice.between(1, 4), dice.between(18, 22), dice.between(12, 16)
    emfs = [phasor(size, angle) for size, angle in zip((1.06, 1.05, 1.02), angles, strict=True)]
    row = [complex(0.07, dice.between(0.55, 0.7, 0.05)), 0j, 0.17 - 2.8j]
    current = sum(y * e for y, e in zip(row, emfs, strict=True))
    p_e = (emfs[2] * current.conjugate()).real
    alpha = stability.acceleration(p, p_e, h, frequency_hz=60)
    power_slips = {
        "The current has to be conjugated.": (emfs[2] * current).real,
        "Its own entry, $Y_{33}$, takes power too.": p_e - 0.17 * 1.02**2,
    }
    alpha_slips = {"It still sends some power.": stability.acceleration(p, 0, h, frequency_hz=60)}
    rows = [
        (k, f"{abs(e):.2f}∠{a}°", y) for k, e, a, y in zip("123", emfs, angles, row, strict=True)
    ]
    return Question(
        "A fault has just struck a 60 Hz system of three machines. The table gives their emfs, and "
        f"row 3 of the reduced admittance matrix, in per unit. Machine 3 has $H$ = {h} s, and its "
        f"turbine gives {p} pu.",
        [
            Number(
                "p_three",
                "its electrical power",
                p_e,
                "pu",
                slips=power_slips,
                sensible=(0.3, 0.5),
                tolerance=0.02,
            ),
            Number(
                "alpha_three",
                "its acceleration, in radians a second squared",
                alpha,
                slips=alpha_slips,
                sensible=(15, 55),
                tolerance=0.02,
            ),
        ],
        hint="The row times the emfs is the machine's current.",
        solution=lambda: [
            step(
                "Multiply the row by the emfs.",
                "I_3",
                r"\sum_k Y_{3k} E_k",
                tex(current, "pu", form=polar),
            ),
            step("Take the real power.", "P_e", r"\mathrm{Re}(E_3 I_3^*)", tex(p_e, "pu")),
            step(
                "The swing equation gives the rest.",
                r"\frac{d^2\delta_3}{dt^2}",
                *(put(r"\frac{\pi \times 60}{@}(@ - @)", h, p, p_e), tex(alpha, "rad/s²")),
            ),
        ],
        table=Table("", ("Machine", "Emf", "Entry in row 3"), rows),
    )


@problem("A fault half-way along a line", points=5)
def midway(dice: Dice) -> Question:
    e, x_g = dice.between(1.15, 1.25, 0.05), dice.pick(0.2, 0.22, 0.24)
    x, p = dice.pick(0.36, 0.38, 0.4), dice.between(1.3, 1.5, 0.05)
    dice.require(p * (x_g + x) < 0.78 * e and p * (3 * x_g + x) > 1.05 * e)
    x_fault = steady_state.transfer_reactance(x_g, x, x / 2)
    before, during, after = e / (x_g + x / 2), e / x_fault, e / (x_g + x)
    m = stability.one_machine(p, before, during, after)
    areas = m.equal_area(55)
    old = math.pi - math.radians(m.start_deg)
    cosine = p * (2 * old - math.pi) + (after + during) * math.cos(old)
    angle_slips = {
        "Some power gets through during this fault.": stability.critical_angle_deg(
            p, before, 0, after
        ),
        OLD_LIMIT: math.degrees(math.acos(cosine / (after - during))),
    }
    x_slips = {"The faulted line still matters: half of it is a shunt at the sending end.": x_g + x}
    area_slips = {
        "Take off the power that is sent during the fault.": p * math.radians(55 - m.start_deg)
    }
    return Question(
        f"An emf of {e} pu behind {x_g} pu sends {p} pu to an infinite bus at 1 pu, over two "
        f"parallel lines of {x} pu each. A three-phase fault half-way along one of them is "
        "cleared by tripping that line.",
        [
            Number(
                "x_fault",
                "transfer reactance during the fault",
                x_fault,
                "pu",
                slips=x_slips,
                sensible=(0.9, 1.2),
            ),
            Number(
                "area_1",
                "accelerating area (angles in radians) if cleared at 55°",
                areas.accelerating,
                slips=area_slips,
                sensible=(0.15, 0.4),
                tolerance=0.02,
            ),
            Number(
                "area_2",
                "decelerating area then available",
                areas.available,
                sensible=(0.3, 1.3),
                tolerance=0.02,
            ),
            Angle(
                "latest_angle",
                "critical clearing angle",
                m.critical_angle_deg,
                slips=angle_slips,
                sensible=(55, 105),
                floor=0.3,
            ),
        ],
        hint="During the fault, the machine, the sound line and half the faulted line form a T.",
        solution=lambda: [
            _peaks(e, x_g + x / 2, x_g + x),
            step(
                "During the fault, the near half of the line is a shunt. The far half only loads "
                "the infinite bus.",
                (
                    "X",
                    put(r"@ + @ + \frac{@ \times @}{@}", x_g, x, x_g, x, x / 2),
                    tex(x_fault, "pu"),
                ),
                ("P_2", put(r"\frac{@}{@}", e, x_fault), tex(during, "pu")),
            ),
            *areas.working().steps[:4],
            m.working().steps[-1],
        ],
    )


def _peaks(e: float, x_before: float, x_after: float) -> Step:
    return step(
        "Each peak is $EV/X$: first with both lines in parallel, and at the end with one.",
        ("P_1", put(r"\frac{@}{@}", e, x_before), tex(e / x_before, "pu")),
        ("P_3", put(r"\frac{@}{@}", e, x_after), tex(e / x_after, "pu")),
    )
