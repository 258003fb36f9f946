"""The panel, with neither Pillow nor NumPy."""
import array
import asyncio
import errno
import logging
import os
import select
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import panel35
from panel35 import ArgumentError, Format, Source, State
from support import (
    PATIENCE, SERVED, direct_only, fill, glass_at, logs, open_panel,
    open_true_colour, raises, run, run_python, same, use_board,
)

sys.modules.update(PIL=None, numpy=None, luma=None)


def test_says_what_it_is():
    with open_panel("rfc35aq-16bit", "[panel]\nrotate = 90\n") as panel:
        same((panel.model, panel.size, panel.rotate),
             ("rfc35aq", (240, 320), 90))
        same((panel.width, panel.height), (240, 320))
        same(panel.size_mm, (52.56, 70.08))
        same((panel.max_contacts, panel.input_device), (5, None))
        same(panel.raw_range, ((0, 319), (0, 239)))
        same(panel.server_loaded_ns is not None, SERVED)
    same(panel35.modules()["rfc35aq"], "Raystar RFC35AQ-EIW-DBC")
    assert panel35.version() in run("panelctl", "--version")


def test_opens_a_model_or_a_file():
    direct_only("it has no board for a server")
    with panel35.Panel(sim="ili9486") as panel:
        same(panel.size, (480, 320))
    board = Path(os.environ["BOARDS"], "ssd1963-800x480.conf")
    with panel35.Panel(config=board, sim="ssd1963-7") as panel:
        same(panel.size, (800, 480))


def test_needs_neither_pillow_nor_numpy():
    use_board()
    same(run_python("""
import sys
sys.modules.update(PIL=None, numpy=None, luma=None)
import panel35
with panel35.Panel() as panel:
    panel.draw(b"\\xff\\0\\0", format=panel35.Format.RGB888, size=(1, 1))
    print(panel.screenshot_bytes()[:6].hex())
    try:
        panel.screenshot()
    except ImportError as error:
        print("needs Pillow" in str(error))
"""), "ff0000000000\nTrue\n")


def test_draws_buffers_in_every_format():
    with open_true_colour() as panel:
        for x, (format, pixel, colour) in enumerate([
                (Format.RGB565, array.array("H", [0xf81f]), "ff00ff"),
                (Format.RGB888, b"\1\2\3", "010203"),
                (Format.BGR888, bytearray(b"\1\2\3"), "030201"),
                (Format.XRGB8888, array.array("I", [0x040506]), "040506"),
                (Format.XBGR8888, array.array("I", [0x040506]), "060504"),
                (Format.ARGB8888, array.array("I", [0x80700000]), "700000"),
                (Format.GREY8, memoryview(b"\x55"), "555555")]):
            panel.draw(pixel, (x, 3), format=format, size=(1, 1))
            same(glass_at(panel, x, 3), colour)
        panel.draw(b"\1\2..\3\4", (-1, 0), format=Format.GREY8, size=(2, 2),
                   stride=4)
        same([glass_at(panel, 0, y) for y in (0, 1)], ["020202", "040404"])
        same(panel.screenshot_bytes(), panel.sim.glass_bytes())
        same(len(panel.screenshot_bytes(Format.RGB565)), 320 * 240 * 2)


def test_backdrop():
    wallpaper = array.array("I", [0xff0000ff]).tobytes() * (320 * 240)
    with open_panel() as panel:
        same(panel.backdrop, None)
        panel.backdrop = wallpaper
        with raises(ArgumentError, "307200 bytes of ARGB8888, not 3"):
            panel.backdrop = b"abc"
        assert panel.backdrop == wallpaper
        panel.backdrop = None
        same(panel.backdrop, None)


def test_dithers():
    with open_panel() as panel:
        fill(panel, "858585")
        plain = set(panel.sim.glass_bytes()[::3])
        fill(panel, "858585", dither=True)
        same((len(plain), len(set(panel.sim.glass_bytes()[::3]))), (1, 2))


def test_a_wrong_buffer_changes_nothing():
    grey = {"format": Format.GREY8, "size": (2, 2)}
    with open_panel() as panel:
        fill(panel, "ff0000")
        before = panel.sim.glass_bytes()
        for kind, message, source, options in [
                (ArgumentError, "take 4 bytes, not 3", b"abc", grey),
                (ArgumentError, "take 4 bytes, not 5", b"abcde", grey),
                (ArgumentError, "take 5 bytes", b"abcd", grey | {"stride": 3}),
                (ArgumentError, "stride", b"abcd", grey | {"stride": 1}),
                (ArgumentError, "need a format", b"abcd", {}),
                (ArgumentError, "size is -1", b"", grey | {"size": (-1, 0)}),
                (ArgumentError, "position", b"abcd",
                 grey | {"at": (2**32, 0)}),
                (TypeError, "integer", b"abcd", grey | {"at": (0.5, 0)}),
                (TypeError, "panel35.Format", b"abcd", {"format": "grey"}),
                (TypeError, "cannot draw a str", "photo.png", {})]:
            with raises(kind, message):
                panel.draw(source, **options)
        assert panel.sim.glass_bytes() == before


def test_errors_carry_the_librarys_message():
    with raises(ArgumentError, "missing.conf") as caught:
        panel35.Panel("missing.conf")
    same(caught.exception.errno, errno.EINVAL)
    assert isinstance(caught.exception, ValueError)
    assert isinstance(caught.exception, OSError)
    with raises(ArgumentError, "NUL"):
        panel35.Panel("board.conf\0")
    with open_panel() as panel:
        with raises(ArgumentError, "contrast.* 0 to 255"):
            panel.settings["contrast"] = 256
        with raises(panel35.Error, "three|3") as caught:
            panel.calibration.fit([(0, 0, 0, 0), (1, 1, 1, 1)])
        same(caught.exception.errno, errno.EDOM)
    assert panel.closed
    panel.close()
    with raises(panel35.ClosedError, "panel is closed"):
        panel.on()


