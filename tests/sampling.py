"""Keeps a whole run short: a shared test runs on a few of its models and routes.

Each test has its own few, the same on every run, so the suite as a whole still reaches them all.
"""

from collections import defaultdict
from random import Random

MODELS_PER_TEST = 1
# The slow run tests the protocols on every model. Home Assistant's layer is the same for all.
MODELS_PER_SLOW_INTEGRATION_TEST = 5


def sample_size(function, available, slow):
    if not slow:
        return min(available, MODELS_PER_TEST)
    if function.startswith("tests/integration/"):
        return min(available, MODELS_PER_SLOW_INTEGRATION_TEST)
    return available


def sampled(items, *, slow):
    """Return the tests that take no model, and a sample of the cases of those that do."""
    models = defaultdict(set)
    for item in items:
        if model := model_of(item):
            models[function_of(item)].add(model)
    kept = {
        function: Random(function).sample(sorted(cases), sample_size(function, len(cases), slow))
        for function, cases in models.items()
    }
    return [
        item for item in items if not (model := model_of(item)) or model in kept[function_of(item)]
    ]


def function_of(item):
    return item.nodeid.partition("[")[0]


def model_of(item):
    parameters = item.callspec.params if hasattr(item, "callspec") else {}
    if "profile" not in parameters or "route" not in parameters:
        return None
    return parameters["profile"].name, str(parameters["route"])
