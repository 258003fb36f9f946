# SPDX-License-Identifier: MIT
"""Takes a step on the model and the real thing, and checks that they agree."""
from __future__ import annotations

import random
from collections.abc import Callable
from dataclasses import dataclass

import compare
from model import Model, Point
from real import Failure, Real, wait_until


@dataclass(frozen=True)
class Request:
    """Something that a user asks for, in either of the two ways."""

    call: str  # for a puppet
    command: str | None  # for a tool, if one can do it
    effect: Callable[[], None]  # on the model


class Run:
    def __init__(self, seed: int, model: Model, real: Real) -> None:
        self.random = random.Random(f"{model.board.module.name} {seed}")
        self.model = model
        self.real = real
        self.notes: list[str] = []  # what the present step has done
        self.touched: set[Point] = set()  # where it may cause touch events

    def note(self, text: str) -> None:
        self.notes.append(text)

    def chance(self, share: float) -> bool:
        return self.random.random() < share

    def choose(self, allowed: list[Step]) -> Step:
        steps = [step for step in allowed if step.applies(self.model)]
        return self.random.choices(steps, [step.weight for step in steps])[0]

    def take(self, step: Step) -> None:
        self.notes = []
        self.touched = set(self.model.contacts.values())
        step.act(self)
        self.check()

    def follow_touch(self) -> None:
        for point in self.real.read_touch():
            if point not in self.touched:
                raise Failure(f"a touch at {point} should not have arrived")

    def check(self) -> None:
        """A call that has returned has had its whole effect."""
        self.follow_touch()
        for comparison in (compare.picture_and_light, compare.registers,
                           compare.settings, compare.contacts,
                           compare.chip_rules):
            difference = comparison(self.model, self.real)
            if difference:
                raise Failure(difference)

    def settle(self) -> None:
        """Waits for what happens in its own time. It only watches."""
        difference = ""

        def agrees() -> bool:
            nonlocal difference
            self.follow_touch()
            difference = (compare.contacts(self.model, self.real)
                          or compare.registers(self.model, self.real)
                          or compare.picture_and_light(self.model, self.real))
            return not difference

        try:
            wait_until(agrees, "the model and the panel to agree")
        except Failure as failure:
            raise Failure(f"{failure}; {difference}") from None

    def by_program(self, request: Request) -> None:
        self.note(request.call[:40])
        request.effect()
        self.real.open_program().call(request.call)

    def tool(self, command: str) -> int:
        self.note(command)
        # With no server, a handle that has been used holds the panel.
        if not self.model.served:
            self.real.program.close()
        return self.real.tool(command)

    def expect_status(self, command: str, *expected: int) -> None:
        status = self.tool(command)
        if status not in expected:
            raise Failure(f"{command} gave status {status}, not {expected}")


Act = Callable[[Run], None]


@dataclass(frozen=True)
class Step:
    act: Act
    weight: float
    applies: Callable[[Model], bool]
    is_slow: bool  # it waits for many seconds

    @property
    def name(self) -> str:
        return self.act.__name__
