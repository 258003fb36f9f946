# SPDX-License-Identifier: MIT
"""Each function says how the real thing differs from the model, or ""."""
from __future__ import annotations

from model import Glass, Model, Rows
from real import Real


def pixels(digits: str, rows: Rows) -> str:
    wanted = [colour for row in rows for colour in row]
    if digits == "%06x" * len(wanted) % tuple(wanted):
        return ""
    seen = [int(digits[at:at + 6], 16) for at in range(0, len(digits), 6)]
    wrong = [at for at, colour in enumerate(wanted) if seen[at] != colour]
    first = wrong[0]
    y, x = divmod(first, len(rows[0]))
    return (f"{len(wrong)} pixels are wrong: "
            f"{x},{y} is {seen[first]:06x}, not {wanted[first]:06x}")


def picture_and_light(model: Model, real: Real) -> str:
    if model.glass is Glass.SPOILT:
        return ""
    level = real.light()
    if level not in model.light_levels():
        return f"the light is at {level}%, not {model.light_levels()[0]}%"
    _, digits = real.bench.call("glass")
    return pixels(digits, model.rows_on_glass())


def registers(model: Model, real: Real) -> str:
    if model.glass is not Glass.SHOWING:
        return ""
    for field, register in model.board.module.registers.items():
        value = int(real.state()[register], 16)
        wanted = model.settings()[field]
        if value != wanted:
            return f"the chip has {field} at {value}, not {wanted}"
    return ""


def settings(model: Model, real: Real) -> str:
    # Asking would start a panel that is down, or mend it.
    if model.glass is not Glass.SHOWING and not model.is_off:
        return ""
    for field, wanted in model.settings().items():
        value, _ = real.open_program().call(f"get {field}")
        if value != wanted:
            return f"{field} is {value}, not {wanted}"
    return ""


def contacts(model: Model, real: Real) -> str:
    seen = sorted(real.contacts.values())
    wanted = sorted(model.contacts.values())
    if seen != wanted:
        return f"the contacts are {seen}, not {wanted}"
    return ""


def chip_rules(model: Model, real: Real) -> str:
    if real.state()["faults"] != "0":
        return f"a chip's rule was broken: {real.faults()[:3]}"
    return ""
