"""The notebook that is really run: the student's own cells, and our checks in place of theirs."""

import ast
import json
from collections.abc import Mapping, Sequence
from typing import Any

from pstutor.problems._parts import Function, Part

from ._claims import CALL, syntax
from ._frozen import freeze_part
from ._submissions import Cell, Notebook


def rebuild(notebook: Notebook, asked: Mapping[str, Sequence[Part]]) -> list[dict[str, Any]]:
    """Each cell's ``source``, with its ``number`` in the submission or the names it ``captures``.

    Answers are captured where the student checked each problem, since a variable may be used
    again further down, and at the end, since cells may have been moved or deleted.
    """
    names = {part.name for parts in asked.values() for part in parts}
    unset = names.difference(*(_assigned(cell) for cell in notebook.cells if cell.is_code))
    # An answer cell that was turned to Markdown by a slip of the keyboard still counts.
    own = [cell for cell in notebook.cells if cell.is_code or unset & _assigned(cell)]
    checked_in = {key: cell.number for cell in own for key in CALL.findall(cell.source)}
    cells: list[dict[str, Any]] = []
    for cell in own:
        if cell.source.strip() and not _only_shows(cell):
            cells.append(
                {"source": cell.source, "number": cell.number, "rescued": not cell.is_code}
            )
        for key, parts in asked.items():
            if checked_in.get(key) == cell.number:
                cells += _checks(parts, last=False)
    return cells + [check for parts in asked.values() for check in _checks(parts, last=True)]


def _checks(parts: Sequence[Part], last: bool) -> list[dict[str, Any]]:
    """A function has a cell to itself, since trying it may never end."""
    groups = [[part for part in parts if not isinstance(part, Function)]]
    groups += [[part] for part in parts if isinstance(part, Function)]
    cells = []
    for group in filter(None, groups):
        wanted = json.dumps([freeze_part(part, answers=False) for part in group])
        source = f"from pstutor.grading._kernel import report as _report\n_report({wanted!r})"
        cells.append({"source": source, "captures": [part.name for part in group], "last": last})
    return cells


def _assigned(cell: Cell) -> set[str]:
    nodes = list(ast.walk(syntax(cell.source)))
    stored = {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)}
    return stored | {node.name for node in nodes if isinstance(node, ast.FunctionDef)}


def _only_shows(cell: Cell) -> bool:
    match syntax(cell.source).body:
        case [ast.Expr(ast.Call(ast.Attribute(ast.Name(id="sheet")), [] | [ast.Constant()], []))]:
            return "%" not in cell.source
    return False
