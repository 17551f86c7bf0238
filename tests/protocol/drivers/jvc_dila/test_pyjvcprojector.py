"""The library behind Home Assistant's own JVC integration, and our driver, on one simulator."""

import asyncio
import contextlib
from dataclasses import replace
import re

from jvcprojector import JvcProjector
from jvcprojector.command.command import SPECIFICATIONS
import pytest

from custom_components.projector_control.protocol.settings import Flag, Key
from tests.profiles import PROFILES
from tests.rig import rig

pytestmark = pytest.mark.usefixtures("fast_clock")

CODES = [code for spec in SPECIFICATIONS for model in spec.models for code in model.names]
PASSWORD = "abcd12345"

# Names that differ by more than punctuation, as the library has them and as we do.
# fmt: off
OTHER_WORDS = {
    "mid": "medium", "hybrid-log": "hlg", "smpte-st-2084": "st_2084", "disable": "off",
    "filmmaker-mode": "filmmaker", "vga-640x480": "640x480", "svga-800x600": "800x600",
    "xga-1024x768": "1024x768", "sxga-1280x1024": "1280x1024", "wxga-1280x768": "1280x768",
    "wxga+1440x900": "1440x900", "wsxga+1680x1050": "1680x1050", "wuxga-1920x1200": "1920x1200",
    "wxga-1280x800": "1280x800", "fwxga-1366x768": "1366x768", "wxga++1600x900": "1600x900",
    "uxga-1600x1200": "1600x1200",
}
# fmt: on
OTHER_PATTERNS = {
    r"4k-(\d+)-(\d+)": r"\1x2160p\2",
    r"(?:8k-)?(\d+x\d+)-(\d+)(?:hz)?": r"\1p\2",
    r"installation-(\d+)": r"memory_\1",
    r"hdr10\+": "hdr10_plus",
}
OTHER_STATES = {
    "ISMA": {"2.5%": "2_5_percent", "5%": "5_percent"},
    "PMHL": {"-2": "minus_2", "-1": "minus_1", "1": "plus_1", "2": "plus_2"},
    "FUEM": {"off": "normal", "on": "eco"},
    "SC": {"none": "off", "signal": "on"},
}


def letters(name):
    """Drop the punctuation, in which the two differ throughout."""
    return re.sub("[^a-z0-9]", "", name)


def translated(command, name):
    name = OTHER_STATES.get(command, OTHER_WORDS).get(name, name)
    for pattern, ours in OTHER_PATTERNS.items():
        if found := re.fullmatch(pattern, name):
            return letters(found.expand(ours))
    return letters(name)


def is_explained(code, command, raw):
    """Tell whether it is one of the options that the library has and we do not."""
    reserved = code in ("XHE", "XHF", "XHG1", "XHH1", "XHH4") and raw == "05"
    # JVC's guide keeps THX to the X70R and X90R, and their successors are taken to match.
    thx = code in ("XHE", "XHG1", "XHH1") and raw == "06"
    return (command == "PMPM" and (reserved or thx)) or (command, raw) == ("PMNL", "0")


@contextlib.asynccontextmanager
async def both(code):
    """Yield our rig and the library's client, for a unit with a password if it takes one."""
    login = {"password": PASSWORD} if re.match("B5|B8|D8", code) else {}
    profile = replace(PROFILES["jvc-nx9"], unit_options=login, connection=login)
    async with rig(profile, 20554, model_code=code) as bench:
        await asyncio.sleep(1)
        client = JvcProjector(bench.server.host, port=bench.server.port, **login)
        try:
            await client.connect()
            yield bench, client
        finally:
            await client.disconnect()


def shared_rows(bench, client):
    """Return our rows for the commands that the library has too, and its names for their values."""
    theirs = {each["code"]: each["parameter"] for each in client.capabilities().values()}
    rows = (row for row in bench.projector.settings.values() if not isinstance(row, Key))
    # Power is not a setting with us.
    return [
        (row, theirs[name]) for row in rows if (name := row.code.name) in theirs.keys() - {"PW"}
    ]


@pytest.mark.parametrize("code", CODES)
@pytest.mark.slow
async def test_both_read_the_same_values(code):
    async with both(code) as (bench, client):
        unit, projector = bench.unit, bench.projector
        unit.memory["IFHR"] = "1"
        rows = [row for row, _ in shared_rows(bench, client)]
        theirs = {row.key: await client.get(row.code.name) for row in rows}
        assert (client.model, await client.get("PW")) == (code, "on")
        await asyncio.sleep(2)
        # The library times its gaps by the wall clock, which the tests' clock outruns.
        assert [text for text in unit.violations if " s after " not in text] == []
        ours = {row.key: await projector.read(row.key) for row in rows}
        assert (projector.identity.model_code, projector.state.power) == (code, "on")

    assert ours.pop("lamp_hours") == int(theirs.pop("lamp_hours"))
    assert ours.pop("mac_address") == bytes.fromhex(theirs.pop("mac_address")).hex(":")
    # The library leaves the version as it comes.
    versions = ours.pop("firmware"), theirs.pop("firmware")
    assert versions in [("03.005", "03-005"), ("3.00", "0300PJ")]
    if "laser_level" in ours:
        # A percentage with us, and a fraction there.
        assert ours.pop("laser_level") == round(100 * float(theirs.pop("laser_level")))
    assert len(ours) >= 15
    for row in (row for row in rows if row.key in ours):
        name = {True: "on", False: "off"}.get(ours[row.key], ours[row.key])
        assert letters(name) == translated(row.code.name, theirs[row.key]), row.key


@pytest.mark.parametrize("code", CODES)
@pytest.mark.slow
async def test_every_code_means_the_same_to_both(code):
    async with both(code) as (bench, client):
        for row, names in shared_rows(bench, client):
            command = row.code.name
            if isinstance(row, Flag):
                assert sorted(names["read"].values()) == ["off", "on"], row.key
            elif getattr(row, "options", None):
                # The library knows only the HDMI inputs.
                ours = {
                    raw: letters(name)
                    for name, raw in row.options.items()
                    if name not in ("component", "pc")
                }
                assert ours == {
                    raw: translated(command, name)
                    for raw, name in names["read"].items()
                    if not is_explained(code, command, raw)
                }, row.key
