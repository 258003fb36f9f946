# SPDX-License-Identifier: MIT
"""
Small TFT modules, through libpanel35.

    with panel35.Panel() as panel:
        panel.draw(image)
        for event in panel.touches():
            print(event.x, event.y)

panel35.h says in full what each call does. Messages go to the logger
"panel35".
"""
import importlib
import itertools
from typing import TYPE_CHECKING

from ._calibration import Calibration, Calibrator, Residual
from ._errors import ArgumentError, ClosedError, Error, TimedOutError
from ._native import lib as _lib
from ._panel import Panel, State, Status
from ._pixels import Format
from ._settings import Field, Reading, Settings, Source
from ._simulator import Simulator
from ._touch import Touch, TouchEvent, TouchType

__all__ = [
    "ArgumentError", "Calibration", "Calibrator", "ClosedError", "Error",
    "Field", "Format", "Panel", "Reading", "Residual", "Settings", "Simulator",
    "Source", "State", "Status", "TimedOutError", "Touch", "TouchEvent",
    "TouchType", "modules", "version",
]


def version() -> str:
    """The library's version, such as "1.1.0"."""
    return str(_lib.panel35_version(), "ascii")


def modules() -> dict[str, str]:
    """The title of each known module, by its name."""
    names = map(_lib.panel35_module_name, itertools.count())
    return {
        name.decode(): _lib.panel35_module_title(index).decode()
        for index, name in enumerate(itertools.takewhile(bool, names))
    }


if TYPE_CHECKING:
    from . import luma as luma  # noqa: F401
else:
    def __getattr__(name):
        """Imports panel35.luma on first use, as it needs luma.core."""
        if name == "luma":
            return importlib.import_module(".luma", __name__)
        raise AttributeError(f"module 'panel35' has no attribute {name!r}")
