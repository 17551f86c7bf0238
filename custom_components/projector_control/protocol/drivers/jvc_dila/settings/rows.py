"""Builders that keep each row of the tables to a line."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from typing import Any

from ....settings import NEVER, Choice, Flag, Level, Pace, Reading, Setting, Text, Trigger, Value
from ..codec import TEXT_SIZES, Command, Form
from ..models import HD, KNOWN, X3, Models

type Row = Setting[Command]
# Groups of models, each with options that it has. A model has those of every group that it is in.
type Layers = Iterable[tuple[Models, Mapping[str, str]]]
# The ends of a level's range.
type Span = tuple[int, int]

WIRE_LIMITS = (-0x8000, 0x7FFF)


def only_on(models: Models, rows: Iterable[Row], **shared: Any) -> list[Row]:
    """Keep rows to some models, and give them fields that they all share."""
    kept = ((row, models & (row.models or models)) for row in rows)
    return [replace(row, models=having, **shared) for row, having in kept if having]


def also_requiring(row: Row, requires: Mapping[str, Collection[Value]]) -> Row:
    """Add to what a row requires."""
    return replace(row, requires={**requires, **row.requires})


def unasked_before_x30(rows: list[Row]) -> list[Row]:
    """Take the query from the oldest models, for which JVC's guide lists only the operation."""
    oldest = HD | X3
    later = frozenset(code for row in rows for code in row.models or ()) - oldest
    return [*only_on(oldest, rows, readable_in=NEVER), *only_on(later, rows)]


def numbered(stem: str, codes: Iterable[str]) -> dict[str, str]:
    """Name options stem_1, stem_2 and so on."""
    return {f"{stem}_{number}": code for number, code in enumerate(codes, 1)}


def choice(key: str, name: str, options: Mapping[str, str], **fields: Any) -> Row:
    """Describe a setting with named options."""
    return Choice(key=key, code=Command(name, Form.OPTION), options=options, **fields)


def choices(key: str, name: str, layers: Layers, **fields: Any) -> list[Row]:
    """Describe a choice whose options differ by model, with a row for each set of them."""
    return [
        choice(key, name, options, models=models, **fields) for models, options in _sets(layers)
    ]


def flag(key: str, name: str, form: Form = Form.SWITCH, **fields: Any) -> Row:
    """Describe a setting that is on or off."""
    return Flag(key=key, code=Command(name, form), **fields)


def assumed(span: Span) -> dict[str, Any]:
    """Return the fields of a level whose range no source gives."""
    return {"minimum": span[0], "maximum": span[1], "range_known": False, "limits": WIRE_LIMITS}


def level(key: str, name: str, span: Span, **fields: Any) -> Row:
    """Describe a signed number with an assumed range. The specifications give none."""
    return Level(key=key, code=Command(name, Form.SIGNED), **assumed(span), **fields)


def level_known_on(known: Models, key: str, name: str, span: Span, **fields: Any) -> list[Row]:
    """Describe a level whose range a public program gives for some of the models that have it."""
    row = level(key, name, span, **fields)
    return [
        *only_on((row.models or KNOWN) - known, [row]),
        *only_on(known, [row], range_known=True, limits=None),
    ]


def levels(
    stem: str, prefix: str, parts: Mapping[str, str], span: Span, **fields: Any
) -> list[Row]:
    """Describe levels whose commands differ only in their last letter."""
    return [level(f"{stem}_{part}", prefix + code, span, **fields) for part, code in parts.items()]


def text(key: str, name: str, form: Form = Form.NAME, **fields: Any) -> Row:
    """Describe a text that the owner has entered."""
    size = TEXT_SIZES[form]
    return Text(
        key=key,
        code=Command(name, form),
        pattern=f"[ -~]{{0,{size}}}",
        form=f"up to {size} ASCII characters",
        example="Night",
        pace=Pace.RARELY,
        private=True,
        **fields,
    )


def reading(key: str, name: str, form: Form, **fields: Any) -> Row:
    """Describe a number or a text that can only be read."""
    return Reading(key=key, code=Command(name, form), **fields)


def state(key: str, name: str, options: Mapping[str, str], **fields: Any) -> Row:
    """Describe a named state that can only be read."""
    return reading(key, name, Form.OPTION, options=options, **fields)


def states(key: str, name: str, layers: Layers, **fields: Any) -> list[Row]:
    """Describe a state whose options differ by model, with a row for each set of them."""
    return [state(key, name, options, models=models, **fields) for models, options in _sets(layers)]


def trigger(key: str, name: str, form: Form = Form.NONE, **fields: Any) -> Row:
    """Describe something that happens each time it is sent."""
    return Trigger(key=key, code=Command(name, form), **fields)


def _sets(layers: Layers) -> list[tuple[Models, dict[str, str]]]:
    by_model: dict[str, dict[str, str]] = defaultdict(dict)
    for models, options in layers:
        for code in sorted(models):
            by_model[code] |= options
    having: dict[tuple[tuple[str, str], ...], Models] = defaultdict(frozenset)
    for code, options in by_model.items():
        having[tuple(options.items())] |= {code}
    return [(models, dict(pairs)) for pairs, models in having.items()]
