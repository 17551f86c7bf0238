"""Input, signal, the error state and the initial set-up."""

from ....settings import PER_SOURCE, WHEN_SETTLED, Backup, Fault, Indicator, Pace, Risk
from ..codec import Command, Form
from ..models import Z1
from .rows import Row, choice, only_on, trigger

SOURCES = {"hdmi_1": "6", "hdmi_2": "7"}

# Every power reply brings it up to date.
ERROR = Fault(
    key="unknown_error", code=Command("PW", Form.NONE), readable_in=WHEN_SETTLED, pace=Pace.ONCE
)
REMOTE_CODE = choice("remote_code", "SURC", {"a": "0", "b": "1"}, risk=Risk.LINK, pace=Pace.RARELY)

ROWS: list[Row] = [
    choice("source", "IP", SOURCES, pace=Pace.LIVE, settle=10, backup=Backup.SKIP, featured=True),
    Indicator(
        key="signal",
        code=Command("SC", Form.SIGNAL),
        pace=Pace.OFTEN,
        depends_on=PER_SOURCE,
        featured=True,
    ),
    ERROR,
    *only_on(Z1, rows=[REMOTE_CODE, trigger("compatible_command_set", "SURS1", risk=Risk.LINK)]),
]
