"""What programs may rely on stays as it is, and grows only on purpose."""

import inspect
import re

from scripts.surface import modules, surface
from tests.course import ROOT


def test_the_public_names_are_the_pinned_ones():
    pinned = (ROOT / "tests" / "public_names.txt").read_text(encoding="utf-8").splitlines()
    now = list(surface())
    assert sorted(set(pinned) - set(now)) == [], "released names must keep working"
    assert sorted(set(now) - set(pinned)) == [], "make these private, or pin them"


def test_every_public_function_is_explained_and_used():
    sources = [
        *ROOT.glob("notebooks/*.ipynb"),
        *ROOT.glob("docs/*.md"),
        *ROOT.glob("pstutor/**/*.py"),
    ]
    text = "\n".join(path.read_text(encoding="utf-8") for path in sources)
    used = set(re.findall(r"(?<!def )\b(\w+)\(", text)) | set(re.findall(r"\.(\w+)", text))
    for module in modules():
        for name in module.__all__:
            if inspect.isfunction(function := getattr(module, name)):
                assert function.__doc__ and name in used, f"{module.__name__}.{name}"
