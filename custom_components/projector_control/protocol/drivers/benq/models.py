"""What each known model has. No command lists a unit's options, so they are kept here."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from ...connection import Identity
from ...families import ModelFamily
from ...settings import Choice, Key, Level, to_be_asked
from .options import options_of
from .phases import LAMP_REST, LED_REST, Rest
from .settings import ROWS, Row
from .wire import Request

MANUFACTURER = "BenQ"
# The fact that holds, by command, the options that a unit has reported and its model's list lacks.
REPORTED = "reported"

_EVERY_MODEL = "sour appmod blank con bri sharp asp lampm menu up down left right enter"
_USUAL = "ct 3d pp qas directpower highaltitude ltim mute vol baud"
_BALANCE = "rgain ggain bgain roffset goffset boffset gamma"
_SETUP = "vkeystone menuposition"
_CT, _CT_NATIVE = "warm normal cool", "warm normal cool native"
_3D = "off auto tb fs fp sbs"


@dataclass(frozen=True, kw_only=True)
class Model:
    """Models that share one list of commands."""

    names: tuple[str, ...]
    # The commands that a source names for it, beyond those of every model.
    has: str
    # Each choice's words, where they are known.
    words: Mapping[str, str] = field(default_factory=dict)
    # BenQ's guide for it says what it lacks, and that its levels take a number.
    has_guide: bool = False
    rest: Rest = LAMP_REST
    # The quiet after a command.
    command_pause: float = 0.0

    def lists(self, command: str) -> bool:
        """Tell whether a source names a command for this model."""
        return command in f"{_EVERY_MODEL} {self.has}".split()


# fmt: off
UNLISTED = Model(
    names=(),
    # These cannot be asked about. The keys are harmless, and the others need confirmation.
    has="zoomi zoomo auto baud standbynet rr prjlogincode highaltitude lenssave lensreset "
        "rstcurpicsetting rstallpicsetting",
    command_pause=0.5,
)
W1100 = Model(
    names=("W1100",), has="color freeze ltim mute vol baud zoomi zoomo",
    words={"sour": "hdmi hdmi2 rgb vid svid", "appmod": "preset cine user1 user2 dynamic",
           "lampm": "lnor eco", "asp": "auto real 4:3 16:9"},
)
W1110 = Model(
    names=("W1110", "W2000"), has=f"{_USUAL} {_BALANCE} {_SETUP} color tint bc led",
    words={"sour": "hdmi hdmi2 rgb vid ypbr", "appmod": "bright vivid cine game user1 user2",
           "lampm": "lnor eco seco", "asp": "auto 4:3 16:9 lbox wide", "ct": _CT_NATIVE, "3d": _3D,
           "menuposition": "cen tl tr br bl"},
)
TH585 = Model(
    names=("TH585",), has=f"{_USUAL} {_BALANCE} {_SETUP} color tint bc led sysfwversion",
    words={"sour": "hdmi hdmi2 rgb",
           "appmod": "bright livingroom game cine football user1 user2 threed",
           "lampm": "lnor eco seco seco2", "asp": "auto real 4:3 16:9 16:10", "ct": _CT_NATIVE,
           "3d": _3D},
)
TK800M = Model(
    names=("TK800M",),
    has=f"ct 3d pp qas directpower highaltitude ltim mute vol {_BALANCE} {_SETUP} color tint bc",
    words={"sour": "hdmi hdmi2 rgb", "appmod": "bright cine football user1 user2 isfday isfnight",
           "lampm": "lnor eco seco", "asp": "auto real 4:3 16:9", "ct": _CT_NATIVE, "3d": _3D},
)
W2700 = Model(
    names=("W2700", "HT3550"), has_guide=True,
    has=f"ct 3d pp directpower highaltitude ltim mute vol {_BALANCE} color tint bc freeze hdrbri "
        "diris wrgain wggain wbgain rstcurpicsetting",
    words={"sour": "hdmi hdmi2 usbreader",
           "appmod": "bright vivid cine d.cinema user1 isfday isfnight threed",
           "lampm": "lnor eco seco", "asp": "auto real 4:3 16:9", "ct": _CT_NATIVE,
           "3d": "auto tb fp sbs"},
)
X3000I = Model(
    names=("X3000i",), rest=LED_REST,
    has=f"{_USUAL} {_SETUP} hkeystone rgain ggain bgain gamma hdrbri sysfwversion",
    words={"sour": "hdmi hdmi2 smartsystem",
           "appmod": "bright livingroom game cine sport user1 threed",
           "lampm": "lnor eco seco custom", "asp": "auto 4:3 16:9 2.4:1", "ct": _CT, "3d": _3D},
)
W4000I = Model(
    names=("W4000i", "HT4550i"), rest=LED_REST,
    has=f"{_USUAL} {_BALANCE} color tint fleshtone hdrbri lampcustom amxdd back standbynet "
        f"rstcurpicsetting macaddr sysfwversion {_SETUP} hkeystone sourmenu",
    words={"sour": "hdmi hdmi2 hdmi3 usbreader",
           "appmod": "bright brightcine filmmaker cine user1 isfday isfnight threed hdr10 hdr+ hlg",
           "lampm": "lnor eco seco custom", "asp": "auto 4:3 16:9 2.4", "ct": _CT, "3d": _3D},
)
W4100I = Model(
    names=("W4100i",), rest=LED_REST,
    has="ct 3d pp directpower highaltitude mute vol baud color back rstcurpicsetting "
        f"{_SETUP} hkeystone sourmenu",
    words={"sour": "hdmi hdmi2 hdmi3 hdmi4 usbreader",
           "appmod": "aicine hdraicine bright brightcine filmmaker filmmakerhdr user1 isfday "
                     "isfnight threed hdr10 hlg",
           "lampm": "lnor eco seco", "asp": "auto 4:3 16:9 2.4", "ct": _CT_NATIVE, "3d": _3D},
)
W6000L = Model(
    names=("W6000L",),
    has=f"ct 3d pp qas directpower highaltitude ltim baud {_BALANCE} color hdrbri lampcustom "
        f"standbynet macaddr sysfwversion {_SETUP} hkeystone led",
    words={"sour": "hdmi hdmi2 usbreader",
           "appmod": "dynamic bright cine isfday isfnight threed hdr hlg",
           "lampm": "lnor eco custom", "asp": "auto 4:3 16:9 2.35", "ct": _CT_NATIVE, "3d": _3D},
)
MW519 = Model(
    names=("MW519",), has=f"{_USUAL} color bc freeze audiosour ins standbymnt",
    words={"sour": "hdmi rgb rgb2 svid vid", "appmod": "dynamic preset srgb cine user1 user2",
           "lampm": "lnor eco seco", "asp": "auto real 4:3 16:9 16:10", "ct": _CT, "3d": _3D,
           "audiosour": "off rgb rgb2 vid hdmi"},
)
MS521P = replace(
    MW519, names=("MS521P",), has=f"{MW519.has} keyst",
    words={**MW519.words, "lampm": "lnor eco seco seco2", "audiosour": "off rgb hdmi"},
)
# fmt: on

MODELS = (W1100, W1110, TH585, TK800M, W2700, X3000I, W4000I, W4100I, W6000L, MW519, MS521P)
_BY_NAME = {name.upper(): model for model in MODELS for name in model.names}


def model_of(identity: Identity) -> Model:
    """Look a unit up by the name that it gave. Some give two, with a slash between them."""
    return _BY_NAME.get((identity.model_code or "").upper().partition("/")[0].strip(), UNLISTED)


def rows_of(identity: Identity) -> Iterator[Row]:
    """Yield the rows that a unit has or may have."""
    model = model_of(identity)
    for general in ROWS:
        row = _fit(general, model, identity.facts.get(REPORTED, {}))
        # The W2700's guide rules this one value of `3d` out.
        if model.has_guide and row.key == "invert_3d_off":
            continue
        if model.lists(row.code.key):
            yield row
        elif not model.has_guide:
            yield from to_be_asked([row], via="format_3d" if row.code.key == "3d" else None)


def _fit(row: Row, model: Model, reported: Mapping[str, Sequence[str]]) -> Row:
    command = row.code.key
    match row:
        case Choice():
            listed = model.words.get(command, "").split() or row.options.values()
            return replace(row, options=options_of(command, [*listed, *reported.get(command, ())]))
        case Level() if model.has_guide:
            return replace(row, stepped=False)
        case Key(key="back") if not model.lists(command):
            # Closing the menu is the nearest thing, and the card has no other key for that.
            return replace(row, code=Request("menu", "off"))
    return row


def _family(name: str, evidence: str, *models: Model) -> ModelFamily:
    return ModelFamily(
        name=name,
        models=", ".join(each for model in models for each in model.names),
        evidence=evidence,
        identities=tuple(
            Identity(manufacturer=MANUFACTURER, model=model.names[0], model_code=model.names[0])
            for model in models
        ),
    )


_FROM_OWNERS = "The maker's general command list, and what `benqprojector` found on owners' units"
MODEL_FAMILIES = (
    _family("BenQ lamp models", _FROM_OWNERS, W1100, W1110, TH585, TK800M),
    _family("BenQ W2700", "The maker's guide for this model", W2700),
    _family("BenQ LED and laser models", _FROM_OWNERS, W6000L, X3000I, W4000I, W4100I),
    _family("BenQ business models", _FROM_OWNERS, MW519, MS521P),
    ModelFamily(
        name="Other BenQ",
        models="W700, W1000, W1070, W1250, TH685 and others that take `*pow=?#`",
        evidence="The maker's general command list, and owners' reports of how they reply",
        identities=(Identity(manufacturer=MANUFACTURER),),
    ),
)
KNOWN_IDENTITIES = tuple(each for family in MODEL_FAMILIES for each in family.identities)
