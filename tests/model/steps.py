# SPDX-License-Identifier: MIT
"""
The kinds of step, each with its weight and when it applies.

A step acts on both the model and the real thing. Its choices depend only on
the seed, never on timing, so that a run can be replayed.
"""
from __future__ import annotations

import re
import signal
import time
from collections.abc import Callable
from dataclasses import replace

import compare
from asking import (any_command, any_request, fill, init, setting, speckle,
                    turn_on)
from boards import Board
from model import Glass, Model, Point
from real import Failure, wait_until
from stepping import Act, Request, Run, Step

EXIT_FAILED = 1
EXIT_USAGE = 2
EXIT_TIMED_OUT = 3
FINGERS = 3

STEPS: list[Step] = []


def step(weight: float, when: Callable[[Model], bool] = lambda model: True,
         is_slow: bool = False) -> Callable[[Act], Act]:
    def add(act: Act) -> Act:
        STEPS.append(Step(act, weight, when, is_slow))
        return act
    return add


def served(model: Model) -> bool:
    return model.served


def direct(model: Model) -> bool:
    return not model.served


# Requests


@step(800)
def call(run: Run) -> None:
    run.by_program(any_request(run))


@step(25)
def command(run: Run) -> None:
    line, request = any_command(run)
    request.effect()
    run.expect_status(line, 0)


@step(15)
def wrong_setting(run: Run) -> None:
    """One wrong field spoils the rest."""
    wrong = run.random.choice(["contrast=999", "colour=1"])
    line = f"set brightness={run.random.randrange(256)} {wrong}"
    run.note(line)
    result, _ = run.real.open_program().attempt(line)
    if result >= 0:
        raise Failure(f"{line} was accepted")


@step(15, lambda model: model.glass is Glass.SHOWING or model.is_off)
def screenshot(run: Run) -> None:
    _, digits = run.real.open_program().call("screenshot")
    difference = compare.pixels(digits, run.model.turned(run.model.picture))
    if difference:
        raise Failure(f"in the screenshot, {difference}")


@step(4, lambda model: served(model) and not model.is_off)
def dialogue(run: Run) -> None:
    """What is drawn behind it shows once it has gone, however it goes."""
    model, real = run.model, run.real
    behind = speckle(run)
    picture = [row[:] for row in model.picture]
    other = real.start_puppet()
    other.open()
    other.call("cover")
    front = speckle(run)
    front.effect()
    other.call(front.call)
    real.open_program().call(behind.call)
    run.check()
    if run.chance(0.3):
        lift_all(run)
        real.reload_server()
        model.take_board(model.board)
        run.check()
    if run.chance(0.5):
        other.close()
    real.forget(other.process)
    model.picture = picture
    behind.effect()
    run.settle()


# Programs that come and go


@step(30)
def close_program(run: Run) -> None:
    run.real.program.close()


def dies_within(run: Run, request: Request) -> bool:
    """If the call is too short for that, the program is killed after it."""
    messages = run.random.randint(1, run.random.choice([8, 60]))
    run.note(f"{request.call[:40]}, killed at message {messages}")
    program = run.real.program
    program.open()
    program.call(f"die-at {messages}")
    program.send(request.call)
    answer = program.receive()
    run.real.replace_program()
    return answer is None


def excuse_the_kill(run: Run) -> None:
    """In the simulator's time, the next program ends a reset pulse at once.

    On SPI a kill can also part a command from its parameters.
    """
    unavoidable = re.compile(
        "reset pulse is too short|st7796: command .. was cut short"
    )
    if all(unavoidable.search(fault) for fault in run.real.faults()):
        run.real.sim("clear")


@step(8)
def kill_and_retry(run: Run) -> None:
    request = any_request(run)
    dies_within(run, request)
    run.by_program(request)
    excuse_the_kill(run)


@step(12, direct)
def kill_and_move_on(run: Run) -> None:
    """A call that was cut short leaves no trace, once another has drawn."""
    request = any_request(run)
    if not dies_within(run, request):
        request.effect()
    run.by_program(speckle(run))
    excuse_the_kill(run)


# Touch


def can_press(model: Model) -> bool:
    """Where the light may be idling, nobody can say what a touch will do."""
    return len(model.contacts) < FINGERS and not model.may_idle()


def any_point(run: Run) -> Point:
    width, height = run.model.board.picture_size()
    return run.random.randrange(width), run.random.randrange(height)


def put_finger(run: Run, finger: int, point: Point) -> None:
    x, y = run.model.board.on_glass(*point)
    run.real.sim(f"finger {finger} {x} {y}")


