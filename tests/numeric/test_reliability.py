"""Reliability, against enumeration of the states and against seeded simulations."""

import itertools
import math
import random

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pstutor.numeric import reliability as r
from pstutor.working import InputError

COMPONENT = st.tuples(st.floats(0.01, 50), st.floats(1, 900))


@pytest.mark.parametrize(("formula", "works"), [(r.series, all), (r.parallel, any)])
@given(a=COMPONENT, b=COMPONENT)
def test_pairs_against_their_four_states(formula, works, a, b):
    up = [(8760 / rate) / (8760 / rate + hours) for rate, hours in (a, b)]
    working = failing = down = 0
    for state in itertools.product((True, False), repeat=2):
        chance = math.prod(p if on else 1 - p for p, on in zip(up, state, strict=True))
        if not works(state):
            down += chance
            continue
        working += chance
        failing += chance * a[0] * (state[0] and not works((False, state[1])))
        failing += chance * b[0] * (state[1] and not works((state[0], False)))
    assert formula(*a, *b) == pytest.approx((failing / working, 8760 * down / failing))
    assert r.availability(*formula(*a, *b)) == pytest.approx(working)


def lived(rates, works, events, spells=(1, 1), storm_rates=None):
    """Follow two components through random events. Returns failures a year up, and mean outage."""
    rng, up, storm = random.Random(7), [True, True], False
    hours, failures = {True: 0.0, False: 0.0}, 0
    for _ in range(events):
        speeds = [
            (storm_rates[k] if storm else rate) / 8760 if up[k] else (not storm) / repair
            for k, (rate, repair) in enumerate(rates)
        ]
        speeds.append(1 / spells[storm] if storm_rates else 0)
        before = works(up)
        hours[before] += rng.expovariate(sum(speeds))
        (k,) = rng.choices(range(3), speeds)
        if k == 2:
            storm = not storm
        else:
            up[k] = not up[k]
        failures += before and not works(up)
    return 8760 * failures / hours[True], hours[False] / failures


@pytest.mark.parametrize(("formula", "works"), [(r.series, all), (r.parallel, any)])
def test_pairs_against_monte_carlo(formula, works):
    a, b = (30, 100), (12, 260)
    assert formula(*a, *b) == pytest.approx(lived([a, b], works, 80_000), rel=0.03)


def test_weather_against_monte_carlo():
    found = r.parallel_in_weather(20, 40, normal_h=450, storm_h=50, storm_failures_percent=55)
    assert (found.normal_rate, found.storm_rate) == pytest.approx((10, 110))
    simulated, _ = lived([(10, 40)] * 2, any, 150_000, (450, 50), (110, 110))
    assert found.rate == pytest.approx(simulated, rel=0.03)


def test_weather_against_the_four_ways_of_losing_both_lines():
    N, S, repair, normal, storm = 198 / 8760, 2 / 8760, 8 / 8760, 0.05 / 0.99, 5
    first_in_calm = 2 * normal * (normal * repair + repair / N * storm * S)
    first_in_storm = 2 * storm * S / N * (normal * repair + storm * S)
    found = r.parallel_in_weather(0.1, 8, normal_h=198, storm_h=2, storm_failures_percent=50)
    # The hand sum leaves out a repair that is overtaken by the next storm.
    next_storm = 2 * storm * S / N * repair / N * storm * S
    assert found.rate == pytest.approx(
        0.99 * (first_in_calm + first_in_storm + next_storm), rel=0.01
    )
    assert "six states" in str(found.working())


def outage_by_graph(sections, switches, fuses, tie, fault, load):
    """Cut the feeder at its devices, take out the faulted piece, and look for a path."""
    tree = nx.DiGraph([(s[3] or "source", s[0]) for s in sections])
    blown = [n for n in nx.shortest_path(tree, "source", fault) if n in fuses]
    if blown and not nx.has_path(tree, blown[-1], load):
        return 0
    pieces = tree.to_undirected()
    pieces.remove_edges_from(
        [e for e in tree.edges if e[1] in {*switches, *fuses} or "source" in e]
    )
    left = tree.to_undirected()
    left.add_edges_from([("source", tie)] * (tie is not None))
    left.remove_nodes_from(nx.node_connected_component(pieces, fault))
    return 0.5 if load in left and nx.has_path(left, "source", load) else 4


