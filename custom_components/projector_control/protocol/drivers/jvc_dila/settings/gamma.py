"""The Gamma menu, and the curves behind it."""

from typing import Any

from ....settings import PER_PICTURE, Backup, Pace, Risk, Series
from ..codec import GAMMA_POINTS, Command, Form
from ..models import NX, NX9, SPECIFIED, UPPER_NX, X550, X570, Z1
from .picture import RGB
from .rows import Row, choices, levels, numbered, only_on

WRGB = {"white": "W", **RGB}

# fmt: off
CUSTOM_GAMMAS = numbered("custom", ("04", "05", "06"))
GAMMAS = [
    (Z1 | NX, {
        "2_2": "00", "2_4": "08", "2_6": "09", "cinema_1": "01", "cinema_2": "02", "film_1": "0A",
        "film_2": "0B", "hlg": "07", "st_2084": "0C",
    }),
    (NX, {"pana_pq": "0D", "hdr_auto": "15"}),
    (Z1 | NX9, {"thx": "10"}),
    (Z1 | NX, CUSTOM_GAMMAS),
    (X550 | X570, {"normal": "0", "a": "1", "b": "2", "c": "3"}),
    (X550, {"d": "7"}),
    (X570, {"hlg": "7", "st_2084": "C"}),
    (X550 | X570, {"film_1": "A", "film_2": "B", **numbered("custom", "456")}),
]
# The hex column misprints the third as 03.
IMPORTED_GAMMAS = numbered("import", ("04", "12", "13"))
GAMMA_CORRECTIONS = [
    (X550 | X570 | Z1, {"normal": "00"}),
    (X550 | SPECIFIED, {
        "1_8": "05", "1_9": "06", "2_0": "07", "2_1": "08", "2_2": "09", "2_3": "0A", "2_4": "0B",
        "2_5": "0C", "2_6": "0D",
    }),
    (X550 | X570 | Z1 | UPPER_NX, {"film_1": "0E", "film_2": "0F"}),
    (Z1 | NX, {"cinema_1": "01", "cinema_2": "02"}),
    (SPECIFIED, {"hlg": "14", "st_2084": "15"}),
    (Z1, IMPORTED_GAMMAS),
    (X550 | X570, {"a": "01", "b": "02", "c": "03"}),
    (X550 | X570 | NX, {"import": "04"}),
]
# fmt: on

ON_CUSTOM_GAMMA = {"gamma": tuple(CUSTOM_GAMMAS)}
ON_IMPORTED_GAMMA = {**ON_CUSTOM_GAMMA, "gamma_correction": tuple(IMPORTED_GAMMAS)}
ON_ONLY_IMPORT = {**ON_CUSTOM_GAMMA, "gamma_correction": ("import",)}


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
    *levels("picture_tone", "PMF", WRGB, (-16, 16)),
    # The manual labels PMRG and PMRB as dark levels too.
    *levels("bright_level", "PMR", WRGB, (-16, 16)),
    *levels("dark_level", "PMK", WRGB, (-16, 16)),
    *_curves("gamma_table", "PMD", requires=ON_IMPORTED_GAMMA, models=Z1),
    *_curves("gamma_table", "PMD", requires=ON_ONLY_IMPORT, models=NX),
    # An open menu swallows the first transfer. Choosing the import again closes the menu.
    *_curves(
        "gamma_table", "PMD", before_red="PMGC04", requires=ON_ONLY_IMPORT, models=X550 | X570
    ),
    # The same data, by the commands that the manual gives a section of their own.
    *_curves(
        "custom_gamma",
        "G",
        requires=ON_CUSTOM_GAMMA,
        listed=False,
        backup=Backup.SKIP,
        models=SPECIFIED,
    ),
]

ROWS = [
    # On the Z1 and NX it is typed as one character, but its table has two.
    *choices("gamma", "PMGT", GAMMAS, depends_on=PER_PICTURE, featured=True),
    *only_on(X550 | SPECIFIED, _GAMMA, depends_on=PER_PICTURE | {"gamma"}),
]
