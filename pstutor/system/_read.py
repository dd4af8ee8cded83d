"""Opening a system from a file, or from among the examples."""

import tomllib
from functools import cache
from os import PathLike
from pathlib import Path

from pstutor.working import check

from ._system import KINDS, System

_EXAMPLES = Path(__file__).with_name("examples")


def read(path: str | PathLike[str]) -> System:
    """The system in a .toml file."""
    data = tomllib.loads(Path(path).read_text(encoding="utf-8"))
    names = {"from": "from_bus", "to": "to_bus"}
    elements = [
        kind(**{names.get(k, k): v for k, v in row.items()})
        for kind in KINDS
        for row in data.pop(kind.table, [])
    ]
    data.pop("format", None)
    base = {f"base_{k}": v for k, v in data.pop("base", {}).items()}
    return System(elements, **base, **data)


def example(name: str) -> System:
    """A bundled system: "chain", "three_bus", "ring", "one_machine", "substation", "nine_bus"."""
    check.one_of(sorted(path.stem for path in _EXAMPLES.glob("*.toml")), name=name)
    return _example(name)


@cache
def _example(name: str) -> System:
    return read(_EXAMPLES / f"{name}.toml")
