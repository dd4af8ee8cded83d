"""The operator a = 1∠120° as a letter that obeys a³ = 1 and 1 + a + a² = 0."""

from typing import Any

import sympy as sp

from ._derivation import latex

VALUE = (-1 + sp.sqrt(3) * sp.I) / 2


class _Operator(sp.Symbol):
    def _eval_evalf(self, prec: int) -> Any:
        return VALUE._eval_evalf(prec)

    def _eval_conjugate(self) -> Any:
        return self**2


a = _Operator("a")
A = sp.ImmutableMatrix([[1, 1, 1], [1, a**2, a], [1, a, a**2]])


def tidy(value: Any) -> Any:
    """An expression or matrix with as few powers of a as the two rules allow."""
    if value.is_Matrix:
        return value.applyfunc(tidy)
    powers: dict[Any, list[Any]] = {}  # for each product of other things, its share of 1, a and a²
    for term in sp.Add.make_args(sp.expand(value)):
        size, rest = term.as_coeff_Mul()
        rest, power = rest.as_independent(a, as_Add=False)
        base, n = power.as_base_exp()
        if base != a or not n.is_Integer:
            rest, n = rest * power, 0
        powers.setdefault(rest, [0, 0, 0])[n % 3] += size
    terms = []
    for rest, shares in powers.items():
        common = max((0, *shares), key=shares.count)
        terms += [(share - common) * a**n * rest for n, share in enumerate(shares)]
    return sp.Add(*terms)


INVERSE = tidy(A.adjugate() * sp.invert(A.det(), a**2 + a + 1, a))


def third(matrix: Any) -> str:
    """LaTeX for a matrix, with a factor of 1/3 taken out in front."""
    return r"\frac{1}{3}" + latex(tidy(3 * matrix))
