"""What the tests share. `support.py MODULE FUNCTION` runs one of them."""
import importlib
import os
import re
import subprocess
import sys
import time
import unittest
from pathlib import Path

import panel35

ROOT = Path(__file__).resolve().parents[2]
SERVED = bool(os.environ.get("SERVED"))
PATIENCE = 60  # seconds; it only ends a test that hangs

_case = unittest.TestCase()
same = _case.assertEqual
raises = _case.assertRaisesRegex
logs = _case.assertLogs


def skip(reason):
    print(reason)
    sys.exit(77)


def direct_only(reason):
    if SERVED:
        skip(f"direct only: {reason}")


def run(*command):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE,
                          text=True).stdout


def run_python(source):
    """Runs a program in another process, on the same board."""
    return run("env", f"LD_PRELOAD={SANITIZER}", sys.executable, "-c", source)


def use_board(name="rfc35aq-16bit", more="", without=""):
    """Makes it current. Under SERVED, the first command starts the server."""
    text = Path(os.environ["BOARDS"], f"{name}.conf").read_text() + more
    Path("board.conf").write_text(text.replace(without, ""))
    os.environ["PANEL35_CONFIG"] = os.path.abspath("board.conf")
    os.environ["PANEL35_SIM"] = re.search("model = (.*)", text)[1]
    run("panelctl", "status")


def open_panel(*board, **options):
    use_board(*board)
    panel = panel35.Panel(**options)
    same(bool(panel.status.server), SERVED)
    return panel


def open_true_colour():
    """An 8-bit bus carries all 24 bits, so the glass is what was drawn."""
    return open_panel("rfc35aq-8bit")


def glass_at(panel, x, y):
    start = (y * panel.width + x) * 3
    return panel.sim.glass_bytes()[start:start + 3].hex()


def fill(panel, colour, **options):
    pixels = bytes.fromhex(colour) * (panel.width * panel.height)
    panel.draw(pixels, format=panel35.Format.RGB888, **options)


def eventually(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline, "it did not happen"
        time.sleep(0.01)


def main(module, function):
    try:
        tests = importlib.import_module(module)
    except ModuleNotFoundError as error:
        if error.name not in ("PIL", "numpy", "luma"):
            raise
        skip(f"{sys.executable} has no {error.name}")
    getattr(tests, function)()
    if "PANEL35_SIM" in os.environ:
        with panel35.Panel() as panel:
            same([line for line in panel.sim.log if "FAULT" in line], [])


# The shell and the tools must not be given it.
SANITIZER = os.environ.pop("LD_PRELOAD", "")

if __name__ == "__main__":
    sys.modules["support"] = sys.modules[__name__]
    main(*sys.argv[1:])
