"""Turns a file's bytes into text, however an editor or a spreadsheet has saved it."""

import json
import re


def decode(data: bytes) -> str:
    """Return the text, with plain line ends and no byte-order mark."""
    # The detection suits any text that begins in ASCII. All that counts in our files is ASCII,
    # so the code page of a title need not be known, and a stray byte in a value fails its check.
    text = data.decode(json.detect_encoding(data), errors="replace")
    return re.sub(r"\r+\n?", "\n", text.lstrip("\ufeff").rstrip("\x1a"))
