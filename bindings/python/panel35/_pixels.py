# SPDX-License-Identifier: MIT
"""Turns images, arrays and buffers into what panel35_draw() takes."""
from __future__ import annotations

import array
import ctypes
import functools
import sys
from enum import IntEnum
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias, cast

from ._errors import misuse
from ._native import integer

if TYPE_CHECKING:
    from numpy.typing import NDArray
    from PIL.Image import Image

Drawable: TypeAlias = (
    "Image | NDArray[Any] | bytes | bytearray | memoryview | array.array[int]")
Size: TypeAlias = tuple[int, int]


class Format(IntEnum):
    """How raw pixels are laid out. Words are in the machine's byte order."""

    RGB565 = 1
    RGB888 = 2
    BGR888 = 3
    XRGB8888 = 4
    XBGR8888 = 5
    ARGB8888 = 6  # premultiplied
    GREY8 = 7


PIXEL_SIZES = {
    Format.RGB565: 2, Format.RGB888: 3, Format.BGR888: 3, Format.XRGB8888: 4,
    Format.XBGR8888: 4, Format.ARGB8888: 4, Format.GREY8: 1,
}

# Pillow's 16-bit modes, and the name of each as a raw mode of "I".
_DEEP_MODES = {
    "I;16": "I;16", "I;16L": "I;16", "I;16B": "I;16B", "I;16N": "I;16N",
}


class Pixels(NamedTuple):
    size: Size
    format: Format
    data: object  # whatever ctypes takes for a pointer; it keeps the memory
    stride: int = 0


def as_format(format: object) -> Format:
    if isinstance(format, Format):
        return format
    raise TypeError(f"the format must be a panel35.Format, not {format!r}")


def to_image(size: Size, rgb: bytes) -> Image:
    try:
        import PIL.Image
    except ImportError as error:
        raise ImportError(
            "an image needs Pillow; install it, or call the method whose name "
            "ends in _bytes", name="PIL") from error
    return PIL.Image.frombytes("RGB", size, rgb)


