"""Reads JSON that a person may have edited. What has one meaning is read, and the rest refused."""

import json
import re
from typing import Any

from ..errors import UsageError
from .file_errors import (
    CutShortError,
    DamagedFileError,
    EmptyFileError,
    InvisibleCharacterError,
    MissingCommaError,
    NoOpeningError,
    QuotesError,
    RepeatedEntryError,
    TextAfterEndError,
    TooComplexError,
)
from .text import quoted

# Many times what a backup of every mode needs.
_MOST_CHARACTERS = 1_000_000
# Each pattern below matches strings first, so that nothing inside one is taken for a mistake.
_STRING = r'("(?:[^"\\\n]++|\\.)*+"?)'
# Comments, code fences, and the unusual spaces of text that was copied from a web page.
_REMARK = re.compile(
    _STRING + r"|(?:#|//|```).*|/\*(?s:.*?)(?:\*/|\Z)|[^\S \t\n]+|[\u200b\ufeff]+",
)
# What is left when the last line of a part is deleted.
_LAST_COMMA = re.compile(_STRING + r"|,(?=\s*+[\]}])")
_WRONG_QUOTE = re.compile(r"['\u2018-\u201f«»]")


def read_object(text: str) -> dict[str, Any]:
    """Return the text's object, with every name in small letters."""
    if len(text) > _MOST_CHARACTERS:
        raise TooComplexError
    for pattern in (_REMARK, _LAST_COMMA):
        text = pattern.sub(_blank_unless_string, text)
    if not (body := text.lstrip()):
        raise EmptyFileError
    if not body.startswith("{"):
        line = text.count("\n", 0, len(text) - len(body)) + 1
        raise NoOpeningError(line=line, text=quoted(body.partition("\n")[0]))
    try:
        document: dict[str, Any] = json.loads(text.rstrip(), object_pairs_hook=_with_plain_names)
    except json.JSONDecodeError as error:
        raise _cause(error) from error
    except (ValueError, RecursionError) as error:
        raise TooComplexError from error
    return document


def _blank_unless_string(found: re.Match[str]) -> str:
    # Spaces in its place keep the line and column of an error true.
    return found[1] or "\n".join(" " * len(line) for line in found[0].split("\n"))


def _with_plain_names(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    entries: dict[str, Any] = {}
    for spelling, item in pairs:
        name = spelling.strip().lower()
        if not name.isprintable():
            raise InvisibleCharacterError(entry=quoted(name))
        if name in entries:
            raise RepeatedEntryError(entry=quoted(name))
        entries[name] = item
    return entries


def _cause(error: json.JSONDecodeError) -> UsageError:
    text = error.doc
    before, after = text[: error.pos].rstrip(), text[error.pos :]
    line = text.split("\n", error.lineno)[error.lineno - 1]
    if error.msg == "Extra data":
        return TextAfterEndError(line=error.lineno)
    if not after or ("\n" not in after and not after.endswith("}")):
        return CutShortError(line=error.lineno)
    if _WRONG_QUOTE.search(line):
        return QuotesError(line=error.lineno, text=quoted(line))
    previous = before.count("\n") + 1
    if error.msg == "Expecting ',' delimiter" and previous < error.lineno and after[0] not in "]}":
        return MissingCommaError(line=previous)
    if before.endswith(":") and previous < error.lineno:
        line = before.rpartition("\n")[2]
        return DamagedFileError(line=previous, column=len(line) + 1, text=quoted(line))
    return DamagedFileError(line=error.lineno, column=error.colno, text=quoted(line))
