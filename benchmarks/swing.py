"""The nine-bus swing beside ANDES: ``python -m benchmarks.swing`` (needs ``pip install andes``).

Both tools get the same data, a three-phase fault at bus 7 that is cleared in five cycles by
tripping line 5-7, and two seconds to run. Each run starts from a newly built system and is timed
from the load flow to the last angle. Building the system, imports and ANDES's code generation are
left out.
"""

import statistics
import time

import andes
import numpy as np

import pstutor as ps
from pstutor.numeric import stability

BUS, TRIP, CLEARING, HORIZON, RUNS = "7", "5-7", 5 / 60, 2, 7
STRIKE = 1e-3  # ANDES takes no event at t = 0


def pstutor_study():
    system = ps.example("nine_bus").add()  # a copy, with nothing cached

    def run():
        fault = {"fault_bus": BUS, "trip": TRIP, "clearing_time": CLEARING}
        return stability.solve(system, **fault, until=HORIZON).separation_deg

    return run


def andes_study(step):
    system = ps.example("nine_bus")
    mva, hz = system.base_mva, system.frequency_hz
    case = andes.System(default_config=True, no_output=True)
    case.config.freq = hz
    for bus in system.buses:
        case.add("Bus", {"idx": bus, "name": bus})
    for e in system.branches:
        ends = dict(zip(("bus1", "bus2"), e.buses, strict=True))
        case.add("Line", {"idx": e.name, **ends, "r": e.r, "x": e.x, "b": e.b, "fn": hz})
    for e in system.loads:
        case.add("PQ", {"bus": e.bus, "p0": e.mw / mva, "q0": e.mvar / mva})
    for e in system.generators:
        steady = {"idx": e.name, "bus": e.bus, "p0": e.mw / mva, "v0": e.v}
        case.add("Slack" if e.slack else "PV", steady)
        case.add("GENCLS", {"bus": e.bus, "gen": e.name, "M": 2 * e.h, "xd1": e.x, "fn": hz})
    case.add("Fault", {"bus": BUS, "tf": STRIKE, "tc": STRIKE + CLEARING})
    case.add("Toggle", {"model": "Line", "dev": TRIP, "t": STRIKE + CLEARING})
    case.setup()
    case.TDS.config.tf, case.TDS.config.tstep = STRIKE + HORIZON, step
    case.TDS.config.no_tqdm = 1

    def run():
        if not (case.PFlow.run() and case.TDS.run()):
            raise RuntimeError("ANDES did not finish the run.")
        return np.degrees(np.ptp(case.dae.ts.x[:, case.GENCLS.delta.a], axis=1).max())

    return run


def main():
    andes.config_logger(stream_level=40, file=False)
    studies = {
        "pstutor": pstutor_study,
        f"ANDES {andes.__version__}, its default step of 1/30 s": lambda: andes_study(1 / 30),
        f"ANDES {andes.__version__}, a step of 1/120 s": lambda: andes_study(1 / 120),
    }
    seconds, angles = {name: [] for name in studies}, {}
    for _ in range(1 + RUNS):  # in turn, so that a busy moment slows them all
        for name, build in studies.items():
            run = build()
            wall, cpu = time.perf_counter(), time.thread_time()
            angles[name] = run()
            seconds[name].append((time.perf_counter() - wall, time.thread_time() - cpu))
    medians = {
        name: [statistics.median(clock) for clock in zip(*times[1:], strict=True)]
        for name, times in seconds.items()
    }
    print(f"Nine-bus swing over {HORIZON} s, load flow included; median of {RUNS} warm runs.\n")
    print("| Tool | Time (ms) | CPU (ms) | Time ÷ pstutor's | Greatest angle difference |")
    print("|---|---|---|---|---|")
    for name, (wall, cpu) in medians.items():
        ratio = wall / medians["pstutor"][0]
        print(
            f"| {name} | {1e3 * wall:.1f} | {1e3 * cpu:.1f} | {ratio:.1f} | {angles[name]:.2f}° |"
        )
    if np.ptp(list(angles.values())) > 1:
        raise SystemExit("The tools disagree by more than 1°, so the times compare nothing.")


if __name__ == "__main__":
    main()
