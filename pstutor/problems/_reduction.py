"""Reducing a network by hand, for the solutions of fault problems."""

from pstutor.working import Step, put, step, tex


def parallel(x: float, y: float) -> float:
    """Two reactances in parallel."""
    return x * y / (x + y)


def in_parallel(sentence: str, name: str, x: float, y: float) -> Step:
    """The step that finds ``parallel(x, y)`` and calls it ``name``."""
    return step(sentence, name, put(r"\frac{@ \times @}{@ + @}", x, y, x, y), tex(parallel(x, y)))
