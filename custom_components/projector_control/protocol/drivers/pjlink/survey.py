"""Learns what shapes the table: the class, the inputs and the lamps, and what the unit is."""

from collections.abc import Awaitable, Callable, Mapping
from functools import partial
import re
from typing import Any

from ...driver import Driver
from ...errors import Refusal
from ...link.options import exchange_options
from . import replies, settings, wire
from .conversation import refusal_of_query
from .wire import Command, Line

SOUND_ALONE_MUTED = "21"
# Their makers list only the command that mutes picture and sound together.
JOINT_MUTE_MODELS = re.compile(
    r"epson.*(ls12000|1470ui|485w|994f)|panasonic.*(dw5100|fw430|ez580)", re.IGNORECASE
)


class Survey:
    """Each step sends one kind of query, so that an ignored one loses nothing else."""

    def __init__(
        self, driver: Driver[Command], request: Callable[[Command, str], Awaitable[Line]]
    ) -> None:
        # Something was refused that the unit may tell later.
        self.incomplete = False
        self._driver = driver
        self._request = request
        # The class of the commands by which this pass has got the list and the present input.
        self._listed_by = self._input_told_by = 0

    def identity_steps(self, *, on: bool) -> dict[str, Callable[[], Awaitable[None]]]:
        """Begin a new pass, and return its steps in order."""
        self.incomplete, self._listed_by, self._input_told_by = False, 0, 0
        present_input = {f"class {each} input": partial(self._ask_input, each) for each in (2, 1)}
        return {
            "class": self._ask_class,
            "maker": partial(self._ask_detail, "manufacturer", settings.MAKER),
            "model": self._ask_model,
            **{f"class {each} list": partial(self._list_inputs, each) for each in (2, 1)},
            **(present_input if on else {}),
            "lamps": self._count_lamps,
            "name": partial(self._ask_detail, "name", settings.NAME, private=True),
            "serial number": partial(
                self._ask_detail, "serial_number", settings.SERIAL_NUMBER, private=True
            ),
            "firmware": partial(self._ask_detail, "firmware", settings.FIRMWARE),
        }

    async def name_inputs(self) -> None:
        """Ask what the unit calls each input. One that it does not name keeps its last name."""
        codes, before = settings.inputs(self._facts), self._facts.get("input_names", {})
        names = {code: before[code] for code in codes if code in before}
        try:
            for code in codes:
                if name := await self._find(settings.INPUT_NAME, code):
                    names[code] = name
        finally:
            self._driver.learn({"input_names": names})

    def note_reply(self, reply: Line) -> None:
        """Make room in the table for a value that the unit has reported."""
        if reply.name == "INPT":
            if reply.word in settings.SOURCES and reply.word not in settings.inputs(self._facts):
                unlisted = [*self._facts.get("unlisted_inputs", ()), reply.word]
                self._driver.learn({"unlisted_inputs": unlisted})
        elif reply.name == settings.LAMPS.name:
            if (lamps := replies.lamp_count(reply.value)) > self._facts.get("lamps", 0):
                self._driver.learn({"lamps": lamps})
        elif reply == Line(settings.MUTE.name, SOUND_ALONE_MUTED):
            self._driver.learn({"sound_mute": True})

    @property
    def _facts(self) -> Mapping[str, Any]:
        return self._driver.identity.facts

    async def _ask_class(self) -> None:
        if named := await self._find(settings.CLASS):
            self._driver.learn({"class": replies.pjlink_class(named)})

    async def _ask_detail(self, field: str, command: Command, *, private: bool = False) -> None:
        with exchange_options(private=private):
            self._driver.learn(None, **{field: await self._find(command)})

    async def _ask_model(self) -> None:
        before = self._driver.identity
        await self._ask_detail("model", settings.MODEL)
        named = f"{before.manufacturer} {self._driver.identity.model}"
        # An entity that exists already goes only when the unit itself refuses the command.
        if not before.model and JOINT_MUTE_MODELS.search(named):
            self._driver.learn({"sound_mute": False})

    async def _count_lamps(self) -> None:
        if lamps := await self._find(settings.LAMPS):
            self._driver.learn({"lamps": replies.lamp_count(lamps)})

    async def _list_inputs(self, pjlink_class: int) -> None:
        if self._listed_by:
            return
        listed = replies.input_codes(await self._find(Command(pjlink_class, "INST")) or "")
        if not listed:
            return
        self._listed_by, input_class = pjlink_class, self._facts.get("input_class", 1)
        if pjlink_class < input_class:
            # This list says nothing of the inputs that only class 2 can name.
            before = self._facts.get("inputs", ())
            listed += [code for code in before if not (code in listed or replies.in_class_1(code))]
        self._driver.learn({"inputs": listed, "input_class": max(pjlink_class, input_class)})

    async def _ask_input(self, pjlink_class: int) -> None:
        """Find the input command that works, where no list of that class has shown it."""
        if max(self._listed_by, self._input_told_by) >= pjlink_class:
            return
        if code := await self._find(Command(pjlink_class, "INPT")):
            self._input_told_by = pjlink_class
            input_class = max(pjlink_class, self._facts.get("input_class", 1))
            self._driver.learn({"input_class": input_class})
            self.note_reply(Line("INPT", code))

    async def _find(self, command: Command, argument: str = "") -> str | None:
        """Ask for something that the unit may lack, or may not tell just now."""
        if command.pjlink_class > self._facts.get("class", 1):
            return None
        reply = await self._request(command, wire.QUERY + argument)
        refusal = refusal_of_query(reply)
        self.incomplete |= refusal in (Refusal.NOT_NOW, Refusal.DEVICE_FAULT)
        return None if refusal else reply.value
