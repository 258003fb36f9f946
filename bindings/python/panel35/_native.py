# SPDX-License-Identifier: MIT
"""panel35.h and panel35-sim.h, as ctypes sees them."""
import ctypes
import operator
import os
from ctypes import (
    POINTER, c_bool, c_char_p, c_double, c_int, c_int32, c_int64, c_size_t,
    c_uint, c_uint8, c_uint32, c_uint64, c_void_p, py_object,
)
from enum import IntEnum, IntFlag
from typing import Any

from ._errors import misuse

BACKLIGHT_ON = -1
CONTACTS_MAX = 5


class Flag(IntFlag):
    DITHER = 0x01
    CLEAR = 0x02
    FORCE = 0x04
    CONTROLLER = 0x08
    RAW = 0x10
    QUADRATIC = 0x20
    GRAB = 0x40
    WHOLE = 0x80
    TRUNCATE = 0x100
    DEFER = 0x200
    NOWAIT = 0x400

    def when(self, wanted: bool) -> int:
        return self.value if wanted else 0


class Property(IntEnum):
    ROTATE = 1
    WIDTH_UM = 2
    HEIGHT_UM = 3
    CONTACTS = 4
    RAW_X_MIN = 5
    RAW_X_MAX = 6
    RAW_Y_MIN = 7
    RAW_Y_MAX = 8
    INPUT_DEVICE = 9
    CALIBRATION_FILE = 10
    SERVER_LOADED = 11


class CTouchEvent(ctypes.Structure):
    _fields_ = [
        ("time_ns", c_uint64), ("type", c_int32), ("id", c_int32),
        ("x", c_int32), ("y", c_int32), ("raw_x", c_int32), ("raw_y", c_int32),
        ("pressure", c_int32), ("reserved", c_int32 * 3),
    ]


class CPoint(ctypes.Structure):
    _fields_ = [
        ("raw_x", c_double), ("raw_y", c_double),
        ("x", c_double), ("y", c_double),
    ]


class CCalibration(ctypes.Structure):
    _fields_ = [
        ("x", c_double * 6), ("y", c_double * 6), ("divisor", c_double),
        ("rotate", c_int32), ("flags", c_uint32), ("reserved", c_int32 * 8),
    ]


class LogLevel(c_int):
    """A level that is a key of its own, even beside an equal one."""

    __hash__ = object.__hash__


LogFunction = ctypes.CFUNCTYPE(None, py_object, LogLevel, c_char_p)

# The log handler does data[level] = message, and runs no Python code. Within
# such code ctypes would swallow a Ctrl-C, and a logging or signal handler
# could call the library in the midst of a call.
keep_message = LogFunction(operator.setitem)

_HANDLE = c_void_p
_EVENT = POINTER(CTouchEvent)
_POINT = POINTER(CPoint)
_CALIBRATION = POINTER(CCalibration)
_INT32 = POINTER(c_int32)
_INT64 = POINTER(c_int64)
_DOUBLE = POINTER(c_double)
_TEXT = POINTER(c_char_p)

