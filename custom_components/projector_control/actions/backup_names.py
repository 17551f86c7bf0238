"""What a backup or gamma file may be called, and when two names are the same. No I/O."""

from collections.abc import Iterable
from difflib import get_close_matches
from enum import StrEnum, auto
import re
import unicodedata

from ..protocol.errors import UsageError

# With a copy's mark and a suffix, a name stays within the 255 bytes that file systems allow.
LONGEST_NAME_BYTES = 200

# Ends the name of a copy that is made for the user, and never overwritten.
COPY_MARK = re.compile(r"\.(before|replaced)-\d{8}-\d{6}(-\d+)?$", re.IGNORECASE)
# Control characters, halves of a surrogate pair, and line and paragraph separators.
_REFUSED_CATEGORIES = {"Cc", "Cs", "Zl", "Zp"}


class FileKind(StrEnum):
    """What a file holds."""

    BACKUP = auto()
    GAMMA = auto()


# We write the first of each, and a name without a suffix tries them in this order.
SUFFIXES = {FileKind.BACKUP: (".json",), FileKind.GAMMA: (".csv", ".txt", ".conf")}


class InvalidNameError(UsageError):
    """The name is not that of a file in the folder."""

    key = "invalid_file_name"
    template = "Enter a short name on one line, without a folder, a slash or a leading dot"


class ReservedNameError(UsageError):
    """Saving under this name could overwrite a safety copy."""

    key = "reserved_file_name"
    template = "Names like {name} are reserved for safety copies. Choose another"


def split_suffix(file_name: str) -> tuple[str, str, FileKind | None]:
    """Return the stem, the suffix and the kind. Only our own suffixes count as one."""
    for kind, suffixes in SUFFIXES.items():
        for suffix in suffixes:
            if file_name[-len(suffix) :].lower() == suffix:
                return file_name[: -len(suffix)], suffix, kind
    return file_name, "", None


def is_valid(name: str) -> bool:
    """Tell whether a name, with or without a suffix, can only mean a visible file in a folder."""
    stem = COPY_MARK.sub("", split_suffix(name)[0])
    return (
        bool(stem)
        and not name.startswith(".")
        and not any(c in "/\\" or unicodedata.category(c) in _REFUSED_CATEGORIES for c in name)
        and len(stem.encode()) <= LONGEST_NAME_BYTES
    )


def checked_name(name: str) -> str:
    """Return a name as it is stored."""
    name = unicodedata.normalize("NFC", name.strip())
    if not is_valid(name):
        raise InvalidNameError
    return name


def name_to_save(name: str, kind: FileKind) -> str:
    """Return the name of the file that a backup or an export goes to."""
    name, suffix = checked_name(name), SUFFIXES[kind][0]
    stem, given, _ = split_suffix(name)
    if given != suffix:
        stem = name
    if COPY_MARK.search(stem):
        raise ReservedNameError(name=stem)
    return checked_name(stem + suffix)


def folded(name: str) -> str:
    """Return what is the same in every spelling of a name, whichever keyboard it came from."""
    plain = name.strip().replace("\N{RIGHT SINGLE QUOTATION MARK}", "'")
    return unicodedata.normalize("NFKD", unicodedata.normalize("NFKD", plain).casefold())


def nearest(name: str, names: Iterable[str]) -> list[str]:
    """Return the few names that the user may have meant, the likeliest first."""
    wanted, names = folded(split_suffix(name)[0]), list(names)
    stems = {each: folded(split_suffix(each)[0]) for each in names}
    close = get_close_matches(wanted, set(stems.values()))
    found = [each for stem in close for each in names if stems[each] == stem]
    found += [each for each in names if wanted in stems[each] and each not in found]
    return found[:3]
