# SPDX-License-Identifier: MIT
"""Touch calibration. None of it touches hardware."""
from __future__ import annotations

from collections.abc import Iterable, Sequence
from ctypes import Array, c_double
from typing import NamedTuple

from ._errors import misuse
from ._handle import Handle
from ._native import CCalibration, CPoint, Flag, integer, lib


class Residual(NamedTuple):
    """How far readings land from their positions, in pixels."""

    rms: float
    worst: float


class Calibration(NamedTuple):
    """
    From the reading (X, Y), a coordinate with the six constants c is
    (c[0] + c[1] X + c[2] Y + c[3] XX + c[4] XY + c[5] YY) / divisor.
    """

    x: tuple[float, ...]
    y: tuple[float, ...]
    divisor: float = 1
    rotate: int = 0  # of the picture that the coordinates are in
    truncate: bool = False  # cut fractions off as tslib does


def _from_c(calibration: CCalibration) -> Calibration:
    return Calibration(tuple(calibration.x), tuple(calibration.y),
                       calibration.divisor, calibration.rotate,
                       bool(calibration.flags & Flag.TRUNCATE))


def _to_c(calibration: Calibration) -> CCalibration:
    if len(calibration.x) != 6 or len(calibration.y) != 6:
        raise misuse("a calibration has six constants for each axis")
    return CCalibration(tuple(calibration.x), tuple(calibration.y),
                        calibration.divisor,
                        integer("the rotation", calibration.rotate),
                        Flag.TRUNCATE.when(calibration.truncate))


def _points(points: Iterable[Sequence[float]]) -> Array[CPoint]:
    listed = [CPoint(raw_x, raw_y, x, y) for raw_x, raw_y, x, y in points]
    return (CPoint * len(listed))(*listed)


class Calibrator:
    """
    Panel.calibration. A point is (raw_x, raw_y, x, y): a reading, and the
    position in the picture that it should mean.
    """

    def __init__(self, handle: Handle) -> None:
        self._call = handle.call

    def calibrate(self, points: Iterable[Sequence[float]], *,
                  quadratic: bool = False) -> float:
        """Fits and saves. Returns the RMS error that is left, in pixels."""
        array = _points(points)
        rms = c_double()
        self._call(lib.panel35_calibrate, array, len(array),
                   Flag.QUADRATIC.when(quadratic), rms)
        return rms.value

    def fit(self, points: Iterable[Sequence[float]], *,
            quadratic: bool = False) -> Calibration:
        """It needs three points not in a line, or six if `quadratic`."""
        array = _points(points)
        fitted = CCalibration()
        self._call(lib.panel35_calibration_fit, array, len(array),
                   Flag.QUADRATIC.when(quadratic), fitted)
        return _from_c(fitted)

    def load(self) -> Calibration:
        """The one in use: that which was saved, or else the board file's."""
        loaded = CCalibration()
        self._call(lib.panel35_calibration_load, loaded)
        return _from_c(loaded)

    @property
    def is_saved(self) -> bool:
        return bool(self._call(lib.panel35_calibration_load, CCalibration()))

    def save(self, calibration: Calibration) -> None:
        self._call(lib.panel35_calibration_save, _to_c(calibration))

    def map(self, raw_x: float, raw_y: float,
            calibration: Calibration | None = None, *,
            whole: bool = False) -> tuple[float, float]:
        """
        Where a reading lands, by `calibration` or else the one in use. With
        `whole` that is in whole pixels, as in a touch event.
        """
        point = CPoint(raw_x, raw_y)
        if calibration is None and not whole:
            self._call(lib.panel35_map_touch, point)
        else:
            self._call(lib.panel35_calibration_map,
                       _to_c(calibration or self.load()), point,
                       Flag.WHOLE.when(whole))
        return point.x, point.y

    def measure(self, points: Iterable[Sequence[float]],
                calibration: Calibration | None = None) -> Residual:
        """Tries `calibration`, or else the one in use, on these points."""
        array = _points(points)
        rms, worst = c_double(), c_double()
        self._call(lib.panel35_calibration_measure,
                   _to_c(calibration or self.load()), array, len(array),
                   rms, worst)
        return Residual(rms.value, worst.value)
