# SPDX-License-Identifier: MIT
"""A panel's named settings."""
import itertools
from collections.abc import Iterator, Mapping
from ctypes import c_char_p, c_int32, create_string_buffer
from enum import IntEnum
from typing import NamedTuple

from ._errors import misuse
from ._handle import Handle
from ._native import Flag, integer, lib, string

_TEXT_SIZE = 32


class Source(IntEnum):
    READ = 0  # the chip said so
    REMEMBERED = 1  # it was set earlier, and cannot be read
    ASSUMED = 2  # it was never set: the documented reset value


class Field(NamedTuple):
    min: int
    max: int
    choices: dict[str, int]  # if there are any, only those are allowed


class Reading(NamedTuple):
    value: int
    text: str
    source: Source


def _assignment(name: str, value: int | str) -> str:
    if not isinstance(value, str):
        value = str(integer(name, value))
    if len(f"{name}={value}".split()) > 1:
        raise misuse(f"{name!r} cannot be {value!r}; give one word for each")
    return f"{name}={value}"


class Settings(Mapping[str, int | str]):
    """
    Panel.settings: a mapping, whose items can be assigned. A value is the
    name of a choice, or else a number. Names ignore letter case.
    """

    def __init__(self, handle: Handle) -> None:
        self._handle = handle
        self._call = handle.call

    def __iter__(self) -> Iterator[str]:
        names = (self._handle.name(lib.panel35_field_name, index)
                 for index in itertools.count())
        return itertools.takewhile(bool, names)

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and name.lower() in map(str.lower, self)

    def __getitem__(self, name: str) -> int | str:
        if name not in self:
            raise KeyError(name)
        reading = self.read(name)
        choices = self.field(name).choices
        return reading.text if reading.text in choices else reading.value

    def __setitem__(self, name: str, value: int | str) -> None:
        if isinstance(value, str):
            self.update({name: value})
        else:
            self._call(lib.panel35_set, string(name), integer(name, value), 0)

    def field(self, name: str) -> Field:
        """What a setting may be."""
        field = string(name)
        least, most, value = c_int32(), c_int32(), c_int32()
        choice = c_char_p()
        choices: dict[str, int] = {}
        with self._handle.lock:
            self._call(lib.panel35_field_range, field, least, most)
            for index in itertools.count():
                if not self._call(lib.panel35_field_choice, field, index,
                                  choice, value):
                    break
                choices[(choice.value or b"").decode()] = value.value
        return Field(least.value, most.value, choices)

    def read(self, name: str) -> Reading:
        """A setting as a number and as text, and how that is known."""
        value = c_int32()
        text = create_string_buffer(_TEXT_SIZE)
        source = self._call(lib.panel35_get, string(name), value)
        self._call(lib.panel35_get_text, string(name), text, len(text))
        return Reading(value.value, text.value.decode(), Source(source))

    def update(self, values: Mapping[str, int | str], *,
               force: bool = False) -> None:
        """Sets all, or if one is wrong, none. `force` allows guarded ones."""
        words = [_assignment(*item) for item in values.items()]
        if words:
            self._call(lib.panel35_apply, string(" ".join(words)),
                       Flag.FORCE.when(force))
