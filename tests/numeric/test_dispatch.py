import numpy as np
import pytest
from pytest import approx
from scipy.optimize import minimize

import pstutor as ps
from pstutor.numeric import dispatch
from pstutor.numeric.dispatch import Unit

FLEET = [
    Unit("1", 200, 15, 0.2, mw_max=100),
    Unit("2", 300, 17, 0.1, mw_max=120),
    Unit("3", 150, 12, 0.15, mw_max=160),
    Unit("4", 500, 2, 0.07, mw_max=200),
]


def test_ed_1():
    plan = dispatch.solve(FLEET, 472.5)
    assert list(plan.mw.values()) == approx([62.885, 115.77, 93.846, 200], rel=1e-4)
    found = (plan.marginal_cost, plan.cost, plan.average_cost, plan.reserve_mw)
    assert found == approx((40.154, 11840, 25.058, 107.5), rel=1e-4)
    assert len(dispatch.commit(FLEET, 472.5, reserve_mw=47.25)) == 4
    assert "Hold 4 at its maximum. That leaves 272.5 MW" in str(plan.working())


@pytest.mark.parametrize("seed", range(40))
def test_random_fleets_agree_with_a_general_optimiser(seed):
    rng = np.random.default_rng(seed)
    n = rng.integers(1, 7)
    b, c = rng.choice([10, 14, 14, 25], n), rng.uniform(0, 0.2, n) * (rng.random(n) < 0.7)
    low = rng.uniform(0, 40, n)
    high = low + rng.uniform(0, 200, n)
    root = rng.normal(0, 0.006, (n, n)) * (rng.random((n, 1)) < 0.8) * (seed % 2)
    B = root @ root.T
    start = low + rng.random() * (high - low)
    demand = start.sum() - start @ B @ start
    units = [Unit(str(k), 0, *row) for k, row in enumerate(zip(b, c, low, high, strict=True))]
    plan = dispatch.solve(units, demand, b_loss=B)
    P = np.array(list(plan.mw.values()))
    peer = minimize(
        lambda p: (b @ p + c @ p**2) / 1000,
        start,
        method="SLSQP",
        bounds=list(zip(low, high, strict=True)),
        constraints={"type": "eq", "fun": lambda p: p.sum() - p @ B @ p - demand},
        options={"ftol": 1e-13, "maxiter": 500},
    )
    assert plan.cost == approx(1000 * peer.fun, rel=1e-6)
    assert P.sum() - plan.losses_mw == approx(demand) and np.all((low <= P) & (high >= P))
    less = dispatch.solve(units, demand - 1e-3, b_loss=B)
    assert plan.marginal_cost == approx((plan.cost - less.cost) / 1e-3, rel=1e-3)
    assert "Add up" in str(plan.working())


@pytest.mark.parametrize("seed", range(30))
def test_the_working_holds_just_the_units_that_end_at_a_limit(seed):
    rng = np.random.default_rng(seed)
    low = rng.uniform(0, 60, 5)
    high = low + rng.uniform(10, 90, 5)
    rows = zip(rng.uniform(5, 30, 5), rng.uniform(0.01, 0.2, 5), low, high, strict=True)
    units = [Unit(f"U{k}", 0, *row) for k, row in enumerate(rows)]
    plan = dispatch.solve(units, rng.uniform(low.sum(), high.sum()))
    working = str(plan.working())
    for unit in units:
        for limit, mw in (("minimum", unit.mw_min), ("maximum", unit.mw_max)):
            assert (f"{unit.name} at its {limit}" in working) == (plan.mw[unit.name] == approx(mw))


def test_numbered_units_are_found_by_number():
    plan = dispatch.solve(
        [Unit(1, 0, 10, 0.1), Unit(2, 0, 12, 0.1)], 90, b_loss=[[1e-3, 0], [0, 0]]
    )
    assert plan.penalty_factor[1] == approx(1 / (1 - 2e-3 * plan.mw[1]))


def test_flat_units_load_in_order_and_ties_share():
    units = [Unit("a", 0, 10, 0, 0, 50), Unit("b", 0, 20, 0, 0, 100), Unit("c", 0, 20, 0, 0, 300)]
    plan = dispatch.solve(units, 150)
    assert (*plan.mw.values(), plan.marginal_cost) == approx((50, 25, 75, 20))


def test_the_very_ends_of_the_range():
    units = [Unit("a", 0, 10, 0.1, 20, 50), Unit("b", 0, 20, 0.1, 30, 100)]
    least, most = dispatch.solve(units, 50), dispatch.solve(units, 150)
    assert (*least.mw.values(), least.marginal_cost) == approx((20, 30, 14))
    assert (*most.mw.values(), most.marginal_cost) == approx((50, 100, 40))
    assert dispatch.solve([Unit("must run", 0, 10, 0.1, 50, 50)], 50).marginal_cost == approx(20)
    for demand, words in ((49, "less than 50 MW"), (151, "at most 150 MW")):
        with pytest.raises(ps.NoSolutionError, match=words):
            dispatch.solve(units, demand)


@pytest.mark.parametrize(
    ("attempt", "words"),
    [
        (lambda: Unit("G", 0, 10, -0.1), "c of unit 'G'"),
        (lambda: Unit("G", 0, 10, 0.1, 50, 40), "mw_max"),
        (lambda: dispatch.solve(FLEET * 2, 100), "Two units"),
        (lambda: dispatch.solve(FLEET, 100, b_loss=[[1e-4]]), "4 units"),
        (lambda: dispatch.solve(FLEET, 100, b_loss=-1e-4 * np.eye(4)), "negative losses"),
        (lambda: dispatch.solve([Unit(1, 0, 1, 1), Unit("1", 0, 1, 1)], 5), "Two units"),
        (lambda: dispatch.solve(FLEET, [100, 200]), "one number"),
        (lambda: Unit("G", [1, 2], 10, 0.1), "one number"),
        (lambda: dispatch.common_lambda([1, 2], 0.1, 5), "b has 2, c has 1"),
        (lambda: dispatch.losses_mw([1, "x"], np.eye(2)), "mw must be a number"),
        (lambda: dispatch.merit_order([Unit("G", 0, 10, 0.1)]), "mw_max"),
        (lambda: dispatch.commit(FLEET, 550, reserve_mw=55), "580 MW"),
    ],
)
def test_bad_data_is_named(attempt, words):
    with pytest.raises(ps.PstutorError, match=words):
        attempt()
