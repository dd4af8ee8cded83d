"""Equivalent circuits that are a row of series and shunt elements."""

from collections.abc import Sequence

from matplotlib.axes import Axes
from schemdraw import elements as elm

from pstutor.working import check

from ._circuit import circuit
from ._style import BLUE

_SYMBOLS = {
    "R": elm.Resistor,
    "L": elm.Inductor,
    "C": elm.Capacitor,
    "Z": elm.ResistorIEC,
    "E": elm.SourceSin,
}
_HEIGHT = 2.4


def ladder(
    ax: Axes, parts: Sequence[tuple[str, str, str]], *, left: str = "", right: str = ""
) -> None:
    """Parts from left to right, each like ``("series", "L", "$jX$")`` or ``("shunt", "C", "")``.

    The symbols are R, L, C, Z (a box) and E (a source). A named end gets a pair of terminals.
    """
    with circuit(ax, fontsize=13) as d:
        x = 0.0

        def advance(length: float) -> float:
            d.add(elm.Line().endpoints((x, _HEIGHT), (x + length, _HEIGHT)))
            return x + length

        def terminals(name: str) -> None:
            for y in (0, _HEIGHT):
                d.add(elm.Dot(open=True).at((x, y)))
            for y, text in ((0.4, "−"), (_HEIGHT / 2, name), (_HEIGHT - 0.45, "+")):
                d.add(elm.Label().at((x, y)).label(text, color=BLUE))

        before = "end" if left else "nothing"
        if left:
            terminals(left)
        for place, symbol, label in parts:
            check.one_of(("series", "shunt"), place=place)
            check.one_of(_SYMBOLS, symbol=symbol)
            part = _SYMBOLS[symbol]()
            if place == "series":
                d.add(part.endpoints((x, _HEIGHT), (x + 2.4, _HEIGHT)).label(label))
                x += 2.4
            else:
                if before in ("end", "shunt"):
                    x = advance(1.3 if before == "end" else 1.7)
                d.add(part.endpoints((x, 0), (x, _HEIGHT)).label(label, loc="bottom", ofst=0.15))
            before = place
        if right:
            x = advance(2.2 if before == "shunt" else 0.3)
            terminals(right)
        d.add(elm.Line().endpoints((0, 0), (x, 0)))
