"""The projector's clock, which runs in UTC."""

from dataclasses import dataclass
from datetime import UTC, datetime
from typing import override

from ...settings import Text
from .codes import Code

# Without seconds, a running clock still reads back as it was written.
TO_THE_MINUTE = "%Y-%m-%d %H:%M"


@dataclass(frozen=True, kw_only=True)
class Clock(Text[Code]):
    """A date and time that is in the calendar."""

    pattern: str = r"20\d\d-\d\d-\d\d \d\d:\d\d"
    form: str = "a date and time in UTC"
    example: str = "2027-06-29 15:45"

    @override
    def validate(self, value: object) -> str:
        text = super().validate(value)
        try:
            datetime.fromisoformat(text)
        except ValueError:
            raise self._invalid(value) from None
        return text


def date_command(moment: datetime) -> str:
    """Return the command that sets the date, which ends in the day of the week."""
    return f"TSD:{moment:%Y%m%d}{moment.isoweekday()}"


def time_command(moment: datetime) -> str:
    """Return the command that sets the time."""
    return f"TST:{moment:%H%M%S}"


def parse_moment(date: str, time: str) -> datetime | None:
    """Join the replies to both queries. A clock with a flat battery may give nonsense."""
    try:
        return datetime.fromisoformat(f"{date}T{time}").replace(tzinfo=UTC)
    except ValueError:
        return None
