"""Which rows of a table a backup holds, and the order in which they are put back."""

from collections.abc import Iterable
from fnmatch import fnmatchcase

from ..control.value_cache import UNNAMED_PREFIX
from ..projector import Projector
from ..settings import Backup, Block, Choice, Flag, Level, Risk, Series, Setting, Value, write_order
from .errors import NothingToBackUpError
from .snapshot import PICTURE_MODE

# The keys that fit the picture to one unit's optics and place, as most brands have them.
GEOMETRY = (
    "anamorphic", "auto_keystone", "blanking_*", "digital_shift_*", "digital_zoom",
    "edge_blending*", "flip_*", "geometry", "image_rotation", "installation", "keystone_*",
    "lens_*", "mask*", "overscan", "panel_alignment", "position_*", "size_*", "zoom_*",
)  # fmt: skip


def restorable(row: Setting) -> bool:
    """Tell whether a restore may write a row."""
    harmless = row.risk in (Risk.NONE, Risk.SERVICE)
    return row.readable and row.writable and row.backup is Backup.RESTORE and harmless


def needs_confirm(row: Setting) -> bool:
    """Tell whether a row is only restored with confirmation."""
    return row.risk is not Risk.NONE or isinstance(row, Block | Series)


def is_derived(row: Setting, value: Value) -> bool:
    """Tell whether a picture mode is only the unit's name for values that match no preset."""
    return isinstance(row, Choice) and value in row.read_only & row.derived


def is_unnamed(row: Setting, value: Value) -> bool:
    """Tell whether a value stands for a code that is in no table."""
    return isinstance(row, Choice) and isinstance(value, str) and value.startswith(UNNAMED_PREFIX)


def is_geometry(projector: Projector, row: Setting) -> bool:
    """Tell whether a row fits the picture to one unit's optics and place."""
    patterns = (*GEOMETRY, *projector.driver.backup_geometry)
    return any(fnmatchcase(row.key, pattern) for pattern in patterns)


def worth_saving(row: Setting) -> bool:
    """Tell whether a backup of this row alone would be one. A picture mode holds no adjustment."""
    return restorable(row) and row.key != PICTURE_MODE


def unreportable(row: Setting) -> bool:
    """Tell whether a row would be in a backup, if only the model had a query for it."""
    kept = row.backup is Backup.RESTORE and row.risk in (Risk.NONE, Risk.SERVICE)
    return kept and isinstance(row, Choice | Flag | Level | Block | Series) and not row.readable


def parents(row: Setting) -> set[str]:
    """Return the keys whose change can give a row another value."""
    # Nothing is restored ahead of the picture mode, even where it follows its values.
    return set() if row.key == PICTURE_MODE else {*row.depends_on, *row.requires} - {row.key}


def _saved(row: Setting) -> bool:
    if restorable(row):
        return True
    read_only_block = isinstance(row, Block | Series) and not row.writable
    wanted = row.backup is Backup.SAVE_ONLY or (row.backup is Backup.RESTORE and read_only_block)
    return wanted and row.readable and not row.private


class Plan:
    """The rows of one job, each after those that it depends on."""

    def __init__(self, projector: Projector, wanted: Iterable[Setting] | None = None) -> None:
        """Plan for these rows, or for all that a backup holds."""
        table, scope = projector.settings, projector.driver.backup_scope
        if wanted is None:
            wanted = [row for row in table.values() if _saved(row) and row.key not in scope]
            if not any(map(restorable, wanted)):
                raise NothingToBackUpError
        keys = {row.key for row in wanted}
        above = {PICTURE_MODE, *(parent for key in keys for parent in parents(table[key]))}
        # Choices that select which values are in view: a mode, a gamma slot, a lens memory.
        self.presets = {
            key
            for key, row in table.items()
            if key in above and key not in scope and isinstance(row, Choice) and row.readable
        }
        self.stages = _stages([row for row in table.values() if row.key in keys | self.presets])
        self.rows = {row.key: row for stage in self.stages for row in stage}

    def presets_of(self, row: Setting) -> list[str]:
        """Return the presets that a row's value belongs to."""
        return sorted(parents(row) & self.presets)

    def dependants(self, key: str) -> set[str]:
        """Return the keys that a change of this one can affect, directly or not."""
        found = {key}
        for row in self.rows.values():
            if parents(row) & found:
                found.add(row.key)
        return found - {key}


def _stages(rows: list[Setting]) -> list[list[Setting]]:
    stages = [[row] for row in rows if row.key == PICTURE_MODE]
    waiting = {row.key: row for row in sorted(rows, key=write_order) if row.key != PICTURE_MODE}
    while waiting:
        ready = [row for row in waiting.values() if not parents(row) & waiting.keys()]
        # Of rows that depend on each other, the first in writing order goes alone.
        stages.append(ready or [next(iter(waiting.values()))])
        for row in stages[-1]:
            del waiting[row.key]
    return stages
