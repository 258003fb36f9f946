# SPDX-License-Identifier: MIT
"""The real thing: servers, tools and linked programs, on the simulator."""
from __future__ import annotations

import os
import select
import signal
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from boards import Board
from model import Point

PATIENCE = float(os.environ.get("PATIENCE", 90))  # seconds, for every wait

TOUCH_DOWN = 1
TOUCH_UP = 3


class Failure(Exception):
    """The real thing did not do what it should."""


def wait_until(condition: Callable[[], bool], what: str) -> None:
    deadline = time.monotonic() + PATIENCE
    pause = 0.001
    while not condition():
        if time.monotonic() > deadline:
            raise Failure(f"gave up waiting for {what}")
        time.sleep(pause)
        pause = min(pause * 1.5, 0.1)


def status_of(process: subprocess.Popen[bytes]) -> int:
    wait_until(lambda: process.poll() is not None, f"{process.args!r} to end")
    return process.returncode


class Puppet:
    """A running puppet.c."""

    def __init__(self, process: subprocess.Popen[bytes]) -> None:
        assert process.stdin and process.stdout
        self.process = process
        self.commands = process.stdin
        self.answers = process.stdout
        self.is_open = False

    def send(self, command: str) -> None:
        self.commands.write(command.encode() + b"\n")
        self.commands.flush()

    def receive(self) -> tuple[int, str] | None:
        """The result and the text, or None if the process has died."""
        line = b""
        while not line.endswith(b"\n"):
            if not select.select([self.answers], [], [], PATIENCE)[0]:
                raise Failure("a call of the library does not return")
            more = os.read(self.answers.fileno(), 65536)
            if not more:
                return None
            line += more
        result, _, text = line.decode().rstrip("\n").partition(" ")
        return int(result), text

    def answer(self) -> tuple[int, str]:
        answer = self.receive()
        if answer is None:
            raise Failure(f"a program died: status {status_of(self.process)}")
        return answer

    def attempt(self, command: str) -> tuple[int, str]:
        self.send(command)
        return self.answer()

    def call(self, command: str) -> tuple[int, str]:
        result, text = self.attempt(command)
        if result < 0:
            raise Failure(f"{command[:40]} gave {result}: {text}")
        return result, text

    def open(self) -> None:
        self.call("open board.conf")
        self.is_open = True

    def close(self) -> None:
        self.call("close")
        self.is_open = False


