"""Numbers as engineers write them, rounded the same way on every machine."""

import cmath
import math
from decimal import ROUND_HALF_UP, Context, Decimal

NOISE = 1e-11  # anything smaller is rounding error, and is shown as 0
_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_WIDE = Context(prec=40, rounding=ROUND_HALF_UP)


def _round(x: float, decimals: int) -> Decimal:
    # Ten figures first, so that 0.12345 and 0.12344999999999999 round alike.
    return _WIDE.quantize(Decimal(f"{x:.9e}"), Decimal(1).scaleb(-decimals))


def fixed(x: float, decimals: int) -> str:
    """A real number with a set count of decimals: ``19.0``."""
    rounded = _round(x, decimals)
    return f"{abs(rounded) if rounded == 0 else rounded:f}"


def number(x: float, digits: int = 4) -> str:
    """A real number to ``digits`` significant figures; whole units are never rounded away."""
    x = float(x)
    if not math.isfinite(x):
        return "undefined" if math.isnan(x) else "∞" if x > 0 else "-∞"
    if abs(x) < NOISE:
        return "0"
    power = Decimal(f"{x:.9e}").adjusted()
    if -5 < power < 9:
        return f"{_round(x, max(digits - 1 - power, 0)).normalize():f}"
    rounded = _round(x, digits - 1 - power)
    power = rounded.adjusted()
    return f"{rounded.scaleb(-power).normalize():f}×10{str(power).translate(_SUPERSCRIPT)}"


def rect(z: complex, digits: int = 4) -> str:
    """Rectangular form: ``3 + j4``, ``-j0.25``, ``1.5``."""
    z = complex(z)
    if not cmath.isfinite(z):
        return number(z.real if z.imag == 0 else abs(z))
    floor = max(NOISE, abs(z) * 10.0 ** -(digits + 2))
    re, im = (part if abs(part) >= floor else 0 for part in (z.real, z.imag))
    if not im:
        return number(re, digits)
    j = f"j{number(abs(im), digits)}"
    if not re:
        return j if im > 0 else f"-{j}"
    return f"{number(re, digits)} {'+' if im > 0 else '-'} {j}"


def polar(z: complex, digits: int = 4) -> str:
    """Polar form: ``0.43∠19.0°``. From five ``digits`` up the angle gains decimals too."""
    z = complex(z)
    if not cmath.isfinite(z) or abs(z) < NOISE:
        return number(abs(z))
    angle = fixed(math.degrees(cmath.phase(z)), max(1, digits - 3))
    return f"{number(abs(z), digits)}∠{angle.lstrip('-') if float(angle) == -180 else angle}°"


def with_unit(text: str, unit: str) -> str:
    """Join a formatted number and its unit, bracketing a sum: ``(3 + j4) Ω``."""
    if not unit:
        return text
    if " " in text:
        text = f"({text})"
    return text + unit if unit in ("°", "%") else f"{text} {unit}"