def test_an_interrupt_ends_the_wait_for_another_holder():
    direct_only("a server lets both draw")
    reader, writer = os.pipe()
    os.write(writer, b"!")
    with open_panel() as holder, panel35.Panel(interrupt_fd=reader) as panel:
        os.close(reader)
        holder.on()
        with raises(panel35.Error, "") as caught:
            panel.on()
        same(caught.exception.errno, errno.EINTR)


def test_power_and_backlight():
    with open_panel("ht320035g") as panel:
        fill(panel, "00ff00")
        panel.backlight = 60
        same((panel.backlight, panel.sim.lit), (60, True))
        panel.backlight = False
        same((panel.backlight, panel.sim.lit), (0, False))
        panel.backlight = True
        same(panel.backlight, 60)
        with raises(ArgumentError, "0 to 100"):
            panel.backlight = -1
        panel.off()
        same(panel.status.state, State.OFF)
        panel.on()
        same(panel.status.state, State.ON)
        panel.init()
        same(glass_at(panel, 0, 0), "00ff00")
        panel.init(clear=True)
        same(glass_at(panel, 0, 0), "000000")


def test_settings_and_registers():
    with open_panel("pt035tn01") as panel:
        panel.on()
        settings = panel.settings
        settings["Contrast"] = 12
        settings["format"] = "rgb24-de"
        same((settings["contrast"], settings["format"]), (12, "rgb24-de"))
        same(settings.read("contrast"), (12, "12", Source.READ))
        same(settings.field("ddly"), (24, 255, {}))
        assert "bt656" in settings.field("format").choices
        with raises(ArgumentError, "ddly"):
            settings.update({"contrast": 13, "ddly": 1})
        with raises(ArgumentError, "one word"):
            settings.update({"contrast": "13 brightness=1"})
        same(panel.read_register(8), (bytes([12]), Source.READ))
        saved = dict(settings)
        same(len(saved), len(settings))
        settings.update({"contrast": 13, "brightness": 70})
        same((settings["contrast"], settings["brightness"]), (13, 70))
        settings.update(saved)
        same(dict(settings), saved)
        same(settings.get("nothing"), None)
        panel.write_register(8, [9])
        same(panel.read_register(8)[0], bytes([9]))
        with raises(ArgumentError, "address is 264"):
            panel.write_register(264, b"\0")


def test_presents_without_waiting():
    with open_panel() as panel:
        fill(panel, "ff0000")
        fill(panel, "00ff00", defer=True)
        same(glass_at(panel, 0, 0), "ff0000")
        panel.present()
        same(glass_at(panel, 0, 0), "00ff00")
        fill(panel, "0000ff", defer=True)
        panel.present(wait=False)
        same(select.select([panel], [], [], PATIENCE)[0], [panel])
        assert panel.wait(0)
        same(glass_at(panel, 319, 239), "0000ff")
        fill(panel, "ffffff", defer=True)
        panel.present(wait=False)
        assert panel.wait()
        same(glass_at(panel, 319, 239), "ffffff")

        async def present():
            fill(panel, "ffff00", defer=True)
            panel.present(wait=False)
            await asyncio.gather(panel.wait_async(), panel.wait_async())

        asyncio.run(present())
        same(glass_at(panel, 319, 239), "ffff00")


def test_wait_times_out_behind_another_holder():
    direct_only("a server lets both draw")
    with open_panel() as holder, panel35.Panel() as panel:
        holder.on()
        fill(panel, "ff0000", defer=True)
        panel.present(wait=False)
        same(panel.wait(0.01), False)
        holder.close()
        assert panel.wait()
        same(glass_at(panel, 0, 0), "ff0000")


def test_threads_take_turns():
    def draw_row(y):
        for x in range(20):
            panel.draw(b"\xff", (x, y), format=Format.GREY8, size=(1, 1))

    with open_panel() as panel, ThreadPoolExecutor() as pool:
        list(pool.map(draw_row, range(4)))
        same(panel.sim.glass_bytes().count(0xff), 4 * 20 * 3)


def test_a_cover_ends_with_the_program_and_not_with_its_child():
    with open_panel() as panel:
        fill(panel, "ff0000")
    same(run_python("""
import os, sys, panel35
panel = panel35.Panel()
panel.cover()
panel.draw(b"\\xff", format=panel35.Format.GREY8, size=(1, 1))
if os.fork() == 0:
    sys.exit()
os.wait()
print(panel.sim.glass_bytes()[:3].hex())
"""), "ffffff\n")
    with panel35.Panel() as panel:
        same(glass_at(panel, 0, 0), "ff0000")


def test_logs_and_traces():
    direct_only("the server has the bus")
    with open_panel(trace="bus.vcd") as panel:
        with logs("panel35", logging.DEBUG) as caught:
            panel.on()
        same({record.levelname for record in caught.records},
             {"INFO", "DEBUG"})
        assert int(panel.sim.state["words"]) > 320 * 240
        same(panel.sim.faults, 0)
    assert "$enddefinitions" in Path("bus.vcd").read_text()


def test_a_transient_program_may_not_raise_rails_that_would_fall():
    direct_only("the server keeps the rails up")
    use_board("pt035tn01", without="latched = yes")
    with panel35.Panel(transient=True) as panel:
        with raises(panel35.Error, "latched"):
            panel.on()
