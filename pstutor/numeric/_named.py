"""Names of buses or elements: a result's values under them, and lists of them."""

from collections.abc import Iterator, Mapping, Sequence
from typing import TypeVar

from pstutor.working import InputError, check

V = TypeVar("V")


class _Absent(InputError, KeyError):
    __str__ = Exception.__str__


_Absent.__name__ = "InputError"  # the name that a notebook prints


class ByName(Mapping[str, V]):
    """Values under names. The integer 5 finds "5", and a wrong name gets a suggestion."""

    def __init__(self, what: str, values: Mapping[str, V]) -> None:
        self._what, self._values = what, dict(values)

    def __getitem__(self, name: str | int) -> V:
        if str(name) not in self._values:
            raise _Absent(f"There is no {self._what} {name!r}.{check.suggestion(name, self)}")
        return self._values[str(name)]

    def __contains__(self, name: object) -> bool:
        return str(name) in self._values

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __repr__(self) -> str:
        return repr(self._values)


def abridged(names: Sequence[str]) -> str:
    """Names with commas between them; a long list is cut short."""
    return ", ".join(names[:12]) + (f" and {len(names) - 12} more" if len(names) > 12 else "")
