"""One fault beside pandapower: ``python -m benchmarks.faults`` (needs ``pip install pandapower``).

The network is a made-up 132 kV mesh with a grid infeed at every fiftieth bus. Building the model is
not timed. "First" starts from a new system, so it assembles and factorises the networks; "next" is
another fault in the same system. Both include every bus's voltages, which pandapower is not asked
for. pandapower gets its quickest setting: one bus, and ``inverse_y=False``.
"""

import argparse
import gc
import logging
import random
import statistics
import time
import warnings

import pandapower as pp
from pandapower.shortcircuit import calc_sc

import pstutor as ps
from pstutor.numeric import faults

KV, FAULT_MVA, X_OVER_R = 132, 3000, 10
C = 1.1  # IEC 60909's voltage factor, which pandapower applies to the source and to its impedance
OHM_PER_KM = {"r": 0.08, "x": 0.4, "r0": 0.25, "x0": 1.2}


def mesh(buses):
    """Rows of buses in one chain, tied to the next row at random: (from, to, km) for each line."""
    rng, row = random.Random(buses), round(buses**0.5)
    pairs = [(k, k + 1) for k in range(buses - 1)]
    pairs += [(k, k + row) for k in range(buses - row) if rng.random() < 0.4]
    return [(f, t, rng.randint(5, 40)) for f, t in pairs]


def our_elements(buses):
    base_ohm = KV**2 / 100
    lines = [
        ps.Line(f"L{k}", f, t, **{key: km * z / base_ohm for key, z in OHM_PER_KM.items()})
        for k, (f, t, km) in enumerate(mesh(buses))
    ]
    level = {"fault_mva": FAULT_MVA / C, "x_over_r": X_OVER_R}
    return lines + [ps.Grid(f"G{k}", k, **level) for k in range(0, buses, 50)]


def their_network(buses):
    net = pp.create_empty_network()
    pp.create_buses(net, buses, KV)
    f, t, km = zip(*mesh(buses), strict=True)
    ohms = {f"{key}_ohm_per_km": z for key, z in OHM_PER_KM.items()}
    pp.create_lines_from_parameters(
        net, f, t, km, **ohms, c_nf_per_km=0, c0_nf_per_km=0, max_i_ka=1
    )
    for k in range(0, buses, 50):
        ratios = {"rx_max": 1 / X_OVER_R, "x0x_max": 1, "r0x0_max": 1 / X_OVER_R}
        pp.create_ext_grid(net, k, s_sc_max_mva=FAULT_MVA, **ratios)
    return net


def ours(system, bus, kind):
    fault = faults.solve(system, bus, kind, v=C)
    assert len(fault.voltage)
    return max(abs(fault.current_ka))


def theirs(net, bus, kind):
    calc_sc(net, bus=bus, fault={"slg": "1ph"}.get(kind, kind), inverse_y=False)
    return net.res_bus_sc.ikss_ka[bus]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--buses", type=int, nargs="+", default=[1000, 10000])
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--cpu", action="store_true", help="time the CPU, for a busy machine")
    options = parser.parse_args()
    clock = time.process_time if options.cpu else time.perf_counter
    logging.disable(logging.WARNING)
    warnings.simplefilter("ignore")

    def timed(study, *arguments):
        gc.collect()
        start = clock()
        return study(*arguments), 1000 * (clock() - start)

    print(f"Medians of {options.runs} runs; pandapower {pp.__version__}.\n")
    print(
        "| Buses | Fault | First, ms | Next, ms | pandapower, ms | pandapower ÷ first "
        "| Currents differ by |"
    )
    print("|---|---|---|---|---|---|---|")
    for buses in options.buses:
        elements, net, bus = our_elements(buses), their_network(buses), buses // 2 + 17
        for kind in ("3ph", "slg"):
            times = []
            for _ in range(options.runs + 1):  # the first run warms both up
                system = ps.System(elements, base_kv=KV)
                ka, first = timed(ours, system, bus, kind)
                later = timed(ours, system, bus + 1, kind)[1]
                their_ka, peer = timed(theirs, net, bus, kind)
                times.append((first, later, peer))
            first, later, peer = map(statistics.median, zip(*times[1:], strict=True))
            figures = f"{first:.1f} | {later:.1f} | {peer:.1f} | {peer / first:.1f}"
            print(f"| {buses:,} | {kind} | {figures} | {abs(ka / their_ka - 1):.0e} |", flush=True)


if __name__ == "__main__":
    main()
