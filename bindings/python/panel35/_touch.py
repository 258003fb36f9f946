# SPDX-License-Identifier: MIT
"""Touch."""
from __future__ import annotations

from ctypes import create_string_buffer
from enum import IntEnum
from typing import NamedTuple

from . import _waiting
from ._errors import ClosedError
from ._handle import Handle
from ._native import CONTACTS_MAX, CTouchEvent, Flag, byte, integer, lib


class TouchType(IntEnum):
    DOWN = 1
    MOVE = 2
    UP = 3


class TouchEvent(NamedTuple):
    """Every DOWN is followed by exactly one UP with the same id."""

    type: TouchType
    id: int
    x: int
    y: int
    raw_x: int
    raw_y: int
    pressure: int  # 1 to 255 on a resistive film, else 0
    time_ns: int  # when it was sampled, by time.monotonic_ns()


def _event(event: CTouchEvent) -> TouchEvent:
    return TouchEvent(TouchType(event.type), event.id, event.x, event.y,
                      event.raw_x, event.raw_y, event.pressure, event.time_ns)


class Touch:
    """
    The sensor, from Panel.touches(), which it may outlive. Iterate over it
    with `for` or `async for`; closing it ends the loop. Events are kept from
    the moment it is made, whether or not the program is reading.
    """

    def __init__(self, panel: Handle, flags: int) -> None:
        self._handle = Handle("touch sensor", lib.panel35_touch_close,
                              lib.panel35_touch_last_error)
        self._call = self._handle.call
        self._handle.messages = panel.messages
        self._handle.descriptors = panel.descriptors
        panel.call(lib.panel35_touch_open, flags, self._handle.pointer)

    def __enter__(self) -> Touch:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        self._handle.close()

    def fileno(self) -> int:
        """A descriptor that is readable when read(0) has work."""
        return self._call(lib.panel35_touch_fd)

    def _take(self) -> TouchEvent | None:
        event = CTouchEvent()
        if self._call(lib.panel35_touch_next, event):
            return _event(event)
        return None

    def read(self, timeout: float | None = None) -> TouchEvent | None:
        """The next event, or None if `timeout` seconds pass first."""
        return _waiting.wait(self._handle, lib.panel35_touch_fd, self._take,
                             timeout)

    def __iter__(self) -> Touch:
        return self

    def __next__(self) -> TouchEvent:
        try:
            event = self.read()
        except ClosedError:
            raise StopIteration from None
        assert event is not None
        return event

    def __aiter__(self) -> Touch:
        return self

    async def __anext__(self) -> TouchEvent:
        """Cancelling this loses no event."""
        try:
            return await _waiting.wait_async(
                self._handle, lib.panel35_touch_fd, self._take)
        except ClosedError:
            raise StopAsyncIteration from None

    def contacts(self) -> list[TouchEvent]:
        """
        For programs that poll: uses up events, and gives the latest of each
        contact that is down, oldest first. Each tap shows at least once.
        """
        events = (CTouchEvent * CONTACTS_MAX)()
        count = self._call(lib.panel35_touch_state, events, len(events))
        return [_event(event) for event in events[:count]]

    @property
    def gesture(self) -> int:
        """An FT5x06's gesture byte, as it came; 0 for other sensors."""
        return self._call(lib.panel35_touch_gesture)

    def sleep(self) -> None:
        """Ends all contacts, and stops reading until wake()."""
        self._call(lib.panel35_touch_sleep)

    def wake(self) -> None:
        self._call(lib.panel35_touch_wake)

    def read_register(self, address: int, count: int = 1) -> bytes:
        """Reads a capacitive chip's registers."""
        data = create_string_buffer(integer("the count", count, 1, 256))
        self._call(lib.panel35_touch_read_register,
                   byte("the address", address), data, len(data))
        return data.raw

    def write_register(self, address: int, value: int, *,
                       force: bool = False) -> None:
        """Writes one of them. `force` allows a guarded one."""
        self._call(lib.panel35_touch_write_register,
                   byte("the address", address), byte("the value", value),
                   Flag.FORCE.when(force))
