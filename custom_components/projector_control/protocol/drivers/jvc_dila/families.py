"""The generations, as the table of supported models lists them."""

from ...connection import Identity
from ...families import ModelFamily
from . import models
from .models import NAMES, NZ_LASER, UNKNOWN_CODE, Models, model_name

_GUIDE = "JVC's remote control guide"
_LIBRARY = "`pyjvcprojector`"


def _family(name: str, codes: Models, names: str, evidence: str) -> ModelFamily:
    identities = [
        *(Identity(model=model_name(code), model_code=code) for code in NAMES if code in codes),
        *(
            Identity(model=f"{model_name(code)} from firmware 3", model_code=code, firmware="3.00")
            for code in sorted(codes & NZ_LASER)
        ),
    ]
    return ModelFamily(name=name, models=names, evidence=evidence, identities=tuple(identities))


FAMILIES = (
    _family("HD", models.HD, "DLA-HD350, HD550, HD750, HD950, HD990, RS10 to RS35", _GUIDE),
    _family("X3", models.X3, "DLA-X3, X7, X9, RS40, RS50, RS60", _GUIDE),
    _family(
        "X30",
        models.X30,
        "DLA-X30, X70R, X90R, RS45, RS55, RS65",
        f"{_GUIDE}, {_LIBRARY} and owners' reports",
    ),
    _family(
        "X35", models.X35, "DLA-X35, X55R, X75R, X95R, RS46, RS48, RS4810, RS56, RS66", _LIBRARY
    ),
    _family(
        "X500", models.X500, "DLA-X500R, X700R, X900R, RS49, RS4910, RS57, RS67, RS6710", _LIBRARY
    ),
    _family(
        "X550",
        models.X550,
        "DLA-X550R, X750R, X950R, X5000, X7000, X9000, XC6890, RS400, RS500, RS600",
        f"{_LIBRARY} and `jvcprojectortools`",
    ),
    _family(
        "X570",
        models.X570,
        "DLA-X570R, X590R, X770R, X790R, X970R, X990R, RS420, RS440, RS520, RS540, RS620, RS640",
        f"JVC's specification for the X570R, X770R and X970R; {_LIBRARY} for their successors",
    ),
    _family("Z1", models.Z1, "DLA-Z1, RS4500", "JVC's specification"),
    _family(
        "NX",
        models.NX,
        "DLA-NX5, NX7, NX9, N5, N7, RS1000, RS2000, RS3000",
        "JVC's specification, which holds from firmware 3.5",
    ),
    _family(
        "NZ",
        models.NZ,
        "DLA-NZ7, NZ8, NZ9, NP5, RS1100, RS2100, RS3100, RS4100",
        f"{_LIBRARY}, `jvc_projector_python` and owners' reports",
    ),
    _family(
        "NZ900", models.NZ900, "DLA-NZ800, NZ900, RS3200, RS4200", f"{_LIBRARY} and owners' reports"
    ),
    _family("NZ700", models.NZ700, "DLA-NZ500, NZ700, RS1200, RS2200", _LIBRARY),
    ModelFamily(
        name="Other D-ILA",
        models="Any whose code fits none of these generations",
        evidence="The unit's own answers",
        identities=(Identity(model="Unknown D-ILA", model_code=UNKNOWN_CODE),),
    ),
)
