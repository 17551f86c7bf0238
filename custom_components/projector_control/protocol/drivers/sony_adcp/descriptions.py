"""What a unit has said about its commands, in the form that is stored. No I/O."""

from dataclasses import asdict, dataclass, field
from typing import Any, Self

from ...connection import Identity
from .wire import Command, is_word

# The key of an identity's facts under which this is stored.
FACT = "described"
MOST_CHOICES = 200
LARGEST_NUMBER = 2**31

# A command's choices, or its `min`, `max` and `step`. It is empty if the unit gave neither.
type Description = list[str] | dict[str, int]


@dataclass
class Descriptions:
    """It is stored as JSON, and a command goes by its name and target."""

    # What the unit was when it was asked.
    model: str | None = None
    firmware: str | None = None
    asked: list[str] = field(default_factory=list)
    present: dict[str, Description] = field(default_factory=dict)

    @classmethod
    def of(cls, identity: Identity) -> Self:
        """Return a copy of what is stored, less what a new model or firmware outdates."""
        stored = identity.facts.get(FACT, {})
        found = cls(identity.model_code, identity.firmware)
        if stored.get("model") in (None, identity.model_code):
            # Entities outlast an update, while everything is asked again.
            found.present = dict(stored.get("present", {}))
            if stored.get("firmware") == identity.firmware:
                found.asked = list(stored.get("asked", ()))
        return found

    def as_facts(self) -> dict[str, Any]:
        """Return the stored form."""
        return {FACT: asdict(self)}

    def note(self, command: Command, info: dict[str, Any] | None) -> None:
        """Take the reply to `--info`, or None for a command that the unit lacks."""
        self.asked.append(str(command))
        if info is None:
            self.present.pop(str(command), None)
        else:
            self.present[str(command)] = _checked(info.get("range"))


def _checked(given: object) -> Description:
    """Keep only what may go back into a command."""
    if isinstance(given, list):
        return list(dict.fromkeys(filter(is_word, given)))[:MOST_CHOICES]
    if not isinstance(given, dict):
        return []
    span = {"min": given.get("min"), "max": given.get("max"), "step": given.get("step", 1)}
    numbers = {
        name: value
        for name, value in span.items()
        if type(value) is int and abs(value) < LARGEST_NUMBER
    }
    usable = len(numbers) == len(span) and numbers["min"] < numbers["max"] and numbers["step"] > 0
    return numbers if usable else []
