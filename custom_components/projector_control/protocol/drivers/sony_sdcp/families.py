"""The lines of the table of supported models."""

from ...connection import Identity
from ...families import ModelFamily
from .generations import GENERATION

_OPENHAB = "openHAB's binding"
_PROGRAMS = "Three programs, two of them written from Sony's VW320 manual"


def _named(*models: str) -> tuple[Identity, ...]:
    return tuple(Identity(model=f"VPL-{model}", model_code=f"VPL-{model}") for model in models)


FAMILIES = (
    ModelFamily(
        name="VW40",
        models="VPL-VW40 to VW95ES, VW100, VW200, HW10 to HW30ES",
        evidence=_OPENHAB,
        identities=(
            *_named("VW60", "VW100", "VW85", "VW90ES", "VW95ES"),
            Identity(model="early models on a serial line", facts={GENERATION: "early"}),
        ),
    ),
    ModelFamily(
        name="VW1000",
        models="VPL-VW1000ES, VW1100ES",
        evidence=_OPENHAB,
        identities=_named("VW1000ES"),
    ),
    ModelFamily(
        name="HW35",
        models="VPL-HW35ES, HW40ES, HW50ES, HW55ES, HW58ES",
        evidence=f"{_OPENHAB}, and another program for the serial frames",
        identities=_named("HW55ES"),
    ),
    ModelFamily(
        name="HW45",
        models="VPL-HW45ES, HW60, HW65, HW68",
        evidence=f"{_OPENHAB}, and what they share with the VW260",
        identities=_named("HW45ES", "HW65"),
    ),
    ModelFamily(
        name="VW260",
        models="VPL-VW260ES to VW365",
        evidence=f"{_PROGRAMS}, and an owner's measurements of a VW270ES",
        identities=_named("VW270ES"),
    ),
    ModelFamily(
        name="VW385",
        models="VPL-VW385ES to VW995ES",
        evidence=_PROGRAMS,
        identities=_named("VW520", "VW760ES"),
    ),
    ModelFamily(
        name="Other VPL",
        models="Data projectors with PJ Talk, such as the VPL-PX40 and CX63",
        evidence="Single pages of Sony's manuals for the framing, and the home models' items",
        identities=_named("PX40"),
    ),
)
KNOWN_IDENTITIES = tuple(identity for family in FAMILIES for identity in family.identities)