@pytest.mark.parametrize("seed", range(40))
def test_random_feeders_against_a_graph_search(seed):
    rng, names = random.Random(seed), "ABCDEFGH"
    sections = [
        (name, rng.uniform(1, 5), rng.randint(1, 300), rng.choice(names[:k]) if k else None)
        for k, name in enumerate(names)
    ]
    switches, fuses = rng.sample(names, rng.randint(0, 5)), rng.sample(names, rng.randint(0, 3))
    tie = rng.choice([None, *names])
    found = r.feeder(sections, 0.2, 4, switching_h=0.5, switches=switches, fuses=fuses, tie=tie)
    for fault, load in itertools.product(names, repeat=2):
        expected = outage_by_graph(sections, switches, fuses, tie, fault, load)
        assert found.outage_h[fault][load] == expected


def test_feeder_indices_against_a_simulated_log():
    sections = [("A", 2, 400, None), ("B", 3, 300, "A"), ("C", 3, 200, "B"), ("D", 4, 100, "B")]
    devices = {"switches": "BC", "fuses": "D", "tie": "C"}
    rng, years, interruptions, lost = np.random.default_rng(3), 200_000, 0, 0
    for fault, km, _, _ in sections:
        repairs = rng.exponential(4, rng.poisson(0.1 * km * years))
        for load, _, customers, _ in sections:
            if hours := outage_by_graph(sections, **devices, fault=fault, load=load):
                interruptions += customers * len(repairs)
                lost += customers * (repairs.sum() if hours == 4 else 0.5 * len(repairs))
    found = r.feeder(sections, 0.1, 4, switching_h=0.5, switches=["B", "C"], fuses="D", tie="C")
    expected = interruptions / 1000 / years, lost / 1000 / years, lost / interruptions
    assert (found.saifi, found.saidi_h, found.caidi_h) == pytest.approx(expected, rel=0.01)
    assert "SAIDI" in str(found.working())


UNITS = st.lists(st.tuples(st.integers(1, 9), st.floats(0, 1)), min_size=1, max_size=6)


@given(UNITS, st.integers(0, 40))
def test_the_outage_table_against_enumeration(units, load):
    short = 0
    for state in itertools.product((0, 1), repeat=len(units)):
        pairs = list(zip(units, state, strict=True))
        if sum(mw * on for (mw, _), on in pairs) < load:
            short += math.prod(1 - q if on else q for (_, q), on in pairs)
    table = r.outage_table([(mw / 10, q) for mw, q in units])  # tenths, which floats cannot hold
    assert table.lolp(load / 10) == pytest.approx(short, abs=1e-12)
    assert sum(table.probability) == pytest.approx(1)


def test_lolp_over_a_year_against_monte_carlo():
    rng = np.random.default_rng(5)
    mw, q = rng.integers(20, 200, 25), rng.uniform(0.02, 0.12, 25)
    loads = mw.sum() * rng.uniform(0.6, 0.92, 365)
    available = (rng.random((100_000, 25)) > q) @ mw
    table = r.outage_table(list(zip(mw, q, strict=True)))
    assert table.lolp(loads) == pytest.approx(
        (available < rng.choice(loads, 100_000)).mean(), rel=0.05
    )
    assert len(table.working().steps) == 6


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: r.outage_table([(50, 2)]), "unit 1, as a fraction"),
        (lambda: r.outage_table([(50, (0.1, 0.2))]), "one number"),
        (lambda: r.outage_table([50, 0.02]), "like"),
        (lambda: r.feeder([("A", 1, 0)], 0.1, 4), "no customers"),
        (lambda: r.feeder([("A", 1, 5), ("A", 1, 5)], 0.1, 4), "Two sections"),
        (lambda: r.feeder([("A", 1, 5, "B"), ("B", 1, 5)], 0.1, 4), "before it"),
        (lambda: r.feeder([("A", 1, 5)], 0.1, 4, switches=["Z"]), "switches cannot be 'Z'"),
        (lambda: r.feeder([("A", -1, 5)], 0.1, 4), "km of 'A'"),
        (lambda: r.series(0, 1, 0, 1), "rate_1"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(InputError, match=words):
        call()
