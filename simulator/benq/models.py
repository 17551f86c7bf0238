"""What each simulated model has, and how its replies differ from BenQ's documents."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, auto

from .commands import COMMANDS


class Quirk(Enum):
    """A way in which an owner's unit was seen to behave."""

    BLANK_ECHO = auto()
    # Lower case, a space before a number and no `#` after it, bare refusals, and two echoes.
    LOOSE_REPLIES = auto()
    NO_STAR_IN_STANDBY = auto()
    BARE_MODEL_NAME = auto()
    NAME_BLOCKED_IN_STANDBY = auto()
    NAME_IS_ILLEGAL = auto()
    POWER_BLOCKED_WHILE_COOLING = auto()
    # Standby below 1 W, in which no refusal but `Illegal format` is sent.
    LOW_POWER_STANDBY = auto()
    # The serial port crashes if it is sent anything soon after a power command.
    CRASHES = auto()


@dataclass(frozen=True, kw_only=True)
class Spec:
    """One model."""

    name: str
    commands: str
    # The words of each choice, where they are not those of the general list.
    values: Mapping[str, str] = field(default_factory=dict)
    quirks: frozenset[Quirk] = frozenset()
    standby_name: str | None = None
    baudrate: int = 115200
    networked: bool = False
    # Levels take a number as well as steps.
    takes_numbers: bool = False
    warm_up: float = 25.0
    cool_down: float = 50.0


_BASIC = (
    "pow modelname ltim sour appmod con bri color sharp asp lampm blank mute vol menu up down "
    "left right enter"
)
_COMMON = f"{_BASIC} ct 3d pp directpower highaltitude"
_BALANCE = "rgain ggain bgain roffset goffset boffset gamma"
_NOT_IN_GENERAL_LIST = {"back", "sourmenu", "sysfwversion"}

# fmt: off
SPECS = (
    Spec(name="W4000i", networked=True, warm_up=12.0, cool_down=20.0,
         quirks=frozenset({Quirk.POWER_BLOCKED_WHILE_COOLING}),
         commands=f"{_COMMON} {_BALANCE} tint fleshtone hdrbri lampcustom qas amxdd back baud "
                  "standbynet rstcurpicsetting macaddr sysfwversion primcr hue gain vkeystone "
                  "hkeystone menuposition sourmenu",
         values={"sour": "hdmi hdmi2 hdmi3 usbreader", "lampm": "lnor eco seco custom",
                 "appmod": "bright brightcine filmmaker cine user1 isfday isfnight threed hdr10 "
                           "hdr+ hlg",
                 "asp": "auto 4:3 16:9 2.4", "ct": "normal warm cool"}),
    Spec(name="W2700", baudrate=9600, takes_numbers=True,
         quirks=frozenset({Quirk.LOW_POWER_STANDBY}),
         commands=f"{_COMMON} {_BALANCE} tint bc rstcurpicsetting freeze error fan1 fan2 fan3 tmp1 "
                  "hdrbri primcr hue saturation gain diris wrgain wggain wbgain",
         values={"sour": "hdmi hdmi2 usbreader", "lampm": "lnor eco seco",
                 "appmod": "bright vivid user1 isfday isfnight threed cine d.cinema",
                 "asp": "auto 4:3 16:9 real", "ct": "normal warm cool native",
                 "3d": "auto tb fp sbs iv"}),
    Spec(name="W1100", quirks=frozenset({Quirk.LOOSE_REPLIES}),
         commands=f"{_BASIC} freeze baud zoomi zoomo",
         values={"sour": "rgb hdmi hdmi2 vid svid", "appmod": "preset cine user1 user2 dynamic",
                 "lampm": "lnor eco", "asp": "auto 4:3 16:9 real"}),
    Spec(name="W2000", standby_name="W1110", quirks=frozenset({Quirk.NO_STAR_IN_STANDBY}),
         commands=f"{_COMMON} {_BALANCE} tint bc qas baud vkeystone menuposition led",
         values={"sour": "hdmi hdmi2 rgb vid ypbr", "appmod": "bright vivid cine game user1 user2",
                 "lampm": "lnor eco seco", "asp": "auto 4:3 16:9 lbox wide",
                 "menuposition": "cen tl tr br bl"}),
    Spec(name="X3000i", quirks=frozenset({Quirk.BLANK_ECHO}), warm_up=12.0, cool_down=12.0,
         commands=f"{_COMMON} rgain ggain bgain gamma hdrbri qas baud sysfwversion vkeystone "
                  "hkeystone menuposition",
         values={"sour": "hdmi hdmi2 smartsystem", "lampm": "lnor eco seco custom",
                 "appmod": "bright livingroom game cine sport user1 threed",
                 "asp": "auto 4:3 16:9 2.4:1"}),
    # No source lists the commands of these four.
    Spec(name="W700", commands=_BASIC, quirks=frozenset({Quirk.BARE_MODEL_NAME})),
    Spec(name="W1000", commands=_BASIC, quirks=frozenset({Quirk.NAME_IS_ILLEGAL})),
    Spec(name="W1070", commands=_COMMON, quirks=frozenset({Quirk.NAME_BLOCKED_IN_STANDBY})),
    Spec(name="TH685", commands=_COMMON, quirks=frozenset({Quirk.CRASHES})),
    # No real model: it has all of BenQ's general list, and what else can be asked for.
    Spec(name="General", networked=True,
         commands=" ".join(key for key in COMMANDS if key not in _NOT_IN_GENERAL_LIST)),
)
# fmt: on
