"""A system as the nodes and links that ``arrange`` works on."""

import math
from dataclasses import dataclass
from typing import Any

from pstutor.system import System, ThreeWinding

from ._arrange import Graph


@dataclass(frozen=True)
class Skeleton:
    """The nodes are the buses, the three-winding units, any corners, and last the tips."""

    graph: Graph
    buses: list[str]
    hubs: dict[int, ThreeWinding]
    corners: dict[int, int]  # a corner, and the bus whose link to it carries the symbol
    members: list[list[Any]]  # the elements in parallel on each link


def skeleton(system: System) -> Skeleton:
    """Elements out of service count too, so that tripping one moves nothing."""
    first = [e.bus for e in (*system.generators, *system.grids)][:1]
    buses = list(dict.fromkeys([*first, *system.buses]))
    index = {bus: k for k, bus in enumerate(buses)}
    hubs = dict(enumerate(system.three_windings, len(buses)))
    links: dict[tuple[int, int], list[Any]] = {}
    for e in (*system.transformers, *system.lines):
        a, b = sorted(index[bus] for bus in e.buses)
        links.setdefault((a, b), []).append(e)
    for hub, unit in hubs.items():
        links |= {(index[bus], hub): [unit] for bus in unit.buses}
    size, corners = len(buses) + len(hubs), {}
    at = _positions(system, buses, list(links), size)
    for a, b in [(a, b) for a, b in links if at and at[a][0] == at[b][0]]:
        # Buses one above the other are joined round a corner, on the side nearer the edge.
        xs = sorted({x for x, y in at if math.isfinite(y)})
        step = min((q - p for p, q in zip(xs, xs[1:], strict=False)), default=1) / 4
        at.append((at[a][0] + (step if at[a][0] >= (xs[0] + xs[-1]) / 2 else -step), math.inf))
        upper, lower = sorted((a, b), key=lambda n: -at[n][1])
        links[upper, size] = links[lower, size] = links.pop((a, b))
        corners[size], size = upper, size + 1
    tips: dict[tuple[int, int], int] = {}
    sides = []
    groups = [system.generators, system.grids, system.motors, (*system.loads, *system.shunts)]
    for kind, group in enumerate(groups):
        for device in group:
            if (index[device.bus], kind) not in tips:
                tips[index[device.bus], kind] = size
                sides.append((size, -1 if kind == 0 or (kind == 1 and device.bus in first) else 1))
                size += 1
            links.setdefault((index[device.bus], tips[index[device.bus], kind]), []).append(device)
    graph = Graph(size, tuple(links), tuple(sides), positions=tuple(at))
    return Skeleton(graph, buses, hubs, corners, list(links.values()))


def _positions(
    system: System, buses: list[str], links: list[tuple[int, int]], size: int
) -> list[tuple[float, float]]:
    """The positions that the system gives, if any. Other nodes stand near their neighbours."""
    at = {k: p for k, bus in enumerate(buses) if (p := system.bus(bus).position)}
    if len(at) < 2:
        return []
    xs = sorted({x for x, _ in at.values()})
    step = min((q - p for p, q in zip(xs, xs[1:], strict=False)), default=1) / 7
    middle = (xs[0] + xs[-1]) / 2
    while left := [n for n in range(size) if n not in at]:
        near = {
            n: [at[a + b - n] for a, b in links if n in (a, b) and a + b - n in at] for n in left
        }
        node = max(left, key=lambda n: len(near[n]))
        known = near[node] or [(max(x for x, _ in at.values()), min(y for _, y in at.values()))]
        x, y = (sum(values) / len(known) for values in zip(*known, strict=True))
        while any(math.isclose(x, p[0], abs_tol=step / 100) for p in known):
            x += step if x >= middle else -step
        at[node] = (x, y)
    return [at[n] for n in range(size)]
