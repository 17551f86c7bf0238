"""The settings reference of each protocol: an index of keys, with what is long set out below it."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import groupby
import re
import textwrap

from homeassistant.const import Platform

from custom_components.projector_control.entity import platform_of
from custom_components.projector_control.protocol import DRIVERS
from custom_components.projector_control.protocol.driver import Driver
from custom_components.projector_control.protocol.settings import (
    Block,
    Choice,
    Fault,
    Flag,
    Indicator,
    Key,
    Level,
    Reading,
    Risk,
    Series,
    Setting,
    Text,
    Trigger,
)

from .tables import Row, all_rows

LONGEST_LINE = 140
MOST_LINES_OF_A_KEY = 2

HEADER = """# {title} settings

Every key, for [`get_setting` and `set_setting`](../actions.md). The `list_settings` action gives
those of your own projector. `scripts/generate` writes this page.

- An entity in **bold** is enabled from the start.
- "Assumed" marks a [range that no document gives](../entities.md#ranges).
"""
FAMILIES = """\
- "Ask" means that it appears [if your projector answers](../entities.md#what-your-projector-has).
- "A to B" under Models includes the families between them in this table.

| Family | Models |
|---|---|
"""
REMOTE_ACTION = "`remote.send_command`, which also takes a name without its ending `_key`"
INDEX = """
## Settings

| Key | Values | Offered as | Models |
|---|---|---|---|
"""


def reference_page(protocol: str) -> str:
    """Return one protocol's page."""
    driver = DRIVERS[protocol]
    settings: dict[str, list[Row]] = defaultdict(list)
    remote_keys: dict[str, list[Row]] = defaultdict(list)
    for row in sorted(all_rows(), key=lambda row: _natural_order(row.setting.key)):
        if row.protocol == protocol:
            (remote_keys if isinstance(row.setting, Key) else settings)[row.setting.key].append(row)

    page = HEADER.format(title=driver.title)
    if len(driver.families) > 1:
        page += FAMILIES + "".join(_line(each.name, each.models) for each in driver.families)
    # Keys with the same details, such as one for each colour, share the section of the first.
    sections: dict[str, str] = {}
    page += INDEX + "".join(_entry(driver, key, rows, sections) for key, rows in settings.items())
    page += _remote_keys(driver, remote_keys)
    if sections:
        page += "\n## Details\n"
    return page + "".join(f"\n### `{key}`\n\n{text}" for text, key in sections.items())


def _entry(driver: type[Driver], key: str, rows: list[Row], sections: dict[str, str]) -> str:
    """Return a key's lines of the index, and add a section if they would be too many or long."""
    forms: dict[tuple[str, str], list[Row]] = defaultdict(list)
    for row in rows:
        forms[_values(row.setting), _offer(row.setting)].append(row)
    lines = [_line(f"`{key}`", *form, _models(driver, having)) for form, having in forms.items()]
    if len(lines) <= MOST_LINES_OF_A_KEY and all(len(line) <= LONGEST_LINE for line in lines):
        return "".join(lines)

    offers = dict.fromkeys(offer for _, offer in forms)
    text = "".join(
        _item(_models(driver, having), values + (f" ({offer})" if len(offers) > 1 else ""))
        for (values, offer), having in forms.items()
    )
    link = f"[details](#{sections.setdefault(text, key)})"
    values, *other_values = {values for values, _ in forms}
    offer, models = " or ".join(offers), _models(driver, rows)
    choices = [] if other_values else [(values, offer, link)]
    choices += [(link, offer, models), (link, offer, link)]
    lines = [_line(f"`{key}`", *cells) for cells in choices]
    return next((line for line in lines if len(line) <= LONGEST_LINE), lines[-1])


def _remote_keys(driver: type[Driver], keys: dict[str, list[Row]]) -> str:
    groups: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for key, rows in keys.items():
        for offer in dict.fromkeys(_offer(row.setting) for row in rows):
            having = [row for row in rows if _offer(row.setting) == offer]
            groups[offer][_models(driver, having)].append(f"`{key}`")
    text = "\n## Remote keys\n" if keys else ""
    for offer in sorted(groups):
        way = REMOTE_ACTION if Platform.REMOTE in offer else offer
        text += f"\nFor {way}:\n\n"
        for models, names in sorted(groups[offer].items(), key=lambda group: -len(group[1])):
            text += _item(models, ", ".join(names))
    return text


def _line(*cells: str) -> str:
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |\n"


def _item(models: str, text: str) -> str:
    item = f"- **{models[0].upper()}{models[1:]}**: {text}"
    return textwrap.fill(item, 120, subsequent_indent="  ", break_on_hyphens=False) + "\n"


def _models(driver: type[Driver], rows: list[Row]) -> str:
    documented = {row.model for row in rows if not row.setting.probe}
    asked = {row.model for row in rows} - documented
    parts = [_name_models(driver, documented)] if documented else []
    parts += [f"ask: {_name_models(driver, asked)}"] if asked else []
    return "; ".join(parts)


def _name_models(driver: type[Driver], models: set[str]) -> str:
    """Name whole families, a run of them by its ends, and otherwise the single models."""
    members = {
        family.name: [identity.model or "other models" for identity in family.identities]
        for family in driver.families
    }
    whole = [name for name in members if models.issuperset(members[name])]
    if len(whole) == len(members):
        return "all"
    names = []
    for is_whole, run in groupby(members, whole.__contains__):
        if is_whole:
            names += _by_its_ends(list(run))
        else:
            names += [model for name in run for model in members[name] if model in models]
    return ", ".join(names)


def _by_its_ends(run: list[str]) -> list[str]:
    return [f"{run[0]} to {run[-1]}"] if run[1:-1] else run


def _natural_order(key: str) -> str:
    return re.sub(r"\d+", lambda number: number[0].zfill(6), key)


def _names(names: Iterable[str]) -> str:
    """List names, and those that count up, such as user_1 to user_6, by their ends."""

    def series(placed: tuple[int, str]) -> tuple[str, int]:
        place, name = placed
        stem, _, last = name.rpartition("_")
        if stem and last.isdigit():
            return f"{stem}_0", int(last) - place
        return (f"{stem}_a", ord(last) - place) if stem and len(last) == 1 else (name, 0)

    runs = ([f"`{name}`" for _, name in run] for _, run in groupby(enumerate(names), series))
    return ", ".join(part for run in runs for part in _by_its_ends(run))


def _values(setting: Setting) -> str:
    match setting:
        case Flag() | Indicator() | Fault():
            return "true, false"
        case Choice(options=options) | Reading(options=options) if options:
            return _names(options)
        case Level():
            note = (setting.unit or "") if setting.range_known else "(assumed)"
            return f"{setting.minimum} to {setting.maximum} {note}".strip()
        case Reading():
            return f"a reading in {setting.unit}" if setting.unit else "a reading"
        case Block():
            return f"the fields {_names(part.key for part in setting.fields)}"
        case Series() | Text():
            return setting.allowed
    assert isinstance(setting, Trigger)
    return "none"


def _offer(setting: Setting) -> str:
    platform = platform_of(setting)
    if platform is Platform.MEDIA_PLAYER:
        return f"**{platform}**, **{Platform.SELECT}**"
    if platform:
        enabled = setting.featured or platform is Platform.REMOTE
        return f"**{platform}**" if enabled else str(platform)
    if not setting.writable:
        return "`get_setting`"
    return "`set_setting`" if setting.risk is Risk.NONE else "`set_setting` with `confirm`"
