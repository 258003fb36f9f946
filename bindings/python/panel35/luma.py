# SPDX-License-Identifier: MIT
"""A luma.core device that draws on the panel."""
from __future__ import annotations

import os

from luma.core.device import device as _Device  # type: ignore[import]
from luma.core.error import DeviceDisplayModeError  # type: ignore[import]
from luma.core.interface.serial import noop  # type: ignore[import]
from PIL import Image

from ._errors import ArgumentError
from ._handle import logger
from ._native import byte
from ._panel import Panel

__all__ = ["device"]


class device(_Device):  # type: ignore[misc]
    """
    Takes the place of a luma driver. `config` and `sim` are those of Panel,
    which is the attribute `panel`. A smaller `width` and `height` are centred.
    The board file has the wiring, so `serial_interface` and other drivers'
    options are ignored.
    """

    def __init__(self, serial_interface: object = None,
                 width: int | None = None, height: int | None = None,
                 rotate: int = 0, mode: str = "RGB", *,
                 config: str | os.PathLike[str] | None = None,
                 sim: str | None = None, **ignored: object) -> None:
        panel = Panel(config, sim=sim)
        width = panel.width if width is None else width
        height = panel.height if height is None else height
        if not (0 < width <= panel.width and 0 < height <= panel.height):
            raise DeviceDisplayModeError(
                f"{width}x{height} does not fit the panel's "
                f"{panel.width}x{panel.height}; leave the size out")
        self.capabilities(width, height, rotate, mode)
        self._at = (panel.width - width) // 2, (panel.height - height) // 2
        self.panel = panel
        panel.draw(Image.new("RGB", panel.size))
        self.show()
        # This has cleanup() called at exit.
        super().__init__(serial_interface=noop())

    def display(self, image: Image.Image) -> None:
        """Shows a frame. What is transparent in it is black."""
        if image.size != self.size:
            raise ValueError(f"the image's size is {image.size}; "
                             f"give the device's, {self.size}")
        image = self.preprocess(image)
        if image.mode != "RGB":
            self.panel.draw(Image.new("L", image.size), self._at, defer=True)
        self.panel.draw(image, self._at)

    def show(self) -> None:
        self.panel.on()

    def hide(self) -> None:
        self.panel.off()

    def contrast(self, level: int) -> None:
        """Sets the backlight from 0 to 255. As in luma, 0 is only dim."""
        self._light(max(1, round(byte("the contrast", level) * 100 / 255)))

    def backlight(self, value: bool | float) -> None:
        """As in luma.lcd: on or off, or a level in percent."""
        self._light(value if isinstance(value, bool) else round(value))

    def _light(self, level: int) -> None:
        try:
            self.panel.backlight = level
        except ArgumentError as error:
            if not 0 <= level <= 100:
                raise
            # A program should not end because the light is wired to stay on.
            logger.warning("%s", error.strerror)

    def command(self, *command: int) -> None:
        raise NotImplementedError(
            "another chip's commands mean nothing to this panel; use "
            "device.panel.settings or device.panel.write_register()")

    def data(self, data: list[int]) -> None:
        self.command()

    def cleanup(self) -> None:
        """Unless `persist` is set, clears the panel and turns it off."""
        if self.panel.closed:
            return
        with self.panel:
            super().cleanup()
