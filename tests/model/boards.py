# SPDX-License-Identifier: MIT
"""The simulated modules, and their board files."""
from __future__ import annotations

from dataclasses import dataclass, replace

# The glass is small because all of it is compared after every step.
WIDTH = 48
HEIGHT = 32


@dataclass(frozen=True)
class Module:
    name: str
    model: str
    wiring: str  # sections of the board file
    backlight: str  # its key and value
    fields: dict[str, int]  # the settings that are tried, and their defaults
    limits: dict[str, int]  # the greatest value of each
    registers: dict[str, str]  # of those that the simulator reports
    typo: tuple[str, str]  # a line's name, and the same mistyped
    has_bus: bool
    can_read: bool = True
    depths: tuple[int, ...] = (16, 24)

    @property
    def shows_level(self) -> bool:
        """Of other lights, the simulator says only whether they are lit."""
        return "pwmchip" in self.backlight

    @property
    def has_data_wires(self) -> bool:
        return "DB15" in self.wiring


SSD1963 = Module(
    name="ssd1963",
    model="rfc35aq",
    wiring=f"""
[timing]
hfront-porch = 292
vfront-porch = 212
[bus]
data = {" ".join(f"DB{bit}" for bit in range(16))}
wr = WR
dc = DC
cs = CS
rd = RD
reset = RST
""",
    backlight="pwm = pwmchip0:0",
    fields={"contrast": 64, "brightness": 128, "invert": 0},
    limits={"contrast": 255, "brightness": 255, "invert": 1},
    registers={},
    typo=("dc = DC", "dc = NO_SUCH_LINE"),
    has_bus=True,
)

WRITE_ONLY = replace(
    SSD1963,
    name="ssd1963-write-only",
    wiring=SSD1963.wiring.replace("rd = RD", ""),
    backlight="pwm = ssd1963",
    can_read=False,
)

DBI = Module(
    name="dbi",
    model="waveshare-3.5g",
    wiring="""
[bus]
device = /dev/spidev0.0
dc = DC
reset = RST
read = yes
""",
    backlight="line = BL_E",
    fields={"invert": 0},
    limits={"invert": 1},
    registers={},
    typo=("dc = DC", "dc = NO_SUCH_LINE"),
    has_bus=True,
    depths=(16,),  # 18 bits do not hold its colours exactly
)

RGB_PORT = """
[timing]
hfront-porch = 290
vfront-porch = 218
[video]
device = /dev/dri/card0
"""

RGB = Module(
    name="rgb",
    model="ht320035g",
    wiring=f"""
{RGB_PORT}
[serial]
device = /dev/spidev0.0
reset = LCD_RESET
read = 3wire
[power]
vdd = VDD_EN
latched = yes
""",
    backlight="line = BL_E",
    fields={"contrast": 8, "brightness": 64, "hflip": 0},
    limits={"contrast": 31, "brightness": 255, "hflip": 1},
    registers={"contrast": "R08", "brightness": "R09"},
    typo=("reset = LCD_RESET", "reset = NO_SUCH_LINE"),
    has_bus=False,
)

FOUR_RAILS = replace(
    RGB,
    name="rgb-four-rails",
    model="pt035tn01",
    wiring=f"""
{RGB_PORT}
[serial]
clock = SPCK
data = SPDA
enable = SPENA
read = 3wire
reset = LCD_RESET
[power]
vdd = VDD_EN
avdd = AVDD_EN
vgl = VGL_EN
vgh = VGH_EN
latched = yes
""",
)

MODULES = {module.name: module
           for module in (SSD1963, WRITE_ONLY, DBI, RGB, FOUR_RAILS)}


@dataclass(frozen=True)
class Board:
    """A board file: a module, and the keys that a user might edit."""

    module: Module
    rotate: int = 0
    bgr: int = 0
    depth: int = 16
    idle: int = 0
    dim: int = 0
    fade: int = 0
    contrast: int | None = None

    def text(self) -> str:
        lines = [
            "[panel]",
            f"model = {self.module.model}",
            f"rotate = {self.rotate}",
            "[module]",
            f"size = {WIDTH}x{HEIGHT}",
            self.module.wiring,
        ]
        if self.module.has_bus:
            lines += [f"bgr = {self.bgr}", f"depth = {self.depth}"]
        lines += [
            "[backlight]",
            self.module.backlight,
            f"idle = {self.idle}",
        ]
        if self.module.shows_level:
            lines += [f"dim = {self.dim}", f"fade = {self.fade}"]
        lines += [
            "[touch]",
            "controller = ft5x06",
            "device = /dev/i2c-9",
            "interrupt = CTP_INT",
            "reset = CTP_RST",
            "calibration = touch.cal",
        ]
        if self.contrast is not None:
            lines += ["[settings]", f"contrast = {self.contrast}"]
        return "\n".join(lines) + "\n"

    def picture_size(self) -> tuple[int, int]:
        if self.rotate in (90, 270):
            return HEIGHT, WIDTH
        return WIDTH, HEIGHT

    def on_glass(self, x: int, y: int) -> tuple[int, int]:
        """Where a point of the picture is on the glass, lying down."""
        if self.rotate == 90:
            return WIDTH - 1 - y, x
        if self.rotate == 180:
            return WIDTH - 1 - x, HEIGHT - 1 - y
        if self.rotate == 270:
            return y, HEIGHT - 1 - x
        return x, y
