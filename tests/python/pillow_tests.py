"""Pillow images, and the recipe in docs/python.md."""
import re
import struct
from concurrent.futures import ThreadPoolExecutor

from PIL import Image, ImageChops

import panel35
from support import (
    ROOT, eventually, fill, glass_at, open_panel, open_true_colour, raises,
    run_python, same, use_board,
)

# One pixel in each mode, and what it makes of a blue picture.
PIXELS = {
    "1": (b"\x80", "ffffff"),
    "L": (b"\x40", "404040"),
    "P": (b"\x01", "102030"),
    "I": (struct.pack("i", 0x40), "404040"),
    "F": (struct.pack("f", 64), "404040"),
    "I;16": (b"\x01\x40", "404040"),
    "I;16L": (b"\x01\x40", "404040"),
    "I;16B": (b"\x40\x01", "404040"),
    "RGB": (b"\x10\x20\x30", "102030"),
    "RGBX": (b"\x10\x20\x30\0", "102030"),
    "CMYK": (b"\0\xff\xff\0", "ff0000"),
    "YCbCr": (b"\x40\x80\x80", "404040"),
    "HSV": (b"\0\xff\xff", "ff0000"),
    "LAB": (b"\xff\0\0", "ffffff"),
    "RGBA": (b"\xff\0\0\x80", "80007f"),
    "RGBa": (b"\x80\0\0\x80", "80007f"),
    "LA": (b"\xff\x80", "8080ff"),
    "La": (b"\x80\x80", "8080ff"),
    "PA": (b"\x01\x80", "081097"),
}


def near(colour, expected):
    """Pillow's colour management may be off by one."""
    pairs = zip(bytes.fromhex(colour), bytes.fromhex(expected))
    return all(abs(one - other) <= 1 for one, other in pairs)


def test_every_mode():
    assert set(PIXELS) >= set(Image.MODES)
    with open_true_colour() as panel:
        fill(panel, "0000ff")
        for x, (mode, (pixel, expected)) in enumerate(PIXELS.items()):
            image = Image.frombytes(mode, (1, 1), pixel)
            if mode in ("P", "PA"):
                image.putpalette(b"\0\0\0\x10\x20\x30")
            panel.draw(image, at=(x, 1))
            colour = glass_at(panel, x, 1)
            assert near(colour, expected), f"{mode} is {colour}"
            panel.draw(Image.new(mode, (0, 3)))


def test_files_as_pillow_opens_them():
    with open_true_colour() as panel:
        for mode, pixels, clear in [
                ("P", b"\0\1", 1), ("L", b"\x40\x41", 0x41),
                ("RGB", b"\x40\x40\x40\1\2\3", (1, 2, 3)),
                ("I", struct.pack("2i", 0x4001, 0x4002), 0x4002)]:
            image = Image.frombytes(mode, (2, 1), pixels)
            if mode == "P":
                image.putpalette(b"\x40\x40\x40\1\2\3")
            image.save("keyed.png", transparency=clear)
            panel.draw(Image.new("RGB", (2, 1), "blue"))
            with Image.open("keyed.png") as opened:
                panel.draw(opened)
            same((mode, glass_at(panel, 0, 0), glass_at(panel, 1, 0)),
                 (mode, "404040", "0000ff"))


def test_a_photograph_is_clipped_and_comes_back():
    with open_true_colour() as panel:
        with Image.open(ROOT / "data/demo.jpg") as photograph:
            panel.draw(photograph, at=(-7, 11))
            expected = Image.new("RGB", panel.size)
            expected.paste(photograph, (-7, 11))
        for image in panel.screenshot(), panel.sim.glass():
            same(ImageChops.difference(image, expected).getbbox(), None)
        with raises(panel35.ArgumentError, "its own format"):
            panel.draw(expected, size=(1, 1))


def test_the_glass_lies_down():
    with open_panel("rfc35aq-16bit", "[panel]\nrotate = 90\n") as panel:
        panel.on()
        same(panel.screenshot().size, (240, 320))
        same(panel.sim.glass().size, (320, 240))


def test_the_recipe():
    page = (ROOT / "docs/python.md").read_text()
    recipe = re.search("```python\n(.*?)```", page, re.S)[1]
    use_board()
    with panel35.Panel() as panel, ThreadPoolExecutor() as pool:
        program = pool.submit(run_python, recipe)
        eventually(lambda: glass_at(panel, 319, 239) == "000084")
        panel.sim.control("finger 0 160 120")
        eventually(lambda: glass_at(panel, 160, 120) == "ffff00")
        panel.sim.control("finger 1 5 5")
        same(program.result(), "")
