"""Derivations for planning."""

import sympy as sp

from ._derivation import Derivation, Page

__all__ = ["break_even_hours", "economic_area_mm2", "series_worth"]


def break_even_hours() -> Derivation:
    """The running hours at which two kinds of plant cost the same."""
    page = Page("Break-even hours")
    F_1 = page.given("fixed_1", "F_1", 2e5, 4e5, "per MW-year")
    c_1 = page.given("running_1", "c_1", 5, 40, "per MWh")
    F_2 = page.given("fixed_2", "F_2", 4e4, 1e5, "per MW-year")
    c_2 = page.given("running_2", "c_2", 60, 200, "per MWh")
    h = sp.Symbol("h", positive=True)
    first = page.step("Own 1 MW of plant 1, and run it for $h$ hours a year.", "C_1", F_1 + c_1 * h)
    second = page.step("Do the same with plant 2.", "C_2", F_2 + c_2 * h)
    (hours,) = sp.solve(sp.Eq(first, second), h)
    above, below = sp.fraction(sp.together(hours))
    hours = above / below if above.coeff(F_1) > 0 else (-above) / (-below)
    return page.result("Set the two costs equal, and solve for the hours.", h, hours, "h")


def series_worth() -> Derivation:
    """The present worth of equal yearly payments, as a geometric series."""
    page = Page("The present worth of a yearly payment")
    A = page.given("yearly", "A", 100, 1e5)
    percent = page.given("interest_percent", "p", 1, 15, "%")
    n = page.given("years", "n", 2, 40, "years")
    W, i = sp.symbols("W i", positive=True)
    page.step(
        "Discount each year's payment, and add them up.",
        *(W, r"\frac{A}{1 + i} + \frac{A}{(1 + i)^2} + \cdots + \frac{A}{(1 + i)^n}"),
    )
    shifted = W + A - A * (1 + i) ** -n
    page.step(
        "Multiplying by $1 + i$ moves every term one place: it gains a first and loses the last.",
        *("(1 + i)W", r"A + W - \frac{A}{(1 + i)^n}"),
    )
    (worth,) = sp.solve(sp.Eq(W * (1 + i), shifted), W)
    worth = A / i * sp.expand(worth * i / A)
    page.step("Solve.", W, worth.xreplace({1 + i: sp.Symbol("(1 + i)")}))
    return page.result("With the interest as $p$ percent:", W, worth.subs(i, percent / 100))


def economic_area_mm2() -> Derivation:
    """Kelvin's law, from the yearly cost of the metal and of the losses."""
    page = Page("The economic size of a conductor")
    I = page.given("amperes", "I", 20, 500, "A")
    rho = page.given("resistivity", "rho", 17, 35, "Ω·mm²/km")
    h = page.given("loss_hours", "h", 1000, 6000, "h")
    p = page.given("price_per_kwh", "p", 0.03, 0.3, "per kWh")
    k = page.given("charge", "k", 5, 50)
    A = sp.Symbol("A", positive=True)
    kw = page.step(
        r"A kilometre of three conductors, each of $\rho/A$ ohms, loses this many kW at the peak.",
        *("P", 3 * I**2 * rho / A / 1000),
    )
    cost = page.step("Add the yearly costs of the metal and the losses.", "C", k * A + kw * h * p)
    slope = page.step("At the least cost the slope is zero.", r"\frac{dC}{dA}", cost.diff(A))
    (area,) = sp.solve(slope, A)
    root = sp.Pow((area / I) ** 2, sp.S.Half, evaluate=False)  # under one root sign
    area = sp.Mul(I, root, evaluate=False)
    return page.result("Solve. The two costs are then equal.", A, area, "mm²")
