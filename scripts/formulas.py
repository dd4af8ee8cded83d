"""The formula sheet: the result of every derivation, under the chapter that first derives it."""

import inspect
import re
from collections.abc import Iterator
from pathlib import Path

from pstutor import symbolic
from pstutor.problems._bank import chapter, stems
from pstutor.symbolic._printing import latex

NOTEBOOKS = Path(__file__).parents[1] / "notebooks"


def derivations() -> Iterator[tuple[str, str]]:
    """The topic and name of every derivation."""
    for topic in dir(symbolic):
        if inspect.ismodule(module := getattr(symbolic, topic)):
            for name, function in inspect.getmembers(module, inspect.isfunction):
                returns = function.__annotations__.get("return")
                if returns in (symbolic.Derivation, "Derivation") and not name.startswith("_"):
                    yield topic, name


def formula_sheet() -> str:
    """The text of ``notebooks/formulas.md``."""
    lines = [
        "# Formula sheet",
        "The result of every derivation in the course. Follow a chapter's link for the steps and "
        "the meaning of the symbols. Beside each title is the function that computes it, in "
        "`pstutor.numeric`; the same name in `pstutor.symbolic` derives it.",
    ]
    left = set(derivations())
    for number in list(stems())[1:]:
        found = chapter(number)
        text = (NOTEBOOKS / f"{found.stem}.ipynb").read_text(encoding="utf-8")
        lines.append(f"## [{number} {found.title}]({found.stem}.ipynb)")
        for topic, name in re.findall(r"symbolic\.(\w+)\.(\w+)\(\)", text):
            if (topic, name) in left:
                left.remove((topic, name))
                derivation = getattr(getattr(symbolic, topic), name)()
                lines.append(f"**{derivation.title}** · `{topic}.{name}`")
                lines += [f"$${side} = {latex(f)}$$" for side, f in derivation._results.items()]
    if left:
        raise LookupError(f"No chapter shows these derivations: {sorted(left)}")
    return "\n\n".join(lines) + "\n"