def _is_instance(value: object, module: str, name: str) -> bool:
    """Imports nothing: there is no instance until the program imports it."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def to_pixels(source: Any, format: Format | None, size: Size | None,
              stride: int, picture: Size) -> Pixels:
    if format is not None:
        format = as_format(format)
    if _is_instance(source, "PIL.Image", "Image"):
        if format or size or stride:
            raise misuse("an image has its own format, size and stride; "
                         "leave them out")
        return _from_image(source)
    if _is_instance(source, "numpy", "ndarray") and not (size or stride):
        return _from_array(source, format)
    return _from_buffer(source, format, size or picture, stride)


def _from_buffer(source: Any, format: Format | None, size: Size,
                 stride: int) -> Pixels:
    try:
        view = memoryview(source)
    except TypeError:
        raise TypeError(
            f"cannot draw a {type(source).__name__}; give a Pillow image, a "
            "NumPy array or a buffer") from None
    if format is None:
        raise misuse("raw pixels need a format, such as "
                     "format=panel35.Format.RGB888")
    width, height = (integer("the size", side, least=0) for side in size)
    stride = integer("the stride", stride, least=0)
    row = width * PIXEL_SIZES[format]
    needed = (stride or row) * (height - 1) + row if width and height else 0
    # Spare bytes in packed rows mean a wrong size or format.
    if view.nbytes < needed or (view.nbytes > needed and not stride):
        raise misuse(
            f"{width}x{height} pixels of {format.name} take {needed} bytes, "
            f"not {view.nbytes}; check the size, format and stride")
    data: object
    if isinstance(source, bytes):
        data = source
    elif view.readonly or not view.c_contiguous:
        data = view.tobytes()
    else:
        data = (ctypes.c_char * view.nbytes).from_buffer(view)
    return Pixels((width, height), format, data, stride)


@functools.cache
def _high_bytes() -> list[int]:
    return [level >> 8 for level in range(65536)]


def _to_8_bits(image: Image) -> Image:
    """Scales 16-bit grey, which Image.convert() would clip."""
    import PIL.Image

    clear = image.info.get("transparency")
    if image.mode in _DEEP_MODES:
        image = PIL.Image.frombytes("I", image.size, image.tobytes(), "raw",
                                    _DEEP_MODES[image.mode])
    grey = image.point(_high_bytes(), "L")
    grey.info.pop("transparency", None)
    if clear is not None:
        opacity = [0 if level == clear else 255 for level in range(65536)]
        grey.putalpha(image.point(opacity, "L"))
    return grey


def _from_image(image: Image) -> Pixels:
    if 0 in image.size:
        return Pixels(image.size, Format.GREY8, None)
    # "I" has no set range. Pillow gives it to 16-bit files and to 8-bit ones
    # that are converted.
    if image.mode in _DEEP_MODES or (
            image.mode == "I" and cast(Any, image).getextrema()[1] > 255):
        image = _to_8_bits(image)
    if image.mode == "La":
        image = image.convert("LA")
    if (image.mode in ("RGBA", "RGBa", "LA", "P", "PA")
            or "transparency" in image.info):
        words = _in_mode(image, "RGBA").tobytes("raw", "BGRa")
        if sys.byteorder == "big":
            swapped = array.array("I", words)
            swapped.byteswap()
            words = swapped.tobytes()
        return Pixels(image.size, Format.ARGB8888, words)
    if image.mode in ("1", "L", "I", "F"):
        return Pixels(image.size, Format.GREY8, _in_mode(image, "L").tobytes())
    return Pixels(image.size, Format.RGB888, _in_mode(image, "RGB").tobytes())


def _in_mode(image: Image, mode: str) -> Image:
    return image if image.mode == mode else image.convert(mode)


def _premultiply(rgba: NDArray[Any]) -> NDArray[Any]:
    red, green, blue, alpha = rgba.transpose(2, 0, 1).astype("u4", order="C")
    words: NDArray[Any] = alpha << 24
    for channel, shift in (red, 16), (green, 8), (blue, 0):
        words |= (channel * alpha + 127) // 255 << shift
    return words


def _infer_format(source: NDArray[Any]) -> tuple[NDArray[Any], Format]:
    if source.dtype == bool:
        source = source.astype("u1") * 255
    if source.dtype != "u1":
        raise misuse(
            f"cannot draw an array of {source.dtype}; scale it to 0..255 and "
            "use astype('uint8'), or give the format of packed pixels")
    channels = source.shape[2] if source.ndim == 3 else 1
    if channels == 4:
        return _premultiply(source), Format.ARGB8888
    if channels not in (1, 3):
        raise _wrong_shape(source)
    return source, Format.GREY8 if channels == 1 else Format.RGB888


def _wrong_shape(source: NDArray[Any]) -> Exception:
    return misuse(f"cannot draw an array of shape {source.shape}; give "
                  "(height, width), (height, width, 3) or (height, width, 4)")


def _from_array(source: NDArray[Any], format: Format | None) -> Pixels:
    import numpy

    source = numpy.asarray(source)
    if source.ndim not in (2, 3):
        raise _wrong_shape(source)
    if format is None:
        source, format = _infer_format(source)
    pixel_size = PIXEL_SIZES[format]
    height, width = source.shape[:2]
    channels = source.shape[2] if source.ndim == 3 else 1
    if source.dtype.kind != "u" or source.itemsize * channels != pixel_size:
        raise misuse(
            f"an array of {source.dtype} in the shape {source.shape} is not "
            f"{format.name}; give {pixel_size} unsigned bytes a pixel")
    stride = source.strides[0]
    if not (source.dtype.isnative and source[:1].flags.c_contiguous
            and stride >= width * pixel_size):
        source = source.astype(source.dtype.newbyteorder("="), order="C")
        stride = 0
    size = integer("the width", width), integer("the height", height)
    return Pixels(size, format, source.ctypes, stride)
