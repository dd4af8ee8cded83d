"""Derivations for economic dispatch."""

import sympy as sp

from ._derivation import Derivation, Page

__all__ = ["common_lambda", "delivered_cost"]

_LAMBDA = sp.Symbol("lambda", real=True)
_LAGRANGIAN = r"\mathcal{L}"


def _two_units(page: Page) -> tuple[sp.Matrix, sp.Expr]:
    b = page.given("b", sp.Matrix(sp.symbols("b_1 b_2", positive=True)), 2, 20)
    c = page.given("c", sp.Matrix(sp.symbols("c_1 c_2", positive=True)), 0.05, 0.2)
    P, a = sp.Matrix(sp.symbols("P_1 P_2", positive=True)), sp.symbols("a_1 a_2")
    return P, sum(a[i] + b[i] * P[i] + c[i] * P[i] ** 2 for i in range(2))


def common_lambda() -> Derivation:
    """Equal incremental cost, from Lagrange's conditions for two units."""
    page = Page("Dispatch without losses")
    P, cost = _two_units(page)
    demand = page.given("demand_mw", "P_D", 100, 400, "MW")
    page.step("We want the least total cost.", "C", cost)
    balance = _LAMBDA * (demand - sum(P))
    page.step("Charge a price λ for each MW left unmet.", _LAGRANGIAN, sp.Symbol("C") + balance)
    slopes = [sp.diff(cost + balance, p) for p in P]
    page.step(
        "At the minimum, no small change of output helps: each incremental cost equals λ.",
        *((rf"\partial{_LAGRANGIAN}/\partial {p}", s, 0) for p, s in zip(P, slopes, strict=True)),
    )
    outputs = sp.solve(slopes, list(P))
    page.step("So a price fixes every output.", *outputs.items())
    total = sp.expand(sum(outputs.values()))
    price = (demand - total.subs(_LAMBDA, 0)) / total.coeff(_LAMBDA)
    return page.result("Choose the price at which they add up to the demand.", _LAMBDA, price)


def delivered_cost() -> Derivation:
    """The coordination equations: Lagrange's conditions with B-coefficient losses."""
    page = Page("Dispatch with losses")
    P, cost = _two_units(page)
    page.given("mw", P, 20, 150, "MW")
    b11, b12, b22 = sp.symbols("B_11 B_12 B_22", real=True)
    B = page.given("b_loss", sp.Matrix([[b11, b12], [b12, b22]]), 1e-5, 5e-4)
    loss = page.step("The losses depend on the outputs.", "P_L", sp.expand((P.T * B * P)[0]))
    C, P_D, P_L = sp.symbols("C P_D P_L")
    lagrangian = C + _LAMBDA * (P_D + P_L - sum(P))
    page.step("The units must now cover the losses too.", _LAGRANGIAN, lagrangian)
    slopes = [sp.diff(lagrangian.subs({C: cost, P_L: loss}), p) for p in P]
    page.step(
        "Set each derivative to zero.",
        *((rf"\partial{_LAGRANGIAN}/\partial {p}", s, 0) for p, s in zip(P, slopes, strict=True)),
    )
    prices = [s.subs(_LAMBDA, 0) / -s.coeff(_LAMBDA) for s in slopes]
    return page.results(
        r"Solve each for λ: an incremental cost, divided by $1 - \partial P_L/\partial P_i$.",
        {rf"\lambda\ \text{{from unit {i}}}": price for i, price in enumerate(prices, 1)},
        ("", ""),
    )