def lift_all(run: Run) -> None:
    for finger in run.model.contacts:
        run.real.sim(f"lift {finger}")
    run.model.contacts = {}
    wait_until(lambda: no_contacts(run), "every contact to end")


def no_contacts(run: Run) -> bool:
    run.follow_touch()
    return not run.real.contacts


@step(25, can_press)
def press(run: Run) -> None:
    """The finger trembles until the reader has it, and then comes to rest."""
    finger = min(set(range(FINGERS)) - set(run.model.contacts))
    x, y = any_point(run)
    run.note(f"finger {finger} at {x},{y}")
    run.model.contacts[finger] = (x, y)
    nearby = [(x ^ 1, y), (x, y ^ 1)]
    run.touched |= {(x, y), *nearby}

    def has_arrived() -> bool:
        nearby.reverse()
        put_finger(run, finger, nearby[0])
        run.follow_touch()
        return len(run.real.contacts) == len(run.model.contacts)

    wait_until(has_arrived, "a touch to arrive")
    put_finger(run, finger, (x, y))
    run.settle()


@step(50, lambda model: bool(model.contacts))
def lift(run: Run) -> None:
    finger = run.random.choice(sorted(run.model.contacts))
    action = run.random.choice(["lift", "lift", "vanish"])
    run.note(f"{action} {finger}")
    del run.model.contacts[finger]
    run.real.sim(f"{action} {finger}")
    run.settle()


@step(3)
def garbled_report(run: Run) -> None:
    run.real.sim("garbage")
    run.model.contacts = {}
    run.settle()


@step(3, can_press)
def failing_transfers(run: Run) -> None:
    run.real.sim(f"i2c-fail {run.random.randint(1, 8)}")
    press(run)


@step(0.5, can_press, is_slow=True)
def dead_sensor(run: Run) -> None:
    lift_all(run)
    run.real.start_reader()
    run.real.reader.call("hang-sensor")
    press(run)


# Idling


@step(4, lambda model: model.has_idle_time() and not model.wants_light())
def press_in_the_dark(run: Run) -> None:
    """A light that is off does not idle, so there is nothing to wake."""
    lift_all(run)
    time.sleep(run.model.board.idle + 1)
    press(run)


def can_be_seen_to_idle(model: Model) -> bool:
    return model.may_idle() and model.idle_level() < model.lit_level()


@step(6, can_be_seen_to_idle)
def idle(run: Run) -> None:
    lift_all(run)
    run.model.is_idle = True
    run.settle()


@step(30, lambda model: model.is_idle and model.may_idle())
def waking_tap(run: Run) -> None:
    """It lights the panel, and reaches no program."""
    real = run.real
    run.model.wake()
    point = any_point(run)

    def is_lit() -> bool:
        put_finger(run, 0, point)
        return real.light() == run.model.lit_level()

    wait_until(is_lit, "a touch to light the panel")
    real.sim("lift 0")
    reports = real.state()["touch_reports"]

    def lift_is_read() -> bool:
        real.sim("lift 0")
        return real.state()["touch_reports"] != reports

    wait_until(lift_is_read, "the server to read the sensor")


# The server


def hand_over(run: Run) -> None:
    """Programs that have the hardware give it up, and others end too."""
    lift_all(run)
    run.real.program.close()
    run.real.reader.close()


@step(8, direct)
def start_server(run: Run) -> None:
    hand_over(run)
    run.model.server_started()
    run.real.start_server()
    run.real.start_reader()


def end_server(run: Run, kill: bool) -> None:
    number = signal.SIGKILL if kill else signal.SIGTERM
    run.note(number.name)
    run.real.end_server(number)
    run.model.server_ended(Glass.SPOILT if kill else Glass.BLANK)
    wait_until(lambda: no_contacts(run), "contacts to end with the server")
    lift_all(run)


@step(3, served)
def stop_server(run: Run) -> None:
    kill = run.chance(0.5)
    end_server(run, kill)
    hand_over(run)
    run.real.start_reader()
    if kill:
        run.by_program(speckle(run))
        run.real.sim("clear")  # it may have died between two edges


def begin_call(run: Run) -> Request:
    request = any_request(run)
    run.note(request.call[:40])
    run.real.open_program().send(request.call)
    return request


def finish_call(run: Run, request: Request) -> None:
    request.effect()
    result, error = run.real.program.answer()
    if result < 0:
        raise Failure(f"the call failed: {error}")


