"""Circuit diagrams with schemdraw."""

from collections.abc import Iterator
from contextlib import contextmanager

import schemdraw
from matplotlib.axes import Axes

from ._style import INK


@contextmanager
def circuit(ax: Axes, *, fontsize: float = 12) -> Iterator[schemdraw.Drawing]:
    """``with draw.circuit(ax) as d:`` gives a schemdraw drawing that fills ``ax``.

    Add elements with ``d.add(...)`` or ``d += ...``.
    """
    drawing = schemdraw.Drawing(canvas=ax, show=False)
    drawing.config(fontsize=fontsize, color=INK, lw=1.5)
    yield drawing
    drawing.draw(show=False)
    box = drawing.get_bbox()
    ax.set(xlim=(box.xmin - 0.3, box.xmax + 0.3), ylim=(box.ymin - 0.3, box.ymax + 0.3))
    ax.set_aspect("equal")
    ax.set_axis_off()
