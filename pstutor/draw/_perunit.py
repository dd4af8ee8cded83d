"""Figures for the per-unit system."""

from matplotlib.axes import Axes
from schemdraw import elements as elm

from pstutor.working import rect

from ._circuit import circuit
from ._style import BLUE


def series_circuit(ax: Axes, source: str, impedances: dict[str, complex], unit: str = "") -> None:
    """A source that feeds named impedances in series, of which the last is the load."""
    *series, (load, z_load) = impedances.items()

    def part(z: complex) -> elm.Element2Term:
        z = complex(z)
        if z.real == 0:
            return elm.Inductor() if z.imag > 0 else elm.Capacitor()
        return elm.ResistorIEC() if z.imag else elm.Resistor()

    with circuit(ax) as d:
        supply = d.add(elm.SourceSin().up().length(2.4).label(source))
        for name, z in series:
            element = part(z).right().length(3.4).label(name)
            d.add(element.label(f"{rect(z)} {unit}", loc="bottom", color=BLUE, ofst=0.15))
        d.add(elm.Line().right().length(0.6 if series else 3))
        d.add(part(z_load).down().length(2.4).label(f"{load}\n{rect(z_load)} {unit}", loc="bottom"))
        d.add(elm.Line().tox(supply.start))
