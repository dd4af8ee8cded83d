import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from pstutor.cli import main
from pstutor.cli._course import RECORD, copy_course
from pstutor.cli._lab import split_options
from tests.course import ROOT


def release(folder, **files):
    (folder / "notebooks").mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        (folder / "notebooks" / f"{name}.ipynb").write_text(text)
    return folder


def contents(folder):
    return {path.stem: path.read_text() for path in (folder / "notebooks").iterdir()}


def test_an_upgrade_adds_and_updates_but_never_overwrites_work(tmp_path):
    course, mine = release(tmp_path / "course", a="1", b="1", c="1", d="1"), tmp_path / "mine"
    copy_course(course, mine)
    release(mine, b="my work", d="more work", e="my own")
    (mine / "notebooks" / "c.ipynb").unlink()
    for _ in range(2):
        changes = copy_course(release(course, a="2", b="2", e="2", f="2"), mine)
        assert contents(mine) == {
            "a": "2",
            "b": "my work",
            "c": "1",
            "d": "more work",
            "e": "my own",
            "f": "2",
        }
        assert changes.kept == ["notebooks/b.ipynb", "notebooks/e.ipynb"]


@pytest.mark.parametrize("record", ["", "[1]", '{"files": 3}'])
def test_with_a_damaged_record_nothing_is_overwritten(tmp_path, record):
    course, mine = release(tmp_path / "course", a="2"), release(tmp_path / "mine", a="my work")
    (mine / RECORD).write_text(record)
    copy_course(course, mine)
    assert contents(mine) == {"a": "my work"}


def test_a_folder_that_cannot_be_written_is_explained(tmp_path, capsys, monkeypatch):
    (tmp_path / "file").touch()
    assert main(["lab", str(tmp_path / "file"), "--copy-only"]) == 2
    assert "a file is in the way" in capsys.readouterr().err

    def refuse(*_):  # permissions would not stop a test that runs as root
        raise PermissionError(13, "Permission denied")

    monkeypatch.setattr(Path, "write_bytes", refuse)
    assert main(["lab", str(tmp_path / "locked"), "--copy-only"]) == 2
    assert "Permission denied. Name a folder" in capsys.readouterr().err


def test_the_value_of_a_jupyter_option_is_not_taken_for_the_folder():
    assert split_options(["lab", "--port", "8890"]) == (["lab"], ["--port", "8890"])
    assert split_options(["lab", "x", "--debug", "--copy-only"]) == (
        ["lab", "x", "--copy-only"],
        ["--debug"],
    )


@pytest.mark.parametrize(
    ("chapter", "words"),
    [("77", "no chapter 77"), ("gone.ipynb", "no file"), ("bad.ipynb", "not a notebook")],
)
def test_present_explains_what_it_cannot_show(chapter, words, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("bad.ipynb").write_text('{"cells": [')
    assert main(["present", chapter]) == 2
    assert words in capsys.readouterr().err


def test_the_wheel_carries_the_course(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
        assert "pstutor/cli/share/voila/templates/pstutor/hall.js" in wheel.namelist()
    script = (
        "import pstutor as ps; ps.cli.main(['lab', '--copy-only']); print(ps.example('ring'), ps)"
    )
    env = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    said = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, env=env, text=True)
    assert "site" in said.splitlines()[-1]
    for folder in ("notebooks", "exercises"):
        copied = {path.name for path in (tmp_path / "pstutor-course" / folder).iterdir()}
        assert copied >= {path.name for path in (ROOT / folder).glob("*.ipynb")}
