# SPDX-License-Identifier: MIT
"""The panel: its picture, power and backlight."""
from __future__ import annotations

import os
from ctypes import c_char_p, c_int64, create_string_buffer
from enum import IntEnum
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _waiting
from ._calibration import Calibrator
from ._errors import TimedOutError, misuse
from ._handle import Descriptor, PanelHandle
from ._native import BACKLIGHT_ON, Flag, Property, byte, integer, lib, string
from ._pixels import (
    PIXEL_SIZES, Drawable, Format, Size, as_format, to_image, to_pixels,
)
from ._settings import Settings, Source
from ._simulator import Simulator
from ._touch import Touch

if TYPE_CHECKING:
    from PIL.Image import Image


class State(IntEnum):
    DOWN = 0  # not started; drawing brings it up
    ON = 1
    OFF = 2


class Status(NamedTuple):
    """As in `panelctl status`, in the order of enum panel35_status."""

    state: State
    holder: int  # a process ID, or 0
    server: int  # likewise
    frames: int
    words: int
    starts: int
    repairs: int
    errors: int


class Panel:
    """
    One panel. Any thread may use it; calls take turns, and release the GIL.

    config: the board file, in place of $PANEL35_CONFIG or /etc/panel35.conf.
    sim: a model to simulate, in place of the hardware.
    transient: this process ends soon, so refuse what that would undo.
    trace: a VCD file in which to record the buses.
    interrupt_fd: while it is readable, long waits for others end with EINTR.
    """

    def __init__(self, config: str | os.PathLike[str] | None = None, *,
                 sim: str | None = None, transient: bool = False,
                 trace: str | os.PathLike[str] | None = None,
                 interrupt_fd: int | None = None) -> None:
        self._handle = PanelHandle()
        self._call = self._handle.call
        board_file = None if config is None else string(config)
        if sim is None:
            self._call(lib.panel35_open, board_file)
        else:
            self._call(lib.panel35_open_sim, string(sim), board_file)
        self._model = self._handle.name(lib.panel35_model)
        self._size = (self._call(lib.panel35_width),
                      self._call(lib.panel35_height))
        if transient:
            self._call(lib.panel35_set_transient)
        if interrupt_fd is not None:
            self._call(lib.panel35_set_interrupt_fd,
                       self._keep(os.dup(interrupt_fd)))
        if trace is not None:
            with open(trace, "wb") as file:
                self._call(lib.panel35_trace,
                           self._keep(os.dup(file.fileno())))

    def _keep(self, fd: int) -> int:
        self._handle.descriptors.append(Descriptor(fd))
        return fd

    def __enter__(self) -> Panel:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        """Waits for presented frames, and lets go. The picture stays."""
        self._handle.close()

    @property
    def closed(self) -> bool:
        return self._handle.closed

    # What the panel is

    def _number(self, which: int, function: Any = lib.panel35_property) -> int:
        value = c_int64()
        self._call(function, which, value)
        return value.value

    def _text(self, which: Property) -> str:
        text = c_char_p()
        with self._handle.lock:
            self._call(lib.panel35_property_text, which, text)
            return os.fsdecode(text.value or b"")

    @property
    def model(self) -> str:
        return self._model

    @property
    def size(self) -> Size:
        """Width and height in pixels, after the board file's rotation."""
        return self._size

    @property
    def width(self) -> int:
        return self._size[0]

    @property
    def height(self) -> int:
        return self._size[1]

    @property
    def rotate(self) -> int:
        """The board file's rotation, in degrees."""
        return self._number(Property.ROTATE)

    @property
    def size_mm(self) -> tuple[float, float] | None:
        """Width and height in millimetres, if they are known."""
        width = self._number(Property.WIDTH_UM)
        height = self._number(Property.HEIGHT_UM)
        return (width / 1000, height / 1000) if width else None

    @property
    def max_contacts(self) -> int:
        """The most that can be down at once; 0 with no sensor."""
        return self._number(Property.CONTACTS)

    @property
    def raw_range(self) -> tuple[tuple[int, int], tuple[int, int]]:
        """The sensor's least and greatest x, then y."""
        get = self._number
        return ((get(Property.RAW_X_MIN), get(Property.RAW_X_MAX)),
                (get(Property.RAW_Y_MIN), get(Property.RAW_Y_MAX)))

    @property
    def input_device(self) -> str | None:
        """The kernel's touchscreen, unless the library drives the sensor."""
        return self._text(Property.INPUT_DEVICE) or None

    @property
    def calibration_file(self) -> Path:
        """Where the calibration is saved. The file need not exist."""
        return Path(self._text(Property.CALIBRATION_FILE))

    @property
    def server_loaded_ns(self) -> int | None:
        """When the server last started or reloaded, by monotonic_ns()."""
        return self._number(Property.SERVER_LOADED) or None

    @property
    def status(self) -> Status:
        state, *counts = (self._number(item, lib.panel35_status)
                          for item, _ in enumerate(Status._fields, 1))
        return Status(State(state), *counts)

    # Picture

    def draw(self, source: Drawable, at: tuple[int, int] = (0, 0), *,
             dither: bool = False, defer: bool = False,
             format: Format | None = None, size: Size | None = None,
             stride: int = 0) -> None:
        """
        Draws with the top left corner `at` (x, y), and returns once it is
        sent. With `defer` it only copies the pixels, for present().

        The source is a Pillow image; a NumPy array of uint8 in rows of grey,
        RGB or RGBA, unless `format` says otherwise; or a buffer in `format`,
        of `size` (by default the picture's), with rows `stride` bytes apart.
        Whatever has alpha is blended.
        """
        x, y = (integer("the position", number) for number in at)
        pixels = to_pixels(source, format, size, stride, self._size)
        self._call(lib.panel35_draw, x, y, *pixels.size, pixels.format,
                   pixels.data, pixels.stride,
                   Flag.DITHER.when(dither) | Flag.DEFER.when(defer))

    def present(self, *, wait: bool = True) -> None:
        """
        Sends the deferred draws as one frame. Without `wait` it returns at
        once: the newest frame then wins, and the last is always shown.
        """
        try:
            self._call(lib.panel35_present, Flag.NOWAIT.when(not wait))
        finally:
            self._handle.wake_waiters()

    def _poll_frames(self) -> bool | None:
        try:
            self._call(lib.panel35_wait, 0)
        except TimedOutError:
            return None
        except OSError:
            self._handle.wake_waiters()
            raise
        # That reset the descriptor, which others may be waiting on.
        self._handle.wake_waiters()
        return True

    def wait(self, timeout: float | None = None) -> bool:
        """
        Waits until presented frames are sent, and raises why one failed.
        Returns False if `timeout` seconds pass first.
        """
        return bool(_waiting.wait(self._handle, lib.panel35_fd,
                                  self._poll_frames, timeout))

    async def wait_async(self) -> None:
        """wait(), for asyncio."""
        await _waiting.wait_async(self._handle, lib.panel35_fd,
                                  self._poll_frames)

    def fileno(self) -> int:
        """A descriptor that is readable when wait() has a result."""
        return self._call(lib.panel35_fd)

    def _length(self, format: Format) -> int:
        return self.width * self.height * PIXEL_SIZES[format]

    def screenshot_bytes(self, format: Format = Format.RGB888) -> bytes:
        """The picture, in packed rows."""
        pixels = create_string_buffer(self._length(as_format(format)))
        self._call(lib.panel35_screenshot, format, pixels, 0)
        return pixels.raw

    def screenshot(self) -> Image:
        """The picture, as a Pillow image in RGB."""
        return to_image(self._size, self.screenshot_bytes())

    def cover(self) -> None:
        """Borrows the picture: close() draws back what is there now."""
        self._call(lib.panel35_cover)

    @property
    def backdrop(self) -> bytes | None:
        """
        The wallpaper that all programs share, as a whole picture in ARGB8888.
        Setting it draws nothing.
        """
        pixels = create_string_buffer(self._length(Format.ARGB8888))
        if not self._call(lib.panel35_get_backdrop, pixels):
            return None
        return pixels.raw

    @backdrop.setter
    def backdrop(self, source: bytes | None) -> None:
        data = None if source is None else bytes(memoryview(source))
        if data is not None and len(data) != self._length(Format.ARGB8888):
            raise misuse(f"a backdrop is {self._length(Format.ARGB8888)} "
                         f"bytes of ARGB8888, not {len(data)}")
        self._call(lib.panel35_set_backdrop, data)

    # Power and backlight

    def init(self, *, clear: bool = False) -> None:
        """Resets it, and unless `clear`, restores settings and picture."""
        self._call(lib.panel35_init, Flag.CLEAR.when(clear))

    def on(self) -> None:
        """Brings the panel up, or wakes it."""
        self._call(lib.panel35_on)

    def off(self) -> None:
        """It stays off until any process calls on() or init()."""
        self._call(lib.panel35_off)

    @property
    def backlight(self) -> int:
        """In percent. Set it to True for the last level above zero."""
        return self._call(lib.panel35_get_backlight)

    @backlight.setter
    def backlight(self, percent: int) -> None:
        if percent is True:
            percent = BACKLIGHT_ON
        else:
            percent = integer("the backlight's level", percent, 0, 100)
        self._call(lib.panel35_set_backlight, percent)

    # Registers of an RGB module, or commands of a controller

    def read_register(self, address: int, count: int = 1, *,
                      controller: bool = False) -> tuple[bytes, Source]:
        """`controller` addresses that, not the RGB module behind it."""
        data = create_string_buffer(integer("the count", count, 1, 256))
        source = self._call(
            lib.panel35_read_register, byte("the address", address), data,
            len(data), Flag.CONTROLLER.when(controller))
        return data.raw, Source(source)

    def write_register(self, address: int, data: bytes | list[int] = b"", *,
                       force: bool = False, controller: bool = False) -> None:
        """`force` allows a guarded one. init() undoes what this does."""
        if not hasattr(data, "__iter__"):
            raise TypeError(f"the data must be bytes or a list, not {data!r}")
        values = bytes(byte("a value", value) for value in data)
        self._call(lib.panel35_write_register, byte("the address", address),
                   values, len(values),
                   Flag.FORCE.when(force) | Flag.CONTROLLER.when(controller))

    # The other parts

    def touches(self, *, raw: bool = False, grab: bool = False) -> Touch:
        """
        Claims the sensor. `raw` leaves positions in its units, and `grab`
        keeps touch from every other program.
        """
        return Touch(self._handle, Flag.RAW.when(raw) | Flag.GRAB.when(grab))

    @property
    def settings(self) -> Settings:
        return Settings(self._handle)

    @property
    def calibration(self) -> Calibrator:
        return Calibrator(self._handle)

    @property
    def sim(self) -> Simulator:
        upright = self.rotate in (90, 270)
        glass = (self.height, self.width) if upright else self._size
        return Simulator(self._handle, glass)
