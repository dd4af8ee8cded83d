"""Derivations for reliability. Rates are per year, and repair times in hours."""

import sympy as sp

from ._derivation import Derivation, Page

__all__ = ["availability", "parallel", "series"]

_YEAR_H = 8760


def availability() -> Derivation:
    """The availability of a two-state component, from the balance of failures and repairs."""
    page = Page("Availability of a two-state component")
    rate = page.given("rate", "lambda", 0.01, 10, "a year")
    r = page.given("repair_h", "r", 1, 500, "h")
    A, mu = sp.symbols("A mu", positive=True)
    balance = (rate * A, mu * (1 - A))
    page.step(
        "It is up for a share $A$ of the time. In the long run, failures and repairs are "
        "equally frequent.",
        *balance,
    )
    (share,) = sp.solve(sp.Eq(*balance), A)
    page.step("Solve.", A, share)
    return page.result(
        r"Repairs of $r$ hours make $\mu = 8760/r$ a year.",
        A,
        sp.cancel(share.subs(mu, _YEAR_H / r)),
    )


def _pair(page: Page) -> tuple[sp.Expr, ...]:
    """Each component's rate, repair time and availability."""
    found: list[sp.Expr] = []
    for k in (1, 2):
        rate = page.given(f"rate_{k}", f"lambda_{k}", 0.01, 10, "a year")
        r = page.given(f"repair_{k}_h", f"r_{k}", 1, 500, "h")
        found += [rate, r, _YEAR_H / (_YEAR_H + rate * r)]
    return tuple(found)


def series() -> Derivation:
    """The one component that behaves like two in series."""
    page = Page("Two components in series")
    rate_1, _, A_1, rate_2, _, A_2 = _pair(page)
    rate = page.step(
        "While both are up, either failure stops the supply.", r"\lambda_s", rate_1 + rate_2
    )
    page.step("They are independent, and both must be up.", "A_s", "A_1 A_2")
    A = A_1 * A_2
    lost = page.step(
        r"For any component $1/A = 1 + \lambda r/8760$. Use that for the pair, and for each one.",
        *(
            r"\lambda_s r_s",
            r"8760\left(\frac{1}{A_1 A_2} - 1\right)",
            sp.expand(_YEAR_H * (1 / A - 1)),
        ),
    )
    return page.results(
        "Divide by the rate. The term over 8760 is nearly always too small to matter.",
        {r"\lambda_s": rate, "r_s": lost / rate},
        ("a year", "h"),
    )


def parallel() -> Derivation:
    """The one component that behaves like two in parallel."""
    page = Page("Two components in parallel")
    _, r_1, A_1, _, r_2, A_2 = _pair(page)
    down = page.step(
        "The supply is lost only while both are down.",
        *("1 - A_p", "(1 - A_1)(1 - A_2)", sp.factor((1 - A_1) * (1 - A_2))),
    )
    repairs = page.step(
        "Either repair ends the outage, so the repair rates add.",
        r"\frac{1}{r_p}",
        1 / r_1 + 1 / r_2,
    )
    rate = sp.Symbol("lambda_p", positive=True)
    page.step(
        "Failures and repairs of the pair must balance.",
        *(r"\lambda_p A_p", r"\frac{8760}{r_p}\,(1 - A_p)"),
    )
    (solved,) = sp.solve(
        sp.factor(1 - down) * rate - _YEAR_H * repairs * down, rate, simplify=False, check=False
    )
    return page.results(
        r"Solve. Beside 8760, the terms $\lambda r$ are nearly always too small to matter.",
        {r"\lambda_p": sp.factor(solved), "r_p": sp.factor(1 / repairs)},
        ("a year", "h"),
    )
