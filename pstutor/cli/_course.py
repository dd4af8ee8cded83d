"""Copying the course to a student's folder, without ever overwriting the student's work."""

import hashlib
import json
import os
from dataclasses import dataclass, field
from pathlib import Path

from pstutor.working import InputError

RECORD = ".pstutor-course.json"  # the fingerprint of each file as it was handed out
FORMAT = 1


@dataclass
class Changes:
    """The files that were added, updated, and kept although the course has a newer version."""

    added: list[str] = field(default_factory=list)
    updated: list[str] = field(default_factory=list)
    kept: list[str] = field(default_factory=list)


def source() -> Path:
    """The folder that holds notebooks/ and exercises/: in the wheel, or else in a checkout."""
    package = Path(__file__).parents[1]
    return package / "_course" if (package / "_course").is_dir() else package.parent


def copy_course(course: Path, folder: Path) -> Changes:
    """Add what is missing, and update the files that are still as they were handed out."""
    changes = Changes()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        before = _read_record(folder / RECORD)
        record = dict(before)
        for file in sorted([*course.glob("notebooks/*.*"), *course.glob("exercises/*.*")]):
            if not file.is_file():
                continue
            name, new = file.relative_to(course).as_posix(), file.read_bytes()
            target = folder / name
            theirs = _fingerprint(target.read_bytes()) if target.is_file() else None
            if theirs == _fingerprint(new):
                pass
            elif not os.path.lexists(target):
                _write(target, new)
                changes.added.append(name)
            elif theirs and theirs == record.get(name) and not target.is_symlink():
                _write(target, new)
                changes.updated.append(name)
            else:
                if record.get(name) != _fingerprint(new):
                    changes.kept.append(name)
                continue
            record[name] = _fingerprint(new)
        if record != before:
            _write(folder / RECORD, json.dumps({"format": FORMAT, "files": record}).encode())
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        if isinstance(error, FileExistsError | NotADirectoryError):
            cause = f"a file is in the way of the folder {error.filename}"
        raise InputError(
            f"Cannot copy the course to {folder}: {cause}. "
            "Name a folder that you can write to: pstutor lab FOLDER"
        ) from None
    return changes


def _fingerprint(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _read_record(path: Path) -> dict[str, str]:
    """With no readable record, every file that differs counts as the student's."""
    try:
        return dict(json.loads(path.read_bytes())["files"])
    except (OSError, ValueError, KeyError, TypeError):
        return {}


def _write(path: Path, content: bytes) -> None:
    # An interrupted copy must not leave half a file that would then pass for the student's work.
    path.parent.mkdir(exist_ok=True)
    partial = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        partial.write_bytes(content)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
