"""Values to try for each kind of setting, and the conditions that a setting needs."""

from custom_components.projector_control.protocol.settings import (
    Block,
    Choice,
    Flag,
    Level,
    Series,
    Text,
)


def sample_values(setting, present):
    """Return every option, or the extremes of a range where they are known and in reach."""
    match setting:
        case Choice():
            return setting.selectable
        case Flag():
            return [not present, bool(present)]
        case Level(range_known=True, stepped=False):
            return [setting.minimum, setting.maximum]
        case Level():
            start = present or 0
            step = setting.step if start + setting.step <= setting.maximum else -setting.step
            return [start + step, start]
        case Text():
            return [setting.example]
        case Series():
            # Every value in turn, so that the data holds each frame mark.
            span = setting.maximum - setting.minimum + 1
            return [[setting.minimum + index % span for index in range(setting.length)]]
        case Block():
            old = present or {}
            whole = {part.key: other_value(part, old.get(part.key)) for part in setting.fields}
            first = {setting.fields[0].key: other_value(setting.fields[0], None)}
            # Fields can be left out only where they can be read.
            return [whole, first] if setting.readable else [whole]
    return [None]


def other_value(setting, present):
    """Return a value that differs from the present one, if the setting has two."""
    values = sample_values(setting, present)
    return next((value for value in values if value != present), values[0])


async def meet_requirements(projector, setting):
    for key, allowed in setting.requires.items():
        await meet_requirements(projector, projector.settings[key])
        if await projector.read(key) not in allowed:
            await projector.write(key, min(allowed, key=str), confirm=True)
