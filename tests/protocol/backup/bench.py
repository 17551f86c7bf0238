"""Ways to disturb a simulated projector, and to look at what a job did to it."""

from custom_components.projector_control.protocol.backup import Snapshot, back_up, restore
from custom_components.projector_control.protocol.backup.plan import Plan, restorable
from custom_components.projector_control.protocol.errors import NotAppliedError, RefusedError
from custom_components.projector_control.protocol.settings import Block, Choice, Level
from simulator.faults import Effect
from simulator.request import Kind
from tests.profiles import PROFILES
from tests.walk import sample_values

CHANGES = (Kind.SET, Kind.PRESS)
# These can report only passing state, or a picture mode and nothing that belongs to it.
WITHOUT_SETTINGS = [
    PROFILES[name]
    for name in ("pjlink-class2", "jvc-hd950", "jvc-x7", "panasonic-ae4000", "panasonic-ae8000")
]
WITH_SETTINGS = [
    each
    for each in PROFILES.values()
    if not (each in WITHOUT_SETTINGS or each.variant or each.make_unit().protocol == "pjlink")
]

# For each protocol, a few rows with every kind of write and dependency that it has.
FEW_ROWS = {
    "epson-ls12000": ("picture_mode", "contrast", "illumination"),
    "benq-w4000i": ("picture_mode", "contrast", "installation"),
    "hitachi-tw2503": ("picture_mode", "contrast", "language"),
    "jvc-hd2k": ("color_temperature", "gain_red", "mask"),
    "jvc-z1": ("picture_mode", "contrast", "panel_alignment", "zone_alignment_red"),
    "panasonic-d5700": ("picture_mode", "contrast", "language"),
    "sony-g90": ("contrast", "g2"),
    "sony-xw7000": ("picture_mode", "contrast", "language"),
    "sony-vw520": ("picture_mode", "contrast", "hdmi_1_range"),
}
ONE_OF_EACH = [PROFILES[name] for name in FEW_ROWS]
WITH_SOURCE = [each for each in ONE_OF_EACH if each.has("source")]


class Copies(list):
    """Takes the place of the folder for safety copies."""

    async def keep(self, snapshot):
        self.append(snapshot)


def keep_only(bench, keys):
    """Cut the restorable rows down, so that a test can afford to run a job hundreds of times."""
    projector = bench.projector
    scope = projector.driver.backup_scope
    rows = [
        row
        for row in projector.driver.table()
        if row.key in (*keys, *scope) or not (row.readable and (row.writable or row.rank))
    ]
    projector.driver.table = lambda: rows
    projector.values.load_table()


async def saved(bench):
    """Make a backup, and pass it through the file format."""
    return Snapshot.from_json((await back_up(bench.projector)).to_json().encode())


async def put_back(bench, backup, copies=None, **options):
    copies = Copies() if copies is None else copies
    return await restore(bench.projector, backup, copies.keep, **{"confirm": True, **options})


async def bring_blocks_into_view(projector):
    """Select what gamma tables and zone alignment need, and fill them with every frame mark."""
    for row in Plan(projector).rows.values():
        if restorable(row):
            for key, allowed in row.requires.items():
                other = projector.settings[key]
                if restorable(other) and await projector.read(key) not in allowed:
                    await projector.write(key, min(allowed, key=str), confirm=True)
            if hasattr(row, "length"):
                await projector.write(row.key, sample_values(row, None)[0], confirm=True)


def other_values(row, present):
    match row:
        case Level():
            # Far enough that a unit which rounds does not land where it was.
            far = 2 + 2 * row.tolerance
            near = (present + row.step * steps for steps in (far, -far, 1, -1))
            return [value for value in near if row.minimum <= value <= row.maximum]
        case Block():
            return [{part.key: other_values(part, present[part.key])[0] for part in row.fields}]
        case Choice():
            return [option for option in row.selectable if option != present]
    if isinstance(present, list):
        return [present[::-1]]
    return [value for value in sample_values(row, present) if value != present]


async def scramble(bench, backup):
    """Change every restorable setting, each before its preset. Returns their keys."""
    projector = bench.projector
    rows = reversed(Plan(projector).rows.values())
    rows = [row for row in rows if restorable(row) and row.key in backup.settings]
    for row in rows:
        before = bench.unit.snapshot()
        for value in other_values(row, backup.settings[row.key]):
            try:
                await projector.write(row.key, value, confirm=True)
            except NotAppliedError, RefusedError:
                continue
            break
        assert bench.unit.snapshot() != before, f"{row.key} could not be scrambled"
    return {row.key for row in rows}


def another_source(bench):
    present = bench.unit.get("source")
    return next(each for each in bench.projector.settings["source"].selectable if each != present)


def at_request(unit, picks, act):
    """Do something once, just before the unit handles a request that is picked."""
    done = []

    def watch(request):
        if not done and picks(request):
            done.append(request)
            act()
        return False

    unit.faults.add(Effect.DROP, watch)
    return done


def nth(unit, number):
    """Pick the request of this number from now on, and all after it."""
    start = len(unit.history)
    return lambda _: len(unit.history) - start >= number


def reasons(part):
    return {key: error.key for key, error in part.items()}
