"""No command gives the model, so a unit's family follows from the queries that it answers."""

from collections.abc import Collection
from enum import Enum, auto

# None of the business families has image processing, and no lamp model at home has a light level.
HOME_SIGN, LASER_SIGN = "image_processing", "light_output"
# A unit that reports this has a motorised lens.
LENS_SIGN = "lens_position_horizontal"


class Family(Enum):
    """Units whose options and keys are much the same."""

    HOME_LASER = auto()
    HOME_LAMP = auto()
    OTHER = auto()

    @classmethod
    def of(cls, answered: Collection[str]) -> Family:
        """Return the family of a unit that has answered for these rows."""
        if HOME_SIGN not in answered:
            return cls.OTHER
        return cls.HOME_LASER if LASER_SIGN in answered else cls.HOME_LAMP
