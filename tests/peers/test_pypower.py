"""Every voltage, flow and generator output against PYPOWER's, to 1e-6 per unit."""

import functools
from collections import Counter

import numpy as np
import pytest
from pypower import api
from pypower.idx_brch import PF, PT, QF, QT
from pypower.idx_bus import BUS_TYPE, PQ, PV, VA, VM
from pypower.idx_gen import GEN_BUS, GEN_STATUS, PG, QG, QMAX, QMIN
from pytest import approx

import pstutor as ps
from pstutor.numeric import loadflow
from tests.peers.pypower_cases import DATA, tables

pytestmark = pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
OPTIONS = api.ppoption(VERBOSE=0, OUT_ALL=0, PF_TOL=1e-10)
CASES = ["case14", "case24_ieee_rts", "case39", "case89pegase", "case118", "case300"]


@functools.cache
def system(name):
    return ps.read(DATA / f"{name}.m")


def pypower(case, run=api.runpf):
    result, converged = run(case, OPTIONS)
    assert converged
    return result


def pypower_with_limits(case):
    """PYPOWER 5.1's own ENFORCE_Q_LIMS fails at the first limit, so its rule is applied here."""
    switched = set()
    while True:
        case = pypower(case)
        bus, gen = case["bus"], case["gen"]
        at_pv = np.isin(gen[:, GEN_BUS], bus[bus[:, BUS_TYPE] == PV, 0]) & (gen[:, GEN_STATUS] > 0)
        allowed = np.clip(gen[:, QG], gen[:, QMIN], gen[:, QMAX])
        beyond = at_pv & (np.abs(allowed - gen[:, QG]) > 1e-6)
        if not beyond.any():
            return case, switched
        gen[beyond, QG] = allowed[beyond]
        bus[np.isin(bus[:, 0], gen[beyond, GEN_BUS]), BUS_TYPE] = PQ
        switched |= {f"{k:.0f}" for k in gen[beyond, GEN_BUS]}


def numbered(names):
    seen = Counter()
    for name in names:
        seen[name] += 1
        yield name if seen[name] == 1 else f"{name}#{seen[name]}"


def compare(flow, result):
    bus, gen, branch = (result[key] for key in ("bus", "gen", "branch"))
    V = bus[:, VM] * np.exp(1j * np.radians(bus[:, VA]))
    if flow.method == "dc":
        V, gen[:, QG] = V / np.abs(V), 0
    close = functools.partial(approx, rel=0, abs=1e-6 * result["baseMVA"])
    assert [flow.voltage[f"{k:.0f}"] for k in bus[:, 0]] == approx(V, rel=0, abs=1e-6)
    flows = [flow.branch[name] for name in numbered(f"{f:.0f}-{t:.0f}" for f, t in branch[:, :2])]
    assert [b.sent_mva for b in flows] == close(branch[:, PF] + 1j * branch[:, QF])
    assert [-b.received_mva for b in flows] == close(branch[:, PT] + 1j * branch[:, QT])
    powers = [flow.power_mva[name] for name in numbered(f"G{k:.0f}" for k in gen[:, GEN_BUS])]
    assert powers == close(gen[:, PG] + 1j * gen[:, QG])


@pytest.mark.parametrize("method", ["newton", "newton-rectangular", "fast-decoupled"])
@pytest.mark.parametrize("name", CASES)
def test_without_limits(name, method):
    compare(loadflow.solve(system(name), method), pypower(tables(name)))


@pytest.mark.parametrize("method", ["gauss", "gauss-seidel", "decoupled"])
@pytest.mark.parametrize("name", ["case14", "case24_ieee_rts"])
def test_the_other_methods(name, method):
    compare(loadflow.solve(system(name), method), pypower(tables(name)))


@pytest.mark.parametrize("method", ["newton", "fast-decoupled"])
@pytest.mark.parametrize("name", ["case_ieee30", "case39", "case118", "case300"])
def test_with_limits(name, method):
    result, switched = pypower_with_limits(tables(name))
    flow = loadflow.solve(system(name), method, q_limits=True)
    assert set(flow.switched) == switched != set()
    compare(flow, result)


@pytest.mark.parametrize("name", CASES)
def test_dc(name):
    compare(loadflow.solve(system(name), "dc"), pypower(tables(name), api.rundcpf))
