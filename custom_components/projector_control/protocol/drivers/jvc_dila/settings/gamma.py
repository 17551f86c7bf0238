"""The Gamma menu, and the curves behind it."""

from typing import Any

from ....settings import PER_PICTURE, Backup, Pace, Risk, Series
from ..codec import GAMMA_POINTS, Command, Form
from ..models import X550, Z1
from .picture import RGB
from .rows import Row, choices, levels, numbered, only_on

WRGB = {"white": "W", **RGB}

# fmt: off
CUSTOM_GAMMAS = numbered("custom", ("04", "05", "06"))
GAMMAS = [
    (Z1, {
        "2_2": "00", "2_4": "08", "2_6": "09", "cinema_1": "01", "cinema_2": "02", "film_1": "0A",
        "film_2": "0B", "hlg": "07", "st_2084": "0C", "thx": "10", **CUSTOM_GAMMAS,
    }),
    (X550, {
        "normal": "0", "a": "1", "b": "2", "c": "3", "d": "7", "film_1": "A", "film_2": "B",
        **numbered("custom", "456"),
    }),
]
# The hex column misprints the third as 03.
IMPORTED_GAMMAS = numbered("import", ("04", "12", "13"))
GAMMA_CORRECTIONS = [
    (Z1 | X550, {
        "normal": "00", "1_8": "05", "1_9": "06", "2_0": "07", "2_1": "08", "2_2": "09",
        "2_3": "0A", "2_4": "0B", "2_5": "0C", "2_6": "0D", "film_1": "0E", "film_2": "0F",
    }),
    (Z1, {"cinema_1": "01", "cinema_2": "02", "hlg": "14", "st_2084": "15", **IMPORTED_GAMMAS}),
    (X550, {"a": "01", "b": "02", "c": "03", "import": "04"}),
]
# fmt: on

ON_CUSTOM_GAMMA = {"gamma": tuple(CUSTOM_GAMMAS)}
ON_IMPORTED_GAMMA = {**ON_CUSTOM_GAMMA, "gamma_correction": tuple(IMPORTED_GAMMAS)}
ON_X550_IMPORT = {**ON_CUSTOM_GAMMA, "gamma_correction": ("import",)}


def _curves(stem: str, prefix: str, before_red: str | None = None, **fields: Any) -> list[Row]:
    return [
        Series(
            key=f"{stem}_{color}",
            code=Command(prefix + letter, Form.GAMMA, before_red if color == "red" else None),
            length=GAMMA_POINTS,
            minimum=0,
            maximum=1023,
            pace=Pace.ONCE,
            risk=Risk.SERVICE,
            **fields,
        )
        for color, letter in RGB.items()
    ]


_GAMMA = [
    *choices("gamma_correction", "PMGC", GAMMA_CORRECTIONS),
    *levels("picture_tone", "PMF", WRGB),
    # The manual labels PMRG and PMRB as dark levels too.
    *levels("bright_level", "PMR", WRGB),
    *levels("dark_level", "PMK", WRGB),
    *_curves("gamma_table", "PMD", requires=ON_IMPORTED_GAMMA, models=Z1),
    # An open menu swallows the first transfer. Choosing the import again closes the menu.
    *_curves("gamma_table", "PMD", before_red="PMGC04", requires=ON_X550_IMPORT, models=X550),
    # The same data, by the commands that the manual gives a section of their own.
    *_curves(
        "custom_gamma", "G", requires=ON_CUSTOM_GAMMA, listed=False, backup=Backup.SKIP, models=Z1
    ),
]

ROWS = [
    # The Z1's is typed as one character, but its table has two.
    *choices("gamma", "PMGT", GAMMAS, depends_on=PER_PICTURE, featured=True),
    *only_on(Z1 | X550, _GAMMA, depends_on=PER_PICTURE | {"gamma"}),
]
