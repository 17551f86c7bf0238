"""The lines of the table of supported models, each with answers that such a unit might give."""

from ...connection import Identity
from ...control.findings import FACT
from ...families import ModelFamily
from .models import DS_LIGHT_MODE_SEEN, EXTRA_FAULTS, KEY_OF_TYPE
from .settings import MANUAL, relatives
from .settings.basic import OTHER_FAULTS

_MANUAL_KEYS = [row.key for row in MANUAL if row.readable and row.code.probe]


def _identity(model: str, *keys: str, **facts: object) -> Identity:
    manual = (key for key in _MANUAL_KEYS if not keys or not key.startswith("interactive"))
    return Identity(model=model, facts={FACT: {"present": [*manual, *keys]}, **facts})


_LARGE = ("shade", "lens_memory_index", "volume_hdbaset", "volume_sdi_1", "volume_displayport")
_ANALOGUE = [f"volume_{source}" for source in ("s_video", "component", "bnc", "dvi", "video_2")]
_SUMMARY = "A third party's summary of the maker's guide"

FAMILIES = (
    ModelFamily(
        name="Hitachi CP-TW",
        models="CP-TW2503, CP-TW3003",
        evidence="The maker's manual, in full",
        identities=(_identity("CP-TW2503"),),
    ),
    ModelFamily(
        name="Hitachi CP-WU8600",
        models="CP-WU8600, CP-WU8700, CP-WX8650, CP-WX8750, CP-X8800",
        evidence=f"{_SUMMARY}, and Extron's control modules",
        identities=(_identity("CP-WU8600", *_LARGE),),
    ),
    ModelFamily(
        name="Hitachi LP-WU6600",
        models="LP-WU6600",
        evidence=f"{_SUMMARY}, and Extron's control modules",
        identities=(
            Identity(
                model="LP-WU6600",
                facts={
                    FACT: {
                        "present": [
                            *(KEY_OF_TYPE[type_] for type_ in relatives.WU6600_RANGES),
                            "volume_common",
                        ]
                    }
                },
            ),
        ),
    ),
    ModelFamily(
        name="Christie DS series",
        models="LWU755-DS, LWU900-DS, LHD878-DS",
        evidence=_SUMMARY,
        identities=(_identity("Christie DS series", *_LARGE, **{DS_LIGHT_MODE_SEEN: True}),),
    ),
    ModelFamily(
        name="Christie LW650",
        models="LW650, LX750",
        evidence=_SUMMARY,
        identities=(
            _identity(
                "Christie LW650",
                *_ANALOGUE,
                **{EXTRA_FAULTS: ["shutter_error", "lens_shift_error"]},
            ),
        ),
    ),
    ModelFamily(
        name="Other Hitachi, 3M and InFocus",
        models="CP-WX8265, CP-X255, ED-A100; 3M X55, X64, X65, X90w; InFocus IN5542, IN5544",
        evidence="Guides that show the same frames, and an owner's report for the CP-WX8265",
        identities=(Identity(model="other models", facts={EXTRA_FAULTS: list(OTHER_FAULTS)}),),
    ),
)
KNOWN_IDENTITIES = tuple(identity for family in FAMILIES for identity in family.identities)
