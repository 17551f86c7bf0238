"""Levels run from 0 to 255 on the wire, however many steps the menu has."""

WIRE_VALUES = 256


def to_wire(step: int, steps: int) -> int:
    """Return the wire value of a step, counted from 0."""
    return step * WIRE_VALUES // steps


def from_wire(value: int, steps: int) -> int:
    """Return the step that is nearest to a wire value."""
    return min((value * steps + WIRE_VALUES // 2) // WIRE_VALUES, steps - 1)


def wire_values(step: int, steps: int) -> list[int]:
    """Return every wire value that reads as a step, lowest first."""
    return [value for value in range(WIRE_VALUES) if from_wire(value, steps) == step]
