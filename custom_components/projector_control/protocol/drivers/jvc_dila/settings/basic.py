"""Input, signal, the error state and the initial set-up."""

from ....settings import NEVER, PER_SOURCE, WHEN_SETTLED, Backup, Fault, Indicator, Pace, Risk
from ..codec import Command, Form
from ..models import HD, KNOWN, SPECIFIED, UNIDENTIFIED, UNKNOWN, X3, X30, codes
from .rows import Row, choice, choices, only_on, state, trigger

SOURCES = {"hdmi_1": "6", "hdmi_2": "7"}
ALL_SOURCES = [
    (KNOWN | UNKNOWN | UNIDENTIFIED, SOURCES),
    (HD | X3 | X30, {"component": "2"}),
    (HD, {"s_video": "0", "video": "1"}),
    (codes("XH5", "XH9", "XHC", "XHF"), {"pc": "3"}),
]

# Every power reply brings it up to date.
ERROR = Fault(
    key="unknown_error", code=Command("PW", Form.NONE), readable_in=WHEN_SETTLED, pace=Pace.ONCE
)
REMOTE_CODES = {"a": "0", "b": "1"}
REMOTE_CODE = choice("remote_code", "SURC", REMOTE_CODES, risk=Risk.LINK, pace=Pace.RARELY)
# The query alone, which can be learned, since it has no risk.
REMOTE_CODE_IN_USE = state("remote_code_in_use", "SURC", REMOTE_CODES, listed=False)

ROWS: list[Row] = [
    *choices(
        "source", "IP", ALL_SOURCES, pace=Pace.LIVE, settle=10, backup=Backup.SKIP, featured=True
    ),
    Indicator(
        key="signal",
        code=Command("SC", Form.SIGNAL),
        pace=Pace.OFTEN,
        depends_on=PER_SOURCE,
        featured=True,
    ),
    ERROR,
    *only_on(KNOWN - HD - SPECIFIED, [REMOTE_CODE], readable_in=NEVER),
    *only_on(SPECIFIED, [REMOTE_CODE, trigger("compatible_command_set", "SURS1", risk=Risk.LINK)]),
]
