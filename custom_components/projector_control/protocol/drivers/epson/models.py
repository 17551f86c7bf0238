"""An example of each family, for the translations and the reference pages."""

from ...connection import Identity
from ...control.findings import FACT, Findings
from ...families import ModelFamily
from .families import HOME_SIGN, LASER_SIGN, LENS_SIGN
from .settings import table
from .sources import NAMES


def _example(model: str, *answered: str, **facts: object) -> Identity:
    return Identity(model=model, facts={FACT: Findings(present=list(answered)).as_fact(), **facts})


HOME_LASER = _example(
    "Home laser", HOME_SIGN, LASER_SIGN, LENS_SIGN, sources={"30": "HDMI1", "A0": "HDMI2"}
)
HOME_LAMP = _example("Home lamp", HOME_SIGN)
INSTALLATION = _example("Installation", LENS_SIGN, sources=dict.fromkeys(NAMES, ""))
OTHER = _example("Other Epson")
# It gives every code that has a name its translation, and its place on the settings page.
SEEN_ON_ALL = _example(
    "Any that has reported them",
    seen={row.code.command: list(row.code.names) for row in table(OTHER, on_network=True)},
)

_GUIDE = "Epson's ESC/VP21 command guide for business projectors, revision W"
FAMILIES = (
    ModelFamily(
        name="Other Epson",
        models="EB, PowerLite, BrightLink, EX and VS; Home Cinema 640 to 1060, EH-TW540 to TW650",
        evidence=_GUIDE,
        identities=(OTHER, SEEN_ON_ALL),
    ),
    ModelFamily(
        name="Installation",
        models="EB-G7000, EB-L1000 and EB-PU series, and others with a motorised lens",
        evidence=_GUIDE,
        identities=(INSTALLATION,),
    ),
    ModelFamily(
        name="Home lamp",
        models="EH-TW5650, TW7400, TW9400, Home Cinema 5050UB and their relatives",
        evidence="Public libraries and owners' reports",
        identities=(HOME_LAMP,),
    ),
    ModelFamily(
        name="Home laser",
        models="EH-LS11000, LS12000 and their relatives",
        evidence="A public transcription of Epson's command list; owners' reports",
        identities=(HOME_LASER,),
    ),
)
