"""JVC D-ILA projectors: the X570, Z1 and NX of the command specifications, and their relatives."""

from collections.abc import Callable
from functools import partial

from ..unit import Unit
from .projector import JvcDila

# One model of each generation. The option `model_code` gives any other.
MODELS: dict[str, Callable[..., Unit]] = {
    "jvc-hd950": partial(JvcDila, model_code="XH9", answers_unconfirmed=False),
    "jvc-x7": partial(JvcDila, model_code="XHC", answers_unconfirmed=False),
    "jvc-x30": partial(JvcDila, model_code="XHE"),
    "jvc-x75": partial(JvcDila, model_code="XHH4"),
    "jvc-x700": partial(JvcDila, model_code="XHK3"),
    "jvc-x550": partial(JvcDila, model_code="XHP1"),
    "jvc-x770": partial(JvcDila, model_code="XHR3"),
    "jvc-z1": partial(JvcDila, model_code="A0A0", ack_times={}),
    "jvc-nx9": partial(JvcDila, model_code="B2A1"),
    "jvc-nz8": partial(JvcDila, model_code="B5A2"),
    "jvc-nz900": partial(JvcDila, model_code="B8A1"),
    "jvc-nz700": partial(JvcDila, model_code="D8A1"),
}
