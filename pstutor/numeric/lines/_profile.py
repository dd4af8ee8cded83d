"""The voltage all along a compensated line whose sending end is held."""

from dataclasses import dataclass

import numpy as np

from pstutor.working import (
    NoSolutionError,
    Result,
    Table,
    Working,
    check,
    number,
    polar,
    put,
    step,
    tex,
)

from .._single import single
from .._with_j import with_j
from ._models import long_line
from ._transfer import receiving_voltage


@dataclass(frozen=True, repr=False, eq=False)
class Profile(Result):
    """``kv`` is the size of the line voltage at each of ``km`` from the sending end.

    The middle comes twice, once for each side of the series capacitor.
    """

    km: np.ndarray
    kv: np.ndarray
    abcd: np.ndarray
    load_mva: complex
    receiving_kv: complex
    sending_mva: complex

    def _tables(self) -> list[Table]:
        rows = [
            ("Sending end", self.kv[0], "kV"),
            ("Receiving end", polar(self.receiving_kv), "kV"),
            ("Highest on the line", self.kv.max(), "kV"),
            ("P + jQ sent", self.sending_mva, "MVA"),
        ]
        return [Table(f"Voltage along {number(self.km[-1])} km", (), rows)]

    def working(self) -> Working:
        """The receiving voltage, by way of the Thevenin equivalent at the load."""
        a, b = self.abcd[0]
        e, z = self.kv[0] / a, b / a
        drop = z * self.load_mva.conjugate()
        half = abs(e) ** 2 / 2 - drop.real
        steps = [
            step(
                "Multiply the ABCD matrices of the line's halves and the compensation, in order.",
                ("A", tex(a, form=polar)),
                ("B", tex(b, "Ω", form=polar)),
            ),
            step(
                "To the load, all that is an emf behind an impedance.",
                ("E", "V_s/A", tex(e, "kV", form=polar)),
                ("Z", "B/A", tex(z, "Ω")),
            ),
            step(
                "The size of $EV_r^* = |V_r|^2 + ZS^*$ gives a quadratic. Take its higher root.",
                ("h", r"|E|^2/2 - \mathrm{Re}(ZS^*)", tex(half, "kV²")),
                (
                    *("|V_r|", r"\sqrt{h + \sqrt{h^2 - |ZS|^2}}"),
                    put(r"\sqrt{@ + \sqrt{@^2 - @^2}}", half, half, abs(drop)),
                    tex(abs(self.receiving_kv), "kV"),
                ),
            ),
        ]
        return Working("The voltage at the far end", steps)


def profile(
    z_ohm_per_km: complex,
    y_siemens_per_km: complex,
    km: float,
    kv: float,
    load_mva: complex,
    *,
    shunt_mvar: float = 0,
    series_percent: float = 0,
) -> Profile:
    """Hold the sending end at ``kv``, and take ``load_mva`` = P + jQ from the far end.

    A shunt beside the load takes ``shunt_mvar`` at ``kv``: positive for a reactor, negative for
    a capacitor. A capacitor in the middle cancels ``series_percent`` of the line's reactance.
    """
    single(km=km, kv=kv, load_mva=load_mva, shunt_mvar=shunt_mvar, series_percent=series_percent)
    with_j(z_ohm_per_km=z_ohm_per_km, y_siemens_per_km=y_siemens_per_km)
    check.positive(km=km, kv=kv)
    check.finite(load_mva=load_mva)
    check.real(shunt_mvar=shunt_mvar)
    check.between(0, 100, series_percent=series_percent)
    lengths = np.linspace(0, km / 2, 31)
    pieces = np.stack(long_line(z_ohm_per_km * lengths, y_siemens_per_km * lengths), axis=-1)
    pieces = pieces.reshape(-1, 2, 2)
    half = pieces[-1]
    series = np.array([[1, -1j * series_percent / 100 * z_ohm_per_km.imag * km], [0, 1]])
    shunt = np.array([[1, 0], [-1j * shunt_mvar / kv**2, 1]])
    abcd = half @ series @ half @ shunt
    a, b = abcd[0]
    if abs(a) < 1e-9:
        raise NoSolutionError("The line resonates at this length. Change the length or the shunt.")
    v_r = complex(receiving_voltage(kv / a, b / a, load_mva))
    load = np.array([v_r, np.conj(load_mva / v_r)])  # line kV, and √3 times the kA
    far = pieces @ shunt @ load
    near = pieces @ series @ far[-1]
    return Profile(
        km=np.concatenate([lengths, km / 2 + lengths]),
        kv=np.abs(np.concatenate([far, near])[::-1, 0]),
        abcd=abcd,
        load_mva=complex(load_mva),
        receiving_kv=v_r,
        sending_mva=complex(near[-1, 0] * near[-1, 1].conjugate()),
    )
