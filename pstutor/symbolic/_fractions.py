"""Fractions of polynomials with complex coefficients, put in their lowest terms quickly."""

from functools import reduce
from typing import Any

import sympy as sp
from sympy.polys.rings import PolyRing

FEW = 3  # unknowns; with more, the numbers in ``_common_factor`` grow too long


def unknowns_in(value: Any) -> set[Any]:
    """The symbols, and whatever else the algebra must carry as a letter, such as √3 or cos δ."""
    if value.is_Add or value.is_Mul or (value.is_Pow and value.exp.is_Integer):
        return set().union(*map(unknowns_in, value.args))
    return set() if value.is_Rational or value is sp.I else {value}


def simplest(value: Any) -> Any:
    """One fraction in its lowest terms, so that whatever is zero looks it."""
    value = sp.sympify(value, strict=True)
    if value.is_Atom:
        return value
    if not (unknowns := sorted(unknowns_in(value), key=sp.default_sort_key)):
        real, imaginary = value.as_real_imag()
        return real + sp.I * imaginary
    ring = PolyRing(unknowns, sp.ZZ_I)
    top, bottom = _quotient(value, ring)
    if not top:
        return sp.S.Zero
    top, bottom = (part.as_expr() for part in _cancel(top, bottom))
    if not all(u.is_Symbol for u in unknowns):  # √3 squared is 3, which the ring cannot know
        top, bottom = sp.expand(top), sp.expand(bottom)
    if bottom.is_number:
        return sp.factor_terms(sp.expand(top * sp.radsimp(1 / bottom)))
    return _factored(top) / _factored(bottom)


def _factored(total: Any) -> Any:
    """A short sum with its common factor taken out. For a long one that is slow, and no help."""
    if len(sp.Add.make_args(total)) <= 4:
        return sp.factor_terms(total)
    over_j = sp.Add(*(term / sp.I for term in total.args))
    return total if over_j.has(sp.I) else sp.I * over_j


def _quotient(value: Any, ring: PolyRing) -> tuple[Any, Any]:
    """An expression as one polynomial over another. ``sympy.cancel`` is far slower at this."""
    if value.is_Rational:
        return ring(value.p), ring(value.q)
    if value.is_Pow and value.exp.is_Integer:
        top, bottom = (part ** abs(int(value.exp)) for part in _quotient(value.base, ring))
        return (top, bottom) if value.exp > 0 else (bottom, top)
    if not (value.is_Add or value.is_Mul):
        return ring.gens[ring.symbols.index(value)] if value is not sp.I else ring(value), ring.one
    (top, bottom), *rest = (_quotient(term, ring) for term in value.args)
    for p, q in rest:
        if value.is_Mul:
            top, bottom = top * p, bottom * q
        else:
            top, bottom = (top + p, q) if q == bottom else (top * q + p * bottom, bottom * q)
    return top, bottom


def _cancel(top: Any, bottom: Any) -> tuple[Any, Any]:
    """Lowest terms. A network of reactances needs only whole numbers, which is much quicker."""
    real, j = top.ring.clone(domain=sp.ZZ), sp.ZZ_I(0, 1)
    if bottom.LC.x == 0:
        top, bottom = top * j, bottom * j
    unit = j if top.LC.x == 0 else sp.ZZ_I.one
    parts = top * unit**3, bottom
    if any(c.y for part in parts for c in part.values()):
        common = _common_factor(top, bottom) if top.ring.ngens <= FEW else None
        if common is None:
            return top.cancel(bottom)
        return top.exquo(common), bottom.exquo(common)
    p, q = (real({power: c.x for power, c in part.items()}) for part in parts)
    p, q = (part.set_ring(top.ring) for part in p.cancel(q))
    return p * unit, q


def _common_factor(f: Any, g: Any) -> Any:
    """The greatest common divisor, or None if this method misses it.

    Put a large whole number for one unknown, find the common factor of what results, and read
    the polynomial back from its digits in that base. SymPy does this for real coefficients only.
    """
    ring = f.ring
    content = reduce(sp.ZZ_I.gcd, [*f.values(), *g.values()])
    x = next((x for x in ring.gens if f.degree(x) > 0 or g.degree(x) > 0), None)
    if x is None:
        return ring(content)
    f, g = f.quo_ground(content), g.quo_ground(content)
    base = 1000 * max(abs(c.x) + abs(c.y) for c in (*f.values(), *g.values())) + 1
    if (left := _common_factor(f.subs(x, base), g.subs(x, base))) is None:
        return None
    found, power, half = ring.zero, ring.one, base // 2
    while left:
        digit = ring(
            {
                term: sp.ZZ_I((c.x + half) % base - half, (c.y + half) % base - half)
                for term, c in left.items()
            }
        )
        found, power, left = found + digit * power, power * x, (left - digit).quo_ground(base)
    found = found.primitive()[1]
    return None if f.rem(found) or g.rem(found) else found * content
