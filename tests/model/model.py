# SPDX-License-Identifier: MIT
"""What the user should see, going by the manual alone."""
from __future__ import annotations

import time
from enum import Enum, auto

from boards import HEIGHT, WIDTH, Board

BLACK = 0x000000
WHITE = 0xFFFFFF

Point = tuple[int, int]
Rows = list[list[int]]


class Glass(Enum):
    SHOWING = auto()
    BLANK = auto()  # the panel is not running, and such glass is white
    SPOILT = auto()  # by a mishap that nothing has had the chance to mend


def swap_red_and_blue(colour: int) -> int:
    return (colour & 0xFF) << 16 | colour & 0xFF00 | colour >> 16


class Model:
    def __init__(self, board: Board) -> None:
        self.board = board

        # What the user asked for. No mishap changes any of it.
        self.picture = [[BLACK] * WIDTH for _ in range(HEIGHT)]
        self.chosen: dict[str, int] = {}
        self.is_off = False
        self.light_is_off = False
        self.level = 100  # the last above zero

        # What has happened since.
        self.served = False
        self.glass = Glass.BLANK
        self.is_idle = False  # the light has been seen to idle
        self.woken_at = time.monotonic()
        self.contacts: dict[int, Point] = {}  # in the picture, by finger

    # Requests

    def draw(self, left: int, top: int, rows: Rows) -> None:
        width, height = self.board.picture_size()
        for y, row in enumerate(rows, top):
            for x, colour in enumerate(row, left):
                if 0 <= x < width and 0 <= y < height:
                    glass_x, glass_y = self.board.on_glass(x, y)
                    self.picture[glass_y][glass_x] = colour
        self.bring_up()

    def set(self, settings: dict[str, int]) -> None:
        self.chosen.update(settings)
        # A setting starts the panel, but not an RGB port's signal.
        if self.glass is Glass.BLANK and not self.is_off:
            self.glass = Glass.SPOILT

    def on(self) -> None:
        self.is_off = False
        self.light_is_off = False
        self.bring_up()
        self.wake()

    def off(self) -> None:
        self.is_off = True
        self.glass = Glass.BLANK

    def init(self, clear: bool) -> None:
        if clear:
            self.picture = [[BLACK] * WIDTH for _ in range(HEIGHT)]
            self.chosen = {}
        self.on()

    def backlight(self, level: int | None) -> None:
        """None is the last level above zero."""
        self.light_is_off = level == 0
        if level:
            self.level = level
        if self.glass is Glass.BLANK and not self.is_off:
            self.glass = Glass.SPOILT
        self.wake()

    # Events

    def bring_up(self) -> None:
        self.glass = Glass.BLANK if self.is_off else Glass.SHOWING

    def wake(self) -> None:
        self.is_idle = False
        self.woken_at = time.monotonic()

    def take_board(self, board: Board) -> None:
        # An edit to [settings] is newer than what was chosen before it.
        if board.contrast not in (None, self.board.contrast):
            self.chosen.pop("contrast", None)
        self.board = board
        self.is_idle = False

    def server_started(self) -> None:
        self.served = True
        self.bring_up()
        self.wake()

    def server_ended(self, glass: Glass) -> None:
        self.served = False
        self.glass = glass
        self.is_idle = False

    # What is to be seen

    def settings(self) -> dict[str, int]:
        settings = dict(self.board.module.fields)
        if self.board.contrast is not None:
            settings["contrast"] = self.board.contrast
        return settings | self.chosen

    def rows_on_glass(self) -> Rows:
        if self.glass is Glass.BLANK:
            return [[WHITE] * WIDTH] * HEIGHT
        rows = self.picture
        settings = self.settings()
        if self.board.bgr:
            rows = [[swap_red_and_blue(c) for c in row] for row in rows]
        if settings.get("invert"):
            rows = [[c ^ WHITE for c in row] for row in rows]
        if settings.get("hflip"):
            rows = [row[::-1] for row in rows]
        return rows

    def turned(self, rows: Rows) -> Rows:
        """Rows of the glass, as a program has them."""
        width, height = self.board.picture_size()
        places = [[self.board.on_glass(x, y) for x in range(width)]
                  for y in range(height)]
        return [[rows[y][x] for x, y in row] for row in places]

    def wants_light(self) -> bool:
        return not self.is_off and not self.light_is_off

    def has_idle_time(self) -> bool:
        return self.served and self.board.idle > 0

    def may_idle(self) -> bool:
        return self.has_idle_time() and self.wants_light()

    def lit_level(self) -> int:
        return self.level if self.board.module.shows_level else 100

    def idle_level(self) -> int:
        return min(self.board.dim, self.lit_level())

    def light_levels(self) -> list[int]:
        """Each level that would be right, as idling may be slow to begin."""
        if self.glass is Glass.BLANK or not self.wants_light():
            return [0]
        if self.is_idle:
            return [self.idle_level()]
        untouched_for = time.monotonic() - self.woken_at
        if not self.may_idle() or untouched_for < self.board.idle:
            return [self.lit_level()]
        if self.board.fade:
            return list(range(self.lit_level(), self.idle_level() - 1, -1))
        return [self.lit_level(), self.idle_level()]
