"""Each student's own numbers.

A draw is the SHA-256 of a seed and a count, and so the same on any machine, in any release.
"""

import hashlib
from collections.abc import Sequence
from decimal import Decimal
from typing import Any, TypeVar

T = TypeVar("T")


class Redraw(Exception):
    """The numbers drawn so far make a poor problem."""


class Dice:
    """The source of a problem's numbers. ``drawn`` lists what it has given."""

    def __init__(self, seed: str) -> None:
        self._seed = seed
        self._count = 0
        self.drawn: list[Any] = []

    def _below(self, n: int) -> int:
        self._count += 1
        digest = hashlib.sha256(f"{self._seed}\n{self._count}".encode()).digest()
        return int.from_bytes(digest, "big") % n

    def pick(self, *options: T) -> T:
        """One of the options."""
        self.drawn.append(options[self._below(len(options))])
        return self.drawn[-1]

    def between(self, low: float, high: float, step: float = 1) -> Any:
        """One of ``low``, ``low + step``, ... up to ``high``; an int if those are ints."""
        first, last, gap = (Decimal(str(x)) for x in (low, high, step))
        value = first + gap * self._below(int((last - first) / gap) + 1)
        self.drawn.append(int(value) if isinstance(low + step, int) else float(value))
        return self.drawn[-1]

    def shuffled(self, items: Sequence[T]) -> list[T]:
        """The items in a drawn order."""
        left = list(range(len(items)))
        order = [left.pop(self._below(len(left))) for _ in items]
        self.drawn.append(order)
        return [items[k] for k in order]

    def require(self, condition: Any) -> None:
        """Draw the whole problem again unless the condition holds."""
        if not condition:
            raise Redraw
