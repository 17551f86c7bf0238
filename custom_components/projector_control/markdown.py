"""Keeps text from a projector or a user from being read as Markdown or HTML."""

import re

_SPECIAL = re.compile(r"[\\`*_\[\]<>&~|#!@]|(?<=www)\.|:(?=//)", re.IGNORECASE)


def escape_markdown(text: str) -> str:
    """Return text that shows as itself, on one line, inside a Markdown sentence."""
    return _SPECIAL.sub(r"\\\g<0>", " ".join(text.split()))
