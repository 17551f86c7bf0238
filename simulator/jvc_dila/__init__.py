"""JVC D-ILA projectors, from the DLA-Z1/RS4500 external command specification."""

from collections.abc import Callable
from functools import partial

from ..unit import Unit
from .projector import JvcDila

MODELS: dict[str, Callable[..., Unit]] = {
    "jvc-z1": partial(JvcDila, model_code="A0A0", generation="Z1"),
}