@step(6, served)
def restart_server(run: Run) -> None:
    """The programs stay, and one of them calls just before, or meanwhile."""
    run.real.open_program().call("server")
    kill = run.chance(0.5)
    if run.chance(0.5):
        request = begin_call(run)
        end_server(run, kill)
    else:
        end_server(run, kill)
        if run.chance(0.5):
            run.real.program.close()
        request = begin_call(run)
    run.model.server_started()
    run.real.start_server()
    finish_call(run, request)
    if kill:
        run.real.sim("clear")


@step(4, served)
def pause_server(run: Run) -> None:
    run.real.signal_server(signal.SIGSTOP)
    request = begin_call(run)
    run.real.signal_server(signal.SIGCONT)
    finish_call(run, request)


@step(0.5, served, is_slow=True)
def stall_server(run: Run) -> None:
    """A command gives up on it, and then must not take effect after all."""
    line, _ = any_command(run)
    run.real.signal_server(signal.SIGSTOP)
    run.expect_status(line, EXIT_TIMED_OUT)
    run.real.signal_server(signal.SIGCONT)


@step(1, served)
def remove_socket(run: Run) -> None:
    socket, = run.real.folder.glob("run/*/socket")
    socket.unlink()
    wait_until(socket.exists, "the server to make its socket again")
    wait_until(run.real.server_answers, "the server to listen again")


# The board file


def edited(run: Run) -> Board:
    board = run.model.board
    choices: dict[str, list[int | None]] = {
        "rotate": [0, 90, 180, 270],
        "idle": [0, 0, 1],
    }
    if "contrast" in board.module.fields:
        choices |= {"contrast": [None, 10, 20]}
    if board.module.has_bus:
        choices |= {"bgr": [0, 1], "depth": list(board.module.depths)}
    if board.module.shows_level:
        choices |= {"dim": [0, 20], "fade": [0, 0, 40]}
    key = run.random.choice(sorted(choices))
    value = run.random.choice(choices[key])
    run.note(f"{key} = {value}")
    return replace(board, **{key: value})


def with_wrong_word(run: Run) -> str:
    right, wrong = run.random.choice([
        ("rotate =", "rotat ="),
        ("[backlight]", "[backlihgt]"),
        ("idle =", "idle = soon"),
    ])
    run.note(wrong)
    return run.model.board.text().replace(right, wrong)


def with_wrong_line(run: Run) -> str:
    """The simulator has lines of every name: to it, this is a new board."""
    return run.model.board.text().replace(*run.model.board.module.typo)


@step(8, served)
def reload(run: Run) -> None:
    model, real = run.model, run.real
    board = edited(run)
    lift_all(run)
    real.open_program()
    real.write_board(board)
    real.reload_server()
    model.take_board(replace(board, rotate=model.board.rotate))
    if model.board == board:
        return

    # Open handles keep their rotation, for picture and touch alike.
    run.by_program(speckle(run))
    if can_press(model):
        press(run)
    hand_over(run)
    model.take_board(board)
    real.start_reader()


@step(4, served)
def bad_reload(run: Run) -> None:
    run.real.reload_server_in_vain(with_wrong_word(run))


@step(2, served)
def reload_wrong_line(run: Run) -> None:
    """The user sees the mistake, undoes it, and reloads again."""
    lift_all(run)
    run.real.write("served.conf", with_wrong_line(run))
    run.real.write("board.conf", with_wrong_line(run))
    run.real.reload_server()
    run.model.take_board(run.model.board)
    run.real.write_board(run.model.board)
    run.real.reload_server()


@step(8, direct)
def edit_board(run: Run) -> None:
    board = edited(run)
    hand_over(run)
    run.model.take_board(board)
    run.real.write_board(board)
    run.real.start_reader()
    run.by_program(speckle(run))


@step(3)
def command_with_wrong_word(run: Run) -> None:
    run.real.write("mistyped.conf", with_wrong_word(run))
    line, _ = any_command(run)
    run.expect_status(f"{line} -c mistyped.conf", EXIT_USAGE)


@step(2, served)
def command_for_other_wiring(run: Run) -> None:
    run.real.write("mistyped.conf", with_wrong_line(run))
    line, _ = any_command(run)
    run.expect_status(f"{line} -c mistyped.conf", EXIT_USAGE)


@step(4, direct)
def command_with_wrong_line(run: Run) -> None:
    hand_over(run)
    run.real.write("mistyped.conf", with_wrong_line(run))
    line, request = any_command(run)
    request.effect()
    run.expect_status(f"{line} -c mistyped.conf", 0)
    run.model.glass = Glass.SPOILT
    run.real.start_reader()