# The result, then the arguments, of panel35_NAME().
PROTOTYPES: dict[str, tuple[Any, ...]] = {
    "version": (c_char_p,),
    "module_name": (c_char_p, c_size_t),
    "module_title": (c_char_p, c_size_t),
    "new": (_HANDLE,),
    "free": (None, _HANDLE),
    "open": (c_int, _HANDLE, c_char_p),
    "open_sim": (c_int, _HANDLE, c_char_p, c_char_p),
    "set_transient": (c_int, _HANDLE),
    "set_interrupt_fd": (c_int, _HANDLE, c_int),
    "last_error": (c_char_p, _HANDLE),
    "set_log_handler": (None, _HANDLE, c_int, LogFunction, py_object),
    "trace": (c_int, _HANDLE, c_int),
    "model": (c_char_p, _HANDLE),
    "width": (c_int, _HANDLE),
    "height": (c_int, _HANDLE),
    "property": (c_int, _HANDLE, c_int, _INT64),
    "property_text": (c_int, _HANDLE, c_int, _TEXT),
    "status": (c_int, _HANDLE, c_int, _INT64),
    "draw": (c_int, _HANDLE, c_int, c_int, c_int, c_int, c_int, c_void_p,
             c_size_t, c_uint),
    "present": (c_int, _HANDLE, c_uint),
    "wait": (c_int, _HANDLE, c_int),
    "fd": (c_int, _HANDLE),
    "screenshot": (c_int, _HANDLE, c_int, c_void_p, c_size_t),
    "cover": (c_int, _HANDLE),
    "set_backdrop": (c_int, _HANDLE, c_void_p),
    "get_backdrop": (c_int, _HANDLE, c_void_p),
    "init": (c_int, _HANDLE, c_uint),
    "on": (c_int, _HANDLE),
    "off": (c_int, _HANDLE),
    "set_backlight": (c_int, _HANDLE, c_int),
    "get_backlight": (c_int, _HANDLE),
    "field_name": (c_char_p, _HANDLE, c_size_t),
    "field_range": (c_int, _HANDLE, c_char_p, _INT32, _INT32),
    "field_choice": (c_int, _HANDLE, c_char_p, c_size_t, _TEXT, _INT32),
    "get": (c_int, _HANDLE, c_char_p, _INT32),
    "get_text": (c_int, _HANDLE, c_char_p, c_char_p, c_size_t),
    "set": (c_int, _HANDLE, c_char_p, c_int32, c_uint),
    "apply": (c_int, _HANDLE, c_char_p, c_uint),
    "read_register": (c_int, _HANDLE, c_uint8, c_void_p, c_size_t, c_uint),
    "write_register": (c_int, _HANDLE, c_uint8, c_void_p, c_size_t, c_uint),
    "touch_open": (c_int, _HANDLE, c_uint, POINTER(_HANDLE)),
    "touch_close": (None, _HANDLE),
    "touch_last_error": (c_char_p, _HANDLE),
    "touch_fd": (c_int, _HANDLE),
    "touch_next": (c_int, _HANDLE, _EVENT),
    "touch_state": (c_int, _HANDLE, _EVENT, c_size_t),
    "touch_gesture": (c_int, _HANDLE),
    "touch_sleep": (c_int, _HANDLE),
    "touch_wake": (c_int, _HANDLE),
    "touch_read_register": (c_int, _HANDLE, c_uint8, c_void_p, c_size_t),
    "touch_write_register": (c_int, _HANDLE, c_uint8, c_uint8, c_uint),
    "calibrate": (c_int, _HANDLE, _POINT, c_size_t, c_uint, _DOUBLE),
    "map_touch": (c_int, _HANDLE, _POINT),
    "calibration_fit": (c_int, _HANDLE, _POINT, c_size_t, c_uint,
                        _CALIBRATION),
    "calibration_load": (c_int, _HANDLE, _CALIBRATION),
    "calibration_save": (c_int, _HANDLE, _CALIBRATION),
    "calibration_map": (c_int, _HANDLE, _CALIBRATION, _POINT, c_uint),
    "calibration_measure": (c_int, _HANDLE, _CALIBRATION, _POINT, c_size_t,
                            _DOUBLE, _DOUBLE),
    "sim_glass": (c_int, _HANDLE, c_void_p, POINTER(c_bool)),
    "sim_control": (c_int, _HANDLE, c_char_p),
    "sim_report": (c_int, _HANDLE, c_char_p, _TEXT),
    "sim_faults": (c_int, _HANDLE),
}


def _load() -> ctypes.CDLL:
    try:
        library = ctypes.CDLL("libpanel35.so.1")
        for name, (result, *arguments) in PROTOTYPES.items():
            function = getattr(library, "panel35_" + name)
            function.restype = result
            function.argtypes = arguments
    except (OSError, AttributeError) as error:
        raise ImportError(
            f"panel35 needs libpanel35 1.1 or later ({error}); install it and "
            "run ldconfig, or name its folder in LD_LIBRARY_PATH") from None
    return library


lib = _load()

free = ctypes.CDLL(None).free
free.restype = None
free.argtypes = [c_void_p]


def integer(what: str, value: int,
            least: int = -2**31, most: int = 2**31 - 1) -> int:
    """Checks a number, which ctypes would wrap around in silence."""
    try:
        value = operator.index(value)
    except TypeError:
        raise TypeError(f"{what} must be an integer, not {value!r}") from None
    if not least <= value <= most:
        raise misuse(f"{what} is {value}; give {least} to {most}")
    return value


def byte(what: str, value: int) -> int:
    return integer(what, value, 0, 255)


def string(text: str | os.PathLike[str]) -> bytes:
    """Encodes a text or path, which C would cut short at a NUL."""
    encoded = os.fsencode(text)
    if b"\0" in encoded:
        raise misuse(f"{text!r} has a NUL character; remove it")
    return encoded
