"""Plots and diagrams. Each function draws on the Matplotlib axes that it is given first."""

import re
from pathlib import Path

from pstutor.working._lazy import lazy


def _exports(module: Path) -> str:
    listed = re.search(r"^__all__ = \[(.*?)\]", module.read_text(encoding="utf-8"), re.M | re.S)
    return " ".join(re.findall(r"\w+", listed[1])) if listed else ""


_HOMES = {module.stem: _exports(module) for module in Path(__file__).parent.glob("_[a-z]*.py")}
__getattr__, __dir__, __all__ = lazy(__name__, _HOMES)
