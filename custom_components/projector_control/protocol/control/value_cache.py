"""A unit's table, and the last value read for each of its rows."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
import logging
import re

from ..clock import now
from ..driver import Driver
from ..errors import NoReplyError, NoSignalError, RefusedError, RequirementError
from ..link.options import exchange_options
from ..settings import Fault, Level, PowerState, Readout, Setting, Unrecognised, Value
from .findings import FACT, Findings
from .poll_schedule import PollSchedule
from .retry import RETRY_TIMEOUT, retry_transient_refusals

_LOGGER = logging.getLogger(__name__)

UNNAMED_PREFIX = "unknown_"
# A change of one of these means that another kind of picture is coming in.
NEW_PICTURE = ("signal", "hdr", "resolution")


class ValueCache:
    """Reads settings, keeps what was read, and knows what a change makes out of date."""

    def __init__(self, driver: Driver, changed: Callable[[], None]) -> None:
        # Every row that the unit may have, and those that it is known to have.
        self.table: list[Setting] = []
        self.settings: dict[str, Setting] = {}
        self.findings = Findings()
        self.known: dict[str, Value] = {}
        # The last reply for each key that was in no table.
        self.unrecognised: dict[str, str] = {}
        self.schedule = PollSchedule()
        self._driver = driver
        self._changed = changed
        self.load_table()

    def load_table(self) -> None:
        """Take the table for the driver's present identity."""
        before = self.settings
        self.table = list(self._driver.table())
        self.findings = Findings.of(self._driver.identity)
        self.settings = self.findings.offered(self.table)
        self.known = {key: value for key, value in self.known.items() if key in self.settings}
        # The same code may go by another name now.
        self.schedule.invalidate(
            key
            for key in self.known
            if getattr(self.settings[key], "options", None) != getattr(before[key], "options", None)
        )

    @contextmanager
    def changing_findings(self) -> Iterator[Findings]:
        """Store what is changed inside the block with the identity, which reloads the table."""
        findings = Findings.of(self._driver.identity)
        yield findings
        if findings != self.findings:
            self._driver.learn({FACT: findings.as_fact()})

    def can_query(self, setting: Setting, state: PowerState | None) -> bool:
        """Tell whether the power state and the values known allow a query."""
        return state in setting.readable_in and all(
            self.known.get(other) in allowed for other, allowed in setting.requires.items()
        )

    async def fetch(self, setting: Setting) -> Value:
        """Read a setting from the unit."""
        try:
            with exchange_options(private=setting.private):
                readout = await retry_transient_refusals(partial(self._driver.read, setting))
        except RefusedError:
            if setting.perishable:
                self.store({setting.key: None})
            raise
        self.store_answer(readout)
        return self.known.get(setting.key)

    def store_answer(self, readout: Readout) -> None:
        """Keep the answer to a query, and what it shows about the unit."""
        doubted = readout.keys() & {*self.findings.refused, *self.findings.silent}
        beyond = [
            (row, value)
            for key, value in readout.items()
            if isinstance(row := self.settings.get(key), Level) and isinstance(value, int)
            if not (row.range_known or row.minimum <= value <= row.maximum)
        ]
        if doubted or beyond:
            with self.changing_findings() as findings:
                for key in doubted:
                    findings.refused.pop(key, None)
                    findings.silent.pop(key, None)
                for level, value in beyond:
                    findings.note_value(level, value)
        self.store(readout)
        for key in readout:
            self.schedule.note_answer(key, now())

    async def fetch_with_retry(self, setting: Setting) -> Value:
        """Read a setting for someone who is waiting, for whom one lost reply is no failure."""
        try:
            return await self.fetch(setting)
        except NoReplyError:
            with exchange_options(max_timeout=RETRY_TIMEOUT):
                return await self.fetch(setting)

    async def check_requirements(self, setting: Setting) -> None:
        """Make sure, by fresh reads, that no other setting rules this one out."""
        for other, allowed in setting.requires.items():
            await self.check_requirements(self.settings[other])
            if await self.fetch_with_retry(self.settings[other]) not in allowed:
                if other == "signal" and True in allowed:
                    raise NoSignalError(setting=setting.key)
                wanted = " or ".join(str(value).lower() for value in allowed)
                raise RequirementError(setting=setting.key, other=other, allowed=wanted)

    def store(self, readout: Readout) -> None:
        """Keep values that the unit has given."""
        before = {key: self.known.get(key) for key in readout}
        for key, value in readout.items():
            if key in self.settings:
                self.known[key] = self._recognise(key, value)
        changed = [key for key in readout if self.known.get(key) != before[key]]
        for key in changed:
            if before[key] is not None:
                self.invalidate_dependants(key)
        if "signal" in changed and self.known["signal"]:
            self.schedule.reset_back_off()
        if any(key in changed and before[key] is not None for key in NEW_PICTURE):
            # Units keep settings for each kind of signal, and pick a picture mode by it.
            self.invalidate_dependants("source", "picture_mode")
        if changed:
            self._changed()

    def invalidate_dependants(self, *keys: str) -> None:
        """Have the settings that depend on any of these read again."""
        self.schedule.invalidate(
            row.key
            for row in self.settings.values()
            if any(key in row.depends_on or key in row.requires for key in keys)
        )

    def invalidate_menu(self) -> None:
        """Have everything read again that a key press can have changed."""
        self.schedule.invalidate(key for key, row in self.settings.items() if row.writable)

    def invalidate_all(self) -> None:
        """Have everything read again."""
        self.schedule.invalidate(self.settings)
        self.schedule.reset_back_off()

    def drop_stale_readings(self, state: PowerState | None) -> None:
        """Forget live readings that cannot be had now."""
        for key, value in self.known.items():
            setting = self.settings[key]
            if value is not None and setting.perishable and not self.can_query(setting, state):
                self.known[key] = None
                self.schedule.invalidate([key])

    def forget_inactive_faults(self) -> None:
        """Keep an all-clear from before an outage from passing for a fresh one after it."""
        self.known = {
            key: value
            for key, value in self.known.items()
            if value or not isinstance(self.settings[key], Fault)
        }

    def _recognise(self, key: str, value: Value | Unrecognised) -> Value:
        if not isinstance(value, Unrecognised):
            return value
        row = self.settings[key]
        raw = "(private)" if row.private else value.raw
        if key not in self.unrecognised:
            _LOGGER.warning("The projector gave %r for %s, which is in no table", raw, key)
        self.unrecognised[key] = raw
        return unnamed_option(raw) if getattr(row, "options", None) and not row.private else None


def unnamed_option(raw: str) -> str:
    """Return the name under which a code that is in no table is shown. It cannot be written."""
    plain = re.fullmatch(r"[0-9A-Za-z]+([ ,:][0-9A-Za-z]+)*", raw)
    code = re.sub("[ ,:]", "_", raw.lower()) if plain else raw.encode(errors="replace").hex()
    return f"{UNNAMED_PREFIX}{code[:32]}"
