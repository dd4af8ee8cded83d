"""Planning, against plain sums, SciPy's fits and optimisers, and files as people keep them."""

import math

import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, stats

from pstutor.numeric import planning as p
from pstutor.working import InputError, NoSolutionError, PstutorWarning

PAST = p.read_history(p.EXAMPLE_HISTORY)


@given(st.integers(-5, 20), st.integers(-5, 20), st.integers(0, 40))
def test_series_worth_is_the_sum_of_its_payments(interest, growth, years):
    payments = [
        70 * (1 + growth / 100) ** k / (1 + interest / 100) ** (k + 1) for k in range(years)
    ]
    assert p.series_worth(70, interest, years, growth_percent=growth) == pytest.approx(
        sum(payments)
    )
    assert p.present_worth(p.grown(70, interest, years), interest, years) == pytest.approx(70)


@pytest.mark.parametrize("method", ["linear", "exponential", "elasticity"])
def test_forecasts_and_their_trials_against_scipy(method):
    x = np.log(PAST.gdp) if method == "elasticity" else np.array(PAST.years)
    ahead = np.log(PAST.gdp[-1] * 1.03**6) if method == "elasticity" else 2030
    into, back = (np.array, np.array) if method == "linear" else (np.log, np.exp)
    whole, early = stats.linregress(x, into(PAST.mw)), stats.linregress(x[:-4], into(PAST.mw[:-4]))
    trial = back(early.intercept + early.slope * x[-4:])
    found = p.forecast(PAST, method, held_out=4, gdp_growth_percent=3)
    assert found.at(2030) == pytest.approx(back(whole.intercept + whole.slope * ahead))
    assert found.trial_mw == pytest.approx(trial)
    assert found.error_percent == pytest.approx(
        100 * np.mean(abs(trial - PAST.mw[-4:]) / PAST.mw[-4:])
    )
    assert "Held-out years" in str(found.working()) and "held out" in str(found)


def test_the_trial_does_not_see_the_held_out_years():
    found = p.forecast(p.history([5, 1, 2, 4], [100, 10, 11, 13.31]), "exponential", held_out=1)
    assert found.trial_mw == pytest.approx([14.641])
    assert found.error_percent == pytest.approx(85.359)


@pytest.mark.parametrize("seed", range(8))
def test_plant_mix_against_a_linear_programme(seed):
    rng = np.random.default_rng(seed)
    loads, F, c = rng.uniform(0, 900, 12), rng.uniform(3e4, 4e5, 4), rng.uniform(5, 150, 4)
    # The unknowns are four capacities, then each plant's output in each of twelve periods.
    best = optimize.linprog(
        np.r_[F, np.repeat(c, 12) * 730],
        A_ub=np.c_[-np.repeat(np.eye(4), 12, axis=0), np.eye(48)],
        b_ub=np.zeros(48),
        A_eq=np.c_[np.zeros((12, 4)), np.tile(np.eye(12), 4)],
        b_eq=loads,
    )
    mix = p.plant_mix(loads, {str(k): (F[k], c[k]) for k in range(4)})
    assert mix.cost == pytest.approx(best.fun)
    assert [mix.mw[k] for k in range(4)] == pytest.approx(best.x[:4], abs=1e-6)
    assert sum(mix.mwh.values()) == pytest.approx(loads.mean() * 8760)
    assert "Total" in str(mix.working())


def test_the_economic_conductor_against_an_optimiser():
    def cost(area):
        return 14 * area + 3 * 210**2 * (17.5 / area) / 1000 * 2600 * 0.11

    best = optimize.minimize_scalar(cost, bounds=(10, 1000), method="bounded")
    assert p.economic_area_mm2(210, 17.5, 2600, 0.11, 14) == pytest.approx(best.x, rel=1e-5)


def test_relief_comes_when_the_load_reaches_what_is_left():
    found = p.relief([10, 25, 16], 22, 6, emergency_percent=130, transfer_mva=3)
    assert found.firm_mva == pytest.approx(36.8)
    assert 22 * 1.06**found.years == pytest.approx(36.8)
    assert "needed now" in str(p.relief([20], 5, 3).working())
    assert p.relief([20, 20], 21, -2).years == 0
    assert p.relief([20, 20], 15, 0).years == math.inf


