"""Outage studies, against tripping each element and solving afresh."""

import functools

import pytest
from pytest import approx

import pstutor as ps
from pstutor.numeric import loadflow
from pstutor.numeric.loadflow import _outages
from tests.numeric.test_loadflow import random_system


@pytest.mark.parametrize(
    "options", [{}, {"q_limits": True}, {"method": "fast-decoupled"}, {"method": "dc"}], ids=str
)
def test_each_outage_is_the_tripped_system(options):
    system = random_system(2).change("12", rating_mva=40).change("41", rating_mva=35)
    names = [e.name for e in system.branches if e.in_service] + ["G3", "D2"]
    study = loadflow.outages(system, names, **options)
    assert sorted(o.name for o in study.ranked) == sorted(names)
    islands = {o.name: o.cut_off for o in study.ranked if o.status == "island"}
    assert islands == {"W": ("6", "7"), "T": ("5",), "89": ("9",)}
    for outage in study.ranked[3:]:
        flow = loadflow.solve(system.trip(outage.name), **options)
        assert [v[:2] for v in outage.violations] == [v[:2] for v in flow.violations()]
        loadings = [b.loading_percent or 0 for b in flow.branch.values()]
        assert outage.highest_loading_percent == approx(max(loadings))
    severities = [round(o.severity, 5) for o in study.ranked[3:]]
    assert severities == sorted(severities, reverse=True) and severities[0] > 0
    assert str(study.working()) and "nan" not in str(study)


def test_ranking_by_hand():
    # Through X alone, a unity power factor load can take 1/(2X): 50 MW by "weak", 500 by "strong".
    system = ps.System(
        ps.Grid("G", "A"),
        ps.Line("weak", "A", "B", x=1),
        ps.Line("strong", "A", "B", x=0.1, rating_mva=95),
        ps.Load("D", "B", mw=100),
    )
    worst, mild = loadflow.outages(system).ranked
    assert (worst.name, worst.status, worst.severity) == ("strong", "no convergence", None)
    v = (0.5 + (0.25 - 0.1**2) ** 0.5) ** 0.5
    assert (mild.status, mild.lowest_v) == ("violations", approx(v))
    assert mild.severity == approx(100 * (100 / v / 95 - 1))
    assert loadflow.outages(system, "G").ranked[0].cut_off == ("A", "B")


def test_the_bar_shows_only_for_a_long_study(capsys, monkeypatch):
    loadflow.outages(ps.example("ring"))
    assert capsys.readouterr() == ("", "")
    monkeypatch.setattr(_outages, "QUIET", 0)
    study = functools.partial(loadflow.outages, ps.example("ring"))
    study(progress=False)
    assert capsys.readouterr().err == ""
    study()
    assert "Outages" in capsys.readouterr().err


def test_bad_names():
    with pytest.raises(ps.InputError, match="no element '1-5'"):
        loadflow.outages(ps.example("ring"), ["1-5"])
    with pytest.raises(ps.InputError, match="out of service already"):
        loadflow.outages(ps.example("ring").trip("1-2"), ["1-2"])
