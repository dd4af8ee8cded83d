"""Every sheet, in a real kernel: blank in JupyterLab, then blank, saved and filled under nbval."""

import subprocess
import sys
from xml.etree import ElementTree

import nbformat
from nbclient import NotebookClient

from pstutor.problems._bank import chapter
from tests.course import every_chapter, filled, outside_pytest, read


@every_chapter
def test_a_sheet_passes_nbval_only_when_filled(number, tmp_path):
    nbformat.write(read("exercises", number), tmp_path / "blank.ipynb")
    nbformat.write(filled(number, "0042"), tmp_path / "filled.ipynb")
    saved = NotebookClient(read("exercises", number)).execute(env=outside_pytest())  # no traceback
    assert "Score: 0 of" in saved.cells[-1].outputs[0].data["text/plain"]
    assert "widget" not in nbformat.writes(saved)
    nbformat.write(saved, tmp_path / "saved.ipynb")

    command = [sys.executable, "-m", "pytest", "--nbval", "--junitxml=report.xml"]
    env = outside_pytest(PYTEST_DISABLE_PLUGIN_AUTOLOAD="1", PYTEST_PLUGINS="nbval.plugin")
    run = subprocess.run(command, cwd=tmp_path, env=env, capture_output=True, encoding="utf-8")
    failures = {"blank.ipynb": 0, "saved.ipynb": 0, "filled.ipynb": 0}
    cases = list(ElementTree.parse(tmp_path / "report.xml").iter("testcase"))
    for case in cases:
        failures[case.get("classname")] += len(case) > 0
    count = len(chapter(number).problems)
    assert len(cases) == 3 * (3 * count + 2)
    assert failures == {"blank.ipynb": count, "saved.ipynb": count, "filled.ipynb": 0}, run.stdout
