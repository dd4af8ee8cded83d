"""The one look of every figure, in Okabe and Ito's colour-blind-safe colours."""

from typing import Any

from cycler import cycler

BLUE, RED, GREEN = "#0072B2", "#D55E00", "#009E73"
ORANGE, PURPLE, SKY = "#E69F00", "#CC79A7", "#56B4E9"
INK, GREY = "#222222", "#767676"
PHASES = (RED, GREEN, BLUE)  # a, b, c

WIDTH = 9.6  # inches; a notebook shows about 96 pixels to the inch
DPI = 144
STYLE: dict[Any, Any] = {
    "axes.prop_cycle": cycler(color=[BLUE, RED, GREEN, ORANGE, PURPLE, SKY, INK]),
    "axes.axisbelow": True,
    "axes.edgecolor": GREY,
    "axes.facecolor": "white",
    "axes.formatter.useoffset": False,
    "axes.grid": True,
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlesize": 12,
    "axes.titley": 1.0,
    "figure.facecolor": "white",
    "font.size": 11.5,
    "grid.color": "#E6E6E6",
    "legend.edgecolor": "#D0D0D0",
    "legend.fancybox": False,
    "legend.fontsize": 10.5,
    "legend.framealpha": 1,
    "legend.loc": "upper right",
    "lines.linewidth": 2,
    "text.color": INK,
}
