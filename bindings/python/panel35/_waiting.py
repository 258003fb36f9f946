# SPDX-License-Identifier: MIT
"""
Waits on a handle's descriptor. The lock is free meanwhile, and both Ctrl-C
and close() end the wait. An `attempt` gives None until it has a result.
"""
import math
import os
import select
import time
from contextlib import ExitStack, contextmanager, suppress
from typing import Callable, Iterator, TypeVar

from ._errors import misuse
from ._handle import Handle

T = TypeVar("T")

_LONGEST_POLL = 86400  # seconds; epoll refuses a month


@contextmanager
def _watch(handle: Handle, get_fd: Callable[..., int],
           ) -> Iterator[tuple[select.epoll, Callable[[], object]]]:
    """
    Gives an epoll of the waiter's own, which stays valid when the handle's
    descriptor is closed, and a function that resets it after a wake-up.
    """
    def reset() -> None:
        with suppress(BlockingIOError):
            os.read(bell, select.PIPE_BUF)

    def forget_alarm() -> None:
        with handle.lock:
            handle.alarms.discard(alarm)
        os.close(alarm)
        os.close(bell)

    with ExitStack() as stack:
        watcher = stack.enter_context(select.epoll())
        bell, alarm = os.pipe2(os.O_CLOEXEC | os.O_NONBLOCK)
        stack.callback(forget_alarm)
        watcher.register(bell, select.EPOLLIN)
        with handle.lock:
            handle.alarms.add(alarm)
            watcher.register(handle.call(get_fd), select.EPOLLIN)
        yield watcher, reset


def wait(handle: Handle, get_fd: Callable[..., int],
         attempt: Callable[[], T | None], timeout: float | None) -> T | None:
    if timeout is None:
        timeout = math.inf
    if math.isnan(timeout):
        raise misuse("the timeout is not a number; give seconds, or None")
    deadline = time.monotonic() + timeout
    with _watch(handle, get_fd) as (watcher, reset):
        while (result := attempt()) is None:
            left = deadline - time.monotonic()
            if left <= 0:
                break
            watcher.poll(min(left, _LONGEST_POLL))
            reset()
        return result


async def wait_async(handle: Handle, get_fd: Callable[..., int],
                     attempt: Callable[[], T | None]) -> T:
    import asyncio  # slow to import, and most programs do without

    loop = asyncio.get_running_loop()
    readable = asyncio.Event()
    with _watch(handle, get_fd) as (watcher, reset):
        loop.add_reader(watcher.fileno(), readable.set)
        try:
            while (result := attempt()) is None:
                await readable.wait()
                readable.clear()
                reset()
            return result
        finally:
            loop.remove_reader(watcher.fileno())
