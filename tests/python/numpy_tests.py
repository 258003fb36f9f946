"""NumPy arrays."""
import numpy

from panel35 import ArgumentError, Format
from support import fill, glass_at, open_true_colour, raises, same


def glass(panel):
    return numpy.frombuffer(panel.sim.glass_bytes(), "u1").reshape(240, 320, 3)


def test_shapes_and_strides():
    noise = numpy.random.default_rng(1).integers(256, size=(40, 50, 4),
                                                 dtype="u1")
    rgb = noise[..., :3].copy()
    views = {
        "packed": rgb, "cropped": rgb[5:30, 7:20], "stepped": rgb[::2, ::3],
        "upside down": rgb[::-1], "mirrored": rgb[:, ::-1],
        "from BGR": rgb[..., ::-1], "transposed": rgb.transpose(1, 0, 2),
        "without alpha": noise[..., :3], "Fortran": numpy.asfortranarray(rgb),
        "one row": rgb[3:4], "one column": rgb[:, 3:4], "empty": rgb[:0],
        "broadcast": numpy.broadcast_to(rgb[0], (9, 50, 3)),
        "read-only": numpy.frombuffer(rgb.tobytes(), "u1").reshape(50, 40, 3),
        "grey": rgb[..., 0].copy(), "a channel": rgb[..., 1],
        "a deep channel": rgb[..., 2:],
    }
    with open_true_colour() as panel:
        for name, view in views.items():
            panel.draw(view, at=(numpy.int64(3), 2))
            height, width = view.shape[:2]
            shown = glass(panel)[2:2 + height, 3:3 + width]
            assert (shown == numpy.atleast_3d(view)).all(), name


def test_types():
    with open_true_colour() as panel:
        fill(panel, "0000ff")
        for x, (pixel, dtype, format, colour) in enumerate([
                (True, bool, None, "ffffff"),
                ([255, 0, 0, 128], "u1", None, "80007f"),
                ([255, 0, 0, 0], "u1", None, "0000ff"),
                ([1, 2, 3], "u1", Format.BGR888, "030201"),
                (0xf800, "<u2", Format.RGB565, "ff0000"),
                (0xf800, ">u2", Format.RGB565, "ff0000"),
                (0x010203, "u4", Format.XRGB8888, "010203")]):
            panel.draw(numpy.array([[pixel]], dtype), (x, 0), format=format)
            same(glass_at(panel, x, 0), colour)


def test_a_wrong_array_changes_nothing():
    with open_true_colour() as panel:
        panel.on()
        for message, shape, dtype, format in [
                ("float64; scale it", (2, 2, 3), float, None),
                ("int64; scale it", (2, 2, 3), "i8", None),
                ("uint16; .* give the format", (2, 2), "u2", None),
                (r"shape \(4,\)", 4, "u1", None),
                (r"shape \(2, 2, 2\)", (2, 2, 2), "u1", None),
                (r"shape \(1, 2, 2, 3\)", (1, 2, 2, 3), "u1", None),
                ("is not RGB565", (2, 2), "u1", Format.RGB565),
                ("is not XRGB8888", (2, 2), object, Format.XRGB8888)]:
            with raises(ArgumentError, message):
                panel.draw(numpy.ones(shape, dtype), format=format)
        assert not glass(panel).any()
