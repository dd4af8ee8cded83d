"""Growth, and the worth today of money that comes later."""

import numpy as np

from pstutor.working import InputError, Real, check


@check.arrays
def grown(value: Real, growth_percent: Real, years: Real) -> Real:
    """What a load or a sum of money becomes after compound yearly growth."""
    check.real(value=value, years=years)
    return value * _yearly_factor(growth_percent=growth_percent) ** years


@check.arrays
def present_worth(amount: Real, interest_percent: Real, years: Real) -> Real:
    """The worth today of one amount that is paid ``years`` from now."""
    check.real(amount=amount)
    check.not_negative(years=years)
    return amount / _yearly_factor(interest_percent=interest_percent) ** years


@check.arrays
def series_worth(
    yearly: Real, interest_percent: Real, years: Real, *, growth_percent: Real = 0
) -> Real:
    """The worth today of a payment at the end of each year. The first is ``yearly``."""
    check.real(yearly=yearly)
    check.not_negative(years=years)
    interest = _yearly_factor(interest_percent=interest_percent)
    # The geometric series (qⁿ - 1)/(q - 1), written so that it stays exact as q nears 1.
    log_q = np.log(_yearly_factor(growth_percent=growth_percent) / interest)
    log_q = np.where(log_q == 0, 1e-100, log_q)
    return yearly / interest * np.expm1(years * log_q) / np.expm1(log_q)


def _yearly_factor(**rate: Real) -> Real:
    check.real(**rate)
    ((name, percent),) = rate.items()
    if np.any(np.asarray(percent) <= -100):
        raise InputError(f"{name} must be above -100: nothing can lose more than all of itself.")
    return 1 + np.asarray(percent) / 100
