"""BenQ projectors, from BenQ's two command lists and from what owners' units have sent."""

from collections.abc import Callable
from functools import partial

from ..unit import Unit
from .models import SPECS
from .projector import Benq

MODELS: dict[str, Callable[..., Unit]] = {
    f"benq-{spec.name.lower()}": partial(Benq, spec) for spec in SPECS
}
