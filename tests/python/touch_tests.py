"""Touch and calibration."""
import asyncio
import errno
import os
import select
import signal
import threading
import time

from panel35 import ArgumentError, Error, TouchType
from support import PATIENCE, SERVED, eventually, open_panel, raises, run, same

DOWN, MOVE, UP = TouchType


def brief(event):
    return event.type, event.id, event.x, event.y


def test_iterates():
    with open_panel() as panel, panel.touches() as touches:
        same(touches.read(0), None)
        same(touches.read(0.01), None)
        began = time.monotonic_ns()
        panel.sim.control("finger 0 10 20")
        same(select.select([touches], [], [], PATIENCE)[0], [touches])
        actions = ["finger 0 100 120", "lift 0"]
        seen = []
        for event in touches:
            seen.append(brief(event))
            assert began < event.time_ns < time.monotonic_ns()
            if not actions:
                break
            panel.sim.control(actions.pop(0))
        same(seen, [(DOWN, 0, 10, 20), (MOVE, 0, 100, 120), (UP, 0, 100, 120)])


def test_dropping_it_lets_go():
    with open_panel() as panel:
        touches = panel.touches(grab=True)
        if SERVED:
            with raises(Error, "") as caught:
                panel.touches(grab=True)
            same(caught.exception.errno, errno.EBUSY)
        del touches
        with panel.touches(grab=True) as touches:
            panel.sim.control("finger 0 10 20")
            same(brief(next(touches)), (DOWN, 0, 10, 20))


def test_closing_or_ctrl_c_ends_the_loop():
    with open_panel() as panel, panel.touches() as touches:
        signal.signal(signal.SIGINT, signal.default_int_handler)
        with raises(KeyboardInterrupt, ""):
            threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT)).start()
            next(touches)
        threading.Timer(0.1, touches.close).start()
        same(list(touches), [])


def test_asyncio():
    async def main(panel, touches):
        loop = asyncio.get_running_loop()
        with raises(asyncio.TimeoutError, ""):
            await asyncio.wait_for(anext(touches), 0.01)
        descriptors = len(os.listdir("/proc/self/fd"))
        # The loop must run meanwhile, or nothing is ever pressed.
        loop.call_later(0.05, panel.sim.control, "finger 0 30 40")
        seen = []
        async for event in touches:
            seen.append(brief(event))
            if event.type == DOWN:
                same(len(os.listdir("/proc/self/fd")), descriptors)
                loop.call_soon(panel.sim.control, "lift 0")
            else:
                loop.call_later(0.05, touches.close)
        return seen

    with open_panel() as panel, panel.touches() as touches:
        same(asyncio.run(main(panel, touches)),
             [(DOWN, 0, 30, 40), (UP, 0, 30, 40)])


def test_polling_sleep_and_registers():
    with open_panel() as panel, panel.touches() as touches:
        touches.write_register(0x80, 40)
        same(touches.read_register(0x80), bytes([40]))
        with raises(Error, "factory mode"):
            touches.write_register(0, 0x40)
        touches.write_register(0, 0x40, force=True)
        touches.write_register(0, 0)
        same(touches.gesture, 0)
        panel.sim.control("finger 0 10 20")
        panel.sim.control("finger 1 30 40")
        eventually(lambda: len(touches.contacts()) == 2)
        same([(each.x, each.y) for each in touches.contacts()],
             [(10, 20), (30, 40)])
        touches.sleep()
        same([next(touches).type for _ in range(2)], [UP, UP])
        touches.wake()
        # The chip is deaf while it wakes.
        while not touches.read(0.05):
            panel.sim.control("finger 0 50 60")


def test_it_outlives_the_panel():
    with open_panel() as panel:
        touches = panel.touches()
    with touches:
        run("panelctl", "sim", "finger", "0", "50", "60")
        same(brief(next(touches)), (DOWN, 0, 50, 60))


def test_calibration():
    points = [(0, 0, 0, 0), (4000, 0, 320, 0), (0, 4000, 0, 240),
              (4000, 4000, 320, 240)]
    with open_panel("pt035tn01") as panel:
        calibration = panel.calibration
        assert not calibration.is_saved
        fitted = calibration.fit(points)
        with raises(ArgumentError, "six constants"):
            calibration.save(fitted._replace(x=(1, 2, 3)))
        assert calibration.measure(points, fitted).worst < 0.01
        same(calibration.map(1010, 2000, fitted, whole=True), (81, 120))
        assert calibration.calibrate(points) < 0.01
        assert calibration.is_saved and panel.calibration_file.exists()
        same([round(each, 1) for each in calibration.map(1010, 2000)],
             [80.8, 120])
        calibration.save(fitted._replace(truncate=True))
        assert calibration.load().truncate
        same(calibration.map(1010, 2010, whole=True), (80, 120))
        for raw, position in (False, (80, 120)), (True, (1010, 2010)):
            with panel.touches(raw=raw) as touches:
                panel.sim.control("pen 1010 2010")
                event = next(touches)
                same(brief(event), (DOWN, 0, *position))
                same((event.raw_x, event.raw_y), (1010, 2010))
                assert event.pressure > 0
                panel.sim.control("pen up")
                same(next(touches).type, UP)
