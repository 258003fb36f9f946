# SPDX-License-Identifier: MIT
"""A C handle, with its errors, its messages and its lifetime."""
import errno
import logging
import os
import threading
import weakref
from contextlib import suppress
from ctypes import c_void_p
from typing import Any, Callable

from ._errors import ClosedError, failure
from ._native import LogLevel, keep_message, lib

logger = logging.getLogger("panel35")

_LOG_LEVELS = {1: logging.WARNING, 2: logging.INFO, 3: logging.DEBUG}


class Descriptor:
    """A file descriptor that is closed with its last reference."""

    def __init__(self, fd: int) -> None:
        self.fd = fd
        weakref.finalize(self, os.close, fd).atexit = False


class Handle:
    """
    Calls take turns under `lock`. Hold it too while reading a string that
    lasts only until the next call.
    """

    forks = 0

    def __init__(self, what: str, release: Callable[[int | None], None],
                 last_error: Callable[[c_void_p], bytes]) -> None:
        self._what = what
        self._release = release
        self._last_error = last_error
        # NULL once closed. The library refuses that, so a signal handler may
        # close the handle even between a check and its call.
        self.pointer = c_void_p()
        self.lock = threading.RLock()
        self.messages: dict[LogLevel, bytes] = {}
        self.descriptors: list[Descriptor] = []  # those the library uses
        self.alarms: set[int] = set()  # a pipe to each waiter
        self._forks_at_last_call = self.forks

    def __del__(self) -> None:
        # After a fork() the handle belongs to the side that goes on using it.
        if self._forks_at_last_call == self.forks:
            self.close()

    @property
    def closed(self) -> bool:
        return not self.pointer

    def begin(self) -> None:
        """Comes before each call, under the lock."""
        if self.closed:
            raise ClosedError(
                errno.EBADF, f"this {self._what} is closed; open another")
        self._forks_at_last_call = self.forks

    def call(self, function: Callable[..., int], *arguments: Any) -> int:
        """Calls with the handle first, and raises a negative result."""
        try:
            with self.lock:
                self.begin()
                result = function(self.pointer, *arguments)
                if result >= 0:
                    return result
                message = self._last_error(self.pointer)
            raise failure(-result, message.decode(errors="replace"))
        finally:
            self._log_messages()

    def name(self, function: Callable[..., bytes | None],
             *arguments: Any) -> str:
        """Likewise for a call that returns a string. NULL becomes ""."""
        with self.lock:
            self.begin()
            return (function(self.pointer, *arguments) or b"").decode()

    def wake_waiters(self) -> None:
        with self.lock:
            for alarm in list(self.alarms):
                with suppress(BlockingIOError):
                    os.write(alarm, b"!")

    def close(self) -> None:
        with self.lock:
            address, self.pointer.value = self.pointer.value, None
            self._release(address)
            self.descriptors = []
            self.wake_waiters()
        self._log_messages()

    def _log_messages(self) -> None:
        # A panel shares them with its touch handles, on any thread.
        for level in list(self.messages):
            message = self.messages.pop(level, None)
            if message is not None:
                logger.log(_LOG_LEVELS[level.value], "%s",
                           message.decode(errors="replace"))


class PanelHandle(Handle):
    def __init__(self) -> None:
        super().__init__("panel", lib.panel35_free, lib.panel35_last_error)
        self._threshold: int | None = None
        self.pointer.value = lib.panel35_new()
        if self.closed:
            raise MemoryError

    def begin(self) -> None:
        super().begin()
        threshold = logger.getEffectiveLevel()
        if threshold == self._threshold:
            return
        self._threshold = threshold
        wanted = [ours for ours, theirs in _LOG_LEVELS.items()
                  if theirs >= threshold]
        lib.panel35_set_log_handler(self.pointer, max(wanted, default=1),
                                    keep_message, self.messages)


def _count_fork() -> None:
    Handle.forks += 1


os.register_at_fork(before=_count_fork)