class Real:
    """
    Everything lives in one folder. The server reads served.conf, and all else
    board.conf, so that a mistake in the first leaves a way to watch.
    """

    def __init__(self, build: Path, folder: Path, board: Board) -> None:
        self.build = build
        self.folder = folder
        self.module = board.module
        self.environment = {
            name: value for name, value in os.environ.items()
            if name.startswith(("LD_", "GCOV_")) or "SAN_OPTIONS" in name
        } | {
            "HOME": str(folder),
            "PANEL35_CONFIG": "board.conf",
            "PANEL35_RUNTIME_DIR": str(folder / "run"),
            "PANEL35_SIM": board.module.model,
        }
        self.processes: list[subprocess.Popen[bytes]] = []
        self.server: subprocess.Popen[bytes] | None = None
        self.contacts: dict[int, Point] = {}  # as the reader has them, by ID
        self.write_board(board)
        self.program = self.start_puppet()  # draws, and keeps its handle
        self.reader = self.start_puppet()  # of touch
        self.bench = self.start_puppet()  # acts on the simulator, and watches

    def write_board(self, board: Board) -> None:
        self.write("board.conf", board.text())
        self.write("served.conf", board.text())

    def write(self, name: str, text: str) -> None:
        (self.folder / name).write_text(text)

    def messages(self) -> list[str]:
        """What every process has printed on its standard error."""
        return (self.folder / "messages").read_text().splitlines()

    # Processes

    def start(self, command: str) -> subprocess.Popen[bytes]:
        program, *arguments = command.split()
        for process in self.processes[:]:
            if process.returncode is not None:
                self.forget(process)
        with open(self.folder / "messages", "ab") as messages:
            process = subprocess.Popen(
                [str(self.build / program), *arguments],
                cwd=self.folder, env=self.environment, stderr=messages,
                stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.processes.append(process)
        return process

    def forget(self, process: subprocess.Popen[bytes]) -> None:
        self.processes.remove(process)
        process.kill()
        process.communicate(timeout=PATIENCE)

    def end_all(self) -> None:
        for process in self.processes[:]:
            self.forget(process)

    def start_puppet(self) -> Puppet:
        return Puppet(self.start("tests/model/puppet"))

    def tool(self, line: str) -> int:
        """Runs a command such as "panelctl on", and returns its status."""
        return status_of(self.start(f"tools/{line}"))

    def open_program(self) -> Puppet:
        if not self.program.is_open:
            self.program.open()
        return self.program

    def replace_program(self) -> None:
        self.forget(self.program.process)
        self.program = self.start_puppet()

    # The server

    def start_server(self) -> None:
        self.server = self.start("tools/panelctl serve -c served.conf")
        wait_until(self.server_answers, "the server to start")

    def server_answers(self) -> bool:
        assert self.server
        if self.server.poll() is not None:
            raise Failure(f"the server ended: status {self.server.returncode}")
        self.bench.open()
        pid, _ = self.bench.attempt("server")
        return pid == self.server.pid

    def signal_server(self, number: signal.Signals) -> None:
        assert self.server
        self.server.send_signal(number)

    def reload_server(self) -> None:
        self.bench.open()
        before = self.bench.call("loaded-at")
        self.signal_server(signal.SIGHUP)
        wait_until(lambda: self.bench.call("loaded-at") != before,
                   "the server to reload")
        wait_until(self.server_answers, "the server to answer")

    def count_refusals(self) -> int:
        return sum("keeping the old" in line for line in self.messages())

    def reload_server_in_vain(self, text: str) -> None:
        before = self.count_refusals()
        self.write("served.conf", text)
        self.signal_server(signal.SIGHUP)
        wait_until(lambda: self.count_refusals() > before,
                   "the server to refuse the board file")
        self.write("served.conf", (self.folder / "board.conf").read_text())

    def end_server(self, number: signal.Signals) -> None:
        assert self.server
        self.signal_server(number)
        status = status_of(self.server)
        self.server = None
        if status != (-number if number == signal.SIGKILL else 0):
            raise Failure(f"{number.name} ended the server with {status}")

    # The simulated board

    def sim(self, action: str) -> None:
        self.bench.call(f"sim {action}")

    def state(self) -> dict[str, str]:
        _, text = self.bench.call("report state")
        return dict(line.split("=") for line in text.split())

    def light(self) -> int:
        """In percent."""
        if self.module.shows_level:
            return int(self.state()["pwm_percent"])
        lit, _ = self.bench.call("glass")
        return 100 * lit

    def faults(self) -> list[str]:
        _, text = self.bench.call("report log")
        return [line for line in text.split("\t") if " FAULT " in line]

    # Touch

    def start_reader(self) -> None:
        self.contacts = {}
        self.reader.open()
        self.reader.call("listen")

    def can_listen(self) -> bool:
        self.reader.open()
        result, _ = self.reader.attempt("listen")
        return result >= 0

    def read_touch(self) -> list[Point]:
        """Follows the reader's events, and returns where they were."""
        _, text = self.reader.call("events")
        points = []
        for event in text.split():
            kind, contact, x, y = map(int, event.split(","))
            if (kind == TOUCH_DOWN) == (contact in self.contacts):
                raise Failure(f"touch events are out of order: {text}")
            self.contacts[contact] = (x, y)
            if kind == TOUCH_UP:
                del self.contacts[contact]
            else:
                points.append((x, y))
        return points


@contextmanager
def simulated(build: Path, board: Board) -> Iterator[Real]:
    """A new board with no server. Nothing of it is left afterwards."""
    with tempfile.TemporaryDirectory(prefix="panel35-model-") as folder:
        real = Real(build, Path(folder), board)
        try:
            real.bench.open()
            real.start_reader()
            yield real
        finally:
            real.end_all()
