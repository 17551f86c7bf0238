"""What sets the models apart besides their commands, read from models.tsv."""

import csv
from dataclasses import dataclass
from enum import StrEnum, auto
from pathlib import Path

_TEXT = Path(__file__).with_name("models.tsv").read_text(encoding="utf-8")


class Login(StrEnum):
    """The form in which the network port takes a password."""

    NONE = auto()
    PADDED = auto()
    HASHED = auto()


@dataclass(frozen=True)
class Model:
    """The units that give one code to the model query."""

    code: str
    generation: str
    lan: bool
    login: Login

    def among(self, names: list[str]) -> bool:
        """Tell whether a list of generations and codes includes this model."""
        return self.code in names or self.generation in names


KNOWN_MODELS = {
    row["code"]: Model(row["code"], row["generation"], row["lan"] == "yes", Login(row["login"]))
    for row in csv.DictReader(_TEXT.splitlines(), delimiter="\t")
}


def model_of(code: str) -> Model:
    """Look a code up. Any other stands for a future model, of which only the basics are sure."""
    return KNOWN_MODELS.get(code) or Model(code, "OTHER", lan=True, login=Login.HASHED)
