from tests.rig import Profile

# The sizes that let a setting reach both ends of its range.
ROOM = {
    "position_horizontal": {"VTD": "4096"},
    "position_vertical": {"VTL": "2047"},
    "total_dots": {"VDD": "0300"},
    "display_dots": {"VTD": "4096"},
    "total_lines": {"VDL": "0300"},
    "display_lines": {"VTL": "2047"},
}


def prepare(unit, setting):
    for code, value in ROOM.get(setting.key, {}).items():
        unit.store(code, value)


def profile(model, **traits):
    return Profile(
        model=f"panasonic-{model.lower()}",
        prepare=prepare,
        # The position stays below the total lines, of which there are 2047 at most.
        samples={"position_vertical": [0, 2046]},
        raw={"QID": model, "OSH:0": "OSH:0", "B1 7C 03 02 00": "B3 7C 03 02 00"},
        **traits,
    )


PROFILES = [
    profile("D5700", representative=True),
    # In a binary frame, ID 3 is the same byte as ETX.
    profile("DW5100", unit_options={"address": "3"}, connection={"address": "3"}),
    profile("D4000", only_routes=("bridge",)),
]
