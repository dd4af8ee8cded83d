"""What the load-flow figures say."""

import numpy as np
import pytest
from matplotlib.figure import Figure

import pstutor as ps
from pstutor import draw
from pstutor.draw import _loadflow
from pstutor.numeric import loadflow
from tests.numeric.test_loadflow import random_system


@pytest.fixture
def ax():
    return Figure().subplots()


def labels(monkeypatch, flow, **options):
    monkeypatch.setattr(_loadflow, "one_line", lambda ax, system, **given: given)
    return draw.load_flow(None, flow, **options)


def test_arrows_follow_the_megawatts(monkeypatch):
    given = labels(monkeypatch, loadflow.solve(ps.example("nine_bus")), v_min=1)
    assert given["flows"]["G1", "1"] == (-1, "72 + j27")
    assert given["flows"]["A", "5"] == (1, "125 + j50")
    assert given["flows"]["G3", "3"] == (-1, "85 - j11")
    assert given["bus_notes"]["5"] == "0.996∠-4.0°!" and list(given["bus_colors"]) == ["5"]


def test_a_tripped_line_keeps_its_place_and_an_overload_is_marked(monkeypatch):
    system = ps.example("nine_bus").change("7-8", rating_mva=150)
    whole = labels(monkeypatch, loadflow.solve(system))
    given = labels(monkeypatch, loadflow.solve(system.trip("5-7")), reactive=False)
    assert given["flows"].keys() == whole["flows"].keys()
    assert (given["flows"]["5-7", "5"], given["flows"]["7-8", "7"]) == ((0, ""), (1, "163!"))


@pytest.mark.parametrize("method", ["newton", "dc"])
def test_every_kind_of_element_is_drawn(ax, method):
    system = random_system(1)
    assert set(draw.load_flow(ax, loadflow.solve(system, method)).bus) == set(system.buses)


def test_convergence_plots_the_logarithm(ax):
    run = loadflow.iterate(ps.example("ring"), "gauss", iterations=9)
    draw.convergence(ax, {"$a$": run}, iterations=5)
    assert ax.lines[-1].get_ydata() == pytest.approx(np.log10(run.mismatch[:6]))


def test_bad_input(ax):
    with pytest.raises(ps.InputError, match="loadflow.solve"):
        draw.load_flow(ax, ps.example("ring"))
    with pytest.raises(ps.InputError, match="flow.history"):
        draw.convergence(ax, {"a": loadflow.solve(ps.example("ring"))})
