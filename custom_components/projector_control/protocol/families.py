"""Groups of models, as the table of supported models lists them."""

from dataclasses import dataclass

from .connection import Identity


@dataclass(frozen=True, kw_only=True)
class ModelFamily:
    """Models with much the same features."""

    name: str
    # As their owners know them.
    models: str
    # The documents, programs or reports that the family's table comes from.
    evidence: str
    # One for each distinct table in the family.
    identities: tuple[Identity, ...]
