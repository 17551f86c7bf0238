"""The settings reference of each protocol."""

from collections import defaultdict

from homeassistant.const import Platform

from custom_components.projector_control.entity import platform_of
from custom_components.projector_control.protocol import DRIVERS
from custom_components.projector_control.protocol.settings import (
    Block,
    Choice,
    Flag,
    Indicator,
    Level,
    Reading,
    Risk,
    Series,
    Setting,
    Text,
)

from .tables import all_rows

HEADER = """# {title} settings

Written by `scripts/generate` from the driver's table. The `list_settings` action gives the same
for your own projector. An entity in **bold** is enabled from the start.

| Key | Kind | Values | Offered as | Models |
|---|---|---|---|---|
"""


def reference_page(protocol: str) -> str:
    """Return one protocol's page, with a line for each form that a setting has."""
    forms: dict[str, dict[str, dict[str, None]]] = defaultdict(lambda: defaultdict(dict))
    every_model = set()
    for row in all_rows():
        if row.protocol == protocol:
            setting = row.setting
            form = f"{setting.kind} | {_values(setting)} | {_offer(setting)}"
            forms[setting.key][form + (", if it answers" if setting.probe else "")][row.model] = (
                None
            )
            every_model.add(row.model)
    lines = [
        f"| `{key}` | {form} | {_models(list(models), every_model)} |\n"
        for key in sorted(forms)
        for form, models in forms[key].items()
    ]
    return HEADER.format(title=DRIVERS[protocol].title) + "".join(lines)


def _models(having: list[str], every: set[str]) -> str:
    lacking = sorted(every - set(having))
    if not lacking:
        return "all"
    return f"all but {'; '.join(lacking)}" if len(lacking) < len(having) else "; ".join(having)


def _values(setting: Setting) -> str:
    match setting:
        case Flag() | Indicator():
            return "true, false"
        case Choice(options=options) | Reading(options=options) if options:
            return ", ".join(f"`{option}`" for option in options)
        case Level(range_known=False):
            return f"{setting.minimum} to {setting.maximum} (assumed)"
        case Level():
            return f"{setting.minimum} to {setting.maximum} {setting.unit or ''}".strip()
        case Reading():
            return str(setting.unit or "")
        case Block():
            return ", ".join(f"`{part.key}`" for part in setting.fields)
        case Series() | Text():
            return setting.allowed.replace("|", "\\|")
    return ""


def _offer(setting: Setting) -> str:
    if platform := platform_of(setting):
        enabled = setting.featured or platform in (Platform.MEDIA_PLAYER, Platform.REMOTE)
        return f"**{platform}**" if enabled else str(platform)
    if not setting.writable:
        return "`get_setting`"
    return "`set_setting`" if setting.risk is Risk.NONE else "`set_setting` with `confirm`"