def saved(tmp_path, text):
    (tmp_path / "load.csv").write_text(text, encoding="utf-8")
    return tmp_path / "load.csv"


@pytest.mark.parametrize(
    "text",
    [
        "year,mw\n2020,2.5\n2019,1.5",
        "year,peak （kW）,gdp\n2019,1500,\n2020,2500,",
        "Financial year;Peak load (kW)\n2019-20;1500\n2020-21;2500",
        "Year,peak_kw\n2019/2020,1500\n2020/2021,2500",
        "Date,Load (GW)\n2019-01-05,0.0015\n2019-07-05,0\n2020-01-05,0.002\n2020-07-05,0.0025",
    ],
)
def test_histories_as_people_keep_them(tmp_path, text):
    found = p.read_history(saved(tmp_path, text))
    assert (found.years, found.mw) == ((2019, 2020), pytest.approx((1.5, 2.5)))


def test_a_history_in_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    for row in ["Year", "Peak (MW)", "GDP"], [2019, 1.5, 100], [2020.0, 2.5, 104]:
        book.active.append(row)
    book.save(tmp_path / "load.xlsx")
    assert p.read_history(tmp_path / "load.xlsx") == p.history(
        [2019, 2020], [1.5, 2.5], gdp=[100, 104]
    )


def test_a_part_year_is_left_out_with_a_warning(tmp_path):
    months = [f"{2019 + k // 12}-{k % 12 + 1:02}-01,{10 + k}" for k in range(27)]
    with pytest.warns(PstutorWarning, match="left out 2021"):
        found = p.read_history(saved(tmp_path, "\n".join(["date,mw", *months])))
    assert (found.years, found.mw, len(found.readings_mw)) == ((2019, 2020), (21, 33), 27)


def test_peaks_dated_once_a_year_are_all_kept(tmp_path):
    found = p.read_history(saved(tmp_path, "date,mw\n2019-01-20,5\n2020-12-03,6"))
    assert found.years == (2019, 2020)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("date,mw\n03/04/2024,5", "'03/04/2024', which is ambiguous"),
        ("year,load (MWh)\n2019,5", "'MWh'"),
        ("year,mw\n2019,5\n2019,6", "comes twice"),
        ("year,mw\n2019-03,5", "Write it as 2019"),
        ("year,mw\n2019,0", "above zero"),
        ("year,mw,gdp\n2019,5,-1.2", "not its growth"),
        ("year,mw,gdp (%)\n2019,5,1.2", "not its growth"),
        ("year,price\n2019,5", "no column 'mw'"),
    ],
)
def test_bad_histories(tmp_path, text, words):
    with pytest.raises(InputError, match=words):
        p.read_history(saved(tmp_path, text))


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: p.history([1, 2], [3]), "same length"),
        (lambda: p.history([1, 1], [3, 4]), "each given once"),
        (lambda: p.forecast(PAST, "linear", held_out=14), "lower held_out"),
        (lambda: p.forecast(PAST, "exponental"), "Did you mean"),
        (lambda: p.forecast(PAST, "elasticity").at(2030), "gdp_growth_percent"),
        (lambda: p.forecast(p.history([1, 2], [3, 4]), "elasticity", held_out=0), "needs the GDP"),
        (lambda: p.forecast(PAST, "elasticity").at(1990), "only from 2010"),
        (lambda: p.economic_area_mm2(100, 29, 9000, 0.1, 20), "loss_hours"),
        (lambda: p.plant_mix([], {"Gas": (1, 2)}), "one or more"),
        (lambda: p.plant_mix([5], {"Gas": 1}), "fixed and running"),
        (lambda: p.present_worth(1, -100, 2), "above -100"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(InputError, match=words):
        call()


def test_a_plant_that_is_dearer_both_ways_never_breaks_even():
    with pytest.raises(NoSolutionError, match="never break even"):
        p.break_even_hours(9e4, 80, 6e4, 50)
