"""The models behind each code that the model query gives."""

from dataclasses import dataclass

# Generations, by which the table's rows are chosen.
Z1 = "z1"


@dataclass(frozen=True)
class Model:
    """The units that share a model code."""

    name: str
    generation: str | None


MODELS = {"A0A0": Model("DLA-Z1/RS4500", Z1)}
UNKNOWN_MODEL = Model("D-ILA", None)


def model_for(code: str | None) -> Model:
    """Look a model code up."""
    return MODELS.get(code or "", UNKNOWN_MODEL)


def model_code(reply: str) -> str:
    """Return the code at the end of a model reply. A short one has a dash in front."""
    return reply[-4:].strip(" -")
