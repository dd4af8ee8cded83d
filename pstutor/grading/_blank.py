"""The notebook of a blank sheet, made from the bank."""

from collections.abc import Sequence
from typing import Any

import nbformat
from nbformat import v4

from pstutor.problems._bank import Chapter
from pstutor.problems._problem import Problem
from pstutor.working import number

from ._sheet import GUEST, blank, practice_seed

FORMAT = 1
KERNEL = {"name": "python3", "display_name": "Python 3 (ipykernel)", "language": "python"}


def _code(source: str, cell_id: str) -> Any:
    # A check passes or fails by raising, so nbval must not judge by what was last saved.
    return v4.new_code_cell(source, id=cell_id, metadata={"tags": ["nbval-ignore-output"]})


def problem_cells(problems: Sequence[Problem], seed: str) -> list[Any]:
    """For each problem a heading, the statement, a cell to fill in and a check; then the score."""
    cells = []
    for k, problem in enumerate(problems, 1):
        key, points = problem.key, number(problem.points)
        heading = f"## {k}. {problem.title} ({points} point{'' if points == '1' else 's'})"
        blanks = "\n".join(blank(part) for part in problem.draw(seed)[0].parts)
        cells += [
            v4.new_markdown_cell(heading, id=f"title-{k}"),
            _code(f'sheet.problem("{key}")', f"problem-{k}"),
            _code(blanks, f"answer-{k}"),
            _code(f'sheet.check("{key}")', f"check-{k}"),
        ]
    return [
        *cells,
        v4.new_markdown_cell("## Score", id="title-score"),
        _code("sheet.score()", "score"),
    ]


def practice_sheet(chapter: Chapter) -> str:
    """The text of the file ``exercises/<chapter>.ipynb``."""
    introduction = (
        f"# Exercises {chapter.number}: {chapter.title}\n\n"
        f"These go with [chapter {chapter.number}](../notebooks/{chapter.stem}.ipynb). "
        "Type your student id between the quotes below, then choose **Run ▸ Run All Cells** "
        "to see your own numbers.\n\n"
        "Replace each `...` with your answer, run that cell, and run the check under it. "
        "An answer within about 1% is right. You may write a number, Python arithmetic, "
        'or text with a unit, such as `"11 kV"`.\n\n'
        "Stuck? In a problem's `sheet.check(...)` cell, change `check` to `hint`, or to `solution` "
        "for the whole working. Change it back to be scored."
    )
    opening = f'import pstutor as ps\n\nsheet = ps.sheet("{chapter.number}", student="")\nsheet'
    cells = [
        v4.new_markdown_cell(introduction, id="title"),
        _code(opening, "student"),
        *problem_cells(chapter.problems, practice_seed(chapter.number, GUEST)),
    ]
    about = {"format": FORMAT, "chapter": chapter.number}
    notebook = v4.new_notebook(cells=cells, metadata={"kernelspec": KERNEL, "pstutor": about})
    return nbformat.writes(notebook) + "\n"