# Mishaps


def recover(run: Run) -> None:
    """
    A server mends the panel by itself, and without one the next use does. If
    the panel cannot be asked, it is up to the user.
    """
    if not run.model.board.module.can_read:
        run.by_program(init(run))
    elif run.model.served:
        run.settle()
        wait_until(run.real.server_answers, "the repair to end")
    else:
        run.real.program.close()
        run.model.glass = Glass.SPOILT


@step(4)
def upset(run: Run) -> None:
    run.real.sim("upset")
    recover(run)


def has_bus(model: Model) -> bool:
    return model.board.module.has_bus


@step(4, has_bus)
def upset_within_call(run: Run) -> None:
    """The call may fail, or seem to work. Another try must put all right."""
    request = any_request(run)
    calls = run.random.choice([40, 400, 4000])
    calls = run.random.randint(1, calls)
    run.note(f"{request.call[:40]}, after {calls} GPIO calls")
    run.real.sim(f"upset-after {calls}")
    run.real.open_program().attempt(request.call)
    run.real.sim("upset-after 0")
    run.real.program.close()
    run.by_program(request)
    recover(run)
    run.real.sim("clear")


def would_miss_panel(model: Model) -> bool:
    return model.board.module.can_read and not model.is_off


@step(4, lambda model: direct(model) and would_miss_panel(model))
def unplug_for_command(run: Run) -> None:
    """A command that fails changes nothing."""
    hand_over(run)
    request = run.random.choice([fill, setting, turn_on, init])(run)
    assert request.command
    run.real.sim("unplug")
    run.expect_status(request.command, EXIT_FAILED)
    run.real.sim("plug")
    run.real.sim("clear")
    run.real.start_reader()
    recover(run)


@step(1, lambda model: served(model) and would_miss_panel(model),
      is_slow=True)
def unplug_for_reload(run: Run) -> None:
    """The server cannot start the panel, so it keeps the old board file."""
    lift_all(run)
    run.real.sim("unplug")
    run.real.reload_server_in_vain(edited(run).text())
    run.real.sim("plug")
    wait_until(run.real.can_listen, "the server to find the sensor again")
    run.model.take_board(run.model.board)
    recover(run)
    run.real.sim("clear")


@step(1, lambda model: served(model) and would_miss_panel(model))
def unplug_under_server(run: Run) -> None:
    request = run.random.choice([speckle, setting, turn_on, init])(run)
    run.note(request.call[:40])
    lift_all(run)
    run.real.sim("unplug")
    # A draw may not notice, so this waits for a call that must.
    run.expect_status("panelctl init", EXIT_FAILED)
    result, _ = run.real.open_program().attempt(request.call)
    if result >= 0:
        raise Failure("a call worked with no panel")
    run.real.sim("plug")
    run.model.is_idle = False
    recover(run)
    run.real.sim("clear")


@step(2, lambda model: not model.has_idle_time())
def doctor(run: Run) -> None:
    """It puts everything back, but leaves the light on to be looked at."""
    hand_over(run)
    run.expect_status("panelctl doctor", 0)
    run.model.light_is_off = False
    run.real.start_reader()
    run.by_program(speckle(run))


@step(3, lambda model: has_bus(model) and model.glass is Glass.SHOWING)
def raw_command(run: Run) -> None:
    """`on` undoes sleep, and a display that is switched off."""
    run.expect_status(f"panelctl reg {run.random.choice(['0x10', '0x28'])}", 0)
    run.by_program(turn_on(run))


def has_data_wires(model: Model) -> bool:
    return model.board.module.has_data_wires


def draw_on_stuck_wire(run: Run) -> None:
    """Commands use only the lower eight wires."""
    wire = f"DB{run.random.randint(8, 15)} {run.random.randint(0, 1)}"
    run.note(wire)
    run.real.sim(f"stick {wire}")
    run.by_program(speckle(run))
    run.real.sim("unstick")


@step(3, lambda model: has_data_wires(model) and model.glass is Glass.SHOWING)
def stuck_wire_then_init(run: Run) -> None:
    draw_on_stuck_wire(run)
    run.by_program(init(run))


@step(0.5,
      lambda model: has_data_wires(model) and served(model)
      and not model.is_off,
      is_slow=True)
def stuck_wire(run: Run) -> None:
    """The server finds the wrong pixels by itself."""
    draw_on_stuck_wire(run)
    run.settle()
