"""Turns a file's bytes into text, however an editor or a spreadsheet has saved it."""

import json
import re
import reprlib

from .file_errors import EmptyFileError, NotTextError

# Zip, which workbooks and documents use, Office's older format, rich text, PDF and gzip.
_NOT_TEXT = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"{\\rtf", b"%PDF-", b"\x1f\x8b")


def decode(data: bytes) -> str:
    """Return the text, with plain line ends and no byte-order mark."""
    if data.startswith(_NOT_TEXT):
        raise NotTextError
    # The detection suits any text that begins in ASCII. All that counts in our files is ASCII,
    # so the code page of a title need not be known, and a stray byte in a value fails its check.
    text = data.decode(json.detect_encoding(data), errors="replace")
    # An editor that mistook the encoding has saved the byte-order mark as three letters.
    text = text.lstrip("\ufeff").removeprefix("ï»¿").rstrip("\x1a\0")
    if not text.strip():
        raise EmptyFileError
    return re.sub(r"\r+\n?", "\n", text)


def quoted(text: str) -> str:
    """Return a piece of a file, short and printable enough for a message."""
    return reprlib.Repr(maxstring=80).repr(text.strip())
