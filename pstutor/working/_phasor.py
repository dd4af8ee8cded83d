"""Reading a phasor in the ways that people type one."""

import cmath
import math
import re
import unicodedata

import numpy as np

from ._checks import Complex, Real, finite, real
from ._errors import InputError

_NUMBER = r"(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?"
_POLAR = re.compile(rf"([+-]?{_NUMBER})(?:∠|<|∡|/_|@)\(?([+-]?{_NUMBER})(°|deg|degrees?|rad)?\)?")
_IMAGINARY = rf"[ij]\*?{_NUMBER}|{_NUMBER}\*?[ij]|[ij]"
_TERM = re.compile(rf"([+-]?)(?:({_IMAGINARY})|({_NUMBER}))(?=[+-]|$)")
_LOOKALIKES = str.maketrans("−–—‐‑º˚", "-----°°")
_POWER_OF_TEN = re.compile(r"\s*[×x]\s*10(?:\^|(?=[⁻⁰¹²³⁴-⁹]))")


def phasor(value: Complex | str, angle_deg: Real | None = None) -> Complex:
    """A complex number from ``"10∠30°"``, ``"10<30"``, ``"3+j4"``, or ``phasor(10, 30)``.

    Angles are in degrees unless the text ends in ``rad``.
    """
    if angle_deg is not None:
        real(magnitude=value, angle_deg=angle_deg)
        z = np.asarray(value) * np.exp(1j * np.radians(angle_deg))
    elif isinstance(value, str):
        z = np.asarray(_read(value))
    else:
        z = value
    finite(phasor=z)
    return np.asarray(z, dtype=complex) if np.ndim(z) else complex(z)


def _read(typed: str) -> complex:
    text = _POWER_OF_TEN.sub("e", typed).translate(_LOOKALIKES)
    if re.search(r"[\d.][⁻⁰¹²³⁴-⁹]", re.sub(r"e[⁻⁰¹²³⁴-⁹]+", "", text)):
        raise _unreadable(typed, "Work out the power first.")
    text = unicodedata.normalize("NFKC", text).translate(_LOOKALIKES).lower().strip()
    if "," in text:
        raise _unreadable(typed, "Use a point for decimals, and no commas.")
    if re.search(r"[\d.]\s+[\d.]", text) or len(text) > 200:
        raise _unreadable(typed)
    text = "".join(text.split())
    if text.startswith("(") and text.endswith(")"):
        text = text[1:-1]
    if found := _POLAR.fullmatch(text):
        size, angle = float(found[1]), float(found[2])
        finite(magnitude=size, angle=angle)
        return cmath.rect(size, angle if found[3] == "rad" else math.radians(angle))
    terms = list(_TERM.finditer(text))
    kinds = {bool(term[2]) for term in terms}
    if not terms or "".join(term[0] for term in terms) != text or len(kinds) < len(terms):
        raise _unreadable(typed)
    parts = {bool(t[2]): float(t[1] + (t[3] or t[2].strip("ij*") or "1")) for t in terms}
    return complex(parts.get(False, 0), parts.get(True, 0))


def _unreadable(typed: str, advice: str = "") -> InputError:
    advice = advice or 'Write it like "10∠30°", "10<30", "3+j4" or "j0.2", with no unit.'
    return InputError(f"Cannot read {typed[:60]!r} as a phasor. {advice}")
