"""Newton load flow beside PYPOWER and pandapower: ``python -m benchmarks.loadflow``.

All three get the same MATPOWER tables, start from the file's voltages and stop at 1e-8 pu. Reading
the file is not timed. The programs take turns, so that a busy spell slows them alike.

"First" is the first solve of a system that has just been read. It builds the arrays, Ybus and the
order of elimination, which pstutor keeps with the system. "Repeat" solves that system again from
the same start. The peers rebuild their matrices in every call; pandapower is timed on a network
that it has solved before, with numba if that is installed. It takes the tables through its own
converter, so the last column shows how far each peer's voltages are from pstutor's.
"""

import argparse
import gc
import logging
import statistics
import time
import tracemalloc
import warnings
from importlib.metadata import version
from importlib.util import find_spec

import numpy as np
import pandapower
from pandapower.converter.pypower import from_ppc
from pypower.api import ppoption, runpf

import pstutor as ps
from pstutor.numeric import loadflow
from tests.peers.pypower_cases import DATA, tables

ROUNDS = {"case14": 31, "case118": 31, "case1354pegase": 15, "case9241pegase": 7}
NUMBA = find_spec("numba") is not None


def peers(name):
    """For each peer, a function that solves the case and returns its voltage magnitudes."""
    case, options = tables(name), ppoption(VERBOSE=0, OUT_ALL=0)
    with_kv = tables(name)
    with_kv["bus"][with_kv["bus"][:, 9] == 0, 9] = 100  # pandapower needs a base voltage
    net = from_ppc(with_kv)

    def by_pypower():
        result, converged = runpf(case, options)
        assert converged
        return result["bus"][:, 7]

    def by_pandapower():
        start = {"init_vm_pu": case["bus"][:, 7], "init_va_degree": case["bus"][:, 8]}
        pandapower.runpp(net, numba=NUMBA, trafo_model="pi", **start)
        return net.res_bus.vm_pu.to_numpy()

    return {"PYPOWER": by_pypower, "pandapower": by_pandapower}


def milliseconds(clock, function, *arguments):
    gc.collect()
    start = clock()
    function(*arguments)
    return 1000 * (clock() - start)


def peak_mb(function, *arguments):
    tracemalloc.start()
    function(*arguments)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def measure(name, clock):
    """The bus count, iterations, median times, peak memories and differences in |V|."""
    path, others = DATA / f"{name}.m", peers(name)
    flow = loadflow.solve(ps.read(path))
    ours = np.abs(list(flow.voltage.values()))
    differences = {peer: np.abs(run() - ours).max() for peer, run in others.items()}
    times = {key: [] for key in ("first", "repeat", *others)}
    for _ in range(ROUNDS[name]):
        system = ps.read(path)
        times["first"].append(milliseconds(clock, loadflow.solve, system))
        times["repeat"].append(milliseconds(clock, loadflow.solve, system))
        for peer, run in others.items():
            times[peer].append(milliseconds(clock, run))
    memory = {"pstutor": peak_mb(loadflow.solve, ps.read(path))}
    memory |= {peer: peak_mb(run) for peer, run in others.items()}
    medians = {key: statistics.median(values) for key, values in times.items()}
    return len(ours), flow.iterations, medians, memory, differences


def show(header, rows):
    for row in (header, ["---"] * len(header), *rows):
        print("|", " | ".join(map(str, row)), "|")
    print()


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cpu", action="store_true", help="CPU time, for a busy machine")
    cpu = parser.parse_args().cpu
    warnings.simplefilter("ignore")
    logging.disable(logging.WARNING)
    speed, growth = [], []
    for name in ROUNDS:
        clock = time.process_time if cpu else time.perf_counter
        buses, iterations, ms, mb, differences = measure(name, clock)
        best = min(ms["PYPOWER"], ms["pandapower"])
        ratios = [f"{best / ms[key]:.1f}×" for key in ("first", "repeat")]
        gaps = [f"{gap:.0e}" for gap in differences.values()]
        speed.append([name, *(f"{t:.1f}" for t in ms.values()), *ratios, " / ".join(gaps)])
        each = [
            f"{1000 * ms['repeat'] / buses / iterations:.1f}",
            f"{1000 * mb['pstutor'] / buses:.1f}",
        ]
        growth.append([name, buses, iterations, *each, *(f"{x:.2f}" for x in mb.values())])
    print(
        f"Median {'CPU' if cpu else 'wall'} time in ms. PYPOWER {version('pypower')}, pandapower "
        f"{version('pandapower')} {'with' if NUMBA else 'without'} numba, SciPy "
        f"{version('scipy')}. Ratios are to the faster peer.\n"
    )
    times = ["pstutor, first", "pstutor, repeat", "PYPOWER", "pandapower"]
    show(["Case", *times, "Ratio, first", "Ratio, repeat", "Peers' voltages differ by (pu)"], speed)
    print(
        "Growth. Memory is tracemalloc's peak in a first solve, which misses SuperLU's factors.\n"
    )
    each = ["µs a bus an iteration, repeat", "kB a bus"]
    show(
        ["Case", "Buses", "Iterations", *each, "pstutor MB", "PYPOWER MB", "pandapower MB"], growth
    )


if __name__ == "__main__":
    main()
