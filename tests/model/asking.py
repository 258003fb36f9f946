# SPDX-License-Identifier: MIT
"""Random requests: what a user might ask of the panel."""
from __future__ import annotations

from collections.abc import Callable

from boards import HEIGHT
from model import Rows
from stepping import Request, Run


def any_colour(run: Run) -> int:
    """One that 16 bits hold exactly, so that it is the same at any depth."""
    red, green, blue = map(run.random.getrandbits, (5, 6, 5))
    return ((red << 3 | red >> 2) << 16 | (green << 2 | green >> 4) << 8
            | blue << 3 | blue >> 2)


def drawing(run: Run, left: int, top: int, rows: Rows,
            command: str | None = None) -> Request:
    digits = "".join("%06x" * len(row) % tuple(row) for row in rows)
    return Request(f"draw {left} {top} {len(rows[0])} {len(rows)} {digits}",
                   command, lambda: run.model.draw(left, top, rows))


def fill(run: Run) -> Request:
    picture_width, picture_height = run.model.board.picture_size()
    left = run.random.randrange(picture_width)
    top = run.random.randrange(picture_height)
    width = run.random.randint(1, picture_width - left)
    height = run.random.randint(1, picture_height - top)
    colour = any_colour(run)
    command = f"fbpush fill #{colour:06x} --rect {left},{top},{width},{height}"
    return drawing(run, left, top, [[colour] * width] * height, command)


def speckle(run: Run) -> Request:
    """It may hang over any edge."""
    picture_width, picture_height = run.model.board.picture_size()
    width = run.random.randint(1, 24)
    height = run.random.randint(1, 24)
    left = run.random.randrange(1 - width, picture_width)
    top = run.random.randrange(1 - height, picture_height)
    colours = [any_colour(run) for _ in range(3)]
    rows = [run.random.choices(colours, k=width) for _ in range(height)]
    return drawing(run, left, top, rows)


def scroll(run: Run) -> Request:
    """The whole picture again, with a band of the glass's rows moved."""
    top = run.random.randrange(HEIGHT // 4)
    bottom = HEIGHT - run.random.randrange(HEIGHT // 4)
    split = run.random.randrange(top, bottom)
    old = run.model.picture
    new = old[:top] + old[split:bottom] + old[top:split] + old[bottom:]
    return drawing(run, 0, 0, run.model.turned(new))


def setting(run: Run) -> Request:
    limits = run.model.board.module.limits
    count = run.random.randint(1, min(2, len(limits)))
    fields = run.random.sample(sorted(limits), count)
    values = {field: run.random.randint(0, limits[field]) for field in fields}
    text = " ".join(f"{field}={value}" for field, value in values.items())
    return control(f"set {text}", lambda: run.model.set(values))


def control(words: str, effect: Callable[[], None]) -> Request:
    return Request(words, f"panelctl {words}", effect)


def turn_on(run: Run) -> Request:
    return control("on", run.model.on)


def turn_off(run: Run) -> Request:
    return control("off", run.model.off)


def init(run: Run) -> Request:
    clear = run.chance(0.2)
    return control("init --clear" if clear else "init",
                   lambda: run.model.init(clear))


def backlight(run: Run) -> Request:
    level = run.random.choice([None, 0, run.random.randint(1, 100)])
    return control(f"backlight {'on' if level is None else level}",
                   lambda: run.model.backlight(level))


def any_request(run: Run) -> Request:
    weights = {fill: 20, speckle: 30, scroll: 8, setting: 15, turn_on: 8,
               turn_off: 4, init: 2, backlight: 12}
    make, = run.random.choices(list(weights), list(weights.values()))
    return make(run)


def any_command(run: Run) -> tuple[str, Request]:
    while True:
        request = any_request(run)
        if request.command:
            return request.command, request
