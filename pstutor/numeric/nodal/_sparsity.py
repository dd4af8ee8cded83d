"""How many entries of a matrix are zero, and how many elimination fills in."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from pstutor.numeric._named import abridged
from pstutor.working import InputError, Result, Table, Working, check, put, step, tex

from ._arithmetic import FLOATS
from ._nodes import Nodes, positions
from ._ybus import equations


@dataclass(frozen=True, repr=False, eq=False)
class Sparsity(Result):
    """``pattern`` marks the entries that are not zero, and ``filled`` those that become so.

    The rows and columns of both stand in ``order``, the order of elimination.
    """

    order: Nodes
    pattern: np.ndarray
    filled: np.ndarray

    @property
    def zeros_percent(self) -> float:
        return 100 * float(np.mean(~self.pattern))

    @property
    def fill_ins(self) -> int:
        """New entries, counted on both sides of the diagonal."""
        return int(self.filled.sum())

    def _tables(self) -> list[Table]:
        rows = [
            ("Entries", self.pattern.size),
            ("Not zero", int(self.pattern.sum())),
            ("Zero (%)", self.zeros_percent),
            ("Order of elimination", abridged(self.order)),
            ("Fill-ins", self.fill_ins),
        ]
        return [Table("Sparsity", (), rows)]

    def working(self) -> Working:
        """The share of zeros, and the neighbours that each elimination joins."""
        links, rows = self.pattern.copy(), []
        for p, node in enumerate(self.order):
            neighbours = [self.order[k] for k in range(p + 1, len(links)) if links[p, k]]
            rows.append((node, abridged(neighbours) or "none", _join_neighbours(links, p)))
        share = put(r"\frac{@}{@}", int((~self.pattern).sum()), self.pattern.size)
        table = Table("", ("Node", "Neighbours left", "Fill-ins"), rows)
        steps = [
            step(
                "Sparsity is the share of entries that are zero.",
                share,
                tex(self.zeros_percent, "%"),
            ),
            step("Eliminating a node joins each of its neighbours to all the others.", table=table),
        ]
        return Working("Sparsity and fill-in", steps)


def _join_neighbours(links: np.ndarray, p: int) -> int:
    """Eliminate row p of a pattern, in place, and count the entries that are new."""
    rows, columns = np.flatnonzero(links[:, p]), np.flatnonzero(links[p])
    among = np.ix_(rows[rows > p], columns[columns > p])
    new = int((~links[among]).sum())
    links[among] = True
    return new


def _fewest_first(pattern: np.ndarray) -> list[int]:
    """Always take the node with the fewest neighbours left; of equals, the earliest."""
    left = {p: set(np.flatnonzero(row).tolist()) - {p} for p, row in enumerate(pattern | pattern.T)}
    order = []
    while left:
        order.append(p := min(left, key=lambda node: len(left[node])))
        neighbours = left.pop(p)
        for k in neighbours:
            left[k] = (left[k] | neighbours) - {k, p}
    return order


def sparsity(network: Any, *, order: Any = None) -> Sparsity:
    """The zeros of Ybus, and the fill-in when its nodes are eliminated in ``order``.

    That is a list of all the nodes, or ``"fewest-first"``; by default, the order of the rows.
    """
    nodes, Y, _ = equations(network, FLOATS)
    pattern = np.abs(Y) > 1e-12 * FLOATS.size(Y)
    if isinstance(order, str):
        check.one_of(["fewest-first"], order=order)
        rows = _fewest_first(pattern)
    else:
        rows = list(range(len(nodes))) if order is None else positions(order, nodes)
    if len(rows) != len(nodes):
        raise InputError(f"The order must name every one of the nodes {abridged(nodes)}.")
    pattern = pattern[np.ix_(rows, rows)]
    links = pattern.copy()
    for p in range(len(nodes)):
        _join_neighbours(links, p)
    filled = FLOATS.export(links & ~pattern)
    return Sparsity(tuple(nodes[k] for k in rows), FLOATS.export(pattern), filled)
