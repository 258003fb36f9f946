# SPDX-License-Identifier: MIT
"""The simulated board."""
from __future__ import annotations

import sys
from ctypes import c_bool, c_char_p, c_uint32
from typing import TYPE_CHECKING

from ._handle import Handle
from ._native import free, lib, string
from ._pixels import Size, to_image

if TYPE_CHECKING:
    from PIL.Image import Image


class Simulator:
    """
    Panel.sim, with which a program tests itself. The board outlasts the
    process: for a new one, set $PANEL35_RUNTIME_DIR to an empty folder.
    """

    def __init__(self, handle: Handle, size: Size) -> None:
        self._call = handle.call
        self._size = size

    def _look(self) -> tuple[bytes, bool]:
        words = (c_uint32 * (self._size[0] * self._size[1]))()
        lit = c_bool()
        self._call(lib.panel35_sim_glass, words, lit)
        return bytes(words), lit.value

    def glass_bytes(self) -> bytes:
        """What a person would see, lying down, in packed rows of RGB888."""
        words, _ = self._look()
        rgb = bytearray(len(words) // 4 * 3)
        offsets = (2, 1, 0) if sys.byteorder == "little" else (1, 2, 3)
        for channel, offset in enumerate(offsets):
            rgb[channel::3] = words[offset::4]
        return bytes(rgb)

    def glass(self) -> Image:
        """The same, as a Pillow image."""
        return to_image(self._size, self.glass_bytes())

    @property
    def lit(self) -> bool:
        """Whether the backlight is on."""
        return self._look()[1]

    def control(self, command: str) -> None:
        """Acts on the board, as in "finger 0 10 20". See panelctl(1)."""
        self._call(lib.panel35_sim_control, string(command))

    def _report(self, which: bytes) -> list[str]:
        text = c_char_p()
        try:
            self._call(lib.panel35_sim_report, which, text)
            return (text.value or b"").decode(errors="replace").splitlines()
        finally:
            free(text)

    @property
    def state(self) -> dict[str, str]:
        """Counters, line levels and clocks, as in `panelctl sim state`."""
        lines = (line.partition("=") for line in self._report(b"state"))
        return {name: value for name, _, value in lines}

    @property
    def log(self) -> list[str]:
        """What the chips have seen. A fault's line has "FAULT" and why."""
        return self._report(b"log")

    @property
    def faults(self) -> int:
        """How often a chip's rule was broken."""
        return self._call(lib.panel35_sim_faults)
