"""The models behind each code that the model query gives, and the groups that they form."""

type Models = frozenset[str]

# fmt: off
NAMES = {
    "XH4": "HD350", "XH7": "RS10", "XH5": "HD750/RS20", "XH8": "HD550", "XHA": "RS15",
    "XH9": "HD950/HD990/RS25/RS35",
    "XHB": "X3/RS40", "XHC": "X7/X9/RS50/RS60",
    "XHE": "X30/RS45", "XHF": "X70R/X90R/RS55/RS65",
    "XHG1": "X35/RS46", "XHH1": "X55R/RS48", "XHH4": "X75R/X95R/RS56/RS66",
    "XHK1": "X500R/RS49", "XHK2": "RS4910", "XHK3": "X700R/X900R/RS57/RS67",
    "XHP1": "X550R/RS400", "XHP2": "XC6890", "XHP3": "X750R/X950R/RS500/RS600",
    "XHR1": "X570R/RS420", "XHR3": "X770R/X970R/RS520/RS620",
    "XHS1": "X590R/RS440", "XHS3": "X790R/X990R/RS540/RS640",
    "A0A0": "Z1/RS4500",
    "B2A1": "NX9/RS3000", "B2A2": "NX7/RS2000", "B2A3": "NX5/RS1000",
    "B5A1": "NZ9/RS4100", "B5A2": "NZ8/RS3100", "B5A3": "NZ7/RS2100", "B5B1": "NP5/RS1100",
    "B8A1": "NZ900/RS4200", "B8A2": "NZ800/RS3200",
    "D8A1": "NZ700/RS2200", "D8A2": "NZ500/RS1200",
}
# fmt: on
# JVC's specification prints these three differently from what clients have met.
SPELLINGS = {"A2B1": "B2A1", "A2B2": "B2A2", "A2B3": "B2A3"}
# From the X35 on, the first three characters name a group and the fourth a grade within it.
# An unlisted grade is given the plainest of its group, whose commands all the others have.
# fmt: off
PLAINEST = {
    "XHG": "XHG1", "XHH": "XHH1", "XHK": "XHK1", "XHP": "XHP1", "XHR": "XHR1", "XHS": "XHS1",
    "A0A": "A0A0", "B2A": "B2A3", "A2B": "B2A3", "B5A": "B5A3", "B5B": "B5B1", "B8A": "B8A2",
    "D8A": "D8A2",
}
# fmt: on
# What the tables call a model of no known group, and one that has not been asked yet.
UNKNOWN_CODE = "unknown"
NO_CODE = "none"


def codes(*given: str) -> Models:
    """Group models by their codes."""
    return frozenset(given)


# The generations, oldest first.
HD = codes("XH4", "XH7", "XH5", "XH8", "XHA", "XH9")
X3 = codes("XHB", "XHC")
X30 = codes("XHE", "XHF")
X35 = codes("XHG1", "XHH1", "XHH4")
X500 = codes("XHK1", "XHK2", "XHK3")
X550 = codes("XHP1", "XHP2", "XHP3")
X570 = codes("XHR1", "XHR3", "XHS1", "XHS3")
Z1 = codes("A0A0")
NX = codes("B2A1", "B2A2", "B2A3")
NZ = codes("B5A1", "B5A2", "B5A3", "B5B1")
NZ900 = codes("B8A1", "B8A2")
NZ700 = codes("D8A1", "D8A2")
UNKNOWN = codes(UNKNOWN_CODE)
UNIDENTIFIED = codes(NO_CODE)

FROM_NZ900 = NZ900 | NZ700
FROM_NZ = NZ | FROM_NZ900
FROM_NX = NX | FROM_NZ
FROM_Z1 = Z1 | FROM_NX
FROM_X550 = X550 | X570 | FROM_Z1
FROM_X500 = X500 | FROM_X550
FROM_X30 = X30 | X35 | FROM_X500
KNOWN = HD | X3 | FROM_X30
# Those whose command specification from JVC the tables follow.
SPECIFIED = X570 | Z1 | NX

# The dearer models of a generation, which have more options.
UPPER_X30_X35 = codes("XHF", "XHH4")
UPPER_X500 = codes("XHK3")
UPPER_X550 = codes("XHP3")
UPPER_X570 = codes("XHR3", "XHS3")
UPPER_NX = codes("B2A1", "B2A2")
UPPER_NZ = codes("B5A1", "B5A2")
NX9 = codes("B2A1")
# The one lamp model of its generation.
NP5 = codes("B5B1")
NZ_LASER = NZ - NP5

# Polling is reported to have frozen an RS45.
FRAGILE = X30
# An X30 and an X5900 ignore the picture mode without a signal, and an X5000 most operations.
PICTURE_NEEDS_SIGNAL = FROM_X30 - FROM_Z1


def model_code(reply: str) -> str:
    """Return the code at the end of a model reply. A short one has a dash in front."""
    return reply[-4:].strip(" -")


def table_code(code: str | None) -> str:
    """Return the code under which the tables list a model."""
    if code is None:
        return NO_CODE
    code = SPELLINGS.get(code, code)
    if code in NAMES:
        return code
    return PLAINEST.get(code[:-1], UNKNOWN_CODE)


def model_name(code: str) -> str:
    """Name a model as its owner would."""
    name = NAMES.get(SPELLINGS.get(code, code))
    return f"DLA-{name}" if name else f"Unknown D-ILA ({code})"
