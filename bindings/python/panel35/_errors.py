# SPDX-License-Identifier: MIT
"""The exceptions."""
import errno


class Error(OSError):
    """A call failed. `strerror` names the cause and the fix."""


class ArgumentError(Error, ValueError):
    """EINVAL: a wrong argument or board file. Nothing was changed."""


class ClosedError(Error, ValueError):
    """EBADF: the panel or touch object is closed."""


class TimedOutError(Error, TimeoutError):
    """ETIMEDOUT: another process holds the panel, or the server is silent."""


def failure(number: int, message: str) -> Error:
    kinds = {errno.EINVAL: ArgumentError, errno.ETIMEDOUT: TimedOutError}
    return kinds.get(number, Error)(number, message)


def misuse(message: str) -> Error:
    return failure(errno.EINVAL, message)
